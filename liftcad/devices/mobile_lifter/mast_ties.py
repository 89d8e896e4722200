"""The frames that tie the guides together: an arm back from each guide, and a tie between them.

They hold the guides against the wheels' thrust and twist, and make them one frame sideways.
"""

import math
from collections.abc import Iterator
from itertools import chain

from liftcad.calculation.check import Check, room_check
from liftcad.calculation.formula import Formula, Value
from liftcad.calculation.search import look_ahead
from liftcad.calculation.settling import Calculation
from liftcad.catalog.sections import Section, sections
from liftcad.catalog.series import round_up
from liftcad.connections.welded import PrimaryFillet
from liftcad.devices.mobile_lifter.carriage import Carriage
from liftcad.devices.mobile_lifter.conditions import Conditions
from liftcad.devices.mobile_lifter.guide_twist import twist_lever
from liftcad.devices.mobile_lifter.guide_wheels import TAPER
from liftcad.devices.mobile_lifter.main_welds import both_ways, butt_on
from liftcad.devices.mobile_lifter.member_checks import section_check
from liftcad.devices.mobile_lifter.steelwork import cap, grade_of
from liftcad.elements.steelwork.members import add_member
from liftcad.geometry.placement import X, Y, neg, place
from liftcad.memo import record
from liftcad.model.builder import Group, Piece
from liftcad.standards.member import SectionForces, member_check
from liftcad.standards.weld import SeamLoads

GUIDE, TIE, ARM = "Mast guide", "Mast tie", "Mast tie arm"
TIE_PITCH = 900.0
_ARM_OVERHANG, _WELD_ROOM, _HIGHEST_ARM = 10.0, 10.0, 160.0
_LEAST_TIE, _WIDEST_TIE = 60.0, 0.85  # of the arm's height, beyond which the yield lines change

SPREADING_MOMENT = Formula(
    "Moment in plan, with a wheel beside the tie and no help from the guide",
    "M_z = F*(e + t*l)",
    "Nmm",
    F="force on the wheel, N",
    e="its lever about the guide's shear centre, mm",
    t="taper of the flanges",
    l="from the mast's axis back to this section, mm",
)
RUNG_MOMENT = Formula(
    "Moment at each end of a tie, as a rung between the guides",
    "M_x = s*G*p/2",
    "Nmm",
    s="slope and acceleration sideways, as a share of gravity",
    G="lifted weight, N",
    p="greatest pitch of the ties, mm",
)
_JOINT = {"t": "wall of the arm, mm", "b": "side of the tie, mm", "beta": "that over the arm's"}
IN_PLANE = Formula(
    "Modulus of the arm's wall, for the moment in plan",
    "W_z = t**2*b*(1/(2*beta) + 2/sqrt(1 - beta) + beta/(1 - beta))",
    "mm³",
    **_JOINT,
)
OUT_OF_PLANE = Formula(
    "Modulus of the arm's wall, for the moment that twists the arm",
    "W_x = t**2*b*((1 + beta)/(2*(1 - beta)) + sqrt(2*(1 + beta)/(beta*(1 - beta))))",
    "mm³",
    **_JOINT,
)
WALL_STRESS = Formula(
    "Stress along the wall's yield lines",
    "sigma = k*(M_z/W_z + M_x/W_x)",
    "N/mm²",
    k="factor on the loads",
    M_z="moment in plan, Nmm",
    W_z="the wall's modulus for it, mm³",
    M_x="moment that twists the arm, Nmm",
    W_x="the wall's modulus for it, mm³",
)


