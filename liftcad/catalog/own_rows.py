"""A user's own rows, and how they join the built-in tables while a design is sized."""

import sys
import threading
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass, field

from liftcad.catalog import table as tables
from liftcad.catalog.table import Table, built_in

Entry = str | float | tuple[float, ...]
OwnRow = Mapping[str, Entry]
Figures = Mapping[str, float]

LISTS = ("walls_mm", "rods_mm")
"""Columns whose cell holds several sizes, with spaces between."""


@dataclass(frozen=True)
class Layout:
    """`identity` tells rows apart, and `order` sorts them. `words` are the text columns.

    `rule` is a condition on a row's figures, with what it means. `columns` are those of a table
    that has no built-in rows. `zeros` are the columns that may hold 0.
    """

    identity: tuple[str, ...]
    order: tuple[str, ...] = ()
    words: Mapping[str, tuple[str, ...]] = field(default_factory=dict)
    rule: tuple[Callable[[Figures], bool], str] = (lambda _: True, "")
    columns: tuple[str, ...] = ()
    zeros: tuple[str, ...] = ()


_NAMED: dict[str, tuple[str, ...]] = {"designation": ()}
_GEARMOTOR = ("power_w", "motor_speed_rpm", "ratio", "torque_nm", "brake_torque_nm", "mass_kg")
_HOLLOW = (
    lambda row: 4 * row["walls_mm"] < min(row["h_mm"], row["b_mm"]),
    "a wall must be under a quarter of the smaller side",
)
_TUBE = Layout(
    ("outside_mm",),
    rule=(lambda row: 2 * row["walls_mm"] < row["outside_mm"], "the wall leaves no bore"),
)
_I_SECTION = Layout(
    ("h_mm",),
    rule=(
        lambda row: (
            row["tw_mm"] + 2 * row["r_mm"] < row["b_mm"]
            and 2 * (row["tf_mm"] + row["r_mm"]) < row["h_mm"]
        ),
        "web, flanges and root radii must fit within height and width",
    ),
)
LAYOUTS = {
    "bearings": Layout(
        ("designation",),
        ("mass_kg",),
        {**_NAMED, "type": ("ball", "spherical", "thrust")},
        (lambda row: row["bore_mm"] < row["outside_mm"], "the bore must be under the outside"),
    ),
    "conveyor-belts": Layout(("tension_n_mm",)),
    "cylinders": Layout(
        ("bore_mm",),
        rule=(
            lambda row: row["rods_mm"] < row["bore_mm"] < row["outside_mm"],
            "rod, bore and outside must grow in this order",
        ),
    ),
    "dc-gearmotors": Layout(
        ("designation",),
        ("mass_kg",),
        {**_NAMED, "gear": ("planetary", "worm")},
        (
            lambda row: (
                40 <= row["power_w"] <= 15_000
                and 1 <= row["ratio"] <= 1000
                and (row["brake_torque_nm"] == 0 or 0.1 <= row["brake_torque_nm"] <= 150)
            ),
            "power_w must be 40 to 15000 (watts), ratio 1 to 1000, and brake_torque_nm 0.1 to 150, "
            "or 0 for no brake",
        ),
        ("designation", "gear", "supply_v", *_GEARMOTOR),
        zeros=("brake_torque_nm",),
    ),
    "drum-tubes": _TUBE,
    "flange-bearings": Layout(
        ("bore_mm",),
        rule=(
            lambda row: (
                row["bore_mm"] < row["height_mm"] and row["bolt_centres_mm"] < row["length_mm"]
            ),
            "the bore and the bolts must lie within the housing",
        ),
    ),
    "gearmotors": Layout(
        ("designation",),
        ("mass_kg",),
        _NAMED,
        (
            lambda row: 120 <= row["power_w"] <= 160_000 and 3 <= row["ratio"] <= 5000,
            "power_w must be 120 to 160000 (watts), and ratio 3 to 5000",
        ),
        ("designation", *_GEARMOTOR),
    ),
    "motors": Layout(
        ("power_w",), rule=(lambda row: row["power_w"] >= 120, "power_w is in watts, from 120")
    ),
    "roller-chains": Layout(
        ("designation",),
        ("breaking_kn",),
        _NAMED,
        (
            lambda row: row["pin_mm"] < row["roller_mm"] < row["pitch_mm"],
            "pin, roller and pitch must grow in this order",
        ),
    ),
    "sections-heb": _I_SECTION,
    "sections-ipe": _I_SECTION,
    "sections-rhs": Layout(("h_mm", "b_mm"), rule=_HOLLOW),
    "sections-shs": Layout(("h_mm", "b_mm"), rule=_HOLLOW),
    "sections-upn": Layout(
        ("h_mm",),
        rule=(
            lambda row: (
                row["tw_mm"] + row["root_mm"] + row["toe_mm"] < row["b_mm"]
                and 2 * (row["tf_mm"] + row["root_mm"]) < row["h_mm"]
            ),
            "web, flanges and radii must fit within height and width",
        ),
    ),
    "stainless-sections": Layout(("family", "h_mm", "b_mm"), (), {"family": ("U", "SHS")}, _HOLLOW),
    "stainless-tubes": _TUBE,
    "wheels": Layout(
        ("designation",),
        ("mass_kg",),
        {**_NAMED, "tread": ("steel", "polyurethane")},
        (
            lambda row: (
                50 <= row["diameter_mm"] <= 800
                and 2 * row["bore_mm"] < row["diameter_mm"]
                and min(row["bore_mm"], row["width_mm"]) >= 10
            ),
            "diameter_mm must be 50 to 800, and over twice the bore; bore and width at least 10",
        ),
        ("designation", "tread", "diameter_mm", "width_mm", "bore_mm", "load_kg", "mass_kg"),
    ),
    "worm-gears": Layout(("centres_mm",)),
}
"""The tables that take users' rows. The others restate standards, on which the checks rest."""


