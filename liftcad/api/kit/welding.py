"""Refuses a weld that lies off its parts, or whose throat or length they cannot take."""

import math
from collections.abc import Iterator, Sequence
from itertools import pairwise, product
from typing import NamedTuple

from liftcad.api.kit.arguments import place_text
from liftcad.errors import InputError
from liftcad.geometry.distances import depth_inside, nearest_on_outline
from liftcad.geometry.outline import Outline, Point, centred, circle
from liftcad.geometry.placement import ORIGIN, Placement, Vec, X, Y, Z, along, at
from liftcad.geometry.sizes import size_text
from liftcad.model.shapes import Composite, Member, Plate, Rolled, Trunnioned, Turned
from liftcad.model.tree import Leaf

_ROOT_GAP_MM = 1.0
_LEAST_THROAT_MM = 1.0
_END_VIEW = Placement(ORIGIN, Y, Z, X)


class _Solid(NamedTuple):
    """An outline with voids in the xy plane of `axes`, which runs from z = 0 to `length`."""

    name: str
    outer: Outline
    voids: Sequence[tuple[Outline, Point]]
    length: float
    thickness: float
    axes: Placement

    def nearest(self, point: Vec) -> Vec:
        x, y, z = self.axes.local_point(point)
        if depth_inside(self.outer, (x, y)) < 0:
            x, y = nearest_on_outline(self.outer, (x, y))
        for void, (dx, dy) in self.voids:
            if depth_inside(void, (x - dx, y - dy)) > 0:
                x, y = nearest_on_outline(void, (x - dx, y - dy))
                x, y = x + dx, y + dy
        return self.axes.point((x, y, min(max(z, 0), self.length)))

    @property
    def corners(self) -> list[Vec]:
        (left, bottom), (right, top) = self.outer.bounds
        return list(product((left, right), (bottom, top), (0, self.length)))

    @property
    def winding(self) -> float:
        """Return how much longer its edges are than the box round it, as an I-section's are."""
        (left, bottom), (right, top) = self.outer.bounds
        loops = [each.polygon() for each in (self.outer, *(void for void, _ in self.voids))]
        edges = sum(math.dist(*ends) for loop in loops for ends in pairwise([*loop, loop[0]]))
        return max(1, edges / (2 * (right - left + top - bottom)))


def require_weldable(
    first: Sequence[Leaf], second: Sequence[Leaf], point: Vec, throat: float, length: float
) -> None:
    """Raise an `InputError` unless a fillet weld through `point` can join two groups of parts."""
    reach = _ROOT_GAP_MM + throat * math.sqrt(2)  # the point may lie anywhere in the fillet
    sides = [_near(leaves, point, reach) for leaves in (first, second)]
    gap, one, other = min(
        ((_gap(a, b, point, reach), a, b) for a, b in product(*sides)), key=lambda each: each[0]
    )
    weld = f"The weld of {one.name} and {other.name} at {place_text(point)}"
    if gap > _ROOT_GAP_MM + 1e-3:
        raise InputError(
            f"{weld} cannot be made: the parts are {size_text(gap, 1)} mm apart there. "
            f"Bring them within {_ROOT_GAP_MM:g} mm."
        )
    thinner = min(one.thickness, other.thickness)
    least, most = min(_LEAST_THROAT_MM, thinner / 2), max(3, 2 * thinner)
    if not least <= throat <= most:
        raise InputError(
            f"{weld} has a throat of {size_text(throat)} mm. On a part {size_text(thinner)} mm "
            f"thick, use {size_text(least)} to {size_text(most)} mm."
        )
    longest = min(_girth(one, other), _girth(other, one)) * max(one.winding, other.winding)
    if not 2 * throat <= length <= longest:
        raise InputError(
            f"{weld} is {size_text(length)} mm long. Give the length of one run: at least twice "
            f"the throat, and at most the way round the joint, which is below {longest:.0f} mm."
        )


def _near(leaves: Sequence[Leaf], point: Vec, reach: float) -> list[_Solid]:
    solids = [each for _, part, axes in leaves for each in _solids(part.name, part.shape, axes)]
    if not solids:
        raise InputError(f"{leaves[0].part.name} has no face that a weld could join.")
    distances = [math.dist(each.nearest(point), point) for each in solids]
    if min(distances) > reach:
        name = solids[distances.index(min(distances))].name
        raise InputError(
            f"The weld at {place_text(point)} lies {size_text(min(distances), 1)} mm from {name}. "
            "Give a point on the seam, in the assembly's axes."
        )
    return [each for each, distance in zip(solids, distances, strict=True) if distance <= reach]


def _gap(first: _Solid, second: _Solid, point: Vec, reach: float) -> float:
    """Return the gap near a point, found by stepping from each solid to the other in turn."""
    here = first.nearest(point)
    for _ in range(20):
        there = second.nearest(here)
        gap, here = math.dist(here, there), first.nearest(there)
        if gap < 1e-3 or math.dist(here, point) > 2 * reach:
            break
    return gap


def _girth(first: _Solid, second: _Solid) -> float:
    """Return a bound on the way round the joint, from the box that the two solids share."""
    other = [first.axes.local_point(second.axes.point(each)) for each in second.corners]
    sides = [
        min(max(own), max(theirs)) - max(min(own), min(theirs))
        for own, theirs in zip(
            zip(*first.corners, strict=True), zip(*other, strict=True), strict=True
        )
    ]
    return 2 * sum(max(0, side) + 2 * _ROOT_GAP_MM for side in sides)


def _solids(name: str, shape: object, axes: Placement) -> Iterator[_Solid]:
    """Yield a shape as prisms. Details that only sized designs have, such as copes, are filled."""
    end_view = axes @ _END_VIEW
    match shape:
        case Plate():
            voids = [(each, (0.0, 0.0)) for each in shape.cutouts]
            voids += [(circle(h.diameter), h.start[:2]) for h in shape.holes if h.direction[2]]
            yield _Solid(name, shape.outline, voids, shape.thickness, shape.thickness, axes)
        case Member(section=section):
            voids = [(section.inner, (0, 0))] if section.inner else []
            wall = max(section.web, section.flange)
            yield _Solid(name, section.outer, voids, shape.length, wall, end_view)
        case Turned():
            voids = [(circle(shape.bore), (0, 0))] if shape.bore else []
            wall = (shape.diameter - shape.bore) / 2 if shape.bore else shape.diameter
            start = end_view._replace(origin=along(axes.origin, axes.x, shape.profile.bounds[0][0]))
            thickness = min(wall, shape.length)
            yield _Solid(name, circle(shape.diameter), voids, shape.length, thickness, start)
        case Rolled():
            yield _Solid(name, shape.profile, (), shape.width, shape.thickness, end_view)
        case Trunnioned():
            block, below = centred(shape.length, shape.width), axes @ at(z=-shape.height / 2)
            yield _Solid(name, block, (), shape.height, shape.height, below)
        case Composite():
            for piece, placement in shape.pieces:
                yield from _solids(name, piece, axes @ placement)
