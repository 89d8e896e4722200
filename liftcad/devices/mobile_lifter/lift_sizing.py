"""Sizes the lift: two screws behind the mast, two chains, and one brake gearmotor."""

from collections.abc import Iterator
from dataclasses import replace

from liftcad.calculation.check import Check, room_check
from liftcad.calculation.formula import Formula, Value
from liftcad.calculation.search import first_passing
from liftcad.calculation.settling import Calculation
from liftcad.catalog.bearings import Bearing, bearings
from liftcad.catalog.chains import RollerChain, roller_chains
from liftcad.catalog.own_units import OwnGearmotor, own_dc_gearmotors
from liftcad.catalog.screws import Trapezoid
from liftcad.catalog.series import round_up
from liftcad.connections.keyed import keyed_joint
from liftcad.devices.mobile_lifter.carriage import RIB_HEIGHT, SCREW_SHARE, Carriage
from liftcad.devices.mobile_lifter.conditions import OVERTRAVEL, Conditions
from liftcad.devices.mobile_lifter.lift import (
    CHAIN,
    GUARD_GAP,
    MOTOR,
    MOTOR_SPROCKET,
    NUT,
    SAFETY_NUT,
    SCREW,
    SCREW_SPROCKET,
    STAND,
    Lift,
    motor_hub,
    screw_hub,
)
from liftcad.devices.mobile_lifter.load_cases import EXCEPTIONAL
from liftcad.devices.mobile_lifter.mast import BEARING_PLATE
from liftcad.devices.mobile_lifter.member_checks import helped_by
from liftcad.devices.mobile_lifter.motor_mount import flange_checks
from liftcad.devices.mobile_lifter.steelwork import SHEET
from liftcad.elements.bearing.formulas import running_checks
from liftcad.elements.chain import formulas as chains
from liftcad.elements.chain.parts import greatest_hub
from liftcad.elements.gearmotor import dc_formulas as dc_drive
from liftcad.elements.gearmotor import peaks as drive_peaks
from liftcad.elements.gearmotor.dc_parts import DcGearmotor
from liftcad.elements.gearmotor.hoisting import BRAKE_TORQUE_NEEDED, SpeedCheck, record_ratio
from liftcad.elements.gearmotor.own_units import own_or_specified
from liftcad.elements.screw import formulas as screws
from liftcad.elements.screw.parts import FlangedNut, FollowerNut
from liftcad.elements.screw.supports import EndHousing, FootHousing
from liftcad.standards.exceptional import stalled_checks
from liftcad.standards.service import GRAVITY, Service
from liftcad.standards.shaft import KEYWAY, fatigue_check

_GUIDE_ROLLING = 0.015
_CHAIN_SAFETY_AT_STALL = 2.5
_EFFICIENCY = dc_drive.GEAR_EFFICIENCY * chains.EFFICIENCY
_SLOWER = "less lift_speed_m_min"

SCREW_FORCE = Formula(
    "Force in one screw",
    "F_s = c*(G + 4*f*F)",
    "N",
    c="its share",
    G="lifted weight, N",
    f="rolling resistance of the guide wheels",
    F="force on one guide wheel, N",
)


def _feet(thread: Trapezoid) -> dict[str, FootHousing]:
    """By thrust bearing, each with the lightest radial bearing of its bore."""
    radial = {each.bore: each for each in reversed(bearings("ball").values())}
    return {
        name: FootHousing(radial[each.bore], each)
        for name, each in bearings("thrust").items()
        if each.bore in radial and each.bore >= 0.6 * thread.diameter
    }


def _thrust_checks(
    conditions: Conditions, bearing: Bearing, screw: screws.PowerScrew
) -> Iterator[Check]:
    service, named = conditions.service, ("lift.thrust_bearing", "Screw thrust bearing", bearing)
    return running_checks(*named, screw.force, screw.rpm, service.life_h, service.dynamic)


