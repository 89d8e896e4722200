"""The cross joint, on which the grab swings both ways.

A link turns on the tip pin, which is the y axis. Lower down it holds the cross pin, along
x. On that turns a fork: two cheeks, welded to the hanger that the swivel's bolt is screwed into.
"""

import math
from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import cache, partial

from liftcad.calculation.check import Check
from liftcad.calculation.formula import Formula
from liftcad.calculation.settling import Calculation
from liftcad.catalog.series import plate_of, plates_to_try, round_up
from liftcad.connections.axle import BORE_FIT, PLATE_GRADE
from liftcad.connections.hinge import BUSH_FIT, Hinge, bush_outside
from liftcad.connections.welded import FilletCases
from liftcad.devices.boom_crane.loading import CRANE_PINS, WELD_ROOM, Loading
from liftcad.devices.boom_crane.outreach import SECOND_LEG, Outreach
from liftcad.devices.boom_crane.swivel import HungBlock, Swivel, hang_swivel
from liftcad.elements.steelwork.pad_eye import LugForces, PadEye, choose_pad_eye
from liftcad.geometry.outline import rectangle
from liftcad.geometry.placement import ORIGIN, X, Y, Z, at, neg, place
from liftcad.geometry.taut import taut
from liftcad.memo import record
from liftcad.model.builder import Group, Node, Piece
from liftcad.model.features import Hole
from liftcad.model.part import Part
from liftcad.model.shapes import Plate
from liftcad.model.tree import Callout, Cut
from liftcad.model.turning import FITTED_UM
from liftcad.standards.service import GRAVITY, Service

CROSS_LINK, FORK_CHEEK, HANGER = "Cross link", "Fork cheek", "Hanger"
FREE_SWING_DEG = 45.0
"""Sideways, for which the joint leaves room."""
_CLEAR, _HEAD_CLEAR = 5.0, 25.0

SIDEWAYS_SWING = Formula(
    "Sideways swing of the grab",
    "phi = 180*(theta + atan(a/g))/pi",
    "°",
    theta="lean to a load off its middle, rad",
    a="sideways acceleration from tilt and slewing, m/s²",
    g="gravity, m/s²",
)


@record
class Fork:
    """It turns on `cross`, which lies `pitch` under the tip pin."""

    cross: Hinge
    swivel: Swivel
    pitch: float
    service: Service

    @property
    def cheek_foot(self) -> float:
        """A cheek's width at the hanger, with a ledge for each weld, whose leg is up to a plate."""
        return self.swivel.hanger_width + 2 * max(WELD_ROOM, self.cross.plate)

    @property
    def _hanger(self) -> HungBlock:
        swivel, hanging = self.swivel, self.swivel.hanging
        rise = hanging.length - self.pitch

        def loads(weight: float) -> tuple[float, float, float]:
            outward, sideways = (hanging.moment(weight, depth) for depth in (hanging.length, rise))
            pull = weight / 2 + outward / self.cross.inside
            return pull, sideways / 2, weight * math.sin(hanging.lean)

        size, free = (
            (swivel.hanger_height, swivel.hanger_width),
            max(0.0, rise - swivel.hanger_height),
        )
        return HungBlock((HANGER, FORK_CHEEK), *size, free, loads, hanging, self.service)

    @property
    def weld(self) -> FilletCases:
        return self._hanger.weld("tip.fork_weld", self.cross.plate)

    def checks(self) -> Iterator[Check]:
        yield from self._hanger.plate_checks("tip.fork", (self.cross.plate, self.cheek_foot))
        yield from self.weld.checks


@record
class CrossJoint:
    """`pitch` runs from the tip pin down to the cross pin, and `length` on to the swivel."""

    lugs: PadEye
    fork: Fork
    pitch: float
    length: float


