"""`liftcad.kit`: parts and joints to make a device of your own from. Lengths are in mm."""

from collections.abc import Iterable, Mapping, Sequence
from typing import Any, ClassVar, NamedTuple

from liftcad.api.design import Design
from liftcad.api.device import Checked
from liftcad.assemblies import builder
from liftcad.assemblies.joints.bolted import bolt_through
from liftcad.assemblies.product import Product
from liftcad.assemblies.tree import Weld
from liftcad.catalog.fasteners import threads
from liftcad.catalog.sections import Section, sections
from liftcad.catalog.table import look_up
from liftcad.errors import InputError
from liftcad.export.design_file import SCRIPTED
from liftcad.geometry.outline import rounded
from liftcad.geometry.placement import ORIGIN, Placement, Vec, X, cross, norm, place, unit
from liftcad.parts.features import Hole
from liftcad.parts.part import Part
from liftcad.parts.shapes import Member, Plate
from liftcad.parts.turning import bar, ring
from liftcad.sizing.check import Check

__all__ = ["Assembly", "member", "plate", "round_bar", "section"]


class SectionFigures(NamedTuple):
    """The moduli are about the axis across the section's height."""

    designation: str
    height_mm: float
    width_mm: float
    flange_mm: float
    area_mm2: float
    inertia_mm4: float
    modulus_mm3: float
    mass_kg_m: float


def section(designation: str) -> SectionFigures:
    """The figures of a catalogue section, such as "HEB 160", to calculate with."""
    found = _section(designation)
    sizes = (found.height, found.width, found.flange)
    return SectionFigures(
        designation, *sizes, found.area, found.inertia, found.modulus, found.mass_kg_m
    )


def member(name: str, section: str, length_mm: float, *, material: str = "S235JR") -> Part:
    """Its axis runs from the origin along x, with its height along z."""
    _require_positive(name, length_mm=length_mm)
    found = _section(section)
    return Part(name, material, Member(found, length_mm), standard=found.standard)


def plate(
    name: str,
    corners: Sequence[Sequence[float]],
    thickness_mm: float,
    *,
    holes: Iterable[Sequence[float]] = (),
    material: str = "S355J2",
) -> Part:
    """From z = 0 up. A corner is (x, y) or (x, y, radius), and a hole (x, y, diameter)."""
    _require_positive(name, thickness_mm=thickness_mm)
    if len(corners) < 3:
        raise InputError(f"{name} has {len(corners)} corners. Give at least three.")
    clockwise = sum(
        (b[0] - a[0]) * (b[1] + a[1])
        for a, b in zip(corners, [*corners[1:], corners[0]], strict=True)
    )
    _require_positive(name, area=abs(clockwise))
    shape = rounded(corners[::-1] if clockwise > 0 else corners)
    drilled = tuple(Hole((x, y, 0), (0, 0, 1), size, thickness_mm) for x, y, size in holes)
    return Part(name, material, Plate(shape, thickness_mm, holes=drilled))


def round_bar(
    name: str, diameter_mm: float, length_mm: float, *, bore_mm: float = 0, material: str = "S355J2"
) -> Part:
    """Its axis runs from the origin along x."""
    _require_positive(name, length_mm=length_mm, wall=diameter_mm - bore_mm)
    shape = ring(bore_mm, diameter_mm, length_mm) if bore_mm else bar(diameter_mm, length_mm)
    return Part(name, material, shape, "machined")


class Assembly:
    """Parts, and the joints between them. Every point and direction is in its own axes."""

    def __init__(self, name: str) -> None:
        self._group = builder.Group(name)
        self._checks: list[Check] = []
        self._included: list[str] = []

    def add(
        self, item: Part | Design, at: Vec = ORIGIN, *, x: Vec = X, y: Vec | None = None
    ) -> builder.Node:
        """Places a part, or a sized component with its checks, with its own axes along `x` and `y`.

        What it returns names that part in a joint.
        """
        if not norm(x) or (y is not None and not norm(cross(x, y))):
            raise InputError(f"x = {x} and y = {y} give no axes. Use two different directions.")
        placement: Placement = place(at, x, y)
        if isinstance(item, Part):
            return self._group.add(item, placement)
        product = item._product
        if product.motions:
            raise InputError(f"{product.root.name} has motions, so it cannot be added.")
        self._included.append(product.requirements.title)
        prefix = f"component{len(self._included)}"
        self._checks += [each._replace(id=f"{prefix}.{each.id}") for each in product.checks]
        return self._group.include(product.root, placement)

    def bolt(
        self,
        thread: str,
        points: Sequence[Vec],
        direction: Vec,
        layers: Sequence[tuple[builder.Node, float]],
    ) -> None:
        """Drills each (part, thickness) from the points on, and adds bolts, washers and nuts."""
        pieces = [(each, size) for each, size in layers if isinstance(each, builder.Piece)]
        if not layers or len(pieces) < len(layers):
            raise InputError("A bolt's layers are (part, thickness), with parts that add returned.")
        size = look_up(threads(), thread, "thread")
        bolt_through(self._group, pieces[0][0].part.name, size, points, unit(direction), pieces)

    def weld(
        self,
        first: builder.Node,
        second: builder.Node,
        at: Vec,
        *,
        throat_mm: float,
        length_mm: float,
        both_sides: bool = False,
    ) -> None:
        """A fillet weld through the point `at`."""
        _require_positive("A weld", throat_mm=throat_mm, length_mm=length_mm)
        pair = (first.index, second.index)
        self._group.welds.append(Weld(pair, "fillet", throat_mm, length_mm, at, both_sides))

    def check(self, title: str, demand: float, limit: float, unit: str, source: str = "") -> None:
        """Your own check: `demand` may not exceed `limit`."""
        number = 1 + sum(each.group == "own" for each in self._checks)
        self._checks.append(Check(f"own.{number}", title, demand, limit, unit, source))

    def design(self, *, title_block: Mapping[str, Any] | None = None) -> Design:
        """To weigh, list and build like any other."""
        if not self._group.children:
            raise InputError(f"{self._group.name} has no parts. Add some.")
        groups = {f"component{n}": title for n, title in enumerate(self._included, 1)}
        return Design(
            Product(
                _Scripted(name=self._group.name, title_block=title_block),
                self._group.freeze(),
                tuple(self._checks),
                (),
                {},
                {**groups, "own": "The script's own checks"},
                not_checked=("All that the script which made this design does not check.",),
            )
        )


class _Scripted(Checked):
    kind: ClassVar[str] = SCRIPTED


def _section(designation: str) -> Section:
    family = designation.partition(" ")[0]
    return look_up(sections(family), designation, "section")


def _require_positive(name: str, **sizes: float) -> None:
    for key, size in sizes.items():
        if not 0 < size < float("inf"):
            raise InputError(f"{name}: its {key} is {size:g}. It must be above 0.")
