"""Chooses what moves: wheels, column, deck and the column's sheaves. They set the plan."""

from collections.abc import Iterator
from dataclasses import replace

from liftcad.calculation.check import Check, room_check
from liftcad.calculation.formula import Value
from liftcad.calculation.settling import Calculation
from liftcad.catalog.sections import Section, sections
from liftcad.catalog.series import plates_from, round_up
from liftcad.connections.axle import AXLE_GRADE
from liftcad.devices.platform.carriage import AXLE, SHEAVE, Carriage, Guiding, sheave_rise
from liftcad.devices.platform.deck import (
    COLUMN,
    Deck,
    choose_deck,
    column_checks_for_deck,
    deck_on,
)
from liftcad.devices.platform.fittings import choose_buffer_diameter
from liftcad.devices.platform.formulas import WHEEL_FORCE_SUM
from liftcad.devices.platform.loading import Loading
from liftcad.devices.platform.plan import ROOM, Plan, core_of
from liftcad.devices.platform.rope_drive import RopeDrive
from liftcad.elements.sheave.parts import SheaveSize
from liftcad.elements.sheave.sizing import SIDE_GAP, choose_spanning_sheave
from liftcad.elements.wheel.mount import WheelMount, choose_wheel_mount
from liftcad.elements.wheel.sizing import WheelDuty
from liftcad.memo import record
from liftcad.standards.pin import axle_check

WHEEL = "Guide wheel"
# Columns whose width a rectangular section has too, so that the spine can be shallow.
_COLUMN_WIDTHS = (150, 160, 200, 250, 300, 400)
# Rows nearer than this would save less pit than they cost in posts.
_SPACING_OVER_LIFT = 0.3
_ROPE_ROOM = 20.0


@record
class Moving:
    guiding: Guiding
    mount: WheelMount
    deck: Deck
    sheave: SheaveSize
    buffer_diameter: float
    rope_x: float

    @property
    def fall_y(self) -> float:
        return self.sheave.pitch_diameter / 2


def choose_wheels(calculation: Calculation, loading: Loading) -> tuple[Guiding, WheelMount, Value]:
    """Also gives their rolling resistance."""
    spacing = calculation.assume("row_spacing", max(350, _SPACING_OVER_LIFT * loading.lift))
    above = calculation.assume("deck_above_row", loading.lift + 400)
    guiding = Guiding(loading, spacing, above, calculation.assume("wheel_gauge", 600))
    duty = WheelDuty("wheel", WHEEL, guiding.upper_force(), loading.service.speed_m_min)
    mount = choose_wheel_mount(calculation, duty, loading.service)
    forces = WHEEL_FORCE_SUM(P_u=guiding.upper_force(), P_l=guiding.lower_force)
    return guiding, mount, mount.wheel.resistance(forces)


def _choose_column(calculation: Calculation, guiding: Guiding) -> Section:
    pinned, boss = calculation.is_pinned("column_section"), calculation.assume("boss_diameter", 0)
    # The narrow ones first: the column's width sets its sheaves, and they the pit's depth.
    every = sorted(sections("SHS").values(), key=lambda each: (each.width, each.area))
    wide = [each for each in every if each.width >= _COLUMN_WIDTHS[0]]
    usual = [s for s in wide if s.width in _COLUMN_WIDTHS and s.web <= s.width / 20]
    columns = {each.designation: each for each in (wide if pinned else usual)}

    def checks(column: Section) -> Iterator[Check]:
        flat, title = column.width - 2 * column.radius, "Room on the column for the axle's bosses"
        yield room_check("column.boss_room", title, boss + ROOM, flat, COLUMN)
        yield from guiding.column_checks(column)
        if not pinned:
            yield from column_checks_for_deck(deck_on(calculation, guiding.loading, column))

    return calculation.choose("column_section", columns, checks)


def choose_moving(
    calculation: Calculation, guiding: Guiding, mount: WheelMount, drive: RopeDrive
) -> Moving:
    loading, beam = guiding.loading, drive.equaliser
    service, pull = loading.service, 2 * drive.force
    column = _choose_column(calculation, guiding)
    deck = choose_deck(calculation, loading, column)
    buffer = choose_buffer_diameter(calculation, drive.stop_force, service)
    half, core, boss = column.width / 2, core_of(column), calculation.assume("column_boss", 8)

    def rope_x(sheave: SheaveSize) -> float:
        return round_up(
            max(
                drive.winch.least_rope_x,
                core + _ROPE_ROOM,
                half + boss + SIDE_GAP + sheave.width / 2,
                buffer + ROOM + beam.sheave.pitch_diameter / 2 + beam.sheave.outer_radius,
            ),
            5,
        )

    def axle_checks(sheave: SheaveSize) -> Iterator[Check]:
        moment = pull * (rope_x(sheave) - half)
        yield axle_check("sheave.axle", AXLE, AXLE_GRADE, sheave.bearing.bore, moment, pull)

    # The rear fall leads to the equaliser beam, which passes behind the column with its buffers.
    behind = max(beam.half_width + 6, buffer / 2) + ROOM
    least = 2 * max(half + behind, core + _ROPE_ROOM)
    duty = drive.duty("sheave", SHEAVE, service.speed_m_min)
    sheave = choose_spanning_sheave(calculation, duty, service, least, axle_checks)
    calculation.find("rope_x", rope_x(sheave))
    return Moving(guiding, mount, deck, sheave, buffer, rope_x(sheave))


def choose_carriage(calculation: Calculation, moving: Moving, plan: Plan, pull: float) -> Carriage:
    first = Carriage(moving.guiding, plan, moving.sheave, 0, 0, pull)
    plates = plates_from(10)
    boss = calculation.choose_size(
        "column_boss_mm", plates, lambda each: replace(first, boss=each).boss_checks()
    )
    collar = calculation.choose_size(
        "collar_mm", plates, lambda each: replace(first, collar=each).collar_checks()
    )
    calculation.find("column_boss", boss)
    calculation.find("boss_diameter", first.boss_diameter)

    for_motor = calculation.assume("spacing_for_motor", 0)
    for_sheave = collar + sheave_rise(moving.sheave) + moving.sheave.outer_radius + ROOM
    for_wheels = max(plan.mount.plan[1], plan.mount.wheel.diameter) + ROOM
    usual = _SPACING_OVER_LIFT * moving.guiding.loading.lift

    def checks(spacing: float) -> Iterator[Check]:
        title, needed = "Room for sheaves and wheels between the rows", max(for_sheave, for_wheels)
        yield room_check("column.rows", title, needed, spacing, SHEAVE)
        if for_motor:
            title = "Rows far enough apart for the motor to stand under the deck"
            yield room_check("column.motor_room", title, for_motor, spacing, COLUMN)

    least = round_up(max(for_sheave, for_wheels, for_motor, usual), 10)
    spacing = calculation.choose_size("wheel_row_spacing_mm", [least], checks)
    calculation.find("row_spacing", spacing)
    return replace(
        first, guiding=replace(moving.guiding, spacing=spacing), collar=collar, boss=boss
    )
