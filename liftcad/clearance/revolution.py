"""The volume that a solid sweeps when it turns about an axis."""

from collections.abc import Iterator
from itertools import pairwise

import numpy as np
from manifold3d import CrossSection, JoinType, Manifold

from liftcad.geometry.placement import Placement, Vec, Y, Z, cross, unit
from liftcad.solids.mesh import FINE_MM, Floats
from liftcad.solids.tubes import facets

Rings = list[tuple[float, float]]
"""The ranges of radius that one slice fills."""

INSIDE_MM = 1e-3  # a slice keeps this far from a level, so as not to lie in a face


def axis_frame(point: Vec, axis: Vec) -> Placement:
    """Return a placement at `point` whose z lies along `axis`."""
    x = unit(cross(Y if abs(axis[1]) < 0.9 else Z, axis))
    return Placement(point, x, cross(axis, x), axis)


def profile(solid: Manifold) -> CrossSection:
    """Return the area of (radius, z) that the solid sweeps as it turns about z."""
    heights = np.unique(np.round(solid.to_mesh64().vert_properties[:, 2], 4))
    levels = [float(heights[0])]
    for height, following in pairwise([*heights[1:], np.inf]):
        # Thin out close heights, as on a curved face, but keep the last: it may be a flat face.
        if height - levels[-1] > FINE_MM or following - height > FINE_MM:
            levels.append(float(height))
    strips: list[Floats] = []
    for low, high in pairwise(levels):
        if high - low > 4 * INSIDE_MM:
            ends = _rings_at(solid, low + INSIDE_MM), _rings_at(solid, high - INSIDE_MM)
            strips += _strips(solid, low, high, *ends)
    # Growing and shrinking closes the hairlines between strips.
    closed = CrossSection(strips).offset(5 * INSIDE_MM, JoinType.Miter)
    return closed.offset(-5 * INSIDE_MM, JoinType.Miter).simplify(FINE_MM / 2)


def revolved(section: CrossSection) -> Manifold:
    return Manifold.revolve(section, facets(section.bounds()[2], FINE_MM))


def _strips(
    solid: Manifold, low: float, high: float, below: Rings, above: Rings
) -> Iterator[Floats]:
    """Yield the profile between two heights as quadrilaterals, halving it where it is curved."""
    middle, thin = (low + high) / 2, high - low < 4 * FINE_MM
    midway = below if thin else _rings_at(solid, middle)
    alike = len(below) == len(midway) == len(above)
    if alike and (thin or np.allclose(np.add(below, above) / 2, midway, rtol=0, atol=2 * FINE_MM)):
        for (inner, outer), (upper_inner, upper_outer) in zip(below, above, strict=True):
            yield np.array([(inner, low), (outer, low), (upper_outer, high), (upper_inner, high)])
    elif thin:
        for inner, outer in below + above:
            yield np.array([(inner, low), (outer, low), (outer, high), (inner, high)])
    else:
        yield from _strips(solid, low, middle, below, midway)
        yield from _strips(solid, middle, high, midway, above)


def _rings_at(solid: Manifold, height: float) -> Rings:
    merged: Rings = []
    for inner, outer in sorted(map(radii, solid.slice(height).decompose())):
        if merged and inner <= merged[-1][1]:
            merged[-1] = merged[-1][0], max(outer, merged[-1][1])
        else:
            merged.append((inner, outer))
    return merged


def radii(island: CrossSection) -> tuple[float, float]:
    """Return the least and the greatest distance of a connected area from the origin."""
    contours = [each[:, 0] + 1j * each[:, 1] for each in island.to_polygons()]
    start = np.concatenate(contours)
    end = np.concatenate([piece for each in contours for piece in (each[1:], each[:1])])
    edge = end - start
    foot = (-(start.conj() * edge).real / (np.abs(edge) ** 2 + 1e-30)).clip(0, 1)
    on_axis = abs(np.angle(start.conj() * end).sum()) > np.pi
    return 0.0 if on_axis else float(np.abs(start + foot * edge).min()), float(np.abs(start).max())
