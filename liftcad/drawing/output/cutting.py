"""A plate's blank at true size: closed polylines and circles, and nothing else."""

from ezdxf.document import Drawing

from liftcad.drawing.output.dxf_file import File
from liftcad.drawing.output.dxf_skeleton import extent_sizes, skeleton
from liftcad.drawing.parts.holes import blank_diameter
from liftcad.drawing.sheet.marks import Circle, Layer, loop
from liftcad.drawing.sheet.plane import box_around
from liftcad.model.shapes import Plate

_LAYER = "CUT"


def to_blank(plate: Plate) -> bytes:
    file = File(skeleton(_set_up).sized(*extent_sizes(box_around(plate.outline.bounds))))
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
    document.layers.add(_LAYER)
