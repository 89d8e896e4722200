"""The tables of a DXF file, made by ezdxf."""

import io
from collections.abc import Callable
from functools import cache

import ezdxf
from ezdxf import units
from ezdxf.document import Drawing
from ezdxf.filemanagement import new

from liftcad.cache.results import cached
from liftcad.drawing.output.dxf_file import STAND_INS, Skeleton
from liftcad.drawing.sheet.plane import Box

_WINDOW_ASPECT = 4 / 3
OWN_STAND_INS = STAND_INS[7:]
"""Those that the extents leave free for a kind of file."""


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

    return cached((skeleton, set_up, arguments), make)


def extent_sizes(extents: Box) -> tuple[float, ...]:
    """Return the first values for `Skeleton.sized`: the extents, and a view that shows them all."""
    height = 1.05 * max(extents.height, extents.width / _WINDOW_ASPECT)
    return (*extents, height, *extents.centre)


def _new_document() -> Drawing:
    document = new("R2010", units=units.MM)
    document.header["$MEASUREMENT"] = 1
    for name in ("ACDBPLACEHOLDER", "LAYOUT"):  # ezdxf would add them in the order of a set
        document.classes.add_class(name)
    left, bottom, right, top, height, x, y = STAND_INS[:7]
    document.modelspace().reset_extents((left, bottom, 0), (right, top, 0))
    document.modelspace().reset_limits((left, bottom), (right, top))
    document.set_modelspace_vport(height, (x, y), dxfattribs={"aspect_ratio": _WINDOW_ASPECT})
    return document
