"""Welded frames of HEB or RHS: two side beams along y on four feet, and cross members along x.

The top of the side beams is z = 0.
"""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace

from liftcad.assemblies.builder import Group, Piece
from liftcad.assemblies.joints.bolted import bolt_through
from liftcad.assemblies.joints.pinned import PLATE_GRADE
from liftcad.assemblies.joints.welded import Fillet, attach, butt
from liftcad.assemblies.product import SupportLoad
from liftcad.assemblies.tree import Callout, Weld
from liftcad.catalog.fasteners import Thread, threads
from liftcad.catalog.sections import Section
from liftcad.catalog.series import plate_of, round_down, round_up
from liftcad.geometry.outline import outline, rectangle
from liftcad.geometry.placement import Placement, Vec, Y, Z, at, neg, place, tidy
from liftcad.parts.features import End, Notch
from liftcad.parts.part import Part
from liftcad.parts.shapes import Member, Plate
from liftcad.sizing.beam import Beam
from liftcad.sizing.bolt import FORCE_AGAINST_SLIP, clamping_force
from liftcad.sizing.calculation import Calculation
from liftcad.sizing.check import Check
from liftcad.sizing.factors import GRAVITY, Service
from liftcad.sizing.pin import plate_check
from liftcad.sizing.weld import SeamLoads, parallel_runs, straight_runs

FRAME, SIDE_BEAM, FOOT = "Frame", "Side beam", "Foot plate"
GRADES = {"HEB": "S235JR", "RHS": "S355J2H"}
_CAP = 4.0
_WELD_ROOM = 10.0


def grade_of(section: Section) -> str:
    return GRADES[section.family]


def line_load(section: Section) -> float:
    return section.mass_kg_m * GRAVITY / 1000


@dataclass(frozen=True)
class Girder:
    """A member in a weldment. `at` is its own axes: x along it and z up."""

    piece: Piece
    section: Section
    at: Placement


def add_member(
    group: Group, name: str, section: Section, start: Placement, length: float, *ends: End
) -> Girder:
    first, second = ends or (End(), End())
    shape = Member(section, round(length, 3), (first, second))
    part = Part(name, grade_of(section), shape, standard=section.standard)
    return Girder(group.add(part, start), section, start)


def cap(group: Group, member: Girder, x: float, outward: int) -> None:
    """Closes a hollow section's end."""
    section = member.section
    if section.inner:
        half = (section.width / 2 - section.web / 2, section.height / 2 - section.web / 2)
        shape = Plate(rectangle(-half[0], -half[1], *half, section.web), _CAP)
        face = member.at @ place((x, 0, 0), (0, outward, 0), Z)
        plate = group.add(Part("End cap", PLATE_GRADE, shape), face)
        seam = face.point((0, half[1], 0))
        attach(
            group, (plate, member.piece), (_CAP, section.web), 4 * sum(half), seam, all_round=True
        )


def stiffen(
    group: Group, member: Girder, x: float, thickness: float = 0, like: Fillet | None = None
) -> None:
    """A pair of ribs between an I section's flanges, welded as the seam that loads them."""
    section = member.section
    if section.inner:
        return
    thickness = thickness or plate_of(section.web)
    width, height = (
        round_down((section.width - section.web) / 2 - 3),
        section.height - 2 * section.flange,
    )
    snipe = round_up(section.radius + 2)
    corners = [
        (snipe, 0),
        (width, 0),
        (width, height),
        (snipe, height),
        (0, height - snipe),
        (0, snipe),
    ]
    part = Part("Stiffener", PLATE_GRADE, Plate(outline(corners), thickness))
    for side in (-1, 1):
        corner = (x - side * thickness / 2, side * section.web / 2, -height / 2)
        rib = group.add(part, member.at @ place(corner, (0, side, 0), Z))
        seam = member.at.point((x + thickness / 2, side * section.web / 2, 0))
        length = round(height + 2 * width - 4 * snipe)
        if like:
            pair = (rib.index, member.piece.index)
            group.welds.append(
                Weld(pair, "fillet", like.throat, length, tidy(seam), True, False, like.id)
            )
        else:
            attach(
                group, (rib, member.piece), (thickness, section.web), length, seam, both_sides=True
            )


