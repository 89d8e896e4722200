"""Sizes the base: a beam under the mast, two legs ahead of it, and a rear frame behind it."""

from collections.abc import Iterator
from dataclasses import dataclass

from liftcad.assemblies.joints.pinned import PLATE_GRADE
from liftcad.assemblies.mobile_lifter import steelwork as steel
from liftcad.assemblies.mobile_lifter.conditions import Conditions
from liftcad.assemblies.mobile_lifter.front_wheels import (
    END_PLATE,
    FrontFork,
    choose_fork,
    choose_front_wheel,
)
from liftcad.assemblies.mobile_lifter.lift_sizing import Lift
from liftcad.assemblies.mobile_lifter.mast import GUIDE, Mast
from liftcad.assemblies.mobile_lifter.stance import LEG, Stance
from liftcad.assemblies.mobile_lifter.steelwork import RING, Cheek, MainWeld
from liftcad.catalog.materials import STEEL_MODULUS
from liftcad.catalog.sections import Section, sections
from liftcad.catalog.series import round_up
from liftcad.parts.running_gear import Castor
from liftcad.sizing.calculation import Calculation
from liftcad.sizing.check import Check
from liftcad.sizing.factors import Service
from liftcad.sizing.formula import Formula, Value
from liftcad.sizing.pin import plate_check
from liftcad.sizing.weld import SeamLoads, straight_runs

BEAM, REAR, REAR_BEAM, CHEEK = "Base beam", "Rear member", "Rear beam", "Mast cheek"
CASTOR_PAD, PLATE_MARGIN = 15.0, 12.0
_LENGTH_OVER_SAG, _REACH_OVER_SAG, _REACH_OVER_TWIST = 300.0, 200.0, 1500.0
_GROUND_CLEARANCE, _USUAL_PLATE = 50.0, 20.0

CANTILEVER_SAG = Formula(
    "Sag of a cantilever",
    "f = F*l**3/(3*E*I)",
    "mm",
    F="force at its end, N",
    l="length, mm",
    E="Young's modulus, N/mm²",
    I="second moment of area, mm⁴",
)
BASE_SAG = Formula(
    "Sag of the hook from the base",
    "f_b = f_l + f_t + f_u + f_m + f_r + f_s + f_c",
    "mm",
    f_l="from the legs, mm",
    f_t="from the beam's twist outside the guides, mm",
    f_u="from its twist inside them, mm",
    f_m="from its bending, mm",
    f_r="from the rear members ahead of the screws, mm",
    f_s="from those behind the screws, mm",
    f_c="from the rear beam, mm",
)


@dataclass(frozen=True)
class Arm:
    """A leg or a rear member. It butts on a plate that spans the beam's whole height."""

    key: str
    name: str
    section: Section
    force: float
    length: float
    """From the mast's axis to its wheel."""
    wheel_drop: float
    service: Service
    extra_moment: float = 0.0

    @property
    def plate_name(self) -> str:
        return f"{self.name} plate"

    @property
    def plate_width(self) -> float:
        return self.section.width + 2 * PLATE_MARGIN

    @property
    def moment(self) -> float:
        return self.force * self.length + self.extra_moment

    @property
    def _side(self) -> tuple[float, float]:
        """The moment and the torque from a side force at the floor."""
        force = self.service.side_load * self.force
        return force * self.length, force * self.wheel_drop

    def weld(self, plate: float) -> MainWeld:
        section, (side, torque) = self.section, self._side
        across = steel.round_seam(section.width, section.height, section.radius).bending_modulus
        moment = self.moment + side * steel.seam_round(section).bending_modulus / across
        loads, parts = SeamLoads(0, self.force, moment, torque), (self.name, self.plate_name)
        return steel.butt_on(f"base.{self.key}_weld", parts, section, plate, loads, self.service)

    def checks(self) -> Iterator[Check]:
        id, section, (side, torque) = f"base.{self.key}", self.section, self._side
        sag = CANTILEVER_SAG(F=self.force, l=self.length, E=STEEL_MODULUS, I=section.inertia)
        title = f"{self.name} {section.designation}: sag"
        yield steel.sag_check(f"{id}_sag", title, self.name, sag, self.length, _LENGTH_OVER_SAG)
        moments = (self.moment, side)
        yield steel.stress_check(id, self.name, section, self.service, moments, self.force, torque)
        yield from steel.weldable(self.weld(_USUAL_PLATE))

    def plate_weld(self, beam: Section, plate: float) -> MainWeld:
        """In the grooves at the beam's corners, and down both edges."""
        y, z = self.plate_width / 2, beam.height / 2
        runs = [((-y, s * z), (y, s * z)) for s in (-1, 1)]
        seam = straight_runs(runs + [((s * y, -z), (s * y, z)) for s in (-1, 1)])
        id, parts = f"base.{self.key}_plate_weld", (self.plate_name, BEAM)
        loads, title = SeamLoads(0, self.force, self.moment), " to ".join(parts).lower()
        walls = (plate, beam.web)
        weld = MainWeld(
            id, title, parts, seam, loads, walls, PLATE_GRADE, self.service, False, True
        )
        return weld.thinnest

    def plate_checks(self, beam: Section, plate: float) -> Iterator[Check]:
        """It carries the flanges' couple over to the beam's own flanges."""
        height, span = self.section.height - self.section.flange, beam.height - beam.flange
        moment, section = self.moment / span * (span - height) / 2, (self.plate_width, plate)
        id = f"base.{self.key}_plate"
        yield plate_check(id, self.plate_name, PLATE_GRADE, section, 0, moment, self.service)
        yield self.plate_weld(beam, plate).check


