"""Gearmotors and wheels of a user's catalogue. Without them, liftcad specifies or draws its own."""

from dataclasses import dataclass, fields
from functools import cache
from typing import Any, NamedTuple

from liftcad.catalog.bearings import Bearing
from liftcad.catalog.motors import Motor, motors
from liftcad.catalog.own_rows import own_table
from liftcad.errors import InputError

_GREATEST_MOTOR_SHARE = 0.7


@dataclass(frozen=True)
class UnitSizes:
    """The sizes that a gearmotor's row gives, in mm. Those that it leaves out are 0.

    `length_mm` lies along the motor, and `width_mm` along the output of an angular gear.
    """

    hollow_shaft_mm: float = 0.0
    shaft_mm: float = 0.0
    flange_mm: float = 0.0
    spigot_mm: float = 0.0
    bolt_circle_mm: float = 0.0
    flange_bolt_mm: float = 0.0
    flange_bolts: float = 0.0
    length_mm: float = 0.0
    width_mm: float = 0.0
    height_mm: float = 0.0
    motor_diameter_mm: float = 0.0

    @property
    def across(self) -> float:
        """The diameter of a coaxial gear."""
        return max(self.width_mm, self.height_mm)

    @property
    def has_flange(self) -> bool:
        """Whether any size of the flange is given."""
        bolting = (self.bolt_circle_mm, self.flange_bolt_mm, self.flange_bolts)
        return any((self.flange_mm, self.spigot_mm, *bolting))

    def stated(self) -> tuple[tuple[str, str], ...]:
        """Return the line of a purchase specification that lists these sizes, if there are any."""
        given = ", ".join(
            f"{name.removesuffix('_mm').replace('_', ' ')} {size:g}"
            for name, size in vars(self).items()
            if size
        )
        return (("From the catalogue", f"{given}. Its other sizes are assumed"),) if given else ()


NO_SIZES = UnitSizes()


@dataclass(frozen=True)
class OwnGearmotor:
    designation: str
    power_w: float
    motor_speed_rpm: float
    ratio: float
    torque_nm: float
    brake_torque_nm: float
    mass_kg: float
    verified: str
    sizes: UnitSizes

    @property
    def motor(self) -> Motor:
        """The unit's motor, with the frame and mass of the nearest motor in the table."""
        nearest = min(motors().values(), key=lambda each: abs(each.power_w - self.power_w))
        mass = min(nearest.mass_kg, _GREATEST_MOTOR_SHARE * self.mass_kg)
        return Motor(self.power_w, nearest.shaft_height, self.motor_speed_rpm, mass)

    def choices(self, prefix: str = "") -> dict[str, float]:
        """Return the unit's ratings, by the keys of [choices] that would pin them."""
        return {
            f"{prefix}motor_power_w": self.power_w,
            f"{prefix}gear_ratio": self.ratio,
            f"{prefix}gear_torque_nm": self.torque_nm,
            f"{prefix}brake_torque_nm": self.brake_torque_nm,
        }


@dataclass(frozen=True)
class OwnDcGearmotor(OwnGearmotor):
    gear: str
    supply_v: float


def sizes_of(gearmotor: OwnGearmotor | None) -> UnitSizes:
    """Return the sizes of a user's gearmotor, or none for one that liftcad specifies."""
    return gearmotor.sizes if gearmotor else NO_SIZES


class Stock(NamedTuple):
    """Gearmotors of one table, lightest first. With `only`, nothing else may be chosen."""

    table: str
    units: tuple[OwnGearmotor, ...]
    only: bool

    def suiting_shaft(self, hollow: bool) -> "Stock":
        """Return those units whose row does not give the other kind of output shaft alone."""
        wanted, other = ("hollow_shaft_mm", "shaft_mm")[:: 1 if hollow else -1]
        suited = tuple(
            each
            for each in self.units
            if getattr(each.sizes, wanted) or not getattr(each.sizes, other)
        )
        if self.only and not suited:
            raise InputError(
                f"This drive needs a {'hollow' if hollow else 'solid'} output shaft, and the rows "
                f"of catalog.{self.table} give only {other}. Give {wanted}, or remove only = true."
            )
        return self._replace(units=suited)


@dataclass(frozen=True)
class OwnWheel:
    """A user's bought wheel with its bearings. `load_kg` is its rating at the design's speed."""

    designation: str
    tread: str
    diameter_mm: float
    width_mm: float
    bore_mm: float
    load_kg: float
    mass_kg: float
    verified: str

    @property
    def bearing(self) -> Bearing:
        """An assumed bearing without ratings, which only sizes the axle and its spacers."""
        outside = min(2.2 * self.bore_mm, self.bore_mm + 50, 0.9 * self.diameter_mm)
        width = min(0.6 * self.bore_mm, 0.4 * self.width_mm)
        designation, verified, sizes = "", False, (self.bore_mm, outside, width)
        return Bearing("ball", designation, verified, *sizes, dynamic_kn=0, static_kn=0, mass_kg=0)


@cache
def own_gearmotors() -> Stock:
    return Stock("gearmotors", *_gearmotors("gearmotors", OwnGearmotor))


@cache
def own_dc_gearmotors(gear: str, supply_v: float, braked: bool) -> Stock:
    table = "dc-gearmotors"
    units, only = _gearmotors(table, OwnDcGearmotor)
    suited = tuple(
        each
        for each in units
        if (each.gear, each.supply_v) == (gear, supply_v) and (each.brake_torque_nm or not braked)
    )
    if only and not suited:
        raise InputError(
            f"catalog.{table} has no {gear} gearmotor{' with a brake' * braked} for "
            f"{supply_v:g} V. Add one, or remove only = true."
        )
    return Stock(table, suited, only).suiting_shaft(hollow=gear == "worm")


@cache
def own_wheels() -> tuple[tuple[OwnWheel, ...], bool]:
    """Return the user's wheels, lightest first, and whether nothing else may be chosen."""
    table = own_table("wheels")
    rows: Any = table.rows
    return tuple(OwnWheel(**row) for row in rows), table.only


def _gearmotors(table_name: str, row_class: type) -> tuple[tuple[Any, ...], bool]:
    table = own_table(table_name)
    optional = {each.name for each in fields(UnitSizes)}
    units = []
    for row in table.rows:
        ratings: dict[str, Any] = dict(row)
        sizes = UnitSizes(**{key: ratings.pop(key) for key in optional & row.keys()})
        units.append(row_class(**ratings, sizes=sizes))
    return tuple(units), table.only
