"""Shapes without their helical grooves, as they are measured and drawn."""

from dataclasses import replace

from liftcad.model.shapes import Composite, Shape, Turned


def without_grooves(shape: Shape) -> Shape:
    if isinstance(shape, Composite):
        pieces = tuple((without_grooves(piece), at) for piece, at in shape.pieces)
        return shape if pieces == shape.pieces else replace(shape, pieces=pieces)
    return replace(shape, helices=()) if isinstance(shape, Turned) and shape.helices else shape
