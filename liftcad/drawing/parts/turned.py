"""The sheet of a turned part, with its axis horizontal."""

import math
from collections.abc import Iterator
from dataclasses import replace

from liftcad.drawing.parts import turned_views as views
from liftcad.drawing.parts.content import Content, call_out, call_out_holes, dimension_from
from liftcad.drawing.parts.contours import Station, corner_pointers
from liftcad.drawing.parts.grooves import describe_helix, describe_sheave_groove
from liftcad.drawing.parts.holes import Group, axis_of, groups, size_wording
from liftcad.drawing.parts.keyways import cross_sections, describe_in_cross_section
from liftcad.drawing.parts.profile import (
    Diameter,
    Face,
    Profile,
    Recess,
    diameters_to_give,
    goes_without_saying,
    is_sectioned,
    read_profile,
)
from liftcad.drawing.sheet import symbols
from liftcad.drawing.sheet.layout import Draft
from liftcad.drawing.sheet.lettering import figure
from liftcad.drawing.sheet.plane import Box, box_around
from liftcad.drawing.sheet.tables import table
from liftcad.drawing.sheet.view import FRONT, PLAN, Linear, Pointer, Side, Tag, Target, View, Window
from liftcad.geometry.outline import Point
from liftcad.parts.features import Hole
from liftcad.parts.shapes import Turned

_SLENDER = 9.0
"""A part that is longer than this many diameters has its ends enlarged."""
_LARGEST_DETAIL = 250.0
"""On paper. A small step between faces that lie far apart stays in the main view."""


def axial_groups(turned: Turned) -> list[Group]:
    def where(hole: Hole) -> str:
        if hole.through or views.radius_of(hole.start) < 1e-6:
            return ""
        return "in the left face" if hole.direction[0] > 0 else "in the right face"

    return groups((hole for hole in turned.holes if axis_of(hole) == 0), where)


def radial_groups(turned: Turned) -> list[Group]:
    return groups(
        (hole for hole in turned.holes if axis_of(hole) != 0), lambda _: "radial", by_axis=False
    )


def is_central(group: Group) -> bool:
    return all(views.radius_of(hole.start) < 1e-6 for hole in group.holes)


def draft_turned(turned: Turned, content: Content) -> Draft:
    profile = read_profile(turned)
    sectioned = is_sectioned(turned, profile)
    keyway_in_face = turned.keyways and not sectioned and not turned.face_slot
    front = View(PLAN if keyway_in_face else FRONT)
    (views.draw_section if sectioned else views.draw_outside)(front, views.as_drawn(turned))
    (start, _), (end, _) = turned.profile.bounds
    front.axes.append(((start, 0), (end, 0)))
    describe_profile(front, turned, profile, content, sectioned=sectioned)
    if turned.groove:
        describe_sheave_groove(front, turned, turned.groove)
    for helix in turned.helices:
        describe_helix(front, turned, helix)
    front.windows = [*filter(_is_handy, front.windows), *_end_windows(turned, front)]
    side = _end_view(front, turned, content)
    others = cross_sections(front, turned, content)
    content.notes.append("Break sharp edges 0.2 to 0.5.")
    slender = turned.length > _SLENDER * turned.diameter
    if side and slender:
        end_name = "left" if side.camera == front.camera.from_left else "right"
        others.append(replace(side, caption=f"From the {end_name}", size=62, no_smaller=True))
        side = None
    busy = len(front.requests) > 9
    size = (
        200
        if slender and busy
        else 150
        if turned.helices
        else 110
        if busy
        else 50
        if len(front.requests) < 4
        else 80
    )
    return Draft(front, side, others=others, least_size=size)


def _is_handy(window: Window) -> bool:
    size = max(window.box.width, window.box.height) * window.least_scale
    return window.always or size <= _LARGEST_DETAIL


def describe_profile(
    view: View, turned: Turned, profile: Profile, content: Content, *, sectioned: bool
) -> None:
    views.draw_threads(view, turned)
    _dimension_diameters(view, turned, profile, content, sectioned)
    _dimension_lengths(view, turned, profile, content)
    view.add(*corner_pointers(profile.corners))


