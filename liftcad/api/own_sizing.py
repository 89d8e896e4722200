"""Sizes a device with a user's own rows, and says what became of them."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from itertools import islice
from typing import Any

from liftcad.calculation.check import Check
from liftcad.catalog.designations import MAIN_DIMENSIONS, labelled
from liftcad.catalog.own_rows import LAYOUTS, Catalog, OwnRow, OwnTable, in_force
from liftcad.catalog.own_units import NO_SIZES, OwnGearmotor
from liftcad.catalog.sections import renamed_sections
from liftcad.elements.gearmotor.own_units import noting_units
from liftcad.errors import DesignError, LiftcadError
from liftcad.export.design_file import WithCatalog
from liftcad.model.part import Part
from liftcad.model.product import Product

Sizer = Callable[[Any], Product]

_MOST_ATTEMPTS, _MOST_SUSPECTS = 12, 4
_SHAFTS = ("hollow_shaft_mm", "shaft_mm")
_LESS_THAN_ONE = 0.5  # a limit of 0 would give no finite utilisation
_PINNED_BY = {"bearings": "bearing", "roller-chains": "chain"}


def sized_with_own_rows(sizer: Sizer, requirements: WithCatalog) -> Product:
    """Size the requirements, whose own rows must be in force."""
    catalog = requirements._catalog
    renamed = dict(_renamed_pins(requirements))
    choices = requirements.choices
    notices = [
        f"choices.{key} names a standard size that your own row replaces. It is taken as {name}, "
        "which is not the standard's. Pin it by that name."
        for key, name in renamed.items()
    ]
    requirements = requirements.model_copy(update={"choices": choices.model_copy(update=renamed)})
    product = _with_serving_units(sizer, requirements)
    names = ", ".join(own.name for own in catalog)
    said = f"The user's own catalogue rows ({names}) are taken as given."
    product = replace(
        product,
        assumptions=(*product.assumptions, said),
        warnings=(*product.warnings, *notices, *_unused(product, catalog)),
    )
    return _with_faults(product, catalog)


def _sized(sizer: Sizer, requirements: WithCatalog) -> Product:
    try:
        product = sizer(requirements)
    except LiftcadError:
        raise
    except (ArithmeticError, LookupError, StopIteration, ValueError) as error:
        names = ", ".join(own.name for own in requirements._catalog)
        raise DesignError(
            f"No layout is possible with your rows of {names} ({error}). "
            "Check their figures, or add other sizes."
        ) from error
    return replace(product, plots=tuple(product.plots))  # drawn while the rows are in force


def _renamed_pins(requirements: WithCatalog) -> Iterator[tuple[str, str]]:
    """Yield each choice that pins an own row by a standard's name, with the row's own name."""
    for own in requirements._catalog:
        if own.name in MAIN_DIMENSIONS:
            ending = _PINNED_BY[own.name]
            names = {str(size["designation"]): name for name, size in labelled(own.name).items()}
        elif own.name.startswith("sections-"):
            ending, names = "section", renamed_sections(own.name.removeprefix("sections-").upper())
        else:
            continue
        for key, pinned in requirements.choices:
            if key.endswith(ending) and names.get(pinned, pinned) != pinned:
                yield key, names[pinned]


def _used(product: Product, own: OwnTable) -> list[OwnRow]:
    """Return the rows that are bought, of a table that has only the user's."""
    bought = {item.designation for item in product.quantities if isinstance(item, Part)}
    return [row for row in own.rows if row["designation"] in bought]


