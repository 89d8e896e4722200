"""The equaliser beam, which leads the rope across behind the column and holds the upper buffers."""

import math
from collections.abc import Iterator
from dataclasses import replace

from liftcad.calculation.check import Check
from liftcad.calculation.settling import Calculation
from liftcad.catalog.fasteners import Thread, threads, threads_from
from liftcad.catalog.sections import Section
from liftcad.catalog.series import plates_from, round_down, round_up
from liftcad.connections.axle import PLATE_GRADE, keeper_for, kept_axle, spacer
from liftcad.connections.bolted import Layer, bolt_through
from liftcad.connections.welded import attach
from liftcad.devices.platform.loading import CORNERS
from liftcad.devices.platform.plan import Plan, guard_gap
from liftcad.elements.sheave.parts import SheaveSize
from liftcad.elements.sheave.sizing import SIDE_GAP, mount_sheaves
from liftcad.elements.steelwork.members import Girder
from liftcad.geometry.outline import rectangle
from liftcad.geometry.placement import SIDES, Vec, X, Y, Z, at, place
from liftcad.memo import record
from liftcad.model.builder import Group, Node, Piece
from liftcad.model.part import Part
from liftcad.model.shapes import Plate
from liftcad.standards.bolt import slip_check
from liftcad.standards.pin import eye_checks
from liftcad.standards.plate import Edgewise, plate_check
from liftcad.standards.service import Service

EQUALISER, EQUALISER_AXLE, SIDE_PLATE = "Equaliser", "Equaliser axle", "Equaliser plate"
STOP_PLATE = 15.0
LEAST_PACKING = 4.0
_GUARD_TUBE = 14.0
_MARGIN = 6.0


@record
class EqualiserBeam:
    """Two plates across the rear posts, with a small sheave over each rear fall."""

    sheave: SheaveSize
    plate: float
    bolt: Thread

    @property
    def inside(self) -> float:
        return self.sheave.width + 2 * SIDE_GAP

    @property
    def half_width(self) -> float:
        return self.inside / 2 + self.plate

    @property
    def guard_offset(self) -> float:
        """Of the guard pin from the axle, both outward and up."""
        radius = self.sheave.outer_radius + guard_gap(self.sheave.rope) + _GUARD_TUBE / 2
        return round_up(radius / math.sqrt(2), 0.5)

    @property
    def half_height(self) -> float:
        keeper = keeper_for(self.sheave.bearing.bore).reach + 4
        return round_up(max(self.sheave.outer_radius + 4, self.guard_offset + 12, keeper), 5)

    @property
    def bolt_rise(self) -> float:
        return round_down(self.half_height - 2 * self.bolt.diameter, 5)

    def bolt_gauge(self, post: Section) -> float:
        return round_up(post.web + 2 * post.radius + self.bolt.washer_outside + 4, 2)

    def plate_checks(self, force: float, span: float, service: Service) -> Iterator[Check]:
        """The buffers at its middle may take the whole pull of the ropes."""
        axle, named = self.sheave.bearing.bore, (SIDE_PLATE, PLATE_GRADE)
        hole = (axle, self.plate, self.half_height)
        yield from eye_checks("equaliser.plate", *named, math.sqrt(2) * force, *hole, service)
        section = Edgewise(self.plate, 2 * self.half_height)
        yield plate_check("equaliser.beam", *named, section, force / 2, force * span / 2, service)

    def bolt_check(self, force: float, lever: float, service: Service) -> Check:
        factor, title = service.load_factor, f"Bolts of the equaliser beam {self.bolt.name}"
        forces = (factor * force * lever / max(1, self.bolt_rise), factor * force)
        return slip_check("equaliser.bolts", title, 4, self.bolt, *forces, service, SIDE_PLATE)


