"""A plate's blank at true size: closed polylines and circles, and nothing else."""

from ezdxf.document import Drawing

from liftcad.drawing.output.dxf_file import STAND_INS, File
from liftcad.drawing.output.dxf_skeleton import skeleton
from liftcad.drawing.parts.holes import blank_diameter
from liftcad.drawing.sheet.marks import Circle, Layer, loop
from liftcad.parts.shapes import Plate

_LAYER = "CUT"


def to_blank(plate: Plate) -> bytes:
    (left, bottom), (right, top) = plate.outline.bounds
    window = (1.1 * max(right - left, top - bottom), *plate.outline.centroid)
    file = File(skeleton(_set_up).sized(left, bottom, right, top, *window))
    for contour in (plate.outline, *plate.cutouts):
        if isinstance(drawn := loop(Layer.OUTLINE, contour), Circle):
            file.space.circle(_LAYER, drawn.centre, drawn.radius)
        else:
            file.space.ring(_LAYER, contour.vertices)
    for hole in plate.holes:
        if diameter := blank_diameter(hole):
            file.space.circle(_LAYER, hole.start[:2], diameter / 2)
    return file.finished()


def _set_up(document: Drawing) -> None:
    left, bottom, right, top, height, x, y = STAND_INS[:7]
    document.layers.add(_LAYER)
    document.modelspace().reset_extents((left, bottom, 0), (right, top, 0))
    document.set_modelspace_vport(height, (x, y))
