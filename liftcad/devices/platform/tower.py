"""The strength of the base: four posts on a ring of beams, tied by the top frame.

Each of its four sides is a portal that takes the forces of one wheel in each row.
"""

import math
from collections.abc import Iterator

from liftcad.calculation.check import Check, stress_check
from liftcad.calculation.formula import Value
from liftcad.catalog.sections import Section
from liftcad.catalog.series import round_down
from liftcad.connections.axle import PLATE_GRADE
from liftcad.connections.welded import Fillet
from liftcad.devices.platform import formulas
from liftcad.devices.platform.carriage import Guiding
from liftcad.devices.platform.plan import POST, Levels
from liftcad.devices.platform.portal import Portal, Push
from liftcad.elements.steelwork.members import SIDE_BEAM, CrossJoint, grade_of
from liftcad.memo import cached_property, record
from liftcad.standards.member import EQUIVALENT_STRESS, SHEAR_STRESS, SectionForces, member_check
from liftcad.standards.weld import SeamLoads, parallel_runs

RAIL, POST_BEAM = "Guide rail", "Post beam"
_HEIGHTS = (0.0, 0.25, 0.5, 0.75, 1.0)


@record
class RopePull:
    """What one rope does to a side portal. `lean` is its pull toward the drum, along -y."""

    force: float
    lean: float
    radius: float
    couple: float
    """Half the distance between the equaliser beam's bolts."""


