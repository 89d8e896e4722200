"""The diameters and lengths of a turned profile."""

import math
from dataclasses import replace

from liftcad.drawing.parts import turned_views as views
from liftcad.drawing.parts.content import Content
from liftcad.drawing.parts.contours import corner_pointers
from liftcad.drawing.parts.profile import (
    Diameter,
    Face,
    Profile,
    Recess,
    diameters_to_give,
    goes_without_saying,
)
from liftcad.drawing.sheet import symbols
from liftcad.drawing.sheet.lettering import figure
from liftcad.drawing.sheet.plane import Box, box_around
from liftcad.drawing.sheet.view import FRONT, Linear, Pointer, Side, Target, View, Window
from liftcad.geometry.outline import Point
from liftcad.model.shapes import Turned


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