def _choose_screw(
    calculation: Calculation,
    conditions: Conditions,
    force: float,
    span: float,
    chain_ratio: float,
    own: OwnGearmotor | None,
) -> tuple[screws.PowerScrew, FootHousing, float]:
    """With its foot, and the ratio of the motor's gear."""
    asked = conditions.asked

    def ratio_for(thread: Trapezoid) -> float:
        rpm = 1000 * asked.lift_speed_m_min / thread.pitch * chain_ratio
        return dc_drive.gear_ratio(calculation, "gear_ratio", rpm, own)

    def screw_of(thread: Trapezoid) -> screws.PowerScrew:
        rpm = dc_drive.motor_rpm(own) / ratio_for(thread) / chain_ratio
        return screws.PowerScrew(thread, force, span, rpm, asked.factors.screw_friction)

    def checks(thread: Trapezoid) -> Iterator[Check]:
        screw = screw_of(thread)
        own = screw.checks("lift.screw", SCREW, NUT, conditions.service)
        yield from helped_by(f"a stouter lift_screw, less stroke_mm or {_SLOWER}", own)
        title = f"{SCREW}: holds the load by itself at the usual friction, should a chain break"
        angles = (screw.angles["phi"], screw.angles["rho"])
        yield Check("lift.self_locking", title, *angles, "rad", "Lead and friction angle", (SCREW,))
        follower = FollowerNut(FlangedNut(thread))
        sizes = (follower.length, follower.pins, conditions.service)
        yield from screw.follower_checks("lift.safety_nut", SAFETY_NUT, *sizes)
        feet = [foot.thrust for foot in _feet(thread).values()]
        pinned = calculation.pinned("lift_screw_bearing", "")
        feet = [each for each in feet if each.designation == pinned] or feet
        needed = first_passing(feet, lambda each: _thrust_checks(conditions, each, screw))
        title = "Thrust bearing's journal inside the screw's core"
        yield room_check("lift.journal", title, needed.bore + 2, thread.core, SCREW)

    advance = 1000 * asked.lift_speed_m_min * chain_ratio
    screw = screw_of(dc_drive.choose_thread(calculation, "lift_screw", 28, own, advance, checks))
    foot = calculation.choose(
        "lift_screw_bearing",
        _feet(screw.thread),
        lambda each: _thrust_checks(conditions, each.thrust, screw),
    )
    return screw, foot, ratio_for(screw.thread)


def _choose_motor(
    calculation: Calculation,
    conditions: Conditions,
    screw: screws.PowerScrew,
    weight: float,
    ratios: tuple[float, float],
    own: OwnGearmotor | None,
) -> tuple[DcGearmotor, tuple[Value, Value]]:
    """`ratios` are those of its gear and of the chains."""
    asked, shafts = conditions.asked, {"z": 1 / SCREW_SHARE, "n": screw.rpm, "eta": _EFFICIENCY}
    lifting = dc_drive.SHAFT_POWER(T=screw.torque, **shafts)
    lowering = dc_drive.SHAFT_POWER(T=max(0, screw.lowering_torque), **shafts)
    power = dc_drive.choose_power(calculation, "motor_power_w", "drive.power", MOTOR, lifting, own)
    speeds = (screw.speed_m_min, asked.lift_speed_m_min)
    on_speed = SpeedCheck("drive.speed", "Lifting speed", MOTOR)
    record_ratio(calculation, "gear_ratio", ratios[0], *speeds, on_speed)
    static = screws.FREE_TORQUE(F=weight, P=screw.thread.pitch, i=ratios[0] * ratios[1])
    needed = BRAKE_TORQUE_NEEDED(nu=conditions.service.brake_safety, T_s=static)
    source = f"Well greased, friction over lead is only {screw.locking_margin:.2f}"

    def brake_checks(size: float) -> Iterator[Check]:
        yield Check("drive.brake", "Brake torque", needed, size, "Nm", source, (MOTOR,))
        yield drive_peaks.brake_size_check(
            "drive.brake", MOTOR, size, power, dc_drive.motor_rpm(own)
        )

    brakes = [own.brake_torque_nm] if own else dc_drive.BRAKE_TORQUES_NM
    brake = calculation.choose_size("brake_torque_nm", brakes, brake_checks)
    motor = {"n": dc_drive.motor_rpm(own), "P": power, "t": dc_drive.RUN_UP_S}
    jolt = dc_drive.BRAKING_FACTOR(v=speeds[0], T_b=brake, g=GRAVITY, **motor)
    title = "Emergency stop of the lift, within the steelwork's factors; a weaker brake helps"
    covered, source = conditions.service.load_factor / EXCEPTIONAL, "FEM 1.001, load case III"
    calculation.record([Check("drive.emergency", title, jolt, covered, "", source, (MOTOR,))])
    drive = dc_drive.DcDrive(power, ratios[0], asked.supply_v, brake, own)
    calculation.record(
        dc_drive.torque_checks("drive.torque", MOTOR, drive, lifting, conditions.service)
    )
    calculation.record(flange_checks("drive", MOTOR, DcGearmotor(drive), conditions.service))
    return DcGearmotor(drive), (lifting, lowering)


def _choose_teeth(calculation: Calculation, key: str, usual: int, part: str) -> int:
    def checks(teeth: int) -> Iterator[Check]:
        id, title = f"chain.{key}", f"{part}: enough teeth to run smoothly"
        yield Check(
            id,
            title,
            chains.LEAST_TEETH,
            teeth,
            "",
            "Chain design practice",
            (part,),
            at_least=True,
        )

    teeth = calculation.pinned(key, usual)
    return calculation.choose(key, {teeth: teeth}, checks)


def _stall_checks(lift: Lift, torques: tuple[float, float], service: Service) -> Iterator[Check]:
    """Check the keys, the chain and the journal. `torques` are at the motor and at a screw."""
    (first, second), (at_motor, at_screw) = lift.joints, torques
    yield first.peak_check(
        "chain.motor_key", "Key of the motor's sprocket", at_motor, service, MOTOR
    )
    yield second.peak_check(
        "chain.screw_key", "Key of a screw's sprocket", at_screw, service, SCREW
    )
    yield second.twist_check("lift.journal", SCREW, screws.GRADE, at_screw, service)
    pull = lift.drive.pull(at_screw, 0, 1)
    safety = chains.SAFETY(F_B=1000 * lift.chain.breaking_kn, F=pull)
    title, source = (
        f"{CHAIN} {lift.chain.designation}: breaking",
        "Assumed for a chain's elastic limit",
    )
    yield Check(
        "chain.breaking", title, _CHAIN_SAFETY_AT_STALL, safety, "", source, (CHAIN,), at_least=True
    )


