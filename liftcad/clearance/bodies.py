"""The rigid bodies that are measured: parts, and the volumes that spinning parts sweep."""

from __future__ import annotations

from dataclasses import dataclass, replace
from functools import cached_property

from liftcad.cache.results import cached
from liftcad.clearance.boxes import Box
from liftcad.clearance.findings import Located
from liftcad.clearance.kinematics import Chain, displacement
from liftcad.clearance.measure import Solid
from liftcad.clearance.revolution import axis_frame, profile, revolved
from liftcad.errors import BuildError
from liftcad.geometry.placement import Placement, Vec, dot, tidy
from liftcad.model.motion import Spin
from liftcad.model.rope import Pose
from liftcad.solids.mesh import Mesh


@dataclass(frozen=True, eq=False)
class Body:
    """One placed solid, and the chain of movers that carries it.

    `rest` places the solid with every motion at 0. If its shape varies, as rope on a drum does,
    it has this shape in `shape_pose`. A `swept` body is a solid of revolution about its own z.
    """

    part: Located
    solid: Solid
    rest: Placement
    chain: Chain
    shape_pose: Pose | None = None
    swept: bool = False

    @cached_property
    def box(self) -> Box:
        return self.solid.box(self.rest)

    @property
    def cache_key(self) -> object:
        """Everything that a measurement depends on, for use in a cache key."""
        return self.solid.mesh, self.rest, self.chain, self.swept

    def at(self, pose: Pose) -> Placement:
        return displacement(self.chain, pose) @ self.rest

    def spins(self, tail: Chain) -> tuple[Spin, ...]:
        """Return the spins in `tail`, the inner end of this body's chain. They must come last."""
        spins = tuple(mover for mover in tail if isinstance(mover, Spin))
        if spins != tail[len(tail) - len(spins) :]:
            raise BuildError(f"{self.part} slides or swings on a part that spins.")
        return spins

    def placed_with(self, other: Body, pose: Pose) -> tuple[Solid, Placement, Solid, Placement]:
        """Return both solids and their placements in a pose, as arguments for `distance`."""
        return self.solid, self.at(pose), other.solid, other.at(pose)


class SweptSolids:
    """Makes the solids that spinning bodies sweep, each once for all identical instances."""

    def __init__(self) -> None:
        self._solids: dict[object, Solid] = {}
        self._bodies: dict[tuple[Body, Chain], Body] = {}

    def swept(self, body: Body, tail: Chain) -> Body:
        """Return the body revolved about each spin in `tail`, the inner end of its chain."""
        if (body, tail) not in self._bodies:
            turned = body
            for spin in reversed(body.spins(tail)):
                turned = self._spun(turned, spin)
            self._bodies[body, tail] = turned
        return self._bodies[body, tail]

    def _spun(self, body: Body, spin: Spin) -> Body:
        level = dot(body.rest.origin, spin.axis) - dot(spin.point, spin.axis)
        frame = axis_frame(axis_frame(spin.point, spin.axis).point((0, 0, level)), spin.axis)
        axis_in_part = body.rest.inverse() @ frame
        key = body.solid, tidy(axis_in_part.origin, 5), tidy(axis_in_part.z, 9)
        if key not in self._solids:
            mesh = cached((_revolution, body.solid.mesh, key[1:]), lambda: _revolution(*key))
            self._solids[key] = Solid(mesh)
        return replace(body, solid=self._solids[key], rest=frame, swept=True)


def _revolution(solid: Solid, point: Vec, axis: Vec) -> Mesh:
    upright = solid.manifold.transform(axis_frame(point, axis).inverse().rows())
    return Mesh.of(revolved(profile(upright)))