def _dimension_diameters(
    view: View, turned: Turned, profile: Profile, content: Content, sectioned: bool
) -> None:
    middle = sum(corner[0] for corner in turned.profile.bounds) / 2
    for seat, _ in profile.diameters:
        if seat.fit and not seat.thread:
            content.fits.append(
                (f"Ø{figure(seat.diameter)}", seat.diameter, seat.fit, seat.purpose)
            )

    def side_for(each: Diameter) -> Side:
        offset = (each.seat.start + each.seat.end) / 2 - middle
        twins = (other for other in profile.diameters if other.text == each.text and other != each)
        if abs(offset) < 1e-3 or (sectioned and not each.seat.fit and any(twins)):
            taken = [other.side for other in view.requests if isinstance(other, Linear)]
            return "left" if taken.count("left") < taken.count("right") else "right"
        return "left" if offset < 0 else "right"

    for each in diameters_to_give(turned, profile, sectioned):
        seat, radius = each.seat, each.seat.diameter / 2
        side = side_for(each)
        alike = [
            other.seat for other in profile.diameters if goes_without_saying(other, each, sectioned)
        ]
        x = (
            min(other.start for other in alike)
            if side == "left"
            else max(other.end for other in alike)
        )
        across = (seat.start, seat.end) if each.inner or not sectioned else None
        size = Linear((x, -radius), (x, radius), side, each.wording, across, not sectioned)
        view.add(replace(size, roughness_um=seat.roughness_um) if each.inner else size)
        if seat.roughness_um and not each.inner:
            spots = (seat.start + part * (seat.end - seat.start) for part in (0.5, 0.25, 0.75))
            targets = tuple(
                Target((x, y), 0, _off_surface(upward=y > 0))
                for x in spots
                for y in (radius, -radius)
            )
            view.add(Pointer(symbols.roughness(seat.roughness_um), targets))


def _off_surface(*, upward: bool) -> tuple[float, ...]:
    return tuple(angle if upward else -angle for angle in (60, 120, 45, 135, 75, 105, 30, 150))


def _dimension_lengths(view: View, turned: Turned, profile: Profile, content: Content) -> None:
    """From the nearer end face: outer steps below the part, and all else above it."""
    (start, _), (end, _) = turned.profile.bounds
    ends = {x: views.outer_radius(turned, x) for x in (start, end)}
    view.add(Linear((start, -ends[start]), (end, -ends[end]), "bottom"))
    known = {round(start, 3), round(end, 3)}

    def locate(x: float, y: float, across: tuple[float, float] | None = None) -> None:
        face = start if x - start <= end - x + 1e-6 else end
        if round(x, 3) not in known:
            known.add(round(x, 3))
            first = (face, math.copysign(ends[face], y))
            view.add(Linear(first, (x, y), "top" if y > 0 else "bottom", across=across))
            if (step := abs(x - face)) < turned.length / 100 and turned.bore:
                view.windows.append(Window(box_around([first, (x, y)]).grown(2 * step), 2.5 / step))

    def stretch(low: float, high: float, y: float, wording: str = "<>") -> None:
        if round(low, 3) in known and round(high, 3) in known:
            return
        if round(low, 3) not in known and round(high, 3) not in known:
            locate(low if low - start <= end - high else high, y)
        known.update((round(low, 3), round(high, 3)))
        view.add(Linear((low, y), (high, y), "top" if y > 0 else "bottom", wording))

    walls = {round(x, 3) for recess in profile.recesses for x in (recess.start, recess.end)}
    faces = sorted(profile.faces, key=lambda face: face.inner)
    within = [
        face
        for face in faces
        if any(
            each.start < face.at[0] < each.end and each.inner == face.inner
            for each in profile.recesses
        )
    ]
    for (x, radius), inner in faces:
        if round(x, 3) not in walls and Face((x, radius), inner) not in within:
            in_the_bore = (-0.8 * turned.bore / 2, -0.1 * turned.bore / 2)
            deep = inner and turned.bore and turned.diameter > 2 * turned.bore
            locate(x, radius if inner else -radius, in_the_bore if deep else None)
    for recess in profile.recesses:
        if shoulder := _shoulder_for(recess, turned, faces):
            wall = recess.end if shoulder[0] > recess.end else recess.start
            view.add(Linear((wall, recess.mouth), shoulder, "top"))
            known.add(round(wall, 3))
            content.fits.append(
                (
                    figure(recess.end - recess.start),
                    recess.end - recess.start,
                    "H13",
                    "circlip groove",
                )
            )
        stretch(recess.start, recess.end, recess.mouth, "<> H13" if shoulder else "<>")
        floor = sorted(face.at for face in within if recess.start < face.at[0] < recess.end)
        if floor:
            view.add(
                Linear((recess.start, recess.mouth), floor[0], "bottom"),
                Linear(floor[0], floor[-1], "top"),
            )
        width, depth = recess.end - recess.start, abs(recess.mouth - recess.root)
        margin, (low, high) = (
            max(1.5 * depth, 0.75 * width, 5.0),
            sorted((recess.root, recess.mouth)),
        )
        box = Box(recess.start, low, recess.end, high).grown(margin)
        if floor or shoulder or width < 4:
            view.windows.append(Window(box, (8 if floor else 5) / width))
    for key in turned.keyways:
        stretch(
            key.start, key.start + key.length, key.diameter / 2 if view.camera == FRONT else 1e-6
        )
    for slot in turned.slots:
        stretch(slot.start, slot.start + slot.width, slot.diameter / 2)
    for helix in turned.helices:
        stretch(helix.start, helix.end, helix.diameter / 2)
    if turned.groove:
        locate(turned.groove.centre, -turned.diameter / 2)
    if cut := turned.face_slot:
        half = cut.width / 2
        view.add(
            Linear((end - cut.depth, half), (end, half), "top"),
            Linear((end, -half), (end, half), "right"),
        )


