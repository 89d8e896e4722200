"""What the documents say of a boom crane: its data, assumptions and hazards."""

import math
from collections.abc import Iterator

from liftcad.calculation.settling import Calculation
from liftcad.devices.boom_crane.boom import deflection
from liftcad.devices.boom_crane.cross_joint import FREE_SWING_DEG
from liftcad.devices.boom_crane.grab import Grab
from liftcad.devices.boom_crane.grip import hardest_grip
from liftcad.devices.boom_crane.jaws import TIP_GAP
from liftcad.devices.boom_crane.plots import plots
from liftcad.devices.boom_crane.requirements import GRAB, LUFF, SLEW, BoomCraneRequirements
from liftcad.devices.boom_crane.sizes import CraneSizes
from liftcad.model import statements
from liftcad.model.motion import Motion
from liftcad.model.product import Hazard, Product, product_of
from liftcad.model.tree import Assembly
from liftcad.standards.service import GRAVITY

NEAR_AXIS_REMEDY = (
    "Raise min_reach_mm or lower max_height_mm. A high dynamic_factor and a heavy boom also add to "
    "what the boom lifts."
)

_GROUPS = {
    "layout": "Reach and layout",
    "grab": "Grab and swivel",
    "tip": "Boom's tip and cross joint",
    "boom": "Boom",
    "luffing": "Luffing cylinder",
    "pivot": "Boom's pivot",
    "pedestal": "Pedestal",
    "ring": "Slewing ring",
    "gears": "Pinion and ring gear",
    "drive": "Slewing drive",
    "base": "Mounting plate and anchors",
}

_ASSUMPTIONS = (
    "The worst case of each check is searched for over the whole luffing range, with the built "
    "weights of boom, cylinder and grab. Pedestal and drive count as on the slewing axis.",
    "Pins are checked under static loads, against allowed stresses that include the dynamic "
    "effects. What a cylinder pushes on is checked at the cylinder's full force.",
    "Checks marked 'at a stall' take the load that opens the luffing cylinder's relief valve, at "
    "its worst angle, on level ground and without factors. The jaws, their link and their pins "
    "take that load, or what the grab can pinch, on one tip. They also take the force that opens "
    "the grab's holding valve.",
    "The vehicle's frame backs the mounting plate out to its rim, and clamps it at the anchors.",
    "Checks marked 'in an emergency stop' take the rated load without factors, slewing downhill "
    "when the brake falls in. The grab counts as rigid and the motor as without inertia, which is "
    "on the safe side.",
    "The jaws are closed as far as they go before the load is lifted. A round load lies across "
    "both side plates of each jaw, and friction is not counted on to hold it.",
    "A load off the middle across the jaws lies on both of them. On one jaw alone it bears in the "
    "middle of the tip.",
    "The tip's sag is that of the boom alone. Oil, pedestal and vehicle add to it.",
    "Cylinders, slewing ring and gearmotor are purchase specifications with assumed sizes. Compare "
    "the mating parts with what is ordered. Like threads, splines are shown plain.",
    statements.NOMINAL_STRENGTHS,
)

_NOT_CHECKED = (
    "The limit-state proofs of EN 13001, and the rules of EN 12999 for loader cranes.",
    "Fatigue of the welded structure, and the life of the ring's raceway.",
    "The vehicle: its stability against overturning, its frame and its outriggers.",
    "The cylinders' tubes, seals and welds, and all valves, hoses and pumps.",
    "Dragging a load, or using the boom to push.",
    "A load farther off the grab's middle than stated, and a grab that swings against the boom.",
    "Controls, limit switches, the overload limiter and the motor's heating.",
    "Wind, and temperatures outside -20 to +40 °C.",
)

