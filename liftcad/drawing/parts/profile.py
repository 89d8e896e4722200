"""Reads a turned part's half profile: its diameters, faces and narrow grooves."""

from dataclasses import dataclass, field
from typing import NamedTuple

from liftcad.drawing.parts.contours import is_level, read
from liftcad.drawing.parts.holes import thread_wording
from liftcad.drawing.sheet.lettering import figure
from liftcad.geometry.outline import Edge, Point
from liftcad.model.features import Seat, SheaveGroove
from liftcad.model.shapes import Turned

_SLACK = 1e-3


class Diameter(NamedTuple):
    """A stretch of one cylinder that is made alike; or, with no length, the end of a taper."""

    seat: Seat
    inner: bool

    @property
    def wording(self) -> str:
        """With <> for the measured diameter."""
        diameter, thread = self.seat.diameter, self.seat.thread
        if thread:
            return thread_wording(thread, diameter).replace(figure(diameter), "<>", 1)
        return f"Ø<> {self.seat.fit}".strip()

    @property
    def text(self) -> str:
        return self.wording.replace("<>", figure(self.seat.diameter))


class Face(NamedTuple):
    """A position along the axis that must be given, at its point in the half profile."""

    at: Point
    inner: bool


class Recess(NamedTuple):
    """A groove that is located by one wall and its own width. `mouth` is a radius."""

    start: float
    end: float
    root: float
    mouth: float
    inner: bool


@dataclass
class Profile:
    diameters: list[Diameter] = field(default_factory=list)
    faces: list[Face] = field(default_factory=list)
    recesses: list[Recess] = field(default_factory=list)
    corners: list[Edge] = field(default_factory=list)
    hollow: bool = False


def read_profile(turned: Turned) -> Profile:
    contour = read(turned.profile, largest_chamfer=max(6.0, turned.diameter / 20))
    profile = Profile()
    profile.corners = [
        edge
        for edge in (*contour.chamfers, *contour.fillets, *contour.arcs)
        if not _in_groove(edge, turned.groove)
    ]
    edges = [*contour.straight, *contour.arcs]
    for edge in edges:
        (x0, r0), (x1, r1), _ = edge
        if _in_groove(edge, turned.groove) or max(r0, r1) < _SLACK:
            continue
        inner = x1 > x0 + _SLACK
        profile.hollow |= inner
        if is_level(edge, 1):
            profile.diameters += _stretches(turned, min(x0, x1), max(x0, x1), 2 * r0, inner)
            profile.recesses += _recess(edge, contour.straight, inner)
        elif is_level(edge, 0):
            following = next((each for each in edges if each.start == edge.end), edge)
            within = following.end[0] > following.start[0] and 0 < max(r0, r1) < turned.diameter / 2
            before = next((each for each in edges if each.end == edge.start), edge)
            within &= before.end[0] > before.start[0]
            profile.faces.append(Face((x0, max(r0, r1)), within))
        else:
            profile.faces += [Face(end, inner) for end in (edge.start, edge.end)]
    for edge in edges:
        if not (is_level(edge, 0) or is_level(edge, 1) or _in_groove(edge, turned.groove)):
            for x, radius in (edge.start, edge.end):
                known = (each.seat.diameter for each in profile.diameters)
                if radius > _SLACK and all(abs(each - 2 * radius) > 0.01 for each in known):
                    profile.diameters.append(
                        Diameter(Seat(x, x, 2 * radius), edge.end[0] > edge.start[0])
                    )
    stated = {each.seat for each in profile.diameters}
    for seat in turned.seats:
        if seat not in stated:
            profile.diameters.append(Diameter(seat, abs(seat.diameter - turned.bore) < _SLACK))
    _add_seat_ends(profile, turned)
    return profile


def _in_groove(edge: Edge, groove: SheaveGroove | None) -> bool:
    if not groove or is_level(edge, 1):
        return False
    root = groove.pitch_diameter / 2 - groove.rope_diameter
    return all(
        abs(x - groove.centre) < groove.opening / 2 + 0.5 and r > root
        for x, r in (edge.start, edge.end)
    )


def _stretches(
    turned: Turned, start: float, end: float, diameter: float, inner: bool
) -> list[Diameter]:
    """The seats on a cylinder, and its longest stretch that is no seat, if that is worth a size."""
    seats = [
        seat
        for seat in turned.seats
        if abs(seat.diameter - diameter) < 0.01
        and seat.start < end - _SLACK
        and seat.end > start + _SLACK
    ]
    limits = [start, *sorted(x for seat in seats for x in (seat.start, seat.end)), end]
    low, high = max(zip(limits[::2], limits[1::2], strict=True), key=lambda gap: gap[1] - gap[0])
    if not seats or high - low > max(6.0, diameter / 4):
        seats.append(Seat(low, high, round(diameter, 4)))
    return [Diameter(seat, inner) for seat in seats]


def _recess(floor: Edge, edges: list[Edge], inner: bool) -> list[Recess]:
    root, outward = floor.start[1], -1 if inner else 1
    tops = [each.start for each in edges if each.end == floor.start]
    tops += [each.end for each in edges if each.start == floor.end]
    if len(tops) != 2 or any((r - root) * outward <= 0 or r < _SLACK for _, r in tops):
        return []
    (start, _), (end, _) = sorted(tops)
    mouth = min((r for _, r in tops), key=lambda r: abs(r - root))
    narrow = end - start <= max(6.0, min(root / 3, 16.0))
    return [Recess(start, end, root, mouth, inner)] if narrow else []


def _add_seat_ends(profile: Profile, turned: Turned) -> None:
    """Where a seat ends in the middle of a cylinder, and not just at its chamfer or fillet."""
    known = [face.at[0] for face in profile.faces]
    known += [x for edge in profile.corners for x, _ in (edge.start, edge.end)]
    for seat, inner in profile.diameters:
        for x in (seat.start, seat.end) if seat in turned.seats else ():
            if all(abs(x - other) > 0.01 for other in known):
                profile.faces.append(Face((x, seat.diameter / 2), inner))


def is_sectioned(turned: Turned, profile: Profile) -> bool:
    flat = turned.length < turned.diameter
    return profile.hollow or bool(turned.helices or (flat and turned.holes))


def diameters_to_give(turned: Turned, profile: Profile, sectioned: bool) -> list[Diameter]:
    """Of those that plainly are one, the nearest to an end."""
    (start, _), (end, _) = turned.profile.bounds
    given: list[Diameter] = []
    for each in sorted(
        profile.diameters, key=lambda it: min(it.seat.start - start, end - it.seat.end)
    ):
        if not any(goes_without_saying(each, other, sectioned) for other in given):
            given.append(each)
    return given


def goes_without_saying(new: Diameter, old: Diameter, sectioned: bool) -> bool:
    """Whether a diameter that is given already plainly holds for this one too."""
    if (new.text, new.inner, new.seat.roughness_um) != (old.text, old.inner, old.seat.roughness_um):
        return False
    gap = max(new.seat.start - old.seat.end, old.seat.start - new.seat.end)
    return gap < 8 or (sectioned and not new.seat.fit and not new.seat.thread)
