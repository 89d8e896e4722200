"""The battery, in a tray on the rear frame, under a cover."""

from liftcad.calculation.formula import Value
from liftcad.calculation.settling import Calculation
from liftcad.catalog.fasteners import threads
from liftcad.catalog.series import round_down
from liftcad.connections.bolted import Tapped, screw_into
from liftcad.connections.welded import attach
from liftcad.devices.mobile_lifter.base import Base, BuiltBase
from liftcad.devices.mobile_lifter.conditions import Conditions
from liftcad.devices.mobile_lifter.lift import Lift
from liftcad.devices.mobile_lifter.steelwork import SHEET, plate, sheet_box
from liftcad.devices.mobile_lifter.trolley_drive import TrolleyDrive
from liftcad.elements.gearmotor import dc_formulas as dc_drive
from liftcad.elements.gearmotor.dc_parts import Battery
from liftcad.geometry.outline import rectangle
from liftcad.geometry.placement import at
from liftcad.memo import record
from liftcad.model.builder import Group, Piece

BATTERY = "Battery"
_FLOOR, _RIM, _RIM_HEIGHT, _PLAY, _LEDGE, _TERMINALS = 6.0, 6.0, 80.0, 8.0, 10.0, 25.0


@record
class Supply:
    battery: Battery
    cycle_wh: Value
    front: float
    """Of the tray's floor."""

    @property
    def rear(self) -> float:
        return self.front - self.battery.length - 2 * (_PLAY + _RIM + _LEDGE)


def choose_supply(
    calculation: Calculation,
    conditions: Conditions,
    lift: Lift,
    trolley: tuple[TrolleyDrive, float],
    floor_power: float,
    front: float,
) -> Supply:
    """`trolley` is its drive and its travel. The lifter is taken as laden all the time."""
    asked, (drive, travel) = conditions.asked, trolley
    energy = dc_drive.CYCLE_ENERGY(
        P_u=lift.powers[0],
        P_d=lift.powers[1],
        t_l=0.06 * conditions.stroke / lift.screw.speed_m_min,
        P_t=drive.power,
        t_t=0.06 * travel / drive.screw.speed_m_min,
        P_f=floor_power,
        t_f=60 * asked.cycle_distance_m / asked.floor_speed_m_min,
        eta_m=dc_drive.MOTOR_EFFICIENCY,
    )
    duty = (asked.supply_v, asked.cycles_per_charge, energy, max(lift.powers[0], floor_power))
    capacity = calculation.choose_size(
        "battery_capacity_ah",
        dc_drive.CAPACITIES_AH,
        lambda each: dc_drive.battery_checks(BATTERY, each, *duty),
    )
    width = round_down(2 * (lift.guard[2] - _PLAY - _RIM), 10)
    return Supply(Battery(asked.supply_v, capacity, width), energy, front)


def build_supply(
    root: Group, built: BuiltBase, base: Base, supply: Supply, members_y: float
) -> None:
    battery, floor = supply.battery, base.rear_top + _FLOOR
    x = (supply.front + supply.rear) / 2

    def space(margin: float, top: float) -> tuple[tuple[float, float, float], ...]:
        along, across = battery.length / 2 + margin, battery.width / 2 + margin
        return (x - along, -across, floor), (x + along, across, top)

    tray = built.group.group("Battery tray")
    low, high = space(_PLAY, floor + _RIM_HEIGHT)
    rims, _ = sheet_box(tray, (low, high), _RIM, "structure")
    half = high[1] + _RIM + _LEDGE
    shape = rectangle(supply.rear, -half, supply.front, half, 5)
    bottom = plate(tray, "Battery tray floor", shape, "z", (base.rear_top, floor))
    _weld_tray(tray, built, base, bottom, rims, (x, high[1], members_y), battery.length)
    root.add(battery.part(BATTERY, _TERMINALS), at(x, 0, floor))

    cover = root.group("Battery cover")
    low, high = space(_PLAY + _RIM + 0.4, floor + battery.height + _TERMINALS + 30)
    vents = [rectangle(x - 50, y - 4, x + 50, y + 4, 4) for y in (-60, -30, 0, 30, 60)]
    walls, _ = sheet_box(cover, (low, high), SHEET, "safety", vents)
    for wall, rim, s in zip(walls, rims, (-1, 1), strict=True):
        y = s * (high[1] + SHEET)
        points = [(x + way * (battery.length / 2 - 25), y, floor + 50) for way in (-1, 1)]
        layers, tapped = [(wall, SHEET), (None, 0.4)], Tapped(rim, _RIM, overrun=2)
        screw_into(root, cover.name, threads()["M6"], points, (0, -s, 0), layers, tapped)


def _weld_tray(
    tray: Group,
    built: BuiltBase,
    base: Base,
    bottom: Piece,
    rims: list[Piece],
    place: tuple[float, float, float],
    length: float,
) -> None:
    """`place` is the tray's middle, the inside of its rim, and the rear members' centre."""
    (x, rim_y, member_y), section = place, base.rear.arm.section
    for rim, tube, s in zip(rims, built.rear_members, (-1, 1), strict=True):
        point = (x, s * (rim_y + _RIM), base.rear_top + _FLOOR)
        attach(tray, (rim, bottom), (_RIM, _FLOOR), length, point)
        point = (x, s * member_y + section.width / 2, base.rear_top)
        attach(built.group, (tray, tube), (_FLOOR, section.web), length, point, both_sides=True)