_HAZARDS = (
    Hazard(
        "The vehicle overturns",
        "Crushing",
        "The tilting moment and the loads on the anchors are stated",
        "Prove the vehicle's stability; outriggers with an interlock; a tilt indicator",
    ),
    Hazard(
        "A hose bursts, or the pump stops",
        "The boom or the load falls",
        "Both cylinders are specified with a holding valve on the barrel",
        "Hoses and valves to ISO 4413; guard the hoses near the operator",
    ),
    Hazard(
        "Overload, or a snagged load",
        "Parts yield or break",
        "All from the jaws to the anchors survives the load that opens the cylinder's relief valve",
        "An overload limiter, as an overload can tip the vehicle",
    ),
    Hazard(
        "The load slips out of the jaws",
        "The load falls",
        "The jaws close under a round load of the stated sizes, and their holding valve stays shut "
        "under any load that the boom lifts",
        "Close the jaws fully before lifting; keep people out of the working area; a control that "
        "cannot open the grab by accident",
    ),
    Hazard(
        "The boom slews downhill, or too far",
        "Impact; torn hoses",
        "A spring-applied brake that holds on the stated tilt; the crane is checked for its stop",
        "Limit switches; an inverter that keeps to the stated time for starting and stopping",
    ),
    Hazard(
        "Hands are caught at the jaws, the cylinder or the turntable",
        "Crushing and shearing",
        "The gears are enclosed by ring and turntable",
        "Cover the opening from below; place the controls outside the slewing area",
    ),
    Hazard(
        "A pin walks out, or the ring's screws work loose",
        "The boom or the grab falls",
        "A keeper plate on every pin; a locked swivel bolt; preloaded screws with stated torques",
        "Grease and inspect the pins; check the screws' torque at the ring maker's intervals",
    ),
    Hazard(
        "The boom touches an overhead line",
        "Electric shock",
        "None",
        "Safe distances in the instructions; controls and emergency stop to IEC 60204-32",
    ),
)


def _values(sizes: CraneSizes, capacity_kg: float) -> dict[str, float]:
    boom, drive, grab = sizes.boom, sizes.drive, sizes.grab
    outreach, luffing, dynamic = boom.outreach, boom.luffing, boom.service.dynamic
    (_, lowest), (nearest, highest) = map(outreach.tip, (outreach.low, outreach.high))
    return {
        "cylinder_force_n": dynamic * boom.static_force,
        "slewing_moment_nm": dynamic * drive.duty.loads.moment / 1000,
        "slewing_torque_nm": drive.torque_nm,
        "dynamic_factor": dynamic,
        "min_reach_mm": nearest,
        "max_reach_mm": outreach.radius,
        "min_height_mm": lowest,
        "max_height_mm": highest,
        "pivot_height_mm": sizes.pivot_height,
        "first_leg_mm": outreach.linkage.first,
        "second_leg_mm": outreach.linkage.second,
        "tip_deflection_mm": deflection(boom),
        "cylinder_bore_mm": luffing.cylinder.size.bore,
        "cylinder_stroke_mm": outreach.stroke,
        "cylinder_relief_bar": luffing.relief_bar,
        "oil_flow_l_min": luffing.duty.flow_l_min(luffing.cylinder),
        "grab_mass_kg": boom.statics.hanging_kg - capacity_kg,
        "stalled_load_n": boom.stalled_load,
        "grab_cylinder_force_n": grab.eye.force,
        "grab_min_diameter_mm": min(grab.rated_diameters, default=0),
        "grab_max_diameter_mm": max(grab.rated_diameters, default=0),
        "grab_relief_bar": grab.relief_bar,
        "grab_holding_bar": grab.holding_bar,
        "slew_speed_rpm": drive.speed_rpm,
        "motor_power_w": drive.gearmotor.motor.power_w,
    }


def _round_loads(grab: Grab) -> str:
    held = grab.rated_diameters
    return f"Ø{held[0]:g} to Ø{held[-1]:g} mm, at capacity" if held else "none at capacity"