@dataclass(frozen=True)
class OwnTable:
    """With `only`, the built-in rows are not chosen from."""

    name: str
    rows: tuple[OwnRow, ...]
    only: bool = False


Catalog = tuple[OwnTable, ...]


def columns_of(name: str) -> tuple[str, ...]:
    """Those that a row must have. It may also have `verified`."""
    return LAYOUTS[name].columns or tuple(
        each for each in built_in(name).rows[0] if each != "verified"
    )


_lock = threading.RLock()
_in_force: Catalog = ()


@contextmanager
def in_force(catalog: Catalog) -> Iterator[None]:
    """Look-ups see these rows meanwhile. Threads take turns, as the tables are shared."""
    with _lock:
        before = _in_force
        put_in_force(catalog)
        try:
            yield
        finally:
            put_in_force(before)


def put_in_force(catalog: Catalog) -> None:
    """For good: a process that sizes many designs with these rows then keeps its caches."""
    global _in_force
    if catalog == _in_force:
        return
    tables.replaced = {own.name: _merged(own) for own in catalog}
    _in_force = catalog
    # Any cached function of the sizing layers may have looked a row up.
    layers = tuple(f"liftcad.{each}." for each in ("catalog", "sizing", "parts", "assemblies"))
    for name, module in list(sys.modules.items()):
        if name.startswith(layers):
            members = list(vars(module).values())
            methods = (vars(each).values() for each in members if isinstance(each, type))
            for each in (*members, *(method for group in methods for method in group)):
                if hasattr(each, "cache_clear") and each is not built_in:
                    each.cache_clear()


def own_table(name: str) -> OwnTable:
    """The user's rows of a table, lightest first. Without any, it is empty."""
    own = next((each for each in _in_force if each.name == name), OwnTable(name, ()))
    return OwnTable(name, tuple(sorted(own.rows, key=lambda row: row["mass_kg"])), own.only)


def _merged(own: OwnTable) -> Table:
    layout, columns = LAYOUTS[own.name], (*columns_of(own.name), "verified")
    standard = () if own.only or layout.columns else built_in(own.name).rows

    def key(row: Mapping[str, str], names: tuple[str, ...]) -> tuple[str | float, ...]:
        return tuple(row[name] if name in layout.words else float(row[name]) for name in names)

    rows = {key(row, layout.identity): row for row in standard}
    for given in own.rows:
        row = {name: _text(given[name]) for name in columns}
        earlier = rows.get(key(row, layout.identity), {})
        for name in set(LISTS) & earlier.keys():
            sizes = {float(each) for each in f"{earlier[name]} {row[name]}".split()}
            row[name] = _text(tuple(sorted(sizes)))
        rows[key(row, layout.identity)] = row
    ordered = sorted(rows.values(), key=lambda row: key(row, layout.order or layout.identity))
    return Table(own.name, own.name, "The user's own rows", tuple(ordered))


def _text(entry: Entry) -> str:
    return " ".join(map(str, entry)) if isinstance(entry, tuple) else str(entry)
