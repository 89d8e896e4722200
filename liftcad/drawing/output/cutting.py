"""A plate's blank at true size: closed polylines and circles, and nothing else."""

from functools import cache

from liftcad.drawing.output.dxf_file import File, Skeleton, new_document, skeleton_of
from liftcad.drawing.parts.holes import blank_diameter
from liftcad.drawing.sheet.marks import Circle, Layer, loop
from liftcad.parts.shapes import Plate

_LAYER = "CUT"
_STAND_INS = tuple(987654.5 + index for index in range(7))
"""For a blank's extents and the window on it, so that all blanks share one skeleton."""


def to_blank(plate: Plate) -> bytes:
    file = File(_skeleton_for(plate))
    for contour in (plate.outline, *plate.cutouts):
        if isinstance(drawn := loop(Layer.OUTLINE, contour), Circle):
            file.space.circle(_LAYER, drawn.centre, drawn.radius)
        else:
            file.space.ring(_LAYER, contour.vertices)
    for hole in plate.holes:
        if diameter := blank_diameter(hole):
            file.space.circle(_LAYER, hole.start[:2], diameter / 2)
    return file.finished()


def _skeleton_for(plate: Plate) -> Skeleton:
    (left, bottom), (right, top) = plate.outline.bounds
    window = (1.1 * max(right - left, top - bottom), *plate.outline.centroid)
    text = _skeleton().text
    for stand_in, value in zip(_STAND_INS, (left, bottom, right, top, *window), strict=True):
        text = text.replace(f"\n{stand_in}\n", f"\n{value:.12g}\n")
    return _skeleton()._replace(text=text)


@cache
def _skeleton() -> Skeleton:
    left, bottom, right, top, height, x, y = _STAND_INS
    with new_document() as document:
        document.layers.add(_LAYER)
        document.modelspace().reset_extents((left, bottom, 0), (right, top, 0))
        document.set_modelspace_vport(height, (x, y))
        return skeleton_of(document)
