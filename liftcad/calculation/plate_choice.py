"""A plate's thickness that an earlier choice must already reckon with."""

from collections.abc import Callable, Iterable
from typing import NamedTuple

from liftcad.calculation.check import Check
from liftcad.calculation.settling import Calculation
from liftcad.catalog.series import plate_of, plates_from


class PlateChoice(NamedTuple):
    """`checks` are those of a plate of some thickness, which is `least` or more."""

    key: str
    least: float
    checks: Callable[[float], Iterable[Check]]

    def _from(self, least: float) -> list[float]:
        return plates_from(least) or [plate_of(least)]

    def likely(self, calculation: Calculation) -> float:
        """No thinner than in the pass before. Once the design has settled, it is the one chosen."""
        plates = self._from(max(self.least, calculation.assume(self.key, 0)))
        passing = (plate for plate in plates if all(each.ok for each in self.checks(plate)))
        return calculation.pinned(self.key, 0.0) or next(passing, plates[0])

    def choose(self, calculation: Calculation) -> float:
        plate = calculation.choose_size(self.key, self._from(self.least), self.checks)
        calculation.find(self.key, plate)
        return plate
