"""The tables of a DXF file, made by ezdxf."""

import io
from collections.abc import Callable
from functools import cache

import ezdxf
from ezdxf import units
from ezdxf.document import Drawing
from ezdxf.filemanagement import new

from liftcad.cache.shelf import kept
from liftcad.drawing.output.dxf_file import Skeleton


@cache
def skeleton(set_up: Callable[..., None], *arguments: object) -> Skeleton:
    """Of a new document, once `set_up` has had it. It holds no time and no random number."""

    def make() -> Skeleton:
        options = ezdxf.options  # type: ignore[attr-defined]
        before = options.write_fixed_meta_data_for_testing
        options.write_fixed_meta_data_for_testing = True
        try:
            document, stream = _new_document(), io.StringIO()
            set_up(document, *arguments)
            document.write(stream)
        finally:
            options.write_fixed_meta_data_for_testing = before
        space, table = document.modelspace().layout_key, document.block_records.head.dxf.handle
        return Skeleton(stream.getvalue(), space, table)

    return kept((skeleton, set_up, arguments), make)


def _new_document() -> Drawing:
    document = new("R2010", units=units.MM)
    document.header["$MEASUREMENT"] = 1
    for name in ("ACDBPLACEHOLDER", "LAYOUT"):  # ezdxf would add them in the order of a set
        document.classes.add_class(name)
    return document
