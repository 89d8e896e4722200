"""A plate's blank at true size: closed polylines and circles, and nothing else."""

from liftcad.drawing.output.dxf import encoded, new_document
from liftcad.drawing.parts.holes import blank_diameter
from liftcad.drawing.sheet.marks import Circle, Layer, loop
from liftcad.parts.shapes import Plate


def to_blank(plate: Plate) -> bytes:
    document = new_document()
    document.layers.add("CUT")
    space, on_layer = document.modelspace(), {"layer": "CUT"}
    for contour in (plate.outline, *plate.cutouts):
        if isinstance(drawn := loop(Layer.OUTLINE, contour), Circle):
            space.add_circle(drawn.centre, drawn.radius, on_layer)
        else:
            space.add_lwpolyline(contour.vertices, "xyb", close=True, dxfattribs=on_layer)
    for hole in plate.holes:
        if diameter := blank_diameter(hole):
            space.add_circle(hole.start[:2], diameter / 2, on_layer)
    (left, bottom), (right, top) = plate.outline.bounds
    space.reset_extents((left, bottom, 0), (right, top, 0))
    document.set_modelspace_vport(1.1 * max(right - left, top - bottom), plate.outline.centroid)
    return encoded(document)