@dataclass(frozen=True)
class CrossJoint:
    """How a cross member meets the side of its carrier.

    An I section is flush on top and fitted into the carrier's profile. A hollow one butts
    against the carrier's wall, below its corner where there is room.
    """

    section: Section
    carrier: Section

    @classmethod
    def into(cls, section: Section, carrier: Section) -> "CrossJoint":
        """With a carrier that is yet to be chosen, and will be at least as deep."""
        return cls(section, carrier if carrier.height >= section.height else section)

    def carrier_checks(self) -> Iterator[Check]:
        section, carrier, parts = self.section, self.carrier, (SIDE_BEAM,)
        title = "Side beams as deep as the cross members"
        yield Check(
            "frame.side_depth", title, section.height, carrier.height, "mm", "Geometry", parts
        )
        if section.inner:
            title = "Side beams' walls as thick as the cross members'"
            yield Check(
                "frame.side_wall", title, section.web, carrier.web, "mm", "Proportion", parts
            )

    @property
    def top(self) -> float:
        spare = self.carrier.height - self.section.height
        return -min(round_up(self.carrier.radius), spare / 2) if self.section.inner else 0.0

    @property
    def setback(self) -> float:
        """From the carrier's axis to the member's end."""
        return (self.carrier.width if self.section.inner else self.carrier.web) / 2

    @property
    def end(self) -> End:
        carrier = self.carrier
        if self.section.inner:
            return End()
        length, snipe = (carrier.width - carrier.web) / 2, round_up(carrier.radius + 2)
        below = self.section.height - (carrier.height - carrier.flange)
        bottom = Notch(length, max(0, below), snipe) if below > -carrier.radius else None
        return End(0, Notch(length, carrier.flange, snipe), bottom)

    @property
    def web_run(self) -> float:
        section, end = self.section, self.end
        own = section.radius + (0 if section.inner else section.flange)
        lost = (
            max(own, notch.depth + notch.snipe) if notch else own for notch in (end.top, end.bottom)
        )
        return max(1.0, section.height - sum(lost))

    def weld(self, id: str, name: str, loads: SeamLoads, service: Service) -> Fillet:
        section = self.section
        seam = parallel_runs(self.web_run, section.width if section.inner else section.web)
        if not section.inner:
            # The top flange's butt weld helps against a moment; the shear stays with the web.
            level, half = self.web_run + self.carrier.radius, section.width / 2
            runs = [((0.0, 0.0), (0.0, self.web_run))] * 2 + [((-half, level), (half, level))]
            seam = replace(seam, bending_modulus=straight_runs(runs).bending_modulus)
        thicknesses = (section.web, self.carrier.web)
        title = f"{name.lower()} to {SIDE_BEAM.lower()}"
        return Fillet(
            id, title, (name, SIDE_BEAM), seam, loads, thicknesses, grade_of(section), service
        )


@dataclass(frozen=True)
class Feet:
    bolt: Thread
    side: Section

    @property
    def gauge(self) -> float:
        """Between a foot's two bolts, one on each side of the beam."""
        return round_up(self.side.width + self.bolt.washer_outside + 2 * _WELD_ROOM + 6, 10)

    @property
    def width(self) -> float:
        return round_up(self.gauge + 3 * self.bolt.diameter, 10)

    @property
    def length(self) -> float:
        return round_up(max(5 * self.bolt.diameter, 0.5 * self.side.width), 20)

    @property
    def thickness(self) -> float:
        return plate_of(self.bolt.diameter)

    @property
    def underside(self) -> float:
        return -self.side.height - self.thickness

    @property
    def overhang(self) -> float:
        """Of the side beam beyond the foot's centre."""
        return self.length / 2 + _WELD_ROOM

    def weld(self, uplift: float, horizontal: float, service: Service) -> Fillet:
        """The forces come with their factors, so they are taken back to static ones."""
        loads = SeamLoads(uplift / service.load_factor, horizontal / service.load_factor)
        seam, thicknesses = (
            parallel_runs(self.length, self.side.width),
            (self.thickness, self.side.flange),
        )
        parts, grade = (FOOT, SIDE_BEAM), grade_of(self.side)
        return Fillet(
            "frame.foot_weld", "foot to side beam", parts, seam, loads, thicknesses, grade, service
        )