def _spaced(lugs: PadEye, fork: Fork, outreach: Outreach, half_thickness: float) -> CrossJoint:
    """Fork and grab hang clear of the lugs and their pad, with the second leg at its steepest."""
    slope, cross = outreach.steepest_second_leg, fork.cross
    sin, cos = math.sin(slope), math.cos(slope)

    def under_pad(aside: float) -> float:
        return (aside * sin - lugs.height) / cos

    under_lugs = max(lugs.hinge.eye, lugs.pad_length / 2 * sin - lugs.height * cos)
    fork_top = max(under_lugs, under_pad(cross.inside / 2 + cross.plate + cross.stand_out))
    pitch = round_up(fork_top + cross.eye + 2 * _CLEAR, 5)
    # The link's corners pass over the hanger, and the keeper's screws end above it.
    free = max(cross.width / math.sqrt(2) + _CLEAR, cross.eye)
    grab_top = under_pad(half_thickness) + _HEAD_CLEAR / cos
    length = round_up(max(pitch + free + fork.swivel.hanger_height, grab_top), 5)
    return CrossJoint(lugs, fork, pitch, length)


def choose_cross_joint(
    calculation: Calculation, loading: Loading, swivel: Swivel, half_thickness: float
) -> CrossJoint:
    """Both pins are of one size. `half_thickness` is that of the grab under the swivel."""
    statics, outreach, service = loading.statics, loading.outreach, loading.service
    sway, hanging, stalled = statics.sway, swivel.hanging, swivel.hanging.stalled
    force = statics.hanging_kg * math.hypot(GRAVITY, sway.outward(outreach.radius))
    side_force = statics.hanging_kg * sway.sideways(outreach.radius)
    stopping = max(
        case.hanging_kg * case.sway.sideways(outreach.tip(angle)[0])
        for case, angle in loading.stopped
    )
    pitch = statics.hanging_depth

    @cache
    def hinges(pin: float) -> tuple[Hinge, Hinge]:
        """Each hinge is tipped by a load that swings on the other."""
        side = plate_of(max(2 * bush_outside(pin), swivel.hanger_width))
        idle, friction = Hinge("tip.hinge", "Tip pin", 0, pin, side), hanging.moment(force, 0)
        tip = idle.with_couple(force, side_force * pitch + friction)
        tip = tip.at_stall(stalled, hanging.moment(stalled, 0))
        tip = tip.at_stop(force, stopping * pitch + friction)
        cross = replace(idle, id="tip.cross", name="Cross pin")
        cross = cross.with_couple(force, hanging.moment(force, pitch))
        return tip, cross.at_stall(stalled, hanging.moment(stalled, pitch))

    def lugs_for(tip: Hinge, plate: float) -> PadEye:
        return _bare_lugs(loading, replace(tip, stock=plate), side_force, stopping)

    def fork_for(cross: Hinge, plate: float) -> Fork:
        return Fork(replace(cross, stock=plate), swivel, pitch, service)

    def plates(select: Callable[..., float], tip: Hinge, cross: Hinge) -> tuple[float, float]:
        """Return the thicknesses that `select` takes for the tip's lugs and the fork's cheeks."""
        lugs, cheeks = plates_to_try(tip.least_plate), plates_to_try(cross.least_plate)
        return (
            select("tip_lug_mm", lugs, lambda each: lugs_for(tip, each).lug_checks()),
            select("fork_plate_mm", cheeks, lambda each: fork_for(cross, each).checks()),
        )

    def pin_checks(pin: float) -> Iterator[Check]:
        tip, cross = hinges(pin)
        lug, cheek = plates(calculation.assume_size, tip, cross)
        yield from replace(tip, stock=lug).checks("Tip lug", service)
        yield from replace(cross, stock=cheek).checks(FORK_CHEEK, service)
        harder = replace(cross, force=max(tip.force, cross.force), stopped=tip.stopped)
        yield from harder.block_checks("tip.hanger", CROSS_LINK, service)

    tip, cross = hinges(calculation.choose_size("tip_pin_mm", CRANE_PINS, pin_checks))
    lug, cheek = plates(partial(calculation.choose_size, assumed=True), tip, cross)
    swing = SIDEWAYS_SWING(theta=hanging.lean, a=sway.sideways(outreach.radius), g=GRAVITY)
    title, parts = "Room for the grab to swing sideways", (CROSS_LINK, FORK_CHEEK)
    calculation.record([Check("tip.swing", title, swing, FREE_SWING_DEG, "°", "Geometry", parts)])
    lugs = choose_pad_eye(calculation, "tip", lugs_for(tip, lug))
    calculation.find("tip_drop", lugs.drop)
    return _spaced(lugs, fork_for(cross, cheek), outreach, half_thickness)