@dataclass(frozen=True)
class Root:
    arm: Arm
    plate: float
    weld: MainWeld


@dataclass(frozen=True)
class Base:
    stance: Stance
    beam: Section
    leg: Root
    rear: Root
    fork: FrontFork
    cheek: Cheek
    lap_weld: MainWeld
    level: float
    """Of every member's axis."""

    @property
    def top(self) -> float:
        return self.level + self.beam.height / 2

    @property
    def rear_top(self) -> float:
        return self.level + self.rear.arm.section.height / 2

    @property
    def half_depth(self) -> float:
        """From the mast's axis to the edge of its cheeks."""
        return max(self.beam.height / 2 + RING, self.cheek.depth / 2)

    @property
    def leg_end(self) -> float:
        return self.stance.front - self.fork.arm - END_PLATE


def _sag(
    stance: Stance, mast: Mast, lift: Lift, leg: Section, rear: Section, beam: Section
) -> Value:
    load, offset, y = stance.conditions.load, -lift.screw_x, lift.screw_y
    front = load / 2 * (stance.hooks[1] - stance.rear) / (stance.front - stance.rear)
    back = load / 2 - front
    at_screw = back * (-stance.rear - offset)
    at_beam = max(abs(-back * stance.rear - load / 2 * offset), abs(at_screw))

    def cross_beam(section: Section, force: float, wheel_y: float) -> Value:
        moment, length = force * (wheel_y - y), y + (wheel_y - y) / 3
        return steel.bent(section, load, moment, length, falling=False)

    return BASE_SAG(
        f_l=steel.bent(leg, load, front * stance.front, stance.front, falling=True),
        f_t=steel.twisted(beam, load, front * stance.front, stance.front_y - mast.back),
        f_u=steel.twisted(beam, load, at_beam, mast.back - y),
        f_m=cross_beam(beam, front, stance.front_y),
        f_r=steel.bent(rear, load, at_beam, offset, falling=False),
        f_s=steel.bent(rear, load, at_screw, -stance.rear - offset, falling=True),
        f_c=cross_beam(rear, back, stance.castor_y),
    )


def _choose_arms(calculation: Calculation, stance: Stance, lift: Lift) -> tuple[Arm, Arm]:
    conditions, level = stance.conditions, calculation.assume("base_level", 300)
    asked, service = conditions.asked, conditions.service
    front, castor = stance.wheel_load(front=True), stance.wheel_load(front=False)

    def leg(section: Section) -> Arm:
        return Arm("leg", LEG, section, front, stance.front, level, service)

    def leg_checks(section: Section) -> Iterator[Check]:
        strip = (asked.outer_width_mm - asked.inner_width_mm) / 2
        title = "Leg within its strip; a greater outer_width_mm helps"
        yield steel.room_check("base.leg_room", title, leg(section).plate_width, strip, LEG)
        yield from leg(section).checks()

    def rear(section: Section) -> Arm:
        # The castors may trail backward, and the drive wheel pushes up behind them.
        extra = castor * stance.trail + stance.spring / 2 * (stance.rear - stance.kingpin)
        force = castor + stance.spring / 2
        return Arm("rear", REAR, section, force, -stance.rear, level, service, extra)

    def rear_checks(section: Section) -> Iterator[Check]:
        arm = rear(section)
        yield from arm.checks()
        moment = castor * (stance.castor_y + stance.trail - lift.screw_y)
        moments = (moment, conditions.lean * moment)
        forces = (castor, arm.extra_moment)
        yield steel.stress_check("base.rear_beam", REAR_BEAM, section, service, moments, *forces)
        yield from steel.weldable(rear_joint(arm))

    options = sections("RHS")
    return (
        leg(calculation.choose("leg_section", options, leg_checks)),
        rear(calculation.choose("rear_section", options, rear_checks)),
    )


