"""A sized design: everything that models, drawings, lists and reports are made from."""

from collections import Counter
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from typing import Any

from liftcad.calculation.check import Check, Choice, Plot
from liftcad.calculation.settling import Calculation
from liftcad.errors import InputError
from liftcad.geometry.placement import Vec
from liftcad.memo import cached_property
from liftcad.model.motion import Motion
from liftcad.model.part import Part
from liftcad.model.requirements import Requirements
from liftcad.model.statements import GROUPS
from liftcad.model.tree import Assembly, Path
from liftcad.standards.service import Service


@dataclass(frozen=True)
class SupportLoad:
    """What one support gets, with dynamic factors. Downward is positive; below 0 is uplift."""

    name: str
    at: Vec
    greatest_n: float
    least_n: float
    horizontal_n: float


@dataclass(frozen=True)
class Hazard:
    """After ISO 12100: what the design does about it, and what is left to the builder."""

    hazard: str
    consequence: str
    measure: str
    left_to_builder: str


@dataclass(frozen=True)
class Envelope:
    """The room that something takes which is no part of the product, such as its load.

    Only the clearance check sees it. It moves with the instance `carrier`, and must touch it.
    `cylinders` are (start, end, diameter) in the product's axes, with every motion at 0.
    """

    name: str
    carrier: Path
    cylinders: tuple[tuple[Vec, Vec, float], ...]


@dataclass(frozen=True)
class Product:
    """`groups` gives the title of each check group, in the order of the calculation.

    `unserved` has, by table, what to tell a user none of whose own rows is used.
    `cautions` are the warnings that bear on safety, which the report's cover and the general
    arrangement repeat. `unchecked` names the parts that may carry load and have no check; if there
    are any, the report and the sheets say NOT CHECKED.
    `service` gives the standard's factors; a design from a script has none. `pins_to_free` are the
    keys whose removal makes a failing design pass, where that is known.
    """

    requirements: Requirements
    root: Assembly
    checks: tuple[Check, ...]
    choices: tuple[Choice, ...]
    values: Mapping[str, float]
    groups: Mapping[str, str] = field(default_factory=dict)
    motions: tuple[Motion, ...] = ()
    technical_data: tuple[tuple[str, str], ...] = ()
    supports: tuple[SupportLoad, ...] = ()
    plots: Iterable[Plot] = ()
    assumptions: tuple[str, ...] = ()
    not_checked: tuple[str, ...] = ()
    hazards: tuple[Hazard, ...] = ()
    warnings: tuple[str, ...] = ()
    cautions: tuple[str, ...] = ()
    unchecked: tuple[str, ...] = ()
    service: Service | None = None
    pins_to_free: tuple[str, ...] = ()
    running_gap_mm: float = 2.0
    envelopes: tuple[Envelope, ...] = ()
    unserved: Mapping[str, str] = field(default_factory=dict)

    @property
    def ok(self) -> bool:
        return all(check.ok for check in self.checks)

    @cached_property
    def quantities(self) -> Mapping[Part | Assembly, int]:
        """Each distinct part and assembly, in the order of the tree."""
        return Counter(self.root.items())

    @cached_property
    def numbers(self) -> Mapping[Part | Assembly, str]:
        """PREFIX-A01 for assemblies, PREFIX-001 for made parts and PREFIX-B01 for bought ones."""
        prefix = self.requirements.title_block.prefix
        counts: Counter[str] = Counter()
        numbers = {}
        for item in self.quantities:
            series = "A" if isinstance(item, Assembly) else "" if item.made else "B"
            counts[series] += 1
            numbers[item] = f"{prefix}-{series}{counts[series]:0{3 - len(series)}}"
        return numbers

    def label(self, item: Part | Assembly) -> str:
        """Its number and its name, as models and messages give them."""
        return f"{self.numbers[item]} {item.name}"

    def items_of(self, check: Check) -> list[Part | Assembly]:
        """Return the parts and assemblies that a check covers, in the order of their numbers."""
        named = [item for item in self.numbers if item.name in check.parts]
        if () in check.within:
            return named
        within = {item for path in check.within for item in self.root.items_within(path)}
        return [item for item in named if item in within]

    def numbers_of(self, check: Check) -> list[str]:
        return [self.numbers[item] for item in self.items_of(check)]

    def pose(self, fractions: Mapping[str, float] | None = None) -> dict[str, float]:
        """A whole pose: the given fractions, and each other motion at its default."""
        pose = {motion.name: motion.default for motion in self.motions}
        for name, fraction in (fractions or {}).items():
            if name not in pose:
                known = ", ".join(pose) or "none"
                raise InputError(f"There is no motion {name!r}. This design's motions: {known}.")
            if not isinstance(fraction, int | float) or not 0 <= fraction <= 1:
                raise InputError(f"{name} = {fraction!r} is out of range. Use 0 to 1.")
            pose[name] = float(fraction)
        return pose


def product_of(
    requirements: Requirements,
    root: Assembly,
    calculation: Calculation,
    values: Mapping[str, float],
    groups: Mapping[str, str] = GROUPS,
    *,
    service: Service,
    **description: Any,
) -> Product:
    """With the checks in the order of their groups."""
    order = {group: index for index, group in enumerate(groups)}
    idle = (
        f"choices.{key} is pinned, but this design has no such part."
        for key, value in requirements.choices
        if value is not None and key not in calculation.choices
    )
    description["warnings"] = (*description.get("warnings", ()), *idle)
    checks = tuple(sorted(calculation.checks, key=lambda check: order[check.group]))
    return Product(
        requirements,
        root,
        checks,
        tuple(calculation.choices.values()),
        values,
        {check.group: groups[check.group] for check in checks},
        plots=calculation.plots,
        service=service,
        **description,
    )
