"""Bought fasteners. Each lies along x, with the face that bears at x = 0."""

from functools import cache

from liftcad.catalog.fasteners import Circlip, KeySize, Thread
from liftcad.geometry.outline import rectangle, regular_polygon
from liftcad.geometry.placement import HERE, ORIGIN, X, Y, Z, place
from liftcad.parts.features import Hole
from liftcad.parts.part import Part
from liftcad.parts.shapes import Composite, Plate, Shape
from liftcad.parts.turning import Step, bar, ring, turned


def _fastener(name: str, material: str, shape: Shape, size: str, standard: str) -> Part:
    return Part(name, material, shape, "fastener", f"{standard} - {size}", standard, uncut=True)


def _hexagon(across_flats: float, start: float, height: float) -> Composite:
    prism = Plate(regular_polygon(6, across_flats), height)
    return Composite(((prism, place((start, 0, 0), Y, Z)),))


@cache
def screw(thread: Thread, length: float) -> Part:
    head = _hexagon(thread.across_flats, -thread.head, thread.head)
    shape = Composite((*head.pieces, (bar(thread.diameter, length), HERE)))
    size = f"{thread.name}x{length:g} - 8.8"
    return _fastener(f"Hexagon screw {thread.name}x{length:g}", "8.8", shape, size, "ISO 4017")


@cache
def nut(thread: Thread) -> Part:
    bore = Hole(ORIGIN, X, thread.diameter, thread.nut, thread=thread.name)
    shape = Composite(_hexagon(thread.across_flats, 0, thread.nut).pieces, holes=(bore,))
    return _fastener(f"Hexagon nut {thread.name}", "8", shape, f"{thread.name} - 8", "ISO 4032")


@cache
def washer(thread: Thread) -> Part:
    shape = ring(thread.washer_bore, thread.washer_outside, thread.washer)
    size = f"{thread.diameter:g} - 200 HV"
    return _fastener(f"Washer {thread.diameter:g}", "200 HV", shape, size, "ISO 7089")


@cache
def circlip(size: Circlip) -> Part:
    outside = size.groove_diameter + 1.6 * size.radial_width
    shape = ring(size.groove_diameter, round(outside, 1), size.thickness)
    designation = f"{size.shaft:g}x{size.thickness:g}"
    return _fastener(f"Circlip {size.shaft:g}", "Spring steel", shape, designation, "DIN 471")


@cache
def parallel_key(size: KeySize, length: float) -> Part:
    """It lies on z = 0, from x = 0."""
    half = size.width / 2
    shape = Plate(rectangle(0, -half, length, half, half), size.height)
    figures = f"{size.width:g}x{size.height:g}x{length:g}"
    return Part(
        f"Parallel key {figures}",
        "C45+C",
        shape,
        "fastener",
        f"DIN 6885 - A {figures}",
        "DIN 6885-1",
        verified=size.verified,
        uncut=True,
    )


@cache
def grease_nipple() -> Part:
    tip = turned([Step(5, 6.5), Step(3, 4.5)], chamfer=1, start=-11)
    shape = Composite(((tip, HERE), *_hexagon(7, -3, 3).pieces, (bar(6, 5), HERE)))
    designation = "DIN 71412 - A M6"
    return Part(
        "Grease nipple M6", "Steel", shape, "fastener", designation, "DIN 71412", None, False, True
    )
