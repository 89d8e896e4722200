"""What the sheets of all shapes share: hole callouts, datum dimensions, limits and notes."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from itertools import groupby
from string import ascii_uppercase

from liftcad.drawing.parts.contours import Station
from liftcad.drawing.parts.holes import (
    BoltCircle,
    Group,
    bolt_circle,
    core_diameter,
    seen_end_on,
    thread_pitch,
)
from liftcad.drawing.sheet import symbols
from liftcad.drawing.sheet.annotate import Block
from liftcad.drawing.sheet.lettering import figure
from liftcad.drawing.sheet.marks import Circle, Layer
from liftcad.drawing.sheet.plane import bearing, polar
from liftcad.drawing.sheet.tables import table
from liftcad.drawing.sheet.view import Camera, Linear, Pointer, Side, Tag, Target, View
from liftcad.geometry.outline import Point
from liftcad.parts.features import Hole

MOST_TIERS = 6
"""With more hole positions than this on one axis, a table takes the place of dimensions."""


@dataclass
class Content:
    """Gathers what goes beside a part's views. A fit is (as written, size, class, purpose)."""

    fits: list[tuple[str, float, str, str]] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)
    tables: list[Block] = field(default_factory=list)
    letters: Iterator[str] = field(default_factory=lambda: iter("ABCDEFGHJKLMN"))
    tags: Iterator[str] = field(default_factory=lambda: iter(ascii_uppercase))


def call_out(view: View, group: Group, content: Content, *more: str) -> None:
    hole, camera = group.holes[0], view.camera
    core = core_diameter(hole.thread, hole.diameter)
    radius = core / 2 if seen_end_on(hole, camera) else 0
    spots = sorted({camera.see(each.start) for each in group.holes}, key=lambda at: -sum(at))
    outward = bearing(camera.see(hole.direction), (0, 0))
    angles = (
        ()
        if radius or len({each.direction for each in group.holes}) > 1
        else tuple(outward + by for by in (30, -30, 45, -45, 60, -60))
    )
    targets = tuple(Target(at, radius, angles) for at in spots[:: max(1, len(spots) // 6)])
    lines = [line for line in (*more, group.where) if line]
    if hole.thread and thread_pitch(hole.thread):
        lines.append(f"tap drill Ø{figure(round(core + 1e-6 * (-1) ** (core > 10), 1))}")
    view.add(Pointer(symbols.words(group.wording, *lines), targets))
    if hole.fit:
        content.fits.append((f"Ø{figure(hole.diameter)}", hole.diameter, hole.fit, ""))
    if hole.roughness_um:
        if not radius:
            (x, y), (dx, dy) = camera.see(hole.centroid), camera.see(hole.direction)
            targets = tuple(
                Target((x - dy * side, y + dx * side)) for side in (core / 2, -core / 2)
            )
        view.add(Pointer(symbols.roughness(hole.roughness_um), targets))


def pattern_of(view: View, group: Group, centres: Sequence[Point], least: int) -> BoltCircle | None:
    if not seen_end_on(group.holes[0], view.camera):
        return None
    return bolt_circle([view.camera.see(hole.start) for hole in group.holes], centres, least)


def call_out_holes(
    view: View,
    groups: Sequence[Group],
    content: Content,
    datum: Sequence[Station],
    centres: Sequence[Point] = (),
    least_on_circle: int = 3,
) -> list[Station]:
    """Returns the positions that are left for dimensions: those not on a circle or in a table."""
    loose, stations = [], []
    for group in groups:
        if circle := pattern_of(view, group, centres, least_on_circle):
            turned = f"first at {figure(circle.first_deg)}° to the horizontal"
            call_out(view, group, content, circle.wording, turned if circle.first_deg else "")
            _draw_circle(view, circle, group)
            continue
        call_out(view, group, content)
        loose.append(group)
        for hole in group.holes:
            at, heading = view.camera.see(hole.start), view.camera.see(hole.direction)
            stations += [Station(axis, at) for axis in (0, 1) if abs(heading[axis]) < 0.9999]
    if any(
        len({each.value for each in stations if each.axis == axis}) > MOST_TIERS for axis in (0, 1)
    ):
        _hole_table(view, loose, (datum[0].value, datum[1].value), content)
        return []
    return stations


def _draw_circle(view: View, circle: BoltCircle, group: Group) -> None:
    view.geometry.append(Circle(Layer.CENTRE, circle.centre, circle.diameter / 2))
    view.crosses.append((circle.centre, (circle.diameter + group.holes[0].diameter) / 2))
    spots = [view.camera.see(hole.start) for hole in group.holes]
    view.crosses = [
        (at, radius)
        for at, radius in view.crosses
        if all(abs(at[0] - x) + abs(at[1] - y) > 0.01 for x, y in spots)
    ]
    for index in range(len(spots)):
        angle, half = circle.first_deg + 360 * index / len(spots), group.holes[0].diameter / 2
        if angle % 90:
            inner, outer = (
                polar(circle.centre, circle.diameter / 2 + by, angle) for by in (-half, half)
            )
            view.axes.append((inner, outer))


def _in_line(group: Group, camera: Camera) -> list[tuple[Hole, ...]]:
    """From left to right. Holes that lie behind each other share a row of the table."""

    def spot(hole: Hole) -> tuple[float, ...]:
        return tuple(round(each, 3) for each in camera.see(hole.start))

    return [tuple(holes) for _, holes in groupby(sorted(group.holes, key=spot), spot)]


def _hole_table(view: View, groups: Sequence[Group], origin: Point, content: Content) -> None:
    camera, rows, spans = view.camera, [], []
    for group in groups:
        letter = next(content.tags)
        for number, holes in enumerate(_in_line(group, camera), 1):
            hole, size = holes[0], Group(holes).wording
            at, name = camera.see(hole.start), f"{letter}{number}"
            view.add(Tag(name, at, hole.diameter / 2 * seen_end_on(hole, camera)))
            rows.append([name, size, *(figure(at[axis] - origin[axis]) for axis in (0, 1))])
            spans.append([camera.span(axis, origin[axis], at[axis]) for axis in (0, 1)])
    view.origin(origin, "X", "Y")
    content.tables.append(table("Holes", ("Hole", "Size", "X", "Y"), rows, spans=spans))


def dimension_from(
    view: View, datum: Sequence[Station], stations: Iterable[Station], side: Side
) -> None:
    """Each distinct position on the axis that runs along `side`, from the datum's.

    Extension lines start at the point that is nearest to that side.
    """
    axis, outward = int(side in ("left", "right")), 1 if side in ("top", "right") else -1
    done = {
        round(point[axis], 3)
        for request in view.requests
        if isinstance(request, Linear) and request.axis == axis and request.wording == "<>"
        for point in request.points
    }
    nearest: dict[float, Point] = {}
    every = [each for each in (*datum, *stations) if each.axis == axis]
    for station in sorted(every, key=lambda each: outward * each.at[1 - axis]):
        nearest[station.value] = station.at
    start = nearest.pop(every[0].value)
    view.add(
        *(Linear(start, at, side, decimals=1) for value, at in nearest.items() if value not in done)
    )