def choose_equaliser_beam(
    calculation: Calculation, sheave: SheaveSize, force: float, hanging: float, service: Service
) -> EqualiserBeam:
    """`hanging` is the weight on the upper buffers while a crane holds the deck."""
    span, lever = 2 * calculation.assume("bearing_x", 0), calculation.assume("deflector_radius", 80)
    first = EqualiserBeam(sheave, 8, threads()["M10"])
    plate = calculation.choose_size(
        "equaliser_plate_mm",
        plates_from(8),
        lambda each: replace(first, plate=each).plate_checks(
            max(force, hanging / 4), span, service
        ),
    )
    calculation.find("equaliser_plate", plate)
    bolt = calculation.choose(
        "equaliser_bolt",
        threads_from(10),
        lambda each: [
            replace(first, bolt=each).bolt_check(max(force, hanging / 2), lever, service)
        ],
    )
    return EqualiserBeam(sheave, plate, bolt)


@record
class BuiltEqualiser:
    sheaves: list[Node]
    centres: list[Vec]
    stop_plate: Piece


def fit_equaliser(
    root: Group, plan: Plan, level: float, beam: EqualiserBeam, posts: list[Girder], stop: float
) -> BuiltEqualiser:
    """`stop` is the buffers' diameter."""
    sheave, post, inside, half = beam.sheave, plan.post, beam.inside, beam.half_height
    here, reach = at(0, plan.fall_y, level), plan.post_x + post.width / 2
    group = root.group("Equaliser beam", here)
    part = Part(SIDE_PLATE, PLATE_GRADE, Plate(rectangle(-reach, -half, reach, half), beam.plate))
    front, rear = (group.add(part, place((0, y, 0), X, Z)) for y in (-inside / 2, beam.half_width))
    across = max(stop / 2, beam.half_width + _MARGIN)
    shape = Plate(rectangle(-stop - 5, -across, stop + 5, across), STOP_PLATE)
    stop_plate = group.add(Part("Stop plate", PLATE_GRADE, shape), at(z=-half - STOP_PLATE))
    for side, plate in zip(SIDES, (front, rear), strict=True):
        seam = (0, side * beam.half_width, -half)
        attach(group, (stop_plate, plate), (STOP_PLATE, beam.plate), 2 * stop + 10, seam)
    group.measure("Between the plates", (0, -inside / 2, 0), (0, inside / 2, 0))
    group.notes.append("Weld with the spacers bolted in; then bore both plates together.")

    def stay(name: str, bolt: Thread, outside: float, point: Vec, *behind: Layer) -> None:
        """A bolt through both plates, with a tube between them."""
        tube = spacer(f"{name} tube", bolt.clearance_hole - 0.3, outside, inside)
        root.add(tube, place((point[0], plan.fall_y - inside / 2, point[2]), Y))
        layers = [(front, beam.plate), (None, inside), (rear, beam.plate), *behind]
        bolt_through(root, name, bolt, [point], Y, layers)

    built, face = BuiltEqualiser([], [], stop_plate), plan.fall_y - beam.half_width
    packing = plan.post_y - post.height / 2 - plan.fall_y - beam.half_width
    outside = beam.bolt.washer_outside + 4
    ring = spacer("Equaliser packing", beam.bolt.clearance_hole - 0.3, outside, packing)
    for side, member in zip(SIDES, posts, strict=True):
        x = side * (plan.rope_x - sheave.pitch_diameter / 2)
        axis = here @ place((x, 0, 0), Y)
        axle = kept_axle(
            root, EQUALISER_AXLE, axis, sheave.bearing.bore, (front, rear), inside, beam.plate
        )
        faces = (-inside / 2, inside / 2)
        built.sheaves.extend(mount_sheaves(root, EQUALISER, sheave, axis, [0], faces, axle, None))
        built.centres.append(axis.origin)
        pin = (x + side * beam.guard_offset, face, level + beam.guard_offset)
        stay("Rope guard", threads()["M8"], _GUARD_TUBE, pin)
        for dx, dz in CORNERS:
            x, z = side * plan.post_x + dx * beam.bolt_gauge(post) / 2, level + dz * beam.bolt_rise
            root.add(ring, place((x, plan.fall_y + beam.half_width, z), Y))
            behind = ((None, packing), (member.piece, post.flange))
            stay("Equaliser beam", beam.bolt, outside, (x, face, z), *behind)
    return built
