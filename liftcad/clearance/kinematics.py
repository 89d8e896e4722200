"""The relative motion of parts, with bounds on its range and speed.

A part's chain lists the movers that carry it, outermost first, each restated in the product's axes
with all motions at 0. Its placement is their displacements applied to its placement at rest.
"""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import lru_cache
from itertools import combinations, product

import numpy as np

from liftcad.clearance.boxes import Box, corners_of
from liftcad.geometry.placement import (
    HERE,
    Placement,
    Vec,
    add,
    along,
    cross,
    dot,
    neg,
    norm,
    scale,
    tidy,
    unit,
)
from liftcad.model.motion import (
    FadingSwing,
    Mover,
    Slide,
    Spin,
    Stepped,
    Swing,
    driven_swing,
    greatest_rate,
    progress_bounds,
)
from liftcad.model.rope import Pose
from liftcad.model.tree import Assembly, Leaf, Path
from liftcad.solids.mesh import Floats

Chain = tuple[Mover, ...]

SWING_STEP_DEG = 10.0
HINGE_PLAY_MM = 1e-3


def chained_leaves(
    assembly: Assembly, at: Placement = HERE, path: Path = (), chain: Chain = ()
) -> Iterator[tuple[Leaf, Chain]]:
    """Yield every part at rest, with the chain of movers that carry it."""
    for index, child in enumerate(assembly.children):
        below = (*chain, restated(child.mover, at)) if child.mover else chain
        if isinstance(child.item, Assembly):
            yield from chained_leaves(child.item, at @ child.at, (*path, index), below)
        else:
            yield Leaf((*path, index), child.item, at @ child.at), below


def restated(mover: Mover, at: Placement) -> Mover:
    """Return a mover transformed by `at` and normalised, so that equivalent ones are equal."""
    if isinstance(mover, Slide):
        return replace(mover, travel=tidy(at.vector(mover.travel), 6))
    point, axis = at.point(mover.point), unit(at.vector(mover.axis))
    return replace(mover, point=tidy(along(point, axis, -dot(point, axis)), 6), axis=tidy(axis, 12))


def displacement(chain: Chain, pose: Pose) -> Placement:
    return _displacement(chain, tuple(pose.items())) if chain else HERE


@lru_cache(maxsize=16384)
def _displacement(chain: Chain, pose: tuple[tuple[str, float], ...]) -> Placement:
    last = chain[-1].displacement(dict(pose))
    return _displacement(chain[:-1], pose) @ last if len(chain) > 1 else last


def unshared(first: Chain, second: Chain) -> tuple[Chain, Chain]:
    """Return both chains without the outer movers that they share."""
    shared = 0
    while shared < min(len(first), len(second)) and first[shared] == second[shared]:
        shared += 1
    return first[shared:], second[shared:]


@lru_cache(maxsize=4096)
def relative_chains(first: Chain, second: Chain) -> tuple[Chain, Chain]:
    """Return the unshared chains, in the form that gives nearby parts the smallest sweeps.

    If only one part moves, an outermost swing that carries other movers is reversed and given to
    the other part. A slewing boom's swept box contains its base, but the base's own stays small.
    """
    of_first, of_second = unshared(first, second)
    if of_first and of_second:
        return of_first, of_second
    return _split_off_swing(of_first) if of_first else _split_off_swing(of_second)[::-1]


def _split_off_swing(chain: Chain) -> tuple[Chain, Chain]:
    """Return the chain without its outermost swing, and that swing reversed, if it can split."""
    movers = _without_spins(chain)
    if 1 < len(movers) == len(chain) and isinstance(movers[0], Swing):
        return chain[1:], tuple(_reversed(movers[:1]))
    return chain, ()


@lru_cache(maxsize=4096)
def joints(first: Chain, second: Chain) -> tuple[Slide | Swing, ...]:
    """Return the slides and swings that move the first part, as seen from the second."""
    of_first, of_second = (_without_spins(chain) for chain in relative_chains(first, second))
    return _closed_loop((*_reversed(of_second), *of_first))


@lru_cache(maxsize=256)
def fixable_motions(movers: tuple[Slide | Swing, ...]) -> Pose:
    """Return values for all motions but one, if that one alone turns a hinge to every angle."""
    swings = [each for each in movers if isinstance(each, Swing) and len(each.law) <= 2]
    motions = list(dict.fromkeys(each.motion for each in movers))
    if len(motions) < 2 or len({(each.point, each.axis) for each in swings}) != 1:
        return {}
    # A hand-operated pin along the hinge's axis stands still during its motion.
    pins = [
        each
        for each in movers
        if isinstance(each, Stepped) and norm(cross(each.travel, swings[0].axis)) < 1e-9
    ]
    fading = {each.fades for each in swings if isinstance(each, FadingSwing)}
    if len(swings) + len(pins) < len(movers) or not fading <= set(motions):
        return {}
    # With uniform laws the angle is linear in each motion, so its extremes lie at the corners.
    poses = [
        dict(zip(motions, ends, strict=True)) for ends in product((0.0, 1.0), repeat=len(motions))
    ]
    angles = [sum(each.angle_in(pose) for each in swings) for pose in poses]
    for (one, low), (other, high) in combinations(zip(poses, angles, strict=True), 2):
        fixed = dict(one.items() & other.items())
        if any(pin.motion in fixed for pin in pins):
            continue
        if len(fixed) == len(motions) - 1 and abs(high - low) > max(angles) - min(angles) - 1e-9:
            return {name: fixed[name] for name in motions if name in fixed}
    return {}


