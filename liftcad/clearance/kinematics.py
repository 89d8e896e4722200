"""How parts move relative to each other, and how far and how fast at most.

Every mover is restated in the product's axes with all motions at 0. A part's placement is then
the displacements of its chain, outermost first, applied to its placement at rest.
"""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import product

import numpy as np

from liftcad.assemblies.motion import Mover, Slide, Spin, Swing
from liftcad.assemblies.tree import Assembly, Leaf, Path
from liftcad.geometry.placement import (
    HERE,
    Placement,
    along,
    dot,
    neg,
    norm,
    tidy,
    turned_about,
    unit,
)
from liftcad.parts.rope import Pose
from liftcad.solids.mesh import Floats

Chain = tuple[Mover, ...]
Box = Floats
"""The least and the greatest corner, as two rows."""

SWING_STEP_DEG = 10.0
_CORNERS = np.array(list(product((0, 1), repeat=3)))


def chained_leaves(
    assembly: Assembly, at: Placement = HERE, path: Path = (), chain: Chain = ()
) -> Iterator[tuple[Leaf, Chain]]:
    """Every part at rest, with the movers above it."""
    for index, child in enumerate(assembly.children):
        below = (*chain, _restated(child.mover, at)) if child.mover else chain
        if isinstance(child.item, Assembly):
            yield from chained_leaves(child.item, at @ child.at, (*path, index), below)
        else:
            yield Leaf((*path, index), child.item, at @ child.at), below


def _restated(mover: Mover, at: Placement) -> Mover:
    """In one form, so that parts with like movers are seen to move as one."""
    if isinstance(mover, Slide):
        return replace(mover, travel=tidy(at.vector(mover.travel), 6))
    point, axis = at.point(mover.point), unit(at.vector(mover.axis))
    return replace(mover, point=tidy(along(point, axis, -dot(point, axis)), 6), axis=tidy(axis, 12))


def displacement(chain: Chain, pose: Pose) -> Placement:
    total = HERE
    for mover in chain:
        total = total @ mover.displacement(pose)
    return total


def apart(first: Chain, second: Chain) -> tuple[Chain, Chain]:
    """Each chain without the movers that the two share."""
    shared = 0
    while shared < min(len(first), len(second)) and first[shared] == second[shared]:
        shared += 1
    return first[shared:], second[shared:]


def links(first: Chain, second: Chain) -> tuple[Slide | Swing, ...]:
    """The slides and swings that move the first part, as seen from the second."""
    own, other = (_travelling(chain) for chain in apart(first, second))
    return (*_reversed(other), *own)


def _travelling(chain: Chain) -> list[Slide | Swing]:
    return [mover for mover in chain if not isinstance(mover, Spin)]


def _reversed(movers: Sequence[Slide | Swing]) -> Iterator[Slide | Swing]:
    for mover in reversed(movers):
        if isinstance(mover, Slide):
            yield replace(mover, travel=neg(mover.travel))
        else:
            yield replace(mover, angle_deg=-mover.angle_deg)


def speeds(movers: Sequence[Slide | Swing], first: Box, second: Box) -> dict[str, float]:
    """For each motion, the most by which all of it can change the distance of two parts."""
    found: dict[str, float] = {}
    for index, mover in enumerate(movers):
        if isinstance(mover, Slide):
            speed = norm(mover.travel)
        else:
            # Either part may be taken as the one that swings, so the shorter arm counts.
            inner = swept_box(first, tuple(movers[index + 1 :]))
            outer = swept_box(second, tuple(_reversed(movers[:index])))
            speed = math.radians(abs(mover.angle_deg)) * min(_arm(inner, mover), _arm(outer, mover))
        found[mover.motion] = found.get(mover.motion, 0.0) + speed
    return found


def swept_box(box: Box, chain: Chain) -> Box:
    """Holds the box in every pose."""
    for mover in reversed(chain):
        if isinstance(mover, Slide):
            box = bounds(np.concatenate([box, box + mover.travel]))
            continue
        whole = mover.angle_deg if isinstance(mover, Swing) else 360.0
        angles = np.linspace(0, whole, math.ceil(abs(whole) / SWING_STEP_DEG) + 1)
        turned = [moved_box(box, turned_about(mover.point, mover.axis, each)) for each in angles]
        bulge = _arm(box, mover) * (1 - math.cos(math.radians(SWING_STEP_DEG / 2)))
        across = np.sqrt(np.maximum(0, 1 - np.square(mover.axis)))
        box = bounds(np.concatenate(turned)) + np.outer((-bulge, bulge), across)
    return box


def _arm(box: Box, mover: Swing | Spin) -> float:
    spokes = np.cross(box[_CORNERS, (0, 1, 2)] - mover.point, mover.axis)
    return float(np.linalg.norm(spokes, axis=1).max())


def moved(points: Floats, at: Placement) -> Floats:
    return np.asarray(points @ np.array(at[1:]) + at.origin)


def bounds(points: Floats) -> Box:
    return np.array([points.min(axis=0), points.max(axis=0)])


def moved_box(box: Box, at: Placement) -> Box:
    return bounds(moved(box[_CORNERS, (0, 1, 2)], at))


def box_gaps(first: Floats, second: Floats) -> Floats:
    """Distances between boxes, or between arrays of them that broadcast."""
    between = np.maximum(first[..., 0, :] - second[..., 1, :], second[..., 0, :] - first[..., 1, :])
    return np.asarray(np.linalg.norm(np.maximum(between, 0), axis=-1))