@record
class Ties:
    conditions: Conditions
    carriage: Carriage
    guide: Section
    y: float
    """Of the arms' axes."""
    front: float
    """The x of the ties' face toward the screws."""
    arm: Section
    tie: Section

    @property
    def x(self) -> float:
        return self.front - self.tie.width / 2

    @property
    def arm_end(self) -> float:
        return self.front - self.tie.width - _ARM_OVERHANG

    def _in_plan(self, x: float) -> Value:
        force = self.carriage.wheel_force
        return SPREADING_MOMENT(F=force, e=twist_lever(self.guide), t=TAPER, l=-x)

    @property
    def _rung(self) -> Value:
        return RUNG_MOMENT(s=self.conditions.lean, G=self.carriage.weight, p=TIE_PITCH)

    @property
    def _forces(self) -> tuple[float, float]:
        """The wheel's thrust along the tie, and the rung's shear across it."""
        return TAPER * self.carriage.wheel_force, self._rung / self.y

    @property
    def _arm_moment(self) -> float:
        return self._forces[1] * (-self.x - self.guide.height / 2)

    @property
    def arm_weld(self) -> PrimaryFillet:
        moments = (self._arm_moment, self._in_plan(-self.guide.height / 2))
        loads = SeamLoads(0, sum(self._forces), both_ways(self.arm, moments), self._rung)
        named = ("mast.tie_arm_weld", (ARM, GUIDE), self.arm, self.guide.flange)
        return butt_on(*named, loads, self.conditions.behind_screws).with_minimum_throat()

    @property
    def tie_weld(self) -> PrimaryFillet:
        loads = SeamLoads(*self._forces, self._in_plan(self.x) + self._rung)
        named = ("mast.tie_weld", (TIE, ARM), self.tie, self.arm.web)
        return butt_on(*named, loads, self.conditions.behind_screws).with_minimum_throat()

    def arm_checks(self) -> Iterator[Check]:
        title, needed = f"{ARM}: room for its weld on the guide", self.arm.width + _WELD_ROOM
        yield room_check("mast.tie_arm_room", title, needed, self.guide.width, ARM)
        forces = SectionForces(
            shear=sum(self._forces),
            torque=self._rung,
            moment=self._arm_moment,
            side_moment=self._in_plan(self.x),
        )
        service = self.conditions.behind_screws
        yield member_check("mast.tie_arm", ARM, grade_of(self.arm), self.arm, forces, service)
        yield self.arm_weld.check

    def tie_checks(self) -> Iterator[Check]:
        service, moment, side = (
            self.conditions.behind_screws,
            self._in_plan(self.x),
            self.tie.height,
        )
        title, widest = f"{TIE}: room on the arm's side", _WIDEST_TIE * self.arm.height
        yield room_check("mast.tie_room", title, side, widest, TIE)
        thrust, shear = self._forces
        forces = SectionForces(axial=thrust, shear=shear, moment=self._rung, side_moment=moment)
        yield member_check("mast.tie", TIE, grade_of(self.tie), self.tie, forces, service)
        yield self.tie_weld.check
        joint = {"t": self.arm.web, "b": side, "beta": min(_WIDEST_TIE, side / self.arm.height)}
        moduli = {"W_z": IN_PLANE(**joint), "W_x": OUT_OF_PLANE(**joint)}
        stress = WALL_STRESS(k=service.load_factor, M_z=moment, M_x=self._rung, **moduli)
        source = "Yield lines after EN 1993-1-8, not compared with a copy"
        what = "wall under the tie"
        yield section_check("mast.tie_joint", what, ARM, self.arm, service, stress, source)


def choose_ties(
    calculation: Calculation,
    conditions: Conditions,
    carriage: Carriage,
    guide: Section,
    back: float,
    clear: float,
    motor: float,
) -> Ties:
    """`back` is the y of the guides' backs. The ties keep `clear` of the screws' axes.

    They stay ahead of `motor`, the greatest x that the lifting motor reaches.
    """
    place = (back - guide.width / 2, -carriage.screw_offset - round_up(clear + 15, 5))
    arms = {name: each for name, each in sections("RHS").items() if each.height <= _HIGHEST_ARM}
    ties = {name: each for name, each in sections("SHS").items() if each.height >= _LEAST_TIE}

    def ties_of(arm: Section, tie: Section) -> Ties:
        return Ties(conditions, carriage, guide, *place, arm, tie)

    def motor_check(tie: Section) -> Check:
        title = "The ties clear the lifting motor; a narrower mast_tie_section helps"
        return room_check("mast.motor_room", title, tie.width - place[1], -motor, TIE)

    clearing = [each for each in ties.values() if motor_check(each).ok] or list(ties.values())

    def arm_checks(arm: Section) -> Iterator[Check]:
        """With the stoutest tie that it can take."""
        fitting = (each for each in clearing if each.height <= _WIDEST_TIE * arm.height)
        tried = ties_of(arm, max(fitting, key=lambda each: (each.height, each.web)))
        return look_ahead(chain(tried.arm_checks(), tried.tie_checks()))

    def tie_checks(tie: Section) -> Iterator[Check]:
        yield from ties_of(arm, tie).tie_checks()
        yield motor_check(tie)

    arm = calculation.choose("mast_tie_arm_section", arms, arm_checks)
    tie = calculation.choose("mast_tie_section", ties, tie_checks)
    calculation.record(ties_of(arm, tie).arm_checks())
    return ties_of(arm, tie)


def tie_levels(foot: float, bearings: float, top: float) -> list[float]:
    """The tie at `bearings` carries the screws' upper bearings."""

    def bays(low: float, high: float) -> list[float]:
        count = math.ceil((high - low) / TIE_PITCH)
        return [high - round_up((high - low) * step / count, 5) for step in range(count)]

    return bays(foot, bearings) + (bays(bearings, top) if top - bearings > 200 else [])


def add_tie(mast: Group, size: Ties, guides: list[Piece], z: float) -> Piece:
    inside, flange = size.y - size.arm.width / 2, -size.guide.height / 2
    tie = add_member(mast, TIE, size.tie, place((size.x, -inside, z), Y), 2 * inside).piece
    arm_weld, tie_weld = size.arm_weld, size.tie_weld
    for guide, s in zip(guides, (-1, 1), strict=True):
        start = place((flange, s * size.y, z), neg(X))
        arm = add_member(mast, ARM, size.arm, start, flange - size.arm_end).piece
        arm_weld.join(mast, arm, guide, (flange, s * size.y, z + size.arm.height / 2))
        tie_weld.join(mast, tie, arm, (size.x, s * inside, z + size.tie.height / 2))
        cap(mast, arm)
    return tie