def choose_lift(calculation: Calculation, conditions: Conditions, carriage: Carriage) -> Lift:
    service, deck = conditions.service, calculation.assume("deck_top", 340)
    teeth = (
        _choose_teeth(calculation, "motor_sprocket_teeth", 19, MOTOR_SPROCKET),
        _choose_teeth(calculation, "screw_sprocket_teeth", 25, SCREW_SPROCKET),
    )
    force = SCREW_FORCE(c=SCREW_SHARE, G=carriage.weight, f=_GUIDE_ROLLING, F=carriage.wheel_force)
    highest_seat = carriage.lowest + conditions.stroke + carriage.seat
    level = round_up(highest_seat + RIB_HEIGHT + 50 + OVERTRAVEL, 5)
    span, chain_ratio = level + BEARING_PLATE + EndHousing.lip - deck, teeth[1] / teeth[0]

    def drive_with(
        calculation: Calculation, own: OwnGearmotor | None
    ) -> tuple[screws.PowerScrew, FootHousing, DcGearmotor, tuple[Value, Value]]:
        screw, foot, ratio = _choose_screw(calculation, conditions, force, span, chain_ratio, own)
        load = (screw, carriage.weight, (ratio, chain_ratio))
        return screw, foot, *_choose_motor(calculation, conditions, *load, own)

    stock = own_dc_gearmotors("planetary", conditions.asked.supply_v, braked=True)
    screw, foot, motor, powers = own_or_specified(calculation, stock, "", drive_with)
    place = (deck, -carriage.screw_offset, carriage.post_y, level)

    def lift_with(chain: RollerChain) -> Lift:
        return Lift(screw, foot, chain, teeth, motor, powers, *place)

    def chain_checks(chain: RollerChain) -> Iterator[Check]:
        if not chain.standard:
            title = f"{CHAIN}: it has a single strand, as its sprockets have"
            widths = (chain.width, chain.widest_simplex)
            yield Check("chain.simplex", title, *widths, "mm", "Geometry", (CHAIN,))
        drive = lift_with(chain).drive
        own = drive.checks("chain", CHAIN, screw.torque, screw.rpm, service.dynamic)
        yield from helped_by(_SLOWER, own)
        for id, part, count, least in (
            ("motor", MOTOR_SPROCKET, teeth[0], motor_hub(motor)),
            ("screw", SCREW_SPROCKET, teeth[1], screw_hub(screw.thread, foot)),
        ):
            title = f"{part}: its hub clears the chain"
            yield room_check(f"chain.{id}_hub", title, least, greatest_hub(chain, count), part)

    lift = lift_with(calculation.choose("chain", roller_chains(), chain_checks))
    torques = (screw.torque / SCREW_SHARE / chain_ratio / chains.EFFICIENCY, screw.torque)
    # A carriage that is held fast lets the motor put its starting torque on the screws.
    stall = 1000 * motor.drive.stall_torque_nm
    stalls = (stall, stall * torques[1] / torques[0])
    first, second = (
        keyed_joint(
            joint.diameter,
            joint.hub_length,
            torque,
            service,
            stall=peak,
            shaft=joint.shaft,
            hub=joint.hub,
        )
        for joint, torque, peak in zip(lift.joints, torques, stalls, strict=True)
    )
    lift = replace(lift, keys=(first.count, second.count))
    pull = lift.drive.pull(screw.torque, screw.rpm, 1)
    moment = pull * (lift.sprockets + lift.hub_length - deck - foot.bearing.width / 2)
    journal = (screws.GRADE, foot.bearing.bore, moment, screw.torque, KEYWAY, service)
    radial = ("lift.bearing", "Screw bearing", foot.bearing, pull, screw.rpm)
    calculation.record(
        [
            first.check(
                "chain.motor_key", "Key of the motor's sprocket", torques[0], service, MOTOR
            ),
            second.check(
                "chain.screw_key", "Key of a screw's sprocket", torques[1], service, SCREW
            ),
            *stalled_checks(_stall_checks(lift, stalls, service)),
            fatigue_check(
                "lift.journal_fatigue", f"{SCREW}: journal at its keyway", SCREW, *journal
            ),
            *running_checks(*radial, service.life_h, service.dynamic),
            room_check(
                "chain.guard_room",
                "The collar that closes the guard round the motor, between the motor's stands",
                lift.collar[1] + GUARD_GAP,
                lift.screw_y - STAND / 2,
                MOTOR,
            ),
        ]
    )
    calculation.find("nut_floor", lift.guard_top + SHEET + 15 + OVERTRAVEL + lift.follower.end)
    return lift