def rear_joint(arm: Arm) -> MainWeld:
    """Of a rear member to the rear beam, which carries its own bending from castor to castor."""
    loads = SeamLoads(0, arm.force, arm.extra_moment + arm.force * arm.section.width / 2)
    parts, section = (REAR, REAR_BEAM), arm.section
    return steel.butt_on("base.rear_beam_weld", parts, section, section.web, loads, arm.service)


def _root(calculation: Calculation, arm: Arm, beam: Section) -> Root:
    sizes = [each for each in (10, 12, 15, 20, 25, 30, 35) if each >= 1.5 * arm.section.web]
    plate = calculation.choose_size(
        f"{arm.key}_plate_mm", sizes, lambda each: arm.plate_checks(beam, each)
    )
    return Root(arm, plate, arm.weld(plate).chosen(calculation, f"{arm.key}_weld_mm"))


def choose_base(
    calculation: Calculation,
    conditions: Conditions,
    stance: Stance,
    mast: Mast,
    lift: Lift,
    castor: Castor,
) -> Base:
    service, reach, guide = conditions.service, conditions.asked.reach_mm, mast.guide
    wheel = choose_front_wheel(calculation, conditions, stance)
    leg, rear = _choose_arms(calculation, stance, lift)
    fork = choose_fork(calculation, wheel, stance, leg.section.height)

    def cheek_on(beam: Section) -> Cheek:
        lap = (round_up(1.25 * guide.height, 10), guide.height)
        loads = (mast.moment, mast.shear, service)
        return Cheek(
            "mast.cheek", (CHEEK, BEAM, GUIDE), beam, lap, guide.flange, guide.height + 30, *loads
        )

    def beam_checks(beam: Section) -> Iterator[Check]:
        highest, title = (
            max(leg.section.height, rear.section.height),
            "Base beam: room for the welds",
        )
        yield steel.room_check(
            "base.beam_room", title, highest + 2 * PLATE_MARGIN, beam.height, BEAM
        )
        sag = _sag(stance, mast, lift, leg.section, rear.section, beam).inputs["f_t"]
        title = f"{BEAM} {beam.designation}: the hook's sag from its twist"
        yield steel.sag_check("base.beam_twist", title, BEAM, sag, reach, _REACH_OVER_TWIST)
        moments = (leg.force * (stance.front_y - lift.screw_y), conditions.lean * leg.moment)
        torque = max(leg.moment, rear.moment, mast.moment)
        yield steel.stress_check("base.beam", BEAM, beam, service, moments, leg.force, torque)
        for weld in (
            cheek_on(beam).ring_weld,
            *(arm.plate_weld(beam, _USUAL_PLATE) for arm in (leg, rear)),
        ):
            yield from steel.weldable(weld)

    beam = calculation.choose("base_beam_section", sections("SHS"), beam_checks)
    cheek, lap_weld = cheek_on(beam).chosen(calculation, "mast")
    sag = _sag(stance, mast, lift, leg.section, rear.section, beam)
    title = "Mast between the legs' roots; a greater inner_width_mm helps"
    room = stance.front_y - leg.plate_width / 2
    calculation.record(
        [
            rear_joint(rear).thinnest.check,
            steel.sag_check("base.sag", "Base: the hook's sag", BEAM, sag, reach, _REACH_OVER_SAG),
            steel.room_check(
                "base.mast_room", title, mast.back + cheek.thickness + 15, room, CHEEK
            ),
        ]
    )
    level = max(
        castor.height + CASTOR_PAD + rear.section.height / 2,
        _GROUND_CLEARANCE + RING + beam.height / 2,
    )
    roots = (_root(calculation, leg, beam), _root(calculation, rear, beam))
    base = Base(stance, beam, *roots, fork, cheek, lap_weld, level)
    calculation.find("base_sag", round_up(sag, 0.1))
    calculation.find("base_level", level)
    calculation.find("base_top", base.top)
    return base