def _technical_data(
    asked: BoomCraneRequirements, sizes: CraneSizes, values: dict[str, float]
) -> tuple[tuple[str, str], ...]:
    boom, drive, base, grab = sizes.boom, sizes.drive, sizes.base, sizes.grab
    moment = boom.service.load_factor * base.loads.moment / 1e6
    grab_flow = grab.duty.flow_l_min(grab.cylinder)
    pull = base.exceptional_pull / 1000
    along, across = grab.jaws.off_centre

    def span(name: str) -> str:
        return f"{values[f'min_{name}_mm']:.0f} to {values[f'max_{name}_mm']:.0f} mm"

    return (
        ("Capacity", f"{asked.capacity_kg:g} kg at every reach"),
        ("Reach", span("reach")),
        ("Tip over the pivot", span("height")),
        ("Slewing", f"±{asked.slew_angle_deg:g}° at {drive.speed_rpm:.2f} rpm"),
        ("Vehicle's tilt", f"at most {asked.vehicle_tilt_deg:g}°"),
        ("Duty group", str(boom.service.duty)),
        ("Grab", f"opens {asked.grab_opening_mm:g} mm, {values['grab_mass_kg']:g} kg"),
        ("Round loads", _round_loads(grab)),
        ("Grab's valves", f"relief {grab.relief_bar:g} bar, holding {grab.holding_bar:g} bar"),
        ("Grab turns freely", f"up to a luff of {math.degrees(sizes.free_swivel_angle):.0f}°"),
        ("Grab swings sideways", f"up to {FREE_SWING_DEG:g}°"),
        ("Load off the middle", f"{along:.0f} mm toward a jaw, {across:.0f} mm across"),
        ("Boom", boom.section.designation),
        (
            "Luffing cylinder",
            f"{boom.luffing.cylinder.size.designation} x {boom.outreach.stroke:g}",
        ),
        ("Oil", f"{asked.pressure_bar:g} bar, {values['oil_flow_l_min']:.0f} l/min to luff"),
        ("Oil for the grab", f"{grab_flow:.0f} l/min, to close in {asked.grab_time_s:g} s"),
        ("Slewing motor", f"{values['motor_power_w'] / 1000:g} kW, i = {drive.gearmotor.ratio:g}"),
        ("Moment on the vehicle", f"{moment:.0f} kNm, with factors"),
        ("Moment at the relief valve", f"{boom.stalled_moment / 1e6:.0f} kNm, with a snagged load"),
        ("Load at the relief valve", f"up to {boom.stalled_load / 1000:.0f} kN, with the grab"),
        ("Pull on one anchor", f"up to {pull:.0f} kN, at a stall or stop"),
        ("The same with prying", f"up to {base.anchors.prying * pull:.0f} kN"),
        ("Torque on the vehicle", f"{drive.stopping_nm / 1000:.1f} kNm, in an emergency stop"),
    )


def _warnings(asked: BoomCraneRequirements, sizes: CraneSizes) -> Iterator[str]:
    radius = sizes.boom.outreach.radius
    if radius > 1.02 * asked.max_reach_mm:
        yield (
            f"The heights asked for need a longer boom than max_reach_mm does. It reaches "
            f"{radius:.0f} mm, and is sized for that."
        )


def _cautions(asked: BoomCraneRequirements, sizes: CraneSizes) -> Iterator[str]:
    grab, lifted = sizes.grab, sizes.boom.greatest_lift(asked.capacity_kg)
    forcing = grab.forcing_load(hardest_grip(grab.jaws, lifted).diameter)
    if forcing < lifted:
        yield (
            f"At its nearest reach the boom can lift {lifted / GRAVITY:.0f} kg, but a round load "
            f"of {forcing / GRAVITY:.0f} kg can force the jaws open. Free the grab's pinned sizes, "
            f"if it has any. {NEAR_AXIS_REMEDY}"
        )


def describe(
    asked: BoomCraneRequirements, calculation: Calculation, sizes: CraneSizes, root: Assembly
) -> Product:
    calculation.plots += plots(asked, sizes)
    service, outreach = sizes.boom.service, sizes.boom.outreach
    low, high = (round(math.degrees(each), 1) for each in (outreach.low, outreach.high))
    values, slew = _values(sizes, asked.capacity_kg), asked.slew_angle_deg
    loads = (
        f"{statements.factors(service)} The structure gets both.",
        f"The vehicle tilts by {asked.vehicle_tilt_deg:g}°, toward the load and sideways at once. "
        f"Slewing starts and stops in {asked.slew_start_time_s:g} s, which takes an inverter; its "
        "inertia and centrifugal forces add to the tilt.",
    )
    return product_of(
        asked,
        root,
        calculation,
        values,
        _GROUPS,
        service=service,
        motions=(
            Motion(LUFF, "Luff", low, high, "°", default=0.25),
            Motion(SLEW, "Slew", -slew, slew, "°", default=0.5),
            Motion(GRAB, "Grab", TIP_GAP, asked.grab_opening_mm, "mm"),
        ),
        technical_data=_technical_data(asked, sizes, values),
        supports=sizes.base.supports,
        assumptions=(*loads, *_ASSUMPTIONS),
        not_checked=_NOT_CHECKED,
        hazards=_HAZARDS,
        warnings=tuple(_warnings(asked, sizes)),
        cautions=tuple(_cautions(asked, sizes)),
    )
