"""Gearmotors and wheels of a user's catalogue. Without them, liftcad specifies or draws its own."""

from dataclasses import dataclass
from functools import cache
from typing import Any, NamedTuple

from liftcad.catalog.bearings import Bearing
from liftcad.catalog.motors import Motor, motors
from liftcad.catalog.own_rows import own_table
from liftcad.errors import InputError

_GREATEST_MOTOR_SHARE = 0.7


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

    @property
    def motor(self) -> Motor:
        """Its frame and its share of the mass are those of the nearest motor in the table."""
        like = min(motors().values(), key=lambda each: abs(each.power_w - self.power_w))
        mass = min(like.mass_kg, _GREATEST_MOTOR_SHARE * self.mass_kg)
        return Motor(self.power_w, like.shaft_height, self.motor_speed_rpm, mass)

    def choices(self, prefix: str = "") -> dict[str, float]:
        """Its ratings, by the keys that pin them."""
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


class Stock(NamedTuple):
    """Gearmotors of one table, lightest first. With `only`, nothing else may be chosen."""

    table: str
    units: tuple[OwnGearmotor, ...]
    only: bool


@dataclass(frozen=True)
class OwnWheel:
    """It comes with its bearings. `load_kg` is its rating at the speed and duty it is used for."""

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
        """In the usual proportions, to size the axle and its spacers by. It has no ratings."""
        outside = min(2.2 * self.bore_mm, self.bore_mm + 50, 0.9 * self.diameter_mm)
        width = min(0.6 * self.bore_mm, 0.4 * self.width_mm)
        return Bearing("ball", "", False, self.bore_mm, outside, width, 0, 0, 0)


@cache
def own_gearmotors() -> Stock:
    return Stock("gearmotors", *_units("gearmotors", OwnGearmotor))


@cache
def own_dc_gearmotors(gear: str, supply_v: float, braked: bool) -> Stock:
    table = "dc-gearmotors"
    units, only = _units(table, OwnDcGearmotor)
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
    return Stock(table, suited, only)


@cache
def own_wheels() -> tuple[tuple[OwnWheel, ...], bool]:
    """Lightest first, and whether nothing else may be chosen."""
    return _units("wheels", OwnWheel)


def _units(name: str, unit: type) -> tuple[tuple[Any, ...], bool]:
    own = own_table(name)
    return tuple(unit(**row) for row in own.rows), own.only