def _shoulder_for(recess: Recess, turned: Turned, faces: list[Face]) -> Point | None:
    """A circlip's groove is located from the shoulder against which the circlip holds."""
    seats = (seat for seat in turned.seats if abs(seat.diameter - 2 * recess.root) < 0.01)
    if not any("circlip" in seat.purpose for seat in seats):
        return None
    shoulders = (
        at for at, inner in faces if not inner and not recess.inner and at[1] > recess.mouth + 0.01
    )
    return min(shoulders, key=lambda at: abs(at[0] - recess.start), default=None)


def _end_windows(turned: Turned, view: View) -> Iterator[Window]:
    """Each takes in the features that crowd at one end of a long part."""
    if turned.length < _SLENDER * turned.diameter or turned.helices:
        return
    (start, _), (end, _) = turned.profile.bounds
    places = {x for each in view.requests if isinstance(each, Linear) for x, _ in each.points}
    for face, inward in ((start, 1), (end, -1)):
        depths = [(x - face) * inward for x in places]
        depths = [each for each in depths if each < min(0.4 * turned.length, 12 * turned.diameter)]
        if len(depths) > 2:
            reach, margin = max(depths), 0.15 * turned.diameter
            low, high = sorted((face, face + inward * reach))
            box = Box(low, -turned.diameter / 2, high, turned.diameter / 2).grown(margin)
            yield Window(box, min(170 / reach, 28 / turned.diameter))


def _end_view(front: View, turned: Turned, content: Content) -> View | None:
    axial = axial_groups(turned)
    for group in filter(is_central, axial):
        for hole in group.holes:
            call_out(front, Group((hole,)), content)
    off_axis = [group for group in axial if not is_central(group)]
    bores = [key for key in turned.keyways if key.internal]
    radial = radial_groups(turned)
    if not (off_axis or bores or radial or turned.face_slot):
        return None
    blind = [hole.direction[0] for group in off_axis for hole in group.holes if not hole.through]
    from_right = turned.face_slot or (blind and max(blind) < 0 and not radial)
    view = View(front.camera.from_right if from_right else front.camera.from_left)
    views.draw_end(view, turned)
    centre = [Station(axis, (0, 0)) for axis in (0, 1)]
    stations = call_out_holes(view, off_axis, content, centre, [(0, 0)], 2)
    dimension_from(view, centre, stations, "bottom")
    dimension_from(view, centre, stations, "right")
    for key in bores:
        describe_in_cross_section(view, key, content)
    if radial:
        _tabulate_radial_holes(view, turned, radial, content)
    return view


def _tabulate_radial_holes(
    view: View, turned: Turned, radial: list[Group], content: Content
) -> None:
    start, rows, spans = turned.profile.bounds[0][0], [], []
    for group in radial:
        call_out(view, group, content)
        for hole in sorted(group.holes, key=lambda each: (each.start[0], views.angle_of(each))):
            angle = f"{figure(views.angle_of(hole), 1)}°"
            rows.append([size_wording(hole), figure(hole.start[0] - start), angle])
            spans.append([FRONT.span(0, start, hole.start[0])])
            view.add(
                Tag(angle, view.camera.see(views.around(views.angle_of(hole), turned.diameter / 2)))
            )
    view.add(Tag("0°", view.camera.see(views.around(0, turned.diameter / 2))))
    head = ("Size", "From the left face", "Angle in the end view")
    content.tables.append(table("Radial holes", head, rows, spans=spans))