def _closed_loop(movers: tuple[Slide | Swing, ...]) -> tuple[Slide | Swing, ...]:
    """Replace the movers of a linkage by one swing, if together they keep a pin in place.

    A rod's eye then turns on its pin as on any hinge, however far the two travel together.
    """
    swings = [mover for mover in movers if isinstance(mover, Swing)]
    if len(movers) < 2 or not swings or len({mover.motion for mover in movers}) > 1:
        return movers
    motion, axis = swings[0].motion, swings[0].axis
    if any(norm(cross(axis, swing.axis)) > 1e-9 for swing in swings):
        return movers

    def angle_deg(fraction: float) -> float:
        return sum(dot(axis, swing.axis) * swing.angle_at(fraction) for swing in swings)

    fractions = [step / 32 for step in range(33)]
    widest = max(fractions, key=lambda each: abs(math.sin(math.radians(angle_deg(each)) / 2)))
    tangent = math.tan(math.radians(angle_deg(widest)) / 2)
    if abs(tangent) < 1e-3:
        return movers
    shift = displacement(movers, {motion: widest}).origin
    pin = scale(add(shift, scale(cross(axis, shift), 1 / tangent)), 0.5)
    places = (displacement(movers, {motion: each}).point(pin) for each in fractions)
    if any(math.dist(pin, place) > HINGE_PLAY_MM for place in places):
        return movers
    return (driven_swing(motion, pin, axis, angle_deg),)


def _without_spins(chain: Chain) -> list[Slide | Swing]:
    return [mover for mover in chain if not isinstance(mover, Spin)]


def _reversed(movers: Sequence[Slide | Swing]) -> Iterator[Slide | Swing]:
    for mover in reversed(movers):
        if isinstance(mover, Slide):
            yield replace(mover, travel=neg(mover.travel))
        else:
            yield replace(mover, angle_deg=-mover.angle_deg)


def speeds(movers: Sequence[Slide | Swing], first: Box, second: Box) -> dict[str, float]:
    """Return, for each motion, the most by which its full travel changes two parts' distance."""
    found: dict[str, float] = {}
    for index, mover in enumerate(movers):
        if isinstance(mover, Slide):
            speed = norm(mover.travel)
        else:
            # Either part may be taken as the one that swings, so the shorter arm counts.
            inner = swept_box(first, tuple(movers[index + 1 :]))
            outer = swept_box(second, tuple(_reversed(movers[:index])))
            arm = min(float(_lever_arm(box, mover)) for box in (inner, outer))
            speed = math.radians(abs(mover.angle_deg)) * arm
        found[mover.motion] = found.get(mover.motion, 0.0) + speed * greatest_rate(mover.law)
    return found


def swept_box(box: Floats, chain: Chain) -> Floats:
    """Return a box that contains `box` in every pose of the chain. Arrays of boxes work too."""
    for mover in reversed(chain):
        if isinstance(mover, Slide):
            box = box + np.sort(np.outer(progress_bounds(mover.law), mover.travel), axis=0)
            continue
        first, last = 0.0, 360.0
        if isinstance(mover, Swing) and abs(mover.angle_deg) < last:
            first, last = (mover.angle_deg * share for share in progress_bounds(mover.law))
        angles = np.linspace(first, last, math.ceil(abs(last - first) / SWING_STEP_DEG) + 1)
        turned = _turned_corners(box, mover, np.radians(angles))
        bulge = _lever_arm(box, mover) * (1 - math.cos(math.radians(SWING_STEP_DEG / 2)))
        across = np.sqrt(np.maximum(0, 1 - np.square(mover.axis)))
        box = np.stack([turned.min(axis=0).min(axis=-2), turned.max(axis=0).max(axis=-2)], axis=-2)
        box += np.multiply.outer(bulge, np.outer((-1, 1), across))
    return box


def _turned_corners(box: Floats, mover: Swing | Spin, angles: Floats) -> Floats:
    spokes = corners_of(box) - mover.point
    axial = np.multiply.outer(spokes @ mover.axis, mover.axis)
    radial = np.multiply.outer(np.cos(angles), spokes - axial)
    sideways = np.multiply.outer(np.sin(angles), spokes @ _cross_matrix(mover.axis))
    return np.asarray(radial + sideways + (axial + mover.point))


@lru_cache(maxsize=64)
def _cross_matrix(axis: Vec) -> Floats:
    """Return the matrix M for which v @ M is axis × v. That is far quicker than np.cross."""
    return np.cross(axis, np.eye(3))


def _lever_arm(box: Floats, mover: Swing | Spin) -> Floats:
    """Return the distance from the mover's axis to the box's farthest corner."""
    spokes = (corners_of(box) - mover.point) @ _cross_matrix(mover.axis)
    return np.asarray(np.linalg.norm(spokes, axis=-1).max(axis=-1))