def support_loads(
    sides: Mapping[float, Mapping[str, Beam]],
    level: float,
    horizontal: float,
    service: Service,
    lever: float = 0.0,
) -> tuple[SupportLoad, ...]:
    """From each side beam's load cases, by its x.

    `horizontal` is the static side load in all, and acts `lever` above or below the feet. It is
    shared as the load is, though no foot is given less than a quarter.
    """
    loads, factor = [], service.load_factor
    reactions = {
        (x, index): sorted(beam.reactions[index] for beam in cases.values())
        for x, cases in sides.items()
        for index in (0, 1)
    }
    live = sum(each[-1] - each[0] for each in reactions.values())
    for (x, cases), hand in zip(sides.items(), ("left", "right"), strict=True):
        beam = next(iter(cases.values()))
        couple = horizontal * lever / min(beam.span, max(sides) - min(sides))
        for index, end in enumerate(("Rear", "Front")):
            lightest, *loaded = reactions[x, index]
            share = max(0.25, (loaded[-1] - lightest) / live)
            tipping = min(1, 2 * share) * couple
            least = min(lightest, loaded[0] - tipping)
            figures = (
                factor * (loaded[-1] + tipping),
                min(least, factor * least),
                factor * share * horizontal,
            )
            loads.append(
                SupportLoad(f"{end} {hand} foot", (x, beam.supports[index], level), *figures)
            )
    return tuple(loads)


def choose_anchors(
    calculation: Calculation, side: Section, loads: Sequence[SupportLoad], service: Service
) -> tuple[Feet, Fillet]:
    uplift = max(0.0, -min(each.least_n for each in loads))
    horizontal = max(each.horizontal_n for each in loads)
    force = FORCE_AGAINST_SLIP(F_z=uplift, F_h=horizontal, mu=service.joint_friction, n=2)

    def checks(bolt: Thread) -> Iterator[Check]:
        feet, title, source = (
            Feet(bolt, side),
            f"Anchor bolts {bolt.name}",
            "Friction joint, class 8.8",
        )
        yield Check("frame.anchors", title, force, clamping_force(bolt), "N", source, (FOOT,))
        if uplift:
            moment = uplift / service.load_factor / 2 * (feet.gauge - side.width) / 2
            yield plate_check(
                "frame.foot", FOOT, PLATE_GRADE, (feet.length, feet.thickness), 0, moment, service
            )
        yield feet.weld(uplift, horizontal, service).check

    bolts = {name: each for name, each in threads().items() if each.diameter >= 12}
    feet = Feet(calculation.choose("anchor_bolt", bolts, checks), side)
    return feet, feet.weld(uplift, horizontal, service)


