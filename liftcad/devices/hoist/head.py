"""The head: two plates under the girder that carry the upper sheaves and the rope's dead end.

The dead end is a wedge socket, or for a twin reeving the equaliser. Its axle and that of the
upper sheaves lie level; x = 0, y = 0 is plumb above the hook.
"""

import math
from collections.abc import Iterator
from dataclasses import replace

from liftcad.calculation.check import Check
from liftcad.calculation.settling import Calculation
from liftcad.catalog.sections import Section
from liftcad.catalog.series import PINS, plates_from, round_up
from liftcad.connections.axle import AXLE_GRADE, PLATE_GRADE, keeper_for
from liftcad.connections.welded import Fillet
from liftcad.elements.hook.block import BlockLayout, retaining_gap
from liftcad.elements.rope.formulas import termination_check
from liftcad.elements.rope.socket import SOCKET, socket_length, socket_width
from liftcad.elements.sheave.parts import SheaveSize
from liftcad.elements.sheave.sizing import SIDE_GAP, SheaveDuty, choose_sheave
from liftcad.elements.steelwork.bracket import Bracket, corners_around, eye_radius
from liftcad.memo import cached_property, record
from liftcad.standards.beam import Beam
from liftcad.standards.pin import axle_check, eye_checks
from liftcad.standards.plate import Edgewise, plate_check
from liftcad.standards.service import Service
from liftcad.standards.weld import SeamLoads, parallel_runs

GIRDER, HEAD_PLATE, CROSS_PLATE = "Girder", "Head plate", "Equaliser plate"
UPPER_AXLE, EQUALISER_AXLE, ANCHOR_PIN = "Upper sheave axle", "Equaliser axle", "Anchor pin"
HEAD_PLATES = plates_from(8)
_ROOM = 10.0


def guard_bar(sheave: SheaveSize) -> tuple[float, float]:
    """A rope guard's diameter, and its offset from the axle both sideways and upward."""
    diameter = round_up(max(10, 0.8 * sheave.rope.diameter), 2)
    reach = sheave.outer_radius + retaining_gap(sheave) + diameter / 2
    return diameter, round_up(reach / math.sqrt(2))


