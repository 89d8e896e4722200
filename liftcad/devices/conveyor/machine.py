"""A conveyor of given sizes: its layout, and the loads that follow."""

import math
from typing import NamedTuple

from liftcad.calculation.formula import Formula, Value
from liftcad.catalog.series import evenly
from liftcad.devices.conveyor import belt_formulas as conveying
from liftcad.devices.conveyor.layout import ROLLER, Frame, Leg
from liftcad.devices.conveyor.motions import STOWED_DEG, seen_from_ship
from liftcad.devices.conveyor.rigging import Portal
from liftcad.devices.conveyor.sizes import Sizes
from liftcad.elements.gearmotor import worm_formulas as worm
from liftcad.elements.gearmotor.worm_parts import WormDrive
from liftcad.elements.winch.worm_driven_tube import ShaftDrive
from liftcad.memo import cached_property, record
from liftcad.standards.beam import Beam
from liftcad.standards.exceptional import exceptional
from liftcad.standards.service import GRAVITY, Service

BELT_MOTOR, WINCH_MOTOR = "Belt gearmotor", "Winch gearmotor"
DRIVE_PULLEY, DRUM = "Drive pulley", "Drum"
BELT_RPM, WINCH_RPM = 2000.0, 1500.0
DRAG = 1.3
"""Of a flat face. Two stringers, one behind the other, count 1.5 times that."""
FOLD_SAMPLES = 6

_WEIGHT = {"m": "mass of the folding part as built, kg", "g": "gravity, m/s²"}

ROPE_FORCE = Formula(
    "Force in each rope, at the drum",
    "F = (m*g*x + c*p*b*L**2*sin(alpha)**2/(2*10**6))/(2*a*eta_0)",
    "N",
    **_WEIGHT,
    x="centre of gravity outboard of the hinge, leg down, mm",
    c="drag factor",
    p="wind pressure in service, Pa",
    b="width of the frame, mm",
    L="length from the hinge, mm",
    alpha="slope, rad",
    a="lever of the rope about the hinge, mm",
    eta_0="efficiency of the sheave",
)
SEA_LOAD = Formula(
    "Line load of ship motion and storm",
    "q_s = a*m*g/L + c*p*b/10**6",
    "N/mm",
    a="acceleration, in g",
    **_WEIGHT,
    L="length from the hinge, mm",
    c="drag factor",
    p="wind pressure of the storm, Pa",
    b="width that meets the wind, mm",
)
LATCH_FORCE = Formula(
    "Force on each latch",
    "F_l = (q_s*L**2/2 + (1 + a)*m*g*x)/(2*l)",
    "N",
    q_s="line load across the belt's face, N/mm",
    L="length from the hinge, mm",
    a="acceleration, in g",
    **_WEIGHT,
    x="centre of gravity outboard of the hinge, mm",
    l="from hinge to latch, mm",
)
YAW_FORCE = Formula(
    "Force on each hinge from the moment of a side load",
    "F_y = H*x/b",
    "N",
    H="load along the ship, N",
    x="its distance from the hinges' axis, mm",
    b="hinge centres, mm",
)


class Case(NamedTuple):
    """`beam` stands for both stringers. The forces are on one stringer, or on one hinge.

    A hinge is pushed `along` the frame, `square` to the belt, and to the `side`. `outboard` is
    the horizontal part of the first two.
    """

    name: str
    service: Service
    beam: Beam
    thrust: float
    along: float
    square: float
    side: float
    outboard: float

    @property
    def hinge(self) -> float:
        return math.hypot(self.along, self.square)


