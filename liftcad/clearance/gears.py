"""Proves that meshing gears never overlap, by turning their sections through one pitch."""

import math
from collections.abc import Sequence

import numpy as np
from manifold3d import CrossSection, OpType

from liftcad.clearance.bodies import Body
from liftcad.clearance.extents import FILM_MM, parallel, rings
from liftcad.clearance.measure import OVERLAP_MM, projection_between
from liftcad.clearance.revolution import axis_frame, radii
from liftcad.geometry.placement import dot
from liftcad.model.motion import FadingSwing, Slide, Swing
from liftcad.solids.mesh import FINE_MM
from liftcad.solids.tubes import facets

FEWEST_TEETH = 6


def mesh_freely(
    first: Body, second: Body, joints: Sequence[Slide | Swing], resolution: float
) -> bool:
    """Tell whether two bodies are gears that never overlap, testing to within `resolution` mm."""
    swings = [each for each in joints if isinstance(each, Swing) and not each.law]
    if not len(swings) == len(joints) == 2 or any(isinstance(s, FadingSwing) for s in swings):
        return False
    outer, inner = swings
    if outer.motion != inner.motion or not parallel(swings):
        return False
    axis = outer.axis
    centre = axis_frame(outer.point, axis).local_point(inner.point)[:2]
    centre_distance = math.hypot(*centre)
    extents = [rings(first, inner.point, axis), rings(second, outer.point, axis)]
    low = max(each[:, 0, 1].min() for each in extents) + FILM_MM / 2
    high = min(each[:, 1, 1].max() for each in extents) - FILM_MM / 2
    pinion, wheel = (
        _section(first, inner, outer, low, high),
        _section(second, outer, outer, low, high),
    )
    if pinion.is_empty() or wheel.is_empty() or centre_distance < FINE_MM:
        return False
    # Only what lies within the other's reach can meet it, and that is the teeth.
    pinion, pinion_teeth = _teeth(pinion ^ _swept_ring(wheel, centre_distance))
    wheel, wheel_teeth = _teeth(wheel ^ _swept_ring(pinion, centre_distance))
    if min(pinion_teeth, wheel_teeth) < FEWEST_TEETH:
        return False
    turned, spun = outer.angle_deg, inner.angle_deg * dot(axis, inner.axis)
    if not turned or abs(abs(turned * wheel_teeth) - abs(spun * pinion_teeth)) > 1e-6:
        return False
    share = min(1.0, 360 / wheel_teeth / abs(turned))
    radius = _radius_range(pinion)[1]
    travel = share * math.radians(abs(turned) * (centre_distance + radius) + abs(spun) * radius)
    for fraction in np.linspace(0, share, math.ceil(travel / (2 * resolution)) + 1):
        placed = pinion.rotate(spun * fraction).translate(centre).rotate(turned * fraction)
        if not (placed ^ wheel).offset(-OVERLAP_MM / 2).is_empty():
            return False
    return True


def _section(body: Body, swing: Swing, outer: Swing, low: float, high: float) -> CrossSection:
    """Return the projection of the body between two heights, centred on its own axis."""
    upright = axis_frame(swing.point, outer.axis).inverse() @ body.rest
    level = dot(swing.point, outer.axis)
    return projection_between(body.solid, upright, low - level, high - level)


def _radius_range(section: CrossSection) -> tuple[float, float]:
    ranges = [radii(island) for island in section.decompose()] or [(0.0, 0.0)]
    return min(inner for inner, _ in ranges), max(outer for _, outer in ranges)


def _swept_ring(section: CrossSection, centre_distance: float) -> CrossSection:
    """Return the ring that a turning section can reach, about the other gear's axis."""
    inner, outer = _radius_range(section)
    farthest = centre_distance + outer + FILM_MM
    nearest = max(centre_distance - outer, inner - centre_distance)
    sides = facets(farthest, FINE_MM)
    disc = CrossSection.circle(farthest, sides)
    return disc - CrossSection.circle(nearest, sides) if nearest > 0 else disc


def _teeth(section: CrossSection) -> tuple[CrossSection, int]:
    """Return a regular gear whose tooth covers each island of the section, and the tooth count."""
    islands = section.decompose()
    if len(islands) < FEWEST_TEETH:
        return section, 0
    pitch = 360 / len(islands)
    middles = np.array([np.concatenate(each.to_polygons()).mean(axis=0) for each in islands])
    angles = np.degrees(np.arctan2(middles[:, 1], middles[:, 0]))
    steps = np.round((angles - angles[0]) / pitch)
    stacked = [each.rotate(-step * pitch) for each, step in zip(islands, steps, strict=True)]
    tooth = CrossSection.batch_boolean(stacked, OpType.Add).simplify(FINE_MM / 10)
    copies = [tooth.rotate(step * pitch) for step in range(len(islands))]
    return CrossSection.batch_boolean(copies, OpType.Add), len(islands)
