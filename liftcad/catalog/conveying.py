"""Conveyor belts, worm gears and flange bearings."""

from dataclasses import dataclass
from functools import cache

from liftcad.catalog.bearings import Bearing
from liftcad.catalog.fasteners import Thread, thread_near
from liftcad.catalog.table import figures, table


@dataclass(frozen=True)
class ConveyorBelt:
    tension_n_mm: float
    plies: float
    thickness: float
    mass_kg_m2: float
    strain_percent: float
    least_pulley: float  # the smallest pulley diameter that it may run on


@cache
def conveyor_belts() -> dict[float, ConveyorBelt]:
    found = (ConveyorBelt(*figures(row)) for row in table("conveyor-belts").rows)
    return {each.tension_n_mm: each for each in found}


@dataclass(frozen=True)
class WormGear:
    centres: float  # the distance between worm and wheel
    torque_nm: float
    bore: float  # of the hollow output shaft
    mass_kg: float


@cache
def worm_gears() -> dict[float, WormGear]:
    found = (WormGear(*figures(row)) for row in table("worm-gears").rows)
    return {each.centres: each for each in found}


@dataclass(frozen=True)
class FlangeBearing:
    bore: float
    length: float
    bolt_centres: float
    height: float
    width: float
    bolt_diameter: float
    dynamic_kn: float
    static_kn: float
    mass_kg: float

    @property
    def bolt(self) -> Thread:
        return thread_near(self.bolt_diameter)

    @property
    def insert(self) -> Bearing:
        sizes = (self.bore, self.height, self.width, self.dynamic_kn, self.static_kn, self.mass_kg)
        return Bearing("ball", f"Ø{self.bore:g}", False, *sizes)


@cache
def flange_bearings() -> dict[float, FlangeBearing]:
    found = (FlangeBearing(*figures(row)) for row in table("flange-bearings").rows)
    return {each.bore: each for each in found}
