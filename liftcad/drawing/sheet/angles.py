"""Places angular dimensions after ISO 129-1."""

from itertools import pairwise
from math import dist

from liftcad.drawing.sheet.canvas import Canvas, Use
from liftcad.drawing.sheet.dimensions import OVERRUN
from liftcad.drawing.sheet.lettering import NORMAL, figure, width_of
from liftcad.drawing.sheet.marks import (
    ARROW,
    Annotation,
    Dimension,
    Fill,
    Layer,
    Stroke,
    Text,
    arc,
    arrowhead,
    line,
)
from liftcad.drawing.sheet.plane import Map, bearing, polar
from liftcad.drawing.sheet.view import Angle
from liftcad.geometry.outline import Point


def place_angle(canvas: Canvas, request: Angle, scale: float) -> None:
    vertex, first, second = map(Map(scale).point, (request.vertex, *request.points))
    start = bearing(vertex, first)
    sweep = (bearing(vertex, second) - start) % 360
    nearest = max(dist(vertex, first), dist(vertex, second))
    wording = f"{figure(sweep, 1)}°"
    options = [
        (radius, _angle_text(wording, vertex, radius, start + sweep * part))
        for radius in (nearest + step for step in range(6, 90, 3))
        for part in (0.5, 0.3, 0.7, 0.15, 0.85)
    ]

    def has_room(radius: float, text: Text, most_crossed: float) -> bool:
        if not canvas.is_free(text.box.grown(0.8)):
            return False
        bow = [polar(vertex, radius, start + sweep * step / 12) for step in range(13)]
        met = [canvas.meets(*chord) for chord in pairwise(bow)]
        legs = (canvas.meets(first, bow[0]), canvas.meets(second, bow[-1]))
        crossed = sum(10 * each[Use.TEXT] + each[Use.DIMENSION] for each in met)
        return crossed < most_crossed and not any(leg[Use.TEXT] for leg in legs)

    # Crossing other dimension lines is better than running a leg through their figures.
    free = (each for most in (1.5, 6) for each in options if has_room(*each, most))
    radius, text = next(free, options[0])
    lines: list[Stroke | Fill] = [arc(Layer.DIMENSIONS, vertex, radius, start, start + sweep)]
    turn = 57.3 * ARROW / radius
    inward = turn if sweep > 2.4 * turn else -turn
    for foot, angle, back in ((first, start, inward), (second, start + sweep, -inward)):
        lines.append(line(Layer.DIMENSIONS, foot, polar(vertex, radius + OVERRUN, angle)))
        lines.append(arrowhead(polar(vertex, radius, angle), polar(vertex, radius, angle + back)))
    through = polar(vertex, radius, start + sweep / 2)
    dimension = Dimension("angle", first, second, through, scale, wording, text, (*lines,), vertex)
    canvas.draw([Annotation("dimension", (dimension,))], Use.DIMENSION)


def _angle_text(wording: str, vertex: Point, radius: float, angle_deg: float) -> Text:
    cos, sin = polar((0, 0), 1, angle_deg)
    clear = 1.2 + abs(cos) * width_of(wording, NORMAL) / 2 + abs(sin) * NORMAL / 2
    x, y = polar(vertex, radius + clear, angle_deg)
    return Text(wording, (x, y - NORMAL / 2), NORMAL, 0.5, layer=Layer.DIMENSIONS)