class Frame:
    """The weldment, in `parent`. `xs` are the side beams' axes and `ys` the feet's centres."""

    def __init__(
        self, parent: Group, feet: Feet, xs: tuple[float, float], ys: tuple[float, float]
    ) -> None:
        self.parent, self.feet, self.xs, self.ys = parent, feet, xs, ys
        self.group = parent.group(FRAME)
        self._start, section = ys[0] - feet.overhang, feet.side
        length = ys[1] - ys[0] + 2 * feet.overhang
        self.sides = [
            add_member(
                self.group,
                SIDE_BEAM,
                section,
                place((x, self._start, -section.height / 2), Y),
                length,
            )
            for x in xs
        ]
        for side in self.sides:
            cap(self.group, side, 0, -1)
            cap(self.group, side, length, 1)
        self.group.measure("Side beam centres", (xs[0], ys[0], 0), (xs[1], ys[0], 0))

    @property
    def underside(self) -> float:
        return self.feet.underside

    def cross_member(self, name: str, section: Section, y: float, weld: Fillet) -> Girder:
        joint = CrossJoint(section, self.feet.side)
        start = at(self.xs[0] + joint.setback, y, joint.top - section.height / 2)
        length = self.xs[1] - self.xs[0] - 2 * joint.setback
        member = add_member(self.group, name, section, start, length, joint.end, joint.end)
        for side, inward in zip(self.sides, (1, -1), strict=True):
            self._join(member, side, inward, joint, weld)
        self.group.measure(name, (self.xs[0], self._start, 0), (self.xs[0], y, 0))
        return member

    def outrigger(self, name: str, section: Section, y: float, tip: float, weld: Fillet) -> Girder:
        """A stub outside the right side beam, up to x = `tip`."""
        joint = CrossJoint(section, self.feet.side)
        start = at(self.xs[1] + joint.setback, y, joint.top - section.height / 2)
        length = tip - start.origin[0] - (_CAP if section.inner else 0)
        member = add_member(self.group, name, section, start, length, joint.end, End())
        self._join(member, self.sides[1], 1, joint, weld)
        cap(self.group, member, length, 1)
        return member

    def _join(
        self, member: Girder, side: Girder, toward: int, joint: CrossJoint, weld: Fillet
    ) -> None:
        section, x, (_, y, z) = member.section, side.at.origin[0], member.at.origin
        face = (section.width if section.inner else section.web) / 2
        weld.join(self.group, member.piece, side.piece, (x + toward * joint.setback, y - face, z))
        edge, pair = x + toward * side.section.width / 2, (member.piece, side.piece)
        if section.inner:
            top = (edge, y, z + section.height / 2)
            attach(
                self.group,
                pair,
                (section.web, side.section.web),
                section.width,
                top,
                both_sides=True,
            )
            return
        for level in (0.0, -section.height)[: 2 if section.height == side.section.height else 1]:
            butt(self.group, pair, section.flange, section.width, (edge, y, level))

    def stand_on_feet(self, weld: Fillet, support_thickness: float) -> None:
        feet, group = self.feet, self.group
        half = (feet.width / 2, feet.length / 2)
        part = Part(FOOT, PLATE_GRADE, Plate(rectangle(-half[0], -half[1], *half), feet.thickness))
        top = -feet.side.height
        for side, x in zip(self.sides, self.xs, strict=True):
            for y in self.ys:
                foot = group.add(part, at(x, y, self.underside))
                weld.join(group, foot, side.piece, (x + feet.side.width / 2, y, top))
                stiffen(group, side, y - self._start)
                points = [(x + each * feet.gauge / 2, y, top) for each in (-1, 1)]
                layers = [(foot, feet.thickness), (None, support_thickness)]
                bolt_through(self.parent, "Anchor bolt", feet.bolt, points, neg(Z), layers)
        (left, right), (rear, front), level = self.xs, self.ys, self.underside
        for each in (group, self.parent):
            each.measure("Feet", (left, rear, level), (left, front, level))
            gauge = [(left + side * feet.gauge / 2, rear, level) for side in (-1, 1)]
            each.measure("Anchor bolts", *gauge)
        self.parent.measure("Feet", (left, rear, level), (right, rear, level))
        group.machining.append(Callout("Four feet in one plane within 0.5", (right, rear, level)))
        self.parent.notes.append(
            f"The anchor bolts suit a steel support {support_thickness:g} mm thick. "
            "Shim the feet level before tightening."
        )

    def pad(self, index: int, y: float, size: Vec) -> Piece:
        """A plate on a side beam, of (along x, along y, thickness), machined after welding."""
        side, x, (width, length, thickness) = self.sides[index], self.xs[index], size
        shape = Plate(rectangle(-width / 2, -length / 2, width / 2, length / 2), thickness)
        notes = ("Cut from plate 3 mm thicker. Face, drill and tap it after welding.",)
        pad = self.group.add(Part("Bearing pad", PLATE_GRADE, shape, notes=notes), at(x, y))
        seam = (x + min(width, side.section.width) / 2, y, 0)
        attach(
            self.group,
            (pad, side.piece),
            (thickness, side.section.flange),
            length,
            seam,
            both_sides=True,
        )
        stiffen(self.group, side, y - self._start)
        self.group.machining.append(Callout("Both pads in one plane within 0.2", (x, y, thickness)))
        if not index:
            self.group.measure("Bearing pads", (x, self._start, 0), (x, y, 0))
        return pad