def _bare_lugs(loading: Loading, tip: Hinge, side_force: float, stopping: float) -> PadEye:
    """The shortest: longer ones are stronger. Both forces act along the pin."""
    slope = math.sin(loading.outreach.steepest_second_leg)
    rated, stalled, stopped = (
        LugForces(force / 2, force / 2 * slope, side)
        for force, side in ((tip.force, side_force), (tip.stalled, 0), (tip.stopped, stopping))
    )
    height = round_up(max(tip.width / 2, tip.eye) + 2 * _CLEAR, 5)
    lugs = PadEye(tip, "Tip", SECOND_LEG, loading.section, height, rated, loading.service)
    return replace(lugs, length=lugs.lengths[0], stalled=stalled, stopped=stopped)


def _link(group: Group, joint: CrossJoint) -> Piece:
    """Cut from plate with the pull in its plane, and round over the tip pin."""
    side, bore = joint.fork.cross.width, bush_outside(joint.fork.cross.pin)
    half = side / 2
    corners = [(way * half, -joint.pitch - half, 0.0) for way in (-1, 1)]
    blank = Plate(taut(*corners, (0, 0, half)), side)
    notes = ("Grind the cut edges flat round the lower bore: thrust washers run on them.",)
    link = group.add(Part(CROSS_LINK, PLATE_GRADE, blank, notes=notes), place((0, half, 0), X, Z))
    for start, direction in (((0, half, 0), neg(Y)), ((half, 0, -joint.pitch), neg(X))):
        link.drill(group, Hole(start, direction, bore, side, True, "", BUSH_FIT, FITTED_UM))
    return link


def _fork(parent: Group, joint: CrossJoint) -> tuple[Piece, tuple[Piece, Piece]]:
    """Returns the hanger, and the cheeks at -x and +x."""
    cross, swivel, group = (
        joint.fork.cross,
        joint.fork.swivel,
        parent.group("Fork", at(z=-joint.length)),
    )
    half, side, rise = cross.inside / 2, swivel.hanger_width / 2, joint.length - joint.pitch
    block = Plate(rectangle(-half, -side, half, side), swivel.hanger_height)
    hanger = group.add(Part(HANGER, PLATE_GRADE, block))
    levels = (0.0, swivel.hanger_height)
    corners = [(way * joint.fork.cheek_foot / 2, z, 0.0) for way in (-1, 1) for z in levels]
    part = Part(FORK_CHEEK, PLATE_GRADE, Plate(taut(*corners, (0, rise, cross.eye)), cross.plate))
    cheeks = []
    for face, start in ((-half, -half - cross.plate), (half, half)):
        cheeks.append(group.add(part, place((start, 0, 0), Y, Z)))
        joint.fork.weld.join(group, hanger, cheeks[-1], (face, -side, swivel.hanger_height / 2))
    text = f"Bore Ø{cross.pin:g} {BORE_FIT} in line, square to the thread"
    group.machining.append(Callout(text, (-half, 0, rise)))
    text = f"Tap {swivel.thread_name}; face the underside"
    group.machining.append(Callout(text, (swivel.thread / 2, 0, 0)))
    group.measure("Cross pin over the underside", ORIGIN, (0, 0, rise))
    return hanger, (cheeks[0], cheeks[1])


def build_cross_joint(parent: Group, joint: CrossJoint) -> list[Node]:
    """With the swivel's bolt and bearing. Returns what turns on the tip pin."""
    group = parent.group("Cross joint")
    link, (hanger, cheeks) = _link(group, joint), _fork(group, joint)
    # The cheeks hang on the cross pin, so its keeper lies under it.
    axis = place((0, 0, -joint.pitch), X, neg(Y))
    pin = joint.fork.cross.add_pin(group, axis, cheeks)
    group.turns_on([link, *joint.fork.cross.add_bushes(group, axis)], pin)
    hang_swivel(group, joint.fork.swivel, hanger, -joint.length)
    group.measure("Tip pin to cross pin", ORIGIN, axis.origin)
    group.cuts += [Cut(ORIGIN, X), Cut(ORIGIN, Y)]
    return [link, *joint.lugs.hinge.add_bushes(group, place(ORIGIN, Y))]
