"""Workshop drawings, made from part and assembly data alone."""

from liftcad.drawing.write import DrawingSet, write_drawings

__all__ = ["DrawingSet", "write_drawings"]