def _with_serving_units(sizer: Sizer, requirements: WithCatalog) -> Product:
    """Size the design, and again without its own gearmotor if that gives a sound one instead.

    A gearmotor is chosen by its ratings. Whether its shaft and flange suit the parts round it, and
    whether those take its torque, shows only in the whole design. Sizes only grow from pass to
    pass, so a row that is taken and then given up leaves parts that were sized for its shaft. The
    design is sized again without that row too.
    """
    waiting, outcomes = [requirements._catalog], list[Product | LiftcadError]()
    sound: Product | None = None

    def attempts() -> Iterator[Catalog]:
        yield from islice(waiting, _MOST_ATTEMPTS)
        specified = _with_no_units(requirements._catalog)
        if len(waiting) > _MOST_ATTEMPTS and specified not in waiting[:_MOST_ATTEMPTS]:
            yield specified

    for catalog in attempts():
        try:
            with in_force(catalog), noting_units() as taken:
                product = _sized(sizer, requirements)
        except LiftcadError as error:
            outcomes.append(error)
            if isinstance(error, DesignError):
                suspects = [each.designation for each in taken] or _first_units(catalog)
                others = [*_without_units(catalog, suspects), _with_no_units(catalog)]
                waiting += (each for each in others if each not in waiting)
            continue
        outcomes.append(product)
        used = [str(row["designation"]) for own in _units(catalog) for row in _used(product, own)]
        suspects = _given_up(taken, used)[:1]
        if product.ok and not suspects:
            return product
        if product.ok:
            sound = product
        else:
            suspects += used
        waiting += (each for each in _without_units(catalog, suspects) if each not in waiting)
    if sound:
        return sound
    if isinstance(outcomes[0], LiftcadError):
        raise outcomes[0]
    return outcomes[0]


def _units(catalog: Catalog) -> list[OwnTable]:
    return [own for own in catalog if own.name.endswith("gearmotors")]


def _first_units(catalog: Catalog) -> list[str]:
    """Name the rows to suspect when sizing breaks off before it has chosen any."""
    return [str(row["designation"]) for own in _units(catalog) for row in own.rows[:_MOST_SUSPECTS]]


def _given_up(taken: list[OwnGearmotor], used: list[str]) -> list[str]:
    """Name the units with sizes of their own that were chosen in a pass, but are not bought."""
    sized = (each.designation for each in taken if each.sizes != NO_SIZES)
    return [each for each in sized if each not in used]


def _with_no_units(catalog: Catalog) -> Catalog:
    """Return the catalogue less all gearmotors for which a specification may stand in."""
    optional = [own for own in _units(catalog) if not own.only]
    return tuple(replace(own, rows=()) if own in optional else own for own in catalog)


def _without_units(catalog: Catalog, names: list[str]) -> Iterator[Catalog]:
    """Yield the catalogue less each named gearmotor, and then less all that have its shaft.

    A maker lists one gear with many motors and ratios, too many to be tried one by one.
    """
    for own in _units(catalog):
        for suspect in (row for row in own.rows if row["designation"] in names):
            shaft = [suspect.get(column) for column in _SHAFTS]
            kept = [tuple(row for row in own.rows if row is not suspect)]
            if any(shaft):
                kept.append(tuple(row for row in own.rows if list(map(row.get, _SHAFTS)) != shaft))
            for rows in (each for each in kept if each or not own.only):
                yield tuple(replace(own, rows=rows) if each is own else each for each in catalog)


def _unused(product: Product, catalog: Catalog) -> Iterator[str]:
    """Warn where a specification stands in for the user's rows, which is easy to miss."""
    for own in catalog:
        if LAYOUTS[own.name].columns and not _used(product, own):
            yield product.unserved.get(own.name) or (
                f"No row of catalog.{own.name} is used: none passes its checks, or this kind "
                "has no place for one. With only = true, the checks that fail are shown."
            )


def _with_faults(product: Product, catalog: Catalog) -> Product:
    """Fail a stored design for each table with an impossible row, which a new one may not have."""
    faulty = [own for own in catalog if own.faults]
    if not faulty:
        return product
    checks = (
        Check(
            f"catalog.{own.name.replace('-', '_')}",
            f"Impossible figures in catalog.{own.name}; correct them, and free their pins",
            len(own.faults),
            _LESS_THAN_ONE,
            "",
            "Physical bounds",
        )
        for own in faulty
    )
    said = tuple(f"catalog.{own.name}: {own.faults[0]}" for own in faulty)
    return replace(
        product,
        checks=(*product.checks, *checks),
        groups={**product.groups, "catalog": "Own catalogue rows"},
        warnings=(*product.warnings, *said),
    )