@record
class Head:
    """`pin` is the anchor pin, or the equaliser's axle."""

    block: BlockLayout
    rope_force: float
    equaliser: SheaveSize | None
    pin: float
    plate: float

    @property
    def sheave(self) -> SheaveSize:
        return self.block.sheave

    @cached_property
    def centres(self) -> list[float]:
        """Of the upper sheaves: each between two neighbours in the block."""
        if self.block.per_guard < 2:
            return []
        return list(self.block.guard_centres)

    @property
    def equaliser_inside(self) -> float:
        return self.equaliser.width + 2 * SIDE_GAP if self.equaliser else 0.0

    @cached_property
    def inside(self) -> float:
        """Between the two head plates."""
        halves = [x + self.sheave.width / 2 + SIDE_GAP for x in self.centres]
        if self.equaliser:
            halves.append(self.equaliser.outer_radius + retaining_gap(self.equaliser) + SIDE_GAP)
        else:
            halves.append(socket_width(self.sheave.rope).along_pin / 2 + 2 * SIDE_GAP)
        return 2 * round_up(max(halves))

    @cached_property
    def dead_y(self) -> float:
        """Plumb above the block's last fall, unless upper sheaves are in the way."""
        if not self.centres:
            return self.sheave.pitch_diameter / 2
        if self.equaliser:
            half = self.equaliser_inside / 2 + self.plate
        else:
            half = max(socket_width(self.sheave.rope).across_pin / 2, eye_radius(self.pin))
        return round_up(self.sheave.outer_radius + _ROOM + half)

    @cached_property
    def dead_load(self) -> float:
        return self.rope_force * (2 if self.equaliser else 1)

    @property
    def sheave_load(self) -> float:
        return 2 * self.rope_force * len(self.centres)

    @cached_property
    def load(self) -> float:
        return self.dead_load + self.sheave_load

    @cached_property
    def girder_y(self) -> float:
        """Over the resultant, so that the girder is not twisted."""
        return round(self.dead_y * self.dead_load / self.load)

    @cached_property
    def depth(self) -> float:
        """From the girder's underside to the axles."""
        wheels = [each for each in (self.sheave if self.centres else None, self.equaliser) if each]
        above = [each.outer_radius + retaining_gap(each) for each in wheels]
        return round_up(max(keeper_for(self.pin).reach, eye_radius(self.pin), *above) + _ROOM, 5)

    @property
    def below(self) -> float:
        """From the axles down to the lowest part."""
        dead = (
            self.equaliser.outer_radius
            if self.equaliser
            else socket_length(self.sheave.rope, self.pin)
        )
        return max(dead, self.sheave.outer_radius if self.centres else 0)

    @cached_property
    def cross_plate(self) -> tuple[float, float]:
        """How far the equaliser's plates reach above and below its axle."""
        assert self.equaliser
        diameter, offset = guard_bar(self.equaliser)
        above = max(offset + diameter / 2 + SIDE_GAP, keeper_for(self.pin).reach + 2)
        return min(round_up(above), self.depth - SIDE_GAP), eye_radius(self.pin)

    @cached_property
    def points(self) -> list[tuple[float, float]]:
        """What a head plate must cover, as (across the girder, down from it)."""

        def around(y: float, pin: float) -> list[tuple[float, float]]:
            radius = eye_radius(pin)
            return corners_around(
                (y - self.girder_y, self.depth), radius, keeper_for(pin).reach + 2, radius
            )

        if self.equaliser:
            across, (above, below) = (
                self.equaliser_inside / 2 + self.plate + _ROOM,
                self.cross_plate,
            )
            points = corners_around(
                (self.dead_y - self.girder_y, self.depth),
                across,
                above + SIDE_GAP,
                below + SIDE_GAP,
            )
        else:
            points = around(self.dead_y, self.pin)
        if self.centres:
            points += around(0, self.block.axle)
            diameter, offset = guard_bar(self.sheave)
            margin = diameter / 2 + SIDE_GAP
            points += corners_around(
                (-self.girder_y, self.depth - offset), offset + margin, margin, margin
            )
        return points

    @property
    def y_range(self) -> tuple[float, float]:
        across = [self.girder_y + y for y, _ in self.points]
        rim = self.sheave.outer_radius if self.centres else -math.inf
        stand_out = keeper_for(self.pin).stand_out if self.equaliser else 0
        return min(-rim, *across), max(across) + stand_out

    def twist(self, service: Service) -> float:
        """The moment of the side load about the girder's underside."""
        return service.side_load * self.load * self.depth

    def bracket(self, girder: Section, service: Service) -> Bracket:
        forces = (self.load, self.twist(service))
        named = ("head.plate", HEAD_PLATE, GIRDER)
        return Bracket(
            *named,
            girder,
            tuple(self.points),
            self.plate,
            *forces,
            service,
            self.twist(service),
            self.inside,
        )

    def cross_weld(self, service: Service) -> Fillet:
        seam = parallel_runs(sum(self.cross_plate), self.inside)
        # One run at each end, from the outside: `seam` holds both ends.
        seam = replace(seam, length=seam.length / 2)
        loads, title = SeamLoads(shear=self.dead_load / 4), "equaliser plate to head plate"
        parts, thicknesses = (CROSS_PLATE, HEAD_PLATE), (self.plate, self.plate)
        return Fillet(
            "head.cross_weld",
            title,
            parts,
            seam,
            loads,
            thicknesses,
            PLATE_GRADE,
            service,
            both_sides=False,
        )

    def pin_check(self) -> Check:
        span = (self.equaliser_inside if self.equaliser else self.inside) + self.plate
        id, name = (
            ("equaliser.axle", EQUALISER_AXLE)
            if self.equaliser
            else ("head.anchor_pin", ANCHOR_PIN)
        )
        return axle_check(
            id, name, AXLE_GRADE, self.pin, self.dead_load * span / 4, self.dead_load / 2
        )

    def plate_checks(self, service: Service) -> Iterator[Check]:
        holder = CROSS_PLATE if self.equaliser else HEAD_PLATE
        eye = (self.dead_load, self.pin, self.plate, eye_radius(self.pin), service)
        yield from eye_checks("head.dead_end", holder, PLATE_GRADE, *eye)
        if self.equaliser:
            section, moment = (
                Edgewise(self.plate, sum(self.cross_plate) - self.pin),
                self.dead_load * self.inside / 8,
            )
            yield plate_check(
                "head.cross_plate", CROSS_PLATE, PLATE_GRADE, section, 0, moment, service
            )
            yield self.cross_weld(service).check
        if self.centres:
            axle = self.block.axle
            eye = (self.sheave_load, axle, self.plate, eye_radius(axle), service)
            yield from eye_checks("head.upper_axle", HEAD_PLATE, PLATE_GRADE, *eye)
            moment = self.dead_load / 2 * (self.dead_y - self.girder_y)
            section = Edgewise(self.plate, self.depth)
            yield plate_check(
                "head.plate_bending", HEAD_PLATE, PLATE_GRADE, section, 0, moment, service
            )

    def axle_checks(self) -> Iterator[Check]:
        if self.centres:
            half = (self.inside + self.plate) / 2
            beam = Beam(
                -half, half, (-half, half), tuple((x, 2 * self.rope_force) for x in self.centres)
            )
            forces = (beam.greatest_moment, beam.greatest_shear)
            yield axle_check("head.axle", UPPER_AXLE, AXLE_GRADE, self.block.axle, *forces)


def choose_head(
    calculation: Calculation,
    block: BlockLayout,
    duty: SheaveDuty,
    girder: Section,
    service: Service,
) -> Head:
    """`girder` is the one of the pass before."""
    plate = calculation.assume("head_plate", HEAD_PLATES[0])
    if block.outboard:

        def head_with(size: SheaveSize) -> Head:
            return Head(block, duty.rope_force, size, size.bearing.bore, plate)

        resting = replace(duty, key="equaliser", name="Equaliser", rope_speed_m_min=0)
        head = head_with(
            choose_sheave(calculation, resting, service, lambda size: [head_with(size).pin_check()])
        )
    else:
        pins = [each for each in PINS if each >= max(16, 1.5 * duty.rope.diameter)]
        head = Head(block, duty.rope_force, None, pins[0], plate)
        pin = calculation.choose_size(
            "anchor_pin_mm", pins, lambda size: [replace(head, pin=size).pin_check()]
        )
        head = replace(head, pin=pin)
        calculation.record([termination_check(duty.rope, duty.rope_force, SOCKET)])

    def checks(thickness: float) -> Iterator[Check]:
        trial = replace(head, plate=thickness)
        yield from trial.plate_checks(service)
        yield from trial.bracket(girder, service).plate_checks()

    head = replace(head, plate=calculation.choose_size("head_plate_mm", HEAD_PLATES, checks))
    calculation.find("head_plate", head.plate)
    calculation.record(head.axle_checks())
    return head
