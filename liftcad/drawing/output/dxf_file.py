"""DXF documents. ezdxf makes the header and tables; a sheet's entities are written as text.

ezdxf takes ten times as long to write an entity, and a product's sheets have about 100 000.
"""

import io
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from itertools import count
from typing import NamedTuple

import ezdxf
from ezdxf import units
from ezdxf.document import Drawing
from ezdxf.filemanagement import new

from liftcad.drawing.sheet.plane import Box, Vertex
from liftcad.geometry.outline import Point

_FIRST_HANDLE = 0x100  # above the handles of the tables
_WINDOW_ASPECT = 4 / 3


@contextmanager
def new_document(extents: Box) -> Iterator[Drawing]:
    """Yield an empty document in millimetres, which opens on these extents.

    If it is written within the `with` block, it holds no time stamp and no random identifier.
    """
    options = ezdxf.options  # type: ignore[attr-defined]
    before = options.write_fixed_meta_data_for_testing
    options.write_fixed_meta_data_for_testing = True
    try:
        document = new("R2010", units=units.MM)
        document.header["$MEASUREMENT"] = 1
        for name in ("ACDBPLACEHOLDER", "LAYOUT"):  # ezdxf would add them in the order of a set
            document.classes.add_class(name)
        left, bottom, right, top = extents
        document.modelspace().reset_extents((left, bottom, 0), (right, top, 0))
        # ezdxf leaves the extents out of the header if a corner is at the origin.
        document.header["$EXTMIN"], document.header["$EXTMAX"] = (left, bottom, 0), (right, top, 0)
        document.modelspace().reset_limits((left, bottom), (right, top))
        height = 1.05 * max(extents.height, extents.width / _WINDOW_ASPECT)
        window = {"aspect_ratio": _WINDOW_ASPECT}
        document.set_modelspace_vport(height, extents.centre, dxfattribs=window)
        yield document
    finally:
        options.write_fixed_meta_data_for_testing = before


def document_text(document: Drawing) -> str:
    stream = io.StringIO()
    document.write(stream)
    return stream.getvalue()


class Template(NamedTuple):
    """The text of a document without entities, and the handles that added entities refer to."""

    text: str
    model_space: str
    block_table: str


def point(at: Sequence[float], code: int = 10) -> str:
    """Return the tags of a point in the xy plane. `code` is the group code of its x."""
    return f" {code}\n{at[0]:.12g}\n {code + 10}\n{at[1]:.12g}\n {code + 20}\n0.0\n"


def corners(vertices: Iterable[Vertex]) -> str:
    """Return the tags of a polyline's vertices, with their bulges."""
    return "".join(f" 10\n{x:.12g}\n 20\n{y:.12g}\n 42\n{bulge:.12g}\n" for x, y, bulge in vertices)


class Space:
    """Model space or a block. `tags` are group codes and values, each on a line of its own."""

    def __init__(self, handle: str, handles: Iterator[int]) -> None:
        self.handle, self._handles = handle, handles
        self.entities: list[str] = []

    def add(self, kind: str, layer: str, tags: str) -> None:
        self.entities.append(
            f"  0\n{kind}\n  5\n{next(self._handles):X}\n330\n{self.handle}\n"
            f"100\nAcDbEntity\n  8\n{layer}\n{tags}"
        )

    def lines(self, layer: str, rows: Iterable[Sequence[float]]) -> None:
        """Add a LINE for each row of x0, y0, x1, y1."""
        form = (
            f"  0\nLINE\n  5\n%X\n330\n{self.handle}\n100\nAcDbEntity\n  8\n{layer}\n"
            "100\nAcDbLine\n 10\n%.12g\n 20\n%.12g\n 30\n0.0\n 11\n%.12g\n 21\n%.12g\n 31\n0.0\n"
        )
        self.entities += [form % (next(self._handles), *row) for row in rows]

    def circle(self, layer: str, centre: Point, radius: float) -> None:
        self.add("CIRCLE", layer, _circle_tags(centre, radius))

    def arc(self, layer: str, centre: Point, radius: float, start: float, end: float) -> None:
        angles = f"100\nAcDbArc\n 50\n{start:.12g}\n 51\n{end:.12g}\n"
        self.add("ARC", layer, _circle_tags(centre, radius) + angles)


def _circle_tags(centre: Point, radius: float) -> str:
    return f"100\nAcDbCircle\n{point(centre)} 40\n{radius:.12g}\n"


class File:
    """A sheet's DXF file, made of a template and the entities and blocks that are added to it."""

    def __init__(self, template: Template) -> None:
        self._template, self._handles = template, count(_FIRST_HANDLE)
        self._blocks: dict[str, Space] = {}
        self.space = Space(template.model_space, self._handles)

    def anonymous_block(self) -> tuple[str, Space]:
        name = f"*D{len(self._blocks) + 1}"
        block = self._blocks[name] = Space(f"{next(self._handles):X}", self._handles)
        origin = point((0, 0))
        block.add(
            "BLOCK", "0", f"100\nAcDbBlockBegin\n  2\n{name}\n 70\n1\n{origin}  3\n{name}\n  1\n\n"
        )
        return name, block

    def to_bytes(self) -> bytes:
        text, _, table = self._template
        records, blocks = [], []
        for name, block in self._blocks.items():
            block.add("ENDBLK", "0", "100\nAcDbBlockEnd\n")
            blocks += block.entities
            records.append(
                f"  0\nBLOCK_RECORD\n  5\n{block.handle}\n330\n{table}\n"
                "100\nAcDbSymbolTableRecord\n100\nAcDbBlockTableRecord\n"
                f"  2\n{name}\n340\n0\n 70\n0\n280\n1\n281\n0\n"
            )
        text = _with_value(text, "$HANDSEED", "  5", f"{next(self._handles):X}")
        total = text.count("  0\nBLOCK_RECORD\n") + len(records)
        text = _with_value(text, "  2\nBLOCK_RECORD", " 70", str(total))
        for start, end, added in (
            ("BLOCK_RECORD", "ENDTAB", records),
            ("BLOCKS", "ENDSEC", blocks),
            ("ENTITIES", "ENDSEC", self.space.entities),
        )[::-1]:  # from the end, so that no search runs through a user's text
            at = text.index(f"  0\n{end}\n", text.index(f"  2\n{start}\n"))
            text = "".join([text[:at], *added, text[at:]])
        return text.encode()


def _with_value(text: str, after: str, code: str, value: str) -> str:
    """Replace the value of the first tag with this group code that follows `after`."""
    start = text.index(f"\n{code}\n", text.index(after)) + len(code) + 2
    return text[:start] + value + text[text.index("\n", start) :]
