"""A DXF file: ezdxf makes its tables, and its entities are written here as text.

ezdxf takes ten times as long over an entity, and a product has about 100 000 of them.
"""

from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import count
from typing import NamedTuple

from liftcad.drawing.sheet.plane import Vertex
from liftcad.geometry.outline import Point

_FIRST_HANDLE = 0x100  # above those of the tables
_ENTITIES = "  0\nSECTION\n  2\nENTITIES\n"
STAND_INS = tuple(987654.5 + index for index in range(10))
"""Put into a skeleton for the sizes that differ from file to file, so that files can share it."""


class Skeleton(NamedTuple):
    """An empty document as text, with the handles of its model space and its table of blocks."""

    text: str
    space: str
    block_table: str

    def sized(self, *values: float) -> "Skeleton":
        """With these in place of the first of the `STAND_INS`."""
        text = self.text
        for stand_in, value in zip(STAND_INS, values, strict=False):
            text = text.replace(f"\n{stand_in}\n", f"\n{value:.12g}\n")
        return self._replace(text=text)


def point(at: Sequence[float], code: int = 10) -> str:
    return f" {code}\n{at[0]:.12g}\n {code + 10}\n{at[1]:.12g}\n {code + 20}\n0.0\n"


def corners(vertices: Iterable[Vertex]) -> str:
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
        """From x0, y0, x1, y1."""
        form = (
            f"  0\nLINE\n  5\n%X\n330\n{self.handle}\n100\nAcDbEntity\n  8\n{layer}\n"
            "100\nAcDbLine\n 10\n%.12g\n 20\n%.12g\n 30\n0.0\n 11\n%.12g\n 21\n%.12g\n 31\n0.0\n"
        )
        self.entities += [form % (next(self._handles), *row) for row in rows]

    def circle(self, layer: str, centre: Point, radius: float) -> None:
        self.add("CIRCLE", layer, _round(centre, radius))

    def arc(self, layer: str, centre: Point, radius: float, start: float, end: float) -> None:
        angles = f"100\nAcDbArc\n 50\n{start:.12g}\n 51\n{end:.12g}\n"
        self.add("ARC", layer, _round(centre, radius) + angles)

    def ring(self, layer: str, vertices: Sequence[Vertex]) -> None:
        head = f"100\nAcDbPolyline\n 90\n{len(vertices)}\n 70\n1\n"
        self.add("LWPOLYLINE", layer, head + corners(vertices))


def _round(centre: Point, radius: float) -> str:
    return f"100\nAcDbCircle\n{point(centre)} 40\n{radius:.12g}\n"


class File:
    def __init__(self, skeleton: Skeleton) -> None:
        self._skeleton, self._handles = skeleton, count(_FIRST_HANDLE)
        self._blocks: dict[str, Space] = {}
        self.space = Space(skeleton.space, self._handles)

    def anonymous_block(self) -> tuple[str, Space]:
        name = f"*D{len(self._blocks) + 1}"
        block = self._blocks[name] = Space(f"{next(self._handles):X}", self._handles)
        origin = point((0, 0))
        block.add(
            "BLOCK", "0", f"100\nAcDbBlockBegin\n  2\n{name}\n 70\n1\n{origin}  3\n{name}\n  1\n\n"
        )
        return name, block

    def finished(self) -> bytes:
        text, _, table = self._skeleton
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


def extended(file: bytes, add: Callable[[Space], None]) -> bytes:
    """A finished file, with more entities in its model space, which must have one already."""
    text = file.decode()
    handles = count(int(text[_value(text, "$HANDSEED", "  5")], 16))
    space = Space(text[_value(text, _ENTITIES, "330")], handles)
    add(space)
    text = text.replace(_ENTITIES, "".join([_ENTITIES, *space.entities]), 1)
    return _with_value(text, "$HANDSEED", "  5", f"{next(handles):X}").encode()


def _value(text: str, after: str, code: str) -> slice:
    start = text.index(f"\n{code}\n", text.index(after)) + len(code) + 2
    return slice(start, text.index("\n", start))


def _with_value(text: str, after: str, code: str, value: str) -> str:
    old = _value(text, after, code)
    return text[: old.start] + value + text[old.stop :]
