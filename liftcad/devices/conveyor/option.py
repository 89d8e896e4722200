"""One choice of a conveyor. They depend on each other, so each is tried on a whole machine."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import replace
from typing import Any

from liftcad.calculation.check import Check
from liftcad.calculation.settling import Calculation
from liftcad.devices.conveyor.machine import Machine
from liftcad.memo import record

Checks = Callable[[Machine], Iterable[Check]]


@record
class Option:
    """A pinned `free` size need not be among the options."""

    key: str
    options: Mapping[Any, Any]
    checks: Checks
    free: bool = False

    @property
    def field(self) -> str:
        return self.key.removesuffix("_n_mm").removesuffix("_mm")

    def assumed(self, calculation: Calculation) -> Any:
        """As in the pass before, or else as pinned, or else the first."""
        labels = list(self.options)
        label = calculation.pinned(self.key, labels[int(calculation.assume(self.key, 0))])
        return self.options.get(label, label if self.free else self.options[labels[0]])

    def choose(self, calculation: Calculation, machine: Machine) -> Machine:
        def having(option: Any) -> Machine:
            if option == getattr(machine.sizes, self.field):
                return machine
            if option not in tried:
                tried[option] = Machine(replace(machine.sizes, **{self.field: option}))
            return tried[option]

        tried: dict[Any, Machine] = {}

        def checks(option: Any) -> Iterable[Check]:
            return self.checks(having(option))

        if self.free:
            option = calculation.choose_size(self.key, list(self.options), checks)
        else:
            option = calculation.choose(self.key, self.options, checks)
        choice = calculation.choices[self.key]
        calculation.find(self.key, 0 if choice.pinned else list(self.options).index(choice.value))
        return having(option)
