"""Swept and revolved meshes that need no CAD kernel."""

import math

import numpy as np
from manifold3d import Manifold

from liftcad.model.features import HelicalGroove
from liftcad.solids.mesh import Floats, Mesh

GROOVE_FACETS = 6


def facets(radius: float, error_mm: float) -> int:
    """Return the number of chords that stay within `error_mm` of a whole circle."""
    return max(12, math.ceil(math.pi * math.sqrt(radius / (2 * error_mm))))


def tube(rings: Floats) -> Manifold:
    """Return a capped tube through convex rings, each anticlockwise about the way to the next."""
    count, sides, _ = rings.shape
    here = np.arange((count - 1) * sides).reshape(-1, sides)
    beside = np.roll(here, -1, axis=1)
    skin = np.stack([here, beside, beside + sides, here, beside + sides, here + sides], axis=-1)
    fan = np.array([(0, index, index + 1) for index in range(1, sides - 1)])
    triangles = np.concatenate([skin.reshape(-1, 3), fan[:, ::-1], fan + (count - 1) * sides])
    faces = np.repeat([0, 1, 2], [2 * here.size, len(fan), len(fan)])
    return Mesh(rings.reshape(-1, 3), triangles, faces).manifold()


def groove_cutter(helix: HelicalGroove, error_mm: float) -> Manifold:
    half_angle = math.acos(1 - helix.depth / helix.radius)
    across = np.linspace(-half_angle, half_angle, GROOVE_FACETS + 1)
    offsets = helix.radius * np.sin(across)
    radii = helix.diameter / 2 - helix.depth + helix.radius * (1 - np.cos(across))
    offsets, radii = np.append(offsets, 0), np.append(radii, helix.diameter / 2 + helix.depth)

    steps = math.ceil((helix.turns + 2) * facets(helix.diameter / 2, error_mm))
    turn = np.linspace(-1, helix.turns + 1, steps + 1)[:, None]
    x = helix.start + turn * helix.pitch + offsets
    rings = np.stack([x, -radii * np.sin(math.tau * turn), radii * np.cos(math.tau * turn)], -1)
    right = tube(rings)
    right = right.trim_by_plane((1, 0, 0), helix.start - error_mm)
    right = right.trim_by_plane((-1, 0, 0), -helix.end - error_mm)
    return right if helix.hand == "right" else right.mirror((0, 1, 0))