@record
class Machine:
    sizes: Sizes

    @cached_property
    def frame(self) -> Frame:
        return Frame(self.sizes)

    @cached_property
    def leg(self) -> Leg:
        return Leg(self.frame)

    @cached_property
    def belt_motor(self) -> WormDrive:
        s, own = self.sizes, self.sizes.own_gearmotor
        motor = (s.motor_power_w, own.motor_speed_rpm if own else BELT_RPM, s.brake_torque_nm)
        return WormDrive(s.gear_centres, s.gear_ratio, *motor, own)

    @cached_property
    def portal(self) -> Portal:
        s, own = self.sizes, self.sizes.winch_own_gearmotor
        rpm = own.motor_speed_rpm if own else WINCH_RPM
        motor = (s.winch_gear_ratio, s.winch_motor_power_w, rpm, s.winch_brake_torque_nm)
        winch = WormDrive(s.winch_gear_centres, *motor, own)
        return Portal(self.frame, self.leg.slopes, self.belt_motor, winch)

    @property
    def weight(self) -> float:
        return self.sizes.weighed.mass_kg * GRAVITY

    @property
    def roller_kg(self) -> float:
        return round(0.3 + 2 * self.frame.half_face * ROLLER / 25_000, 1)

    @cached_property
    def run(self) -> conveying.Run:
        sizes, asked = self.sizes, self.sizes.asked
        length = asked.length_mm / 1000
        return conveying.Run(
            length,
            conveying.LINE_LOAD(m=asked.piece_mass_kg, g=GRAVITY, l=asked.piece_length_mm / 1000),
            sizes.belt_rating.mass_kg_m2 * sizes.belt_width / 1000 * GRAVITY,
            len(self.leg.rollers) * self.roller_kg * GRAVITY / length,
            asked.factors.bed_friction,
        )

    @property
    def climb_deg(self) -> float:
        """The belt runs both ways."""
        return max(abs(self.leg.slopes.steepest), abs(self.leg.slopes.least))

    @cached_property
    def pull(self) -> Value:
        return self.run.pull(self.climb_deg)

    @property
    def starting_pull(self) -> Value:
        return conveying.STARTING_PULL(psi=self.sizes.service.dynamic, F=self.pull)

    def tight_side(self, pull: float) -> Value:
        return conveying.TIGHT_SIDE(T_0=self.sizes.belt_tension_n, n=conveying.PULLING, F=pull)

    @property
    def pulley_load(self) -> Value:
        """On the drive pulley toward the ship, and on the return pulley toward the quay."""
        return conveying.PULLEY_LOAD(T_0=self.sizes.belt_tension_n, F=self.pull)

    @cached_property
    def belt_drive(self) -> ShaftDrive:
        sizes, frame = self.sizes, self.frame
        leg = self.leg.middle + self.leg.tube / 2 + 8 - frame.web
        return ShaftDrive(
            "drive",
            DRIVE_PULLEY,
            BELT_MOTOR,
            sizes.pulley_tube,
            frame.radius,
            sizes.drive_shaft,
            self.belt_motor,
            frame.inside,
            sizes.side_plate,
            max(sizes.stringer_section.width, leg) + 4,
            self.pulley_load,
            # The length factor already holds the pulleys' losses.
            worm.TORQUE(F=self.pull, D=frame.pitch_diameter, eta_d=1),
            sizes.service,
            crossed=True,
            preloaded=True,
        )

    @property
    def width(self) -> float:
        return self.frame.web + self.frame.beside + self.belt_drive.extent

    @property
    def face(self) -> float:
        """The width that meets the wind."""
        return 2 * (self.frame.web + self.sizes.stringer_section.width)

    @property
    def flank(self) -> float:
        """The depth that meets a wind along the ship."""
        return max(self.frame.top, self.frame.guide_top) - self.frame.bottom

    def rope_force_at(self, slope_deg: float, wind: bool = True) -> Value:
        sizes = self.sizes
        return ROPE_FORCE(
            m=sizes.weighed.mass_kg,
            g=GRAVITY,
            x=seen_from_ship(sizes.weighed.leg_down, slope_deg)[0],
            c=DRAG,
            p=sizes.asked.service_wind_pa if wind else 0,
            b=self.face,
            L=self.frame.tip,
            alpha=math.radians(slope_deg),
            a=self.portal.fall.lever(slope_deg),
            eta_0=sizes.service.sheave_efficiency,
        )

    def fold_slopes(self, steps: int) -> list[float]:
        return evenly(self.leg.slopes.steepest, STOWED_DEG, steps)

    @cached_property
    def rope_force(self) -> Value:
        """The greatest over the whole fold."""
        return max(map(self.rope_force_at, self.fold_slopes(FOLD_SAMPLES)))

    @cached_property
    def winch(self) -> ShaftDrive:
        sizes, portal = self.sizes, self.portal
        losses = sizes.service.drum_efficiency
        return ShaftDrive(
            "winch",
            DRUM,
            WINCH_MOTOR,
            sizes.drum_tube,
            portal.flange_radius,
            sizes.drum_shaft,
            portal.winch_drive,
            portal.post_inside - sizes.side_plate,
            sizes.side_plate,
            0,
            self.rope_force,
            worm.TORQUE(F=2 * self.rope_force, D=portal.drum_diameter, eta_d=losses),
            sizes.service,
        )

    @cached_property
    def _laden(self) -> float:
        return self.weight + self.run.luggage * self.run.length_m

    @cached_property
    def wheel_load(self) -> float:
        """On each of the two, with the belt full: the greatest of the ends of slope and leg."""
        leg, luggage = self.leg, self._laden - self.weight
        middle = ((self.frame.head + self.frame.tail) / 2, self.frame.guide_top)

        def load(slope: float, length: float) -> float:
            own, carried, wheel = (
                seen_from_ship(point, slope)[0]
                for point in (self.sizes.weighed.leg_down, middle, leg.point(length))
            )
            return (self.weight * own + luggage * carried) / (2 * wheel)

        slopes = (leg.slopes.steepest, leg.slopes.least)
        return max(load(slope, each) for slope in slopes for each in (leg.shortest, leg.longest))

    @property
    def leg_lean(self) -> float:
        """The sine of the most that the leg leans."""
        leg = self.leg
        lean = max(abs(slope - leg.upright_at) for slope in (leg.slopes.steepest, leg.slopes.least))
        return math.sin(math.radians(lean))

    @cached_property
    def storm(self) -> Service:
        return exceptional(self.sizes.service)

    def _sea_load(self, drag: float, width: float) -> Value:
        asked, mass = self.sizes.asked, self.sizes.weighed.mass_kg
        wind = {"c": drag, "p": asked.storm_wind_pa, "b": width}
        return SEA_LOAD(a=asked.ship_acceleration_g, m=mass, g=GRAVITY, L=self.frame.tip, **wind)

    @cached_property
    def sideways(self) -> Beam:
        """The stowed frame, loaded along the ship."""
        frame = self.frame
        load = self._sea_load(1.5 * DRAG, self.flank)
        return Beam(0, frame.tip, (0, self.portal.latch[0]), (), load)

    @cached_property
    def latch_force(self) -> Value:
        weighed = self.sizes.weighed
        return LATCH_FORCE(
            q_s=self._sea_load(DRAG, self.face),
            L=self.frame.tip,
            a=self.sizes.asked.ship_acceleration_g,
            m=weighed.mass_kg,
            g=GRAVITY,
            x=abs(seen_from_ship(weighed.leg_folded, STOWED_DEG)[0]),
            l=self.portal.latch[0],
        )

    @property
    def latch_side_force(self) -> float:
        return self.sideways.reactions[1] / 2

    def _level(self, support: float, luggage: float) -> Beam:
        """The belt's gearmotor hangs at the head; the rest is spread evenly."""
        frame, motor = self.frame, self.belt_motor.mass_kg * GRAVITY
        loads = ((frame.head + self.belt_motor.centre_of_mass[1], motor),)
        line_load = (self.weight - motor) / frame.tip + luggage / 1000
        return Beam(0, max(frame.tip, support), (0, support), loads, line_load)

    @cached_property
    def working(self) -> Beam:
        """Level, with the wheels as far out as they stand."""
        leg = self.leg
        return self._level(leg.pivot[0] + leg.shortest * self.leg_lean, self.run.luggage)

    @property
    def dragged(self) -> tuple[float, Value]:
        """The quay's side load on both wheels, and the couple that it puts on the hinges."""
        leg, load = self.leg, 2 * self.sizes.service.side_load * self.wheel_load
        reach = math.hypot(*leg.point(leg.longest))
        return load, YAW_FORCE(H=load, x=reach, b=2 * self.frame.hinge_line)

    @property
    def blown(self) -> tuple[float, Value]:
        """The same for wind and side load while it hangs: the ropes hold nothing sideways."""
        sizes, frame = self.sizes, self.frame
        wind = 1.5 * DRAG * sizes.asked.service_wind_pa * self.flank * frame.tip / 1e6
        load = wind + sizes.service.side_load * self.weight
        return load, YAW_FORCE(H=load, x=frame.tip / 2, b=2 * frame.hinge_line)

    @cached_property
    def cases(self) -> tuple[Case, Case, Case]:
        sizes, frame, service = self.sizes, self.frame, self.sizes.service
        tension, half = sizes.belt_tension_n, self.weight / 2
        (drag, drag_couple), (wind, wind_couple) = self.dragged, self.blown
        # The drive's hinge carries the gearmotor alone.
        motor = self.belt_motor.mass_kg * GRAVITY
        working, lifted = self.working.reactions[0] / 2 + motor / 2, self._level(frame.lug[0], 0)
        sloping, rope = math.sin(math.radians(self.climb_deg)), self.rope_force
        stowed = Beam(0, frame.tip, (0, self.portal.latch[0]), (), self._sea_load(DRAG, self.face))
        heave = (1 + sizes.asked.ship_acceleration_g) * half
        chord = self.sideways.greatest_moment / (2 * frame.web)
        return (
            Case(
                "working",
                service,
                self.working,
                self.pulley_load + drag_couple,
                sloping * working + drag_couple,
                working,
                drag / 2,
                drag / 2 + drag_couple,
            ),
            Case(
                "folding",
                service,
                lifted,
                tension + rope + wind_couple,
                max(rope, half + motor) + wind_couple,
                abs(lifted.reactions[0]) / 2 + motor / 2 + rope * frame.lug[1] / frame.lug[0],
                wind / 2,
                rope + wind_couple,
            ),
            Case(
                "stowed",
                self.storm,
                stowed,
                tension + heave + chord,
                heave + motor,
                abs(stowed.reactions[0]) / 2 + motor / 2,
                abs(self.sideways.reactions[0]) / 2,
                abs(stowed.reactions[0]) / 2 + motor / 2,
            ),
        )


LEG_MOMENT = Formula(
    "Moment of the leaning leg",
    "M_y = R*l*s",
    "Nmm",
    R="wheel load, N",
    l="length from the section to the wheel's centre, mm",
    s="sine of the greatest lean, with 0.1 for rolling resistance",
)


def leg_moment(machine: Machine, length: float) -> float:
    return LEG_MOMENT(R=machine.wheel_load, l=length, s=machine.leg_lean + 0.1)


def lock_force(machine: Machine) -> float:
    """On the locking pin; the pivot takes this and the wheel's load."""
    return leg_moment(machine, machine.leg.longest) / machine.leg.lock