@record
class Tower:
    """`spans` are between the posts along x and along y."""

    guiding: Guiding
    post: Section
    rail: float
    spans: tuple[float, float]
    levels: Levels
    rope: RopePull

    @property
    def rail_width(self) -> float:
        """It reaches the middle of both flanges."""
        return round_down(self.post.height - self.post.flange)

    @cached_property
    def boxed(self) -> tuple[float, float, float]:
        """Post and rail about the weak axis: second moment, modulus, and the rail's moment."""
        post, area = self.post, self.rail * self.rail_width
        between = (post.width + self.rail) / 2
        shift = between * area / (area + post.area)
        inertia = post.weak_inertia + area * self.rail**2 / 12 + post.area * shift * between
        farthest = max(post.width / 2 + shift, post.width / 2 + self.rail - shift)
        return inertia, inertia / farthest, post.area * shift

    @property
    def overhang_moment(self) -> float:
        """The drum pulls the side beam's end up, along the line of its rope."""
        return self.rope.lean * self.levels.deflector + self.rope.force * self.rope.radius

    def portal(self, axis: int, height: float, toward: int) -> Portal:
        """Along x (0) or y (1), at a share of the lift, with the load toward -, + or neither."""
        levels, guiding, rise = self.levels, self.guiding, height * self.guiding.loading.lift
        near = 1 if toward > 0 else 0
        pushes: list[Push] = [
            (near, levels.upper_row + rise, toward * guiding.upper_force()),
            (1 - near, levels.lower_row + rise, -toward * guiding.lower_force),
        ]
        post, top = self.post, levels.top_frame
        if not axis:
            return Portal(self.spans[0], top, self.boxed[0], post.inertia, tuple(pushes))
        rope = self.rope
        couple = rope.force * rope.radius / (2 * rope.couple)
        pushes += [
            (0, levels.deflector, -rope.lean),
            (1, levels.equaliser + rope.couple, -couple),
            (1, levels.equaliser - rope.couple, couple),
        ]
        inertias = (post.inertia, post.inertia)
        return Portal(self.spans[1], top, *inertias, tuple(pushes), self.overhang_moment)

    @cached_property
    def cases(self) -> dict[tuple[int, float, int], Portal]:
        ways = ((0, 1), (1, 1), (1, -1))
        keys = ((axis, height, toward) for axis, toward in ways for height in _HEIGHTS)
        return {key: self.portal(*key) for key in keys}

    def _along(self, axis: int) -> list[Portal]:
        return [portal for key, portal in self.cases.items() if key[0] == axis]

    def tilt_in(self, axis: int, height: float, toward: int) -> Value:
        portal = self.cases.get((axis, height, toward)) or self.portal(axis, height, toward)
        upper, lower = (toward * portal.sway(post, z) for post, z, _ in portal.pushes[:2])
        return formulas.FRAME_TILT(u_u=upper, u_l=lower, s=self.guiding.spacing)

    @cached_property
    def tilt(self) -> Value:
        return max(self.tilt_in(*key) for key in self.cases)

    @property
    def tie(self) -> float:
        return max(abs(portal.tie) for portal in self.cases.values())

    def _shear(self, axis: int) -> float:
        return max(portal.greatest_post_shear for portal in self._along(axis))

    def _beam_loads(self, axis: int) -> tuple[float, float]:
        """The greatest moment and shear in the beam under the posts."""
        portals = self._along(axis)
        moment = max(abs(each) for portal in portals for each in portal.beam_moments)
        return moment, max(abs(portal.reaction) for portal in portals)

    @cached_property
    def beam_weld(self) -> Fillet:
        """The flanges' butt welds take the moment."""
        loads = SeamLoads(shear=self._beam_loads(0)[1])
        joint = CrossJoint(self.post, self.post)
        return joint.weld("frame.beam_weld", POST_BEAM, loads, self.guiding.loading.service)

    @cached_property
    def rail_weld(self) -> Fillet:
        """The shear flow, over the rail's length."""
        (inertia, _, first_moment), length = self.boxed, self.levels.stop
        return Fillet(
            "frame.rail_weld",
            "rail to post",
            (RAIL, POST),
            parallel_runs(length, self.rail_width),
            SeamLoads(shear=self._shear(0) * first_moment / inertia * length),
            (self.rail, self.post.flange),
            grade_of(self.post),
            self.guiding.loading.service,
        )

    def rail_check(self, tread: float) -> Check:
        """A line of contact acts as a patch whose radius is a quarter of its length."""
        service, force = self.guiding.loading.service, self.guiding.upper_force()
        patch = {"F": force, "b": self.rail_width, "t": self.rail, "r": tread / 4}
        stress = formulas.PATCH_STRESS(k=service.load_factor, **patch)
        allowed, title = service.allowed(PLATE_GRADE, self.rail), "Rail between the post's flanges"
        return stress_check("frame.rail", title, RAIL, stress, allowed, "Thin plate theory")

    def _post_stress(self, moments: list[float], modulus: float) -> Value:
        post, factor = self.post, self.guiding.loading.service.load_factor
        normal = formulas.POST_STRESS(
            k=factor,
            N=2 * self.rope.force,
            A=post.area,
            M_r=self.portal(1, 0, 0).greatest_post_moment,
            M_y=moments[1],
            W_y=post.modulus,
            M_z=moments[0],
            W_z=modulus,
        )
        # The stresses peak at the flanges' tips, so the shear is taken over the whole section.
        shear = max(self._shear(0), self._shear(1))
        unloaded = {"V_y": 0, "A_y": post.side_shear_area, "T": 0, "W_t": post.torsion_modulus}
        tau = SHEAR_STRESS(k=factor, V_z=shear, A_z=post.area, **unloaded)
        return EQUIVALENT_STRESS(sigma=normal, tau=tau)

    def checks(self) -> Iterator[Check]:
        post, loading, grade = self.post, self.guiding.loading, grade_of(self.post)
        service, name = loading.service, f"{POST} {post.designation}"
        allowed = service.allowed(grade, post.flange)
        yield loading.tilt_check("frame", "Bending of posts and base", self.tilt, POST)
        moments = [max(each.greatest_post_moment for each in self._along(a)) for a in (0, 1)]
        stress = self._post_stress(moments, self.boxed[1])
        yield stress_check("frame.post", f"{name} and its butt weld: stress", POST, stress, allowed)
        bare = self.levels.upper_row + loading.lift
        moments = [
            max(abs(each.post_moment(end, bare)) for each in self._along(axis) for end in (0, 1))
            for axis in (0, 1)
        ]
        stress = self._post_stress(moments, post.weak_modulus)
        yield stress_check("frame.post_top", f"{name} above its rail", POST, stress, allowed)

        foot = max(abs(each.post_moment(end, 0)) for each in self._along(1) for end in (0, 1))
        depth = post.height - post.flange
        stress = formulas.PANEL_STRESS(k=service.load_factor, M=foot, h=depth, t=post.web)
        yield stress_check(
            "frame.panel", "Side beam's web under a post", SIDE_BEAM, stress, allowed
        )
        for axis, part in enumerate((POST_BEAM, SIDE_BEAM)):
            moment, shear = self._beam_loads(axis)
            # On its buffers the platform rests on the side beams' middles.
            resting = axis * self.rope.force * self.spans[1] / 2
            moment = max(moment, axis * self.overhang_moment, moment / 2 + resting)
            id = f"frame.{part.lower().replace(' ', '_')}"
            yield member_check(
                id, part, grade, post, SectionForces(shear=shear, moment=moment), service
            )
        yield self.beam_weld.check

    def tipping(self, foot_depth: float) -> float:
        """The greatest force on a foot from the eccentric and the side load, on the diagonal."""
        loading = self.guiding.loading
        moment = loading.moment + loading.side_load * (self.levels.deck + loading.lift + foot_depth)
        return moment * math.hypot(*(1 / (2 * span) for span in self.spans))
