"""The column and what it carries: two collars with the wheel rows, and two sheaves between them.

Each collar takes its eight wheels' forces in its own plane, straight to the column's walls.
"""

import math
from collections.abc import Iterator
from dataclasses import replace

from liftcad.calculation.check import Check, stress_check, worst
from liftcad.calculation.formula import Value
from liftcad.catalog.materials import STEEL
from liftcad.catalog.sections import Section
from liftcad.catalog.series import round_up
from liftcad.connections.axle import AXLE_GRADE, PLATE_GRADE, bore, end_plate
from liftcad.connections.bolted import Tapped
from liftcad.connections.welded import Fillet, attach
from liftcad.devices.platform import formulas
from liftcad.devices.platform.deck import COLUMN
from liftcad.devices.platform.loading import CORNERS, HOLLOW_GRADE, LIFT, Loading
from liftcad.devices.platform.plan import SHIM, Plan, guard_gap
from liftcad.elements.sheave.parts import SheaveSize
from liftcad.elements.sheave.sizing import SIDE_GAP, mount_sheaves
from liftcad.elements.steelwork.members import add_member
from liftcad.elements.wheel.mount import WheelMount, build_wheel_mount
from liftcad.geometry.outline import Outline, centred, circle, outline, rectangle
from liftcad.geometry.placement import SIDES, Placement, X, Y, Z, at, neg, place
from liftcad.memo import cached_property, record
from liftcad.model.builder import Group, Node, Piece
from liftcad.model.part import Part
from liftcad.model.shapes import Plate, Rolled
from liftcad.model.tree import Callout, Cut
from liftcad.model.turning import FITTED_UM, Step, chamfer_for, turned
from liftcad.standards.member import SectionForces, member_check
from liftcad.standards.pin import eye_checks
from liftcad.standards.plate import Edgewise, Flatwise, plate_check
from liftcad.standards.weld import SeamLoads, all_round, parallel_runs, rings, straight_runs

COLLAR, PAD, BOSS, AXLE, SHEAVE = "Collar", "Wheel pad", "Axle boss", "Column axle", "Column sheave"
GUARD = 4.0
_GUARD_ANGLE_DEG = 150.0
_AXLE_GAP = 1.0


@record
class Guiding:
    """How the wheel rows hold the column. `above` is from the upper row to the deck's surface."""

    loading: Loading
    spacing: float
    above: float
    gauge: float

    def upper_force(self, direction_deg: float = 0) -> Value:
        """On one wheel. It is greatest with the load straight toward that wheel."""
        loading = self.loading
        return formulas.WHEEL_FORCE(
            Q=loading.load,
            e=loading.eccentricity,
            phi=direction_deg,
            H=loading.side_load,
            d=self.above,
            s=self.spacing,
            c=self.gauge,
        )

    @property
    def lower_force(self) -> float:
        return self.upper_force() - self.loading.side_load / 2

    def column_tilt(self, column: Section) -> Value:
        levers = {"H": self.loading.side_load, "d": self.above, "s": self.spacing}
        return formulas.COLUMN_TILT(
            M=self.loading.moment, E=STEEL.modulus, I=column.inertia, **levers
        )

    def column_checks(self, column: Section) -> Iterator[Check]:
        """On the diagonal, the moment stresses a square section's corner most."""
        loading = self.loading
        moment = (loading.moment + loading.side_load * self.above) / 2**0.5
        forces = SectionForces(
            axial=loading.load + loading.own_weight,
            shear=2 * self.upper_force(),
            torque=loading.side_load * loading.eccentricity,
            moment=moment,
            side_moment=moment,
        )
        yield member_check("column.stress", COLUMN, HOLLOW_GRADE, column, forces, loading.service)
        yield loading.tilt_check(
            "column", "Bending of the column", self.column_tilt(column), COLUMN
        )


def sheave_rise(sheave: SheaveSize) -> float:
    """From the lower collar's top to the axle."""
    return sheave.outer_radius + guard_gap(sheave.rope) + GUARD


@record
class Carriage:
    """`pull` is what one sheave's two falls lift, or what one buffer takes if that is more."""

    guiding: Guiding
    plan: Plan
    sheave: SheaveSize
    collar: float
    boss: float
    pull: float

    @property
    def collar_outline(self) -> Outline:
        """A cross, cut back where the ropes pass."""
        plan, half = self.plan, self.plan.mount.plan[0] / 2
        (back_x, back_y), (tip_x, tip_y), core = plan.pad_backs, plan.collar_tips, plan.core
        quarter = [
            (tip_x, back_y),
            (plan.post_x - half, back_y),
            (core, core),
            (min(core, back_x), plan.post_y - half),
            (back_x, plan.post_y - half),
            (back_x, tip_y),
        ]
        upper = [*quarter, *((-x, y) for x, y in reversed(quarter))]
        return outline([*upper, *((-x, -y) for x, y in upper)])

    @cached_property
    def collar_weld(self) -> Fillet:
        """A buffer's force bends it too."""
        column, force = self.plan.column, self.guiding.upper_force()
        return Fillet(
            "column.collar_weld",
            "collar to column",
            (COLLAR, COLUMN),
            all_round(column.width, column.width),
            SeamLoads(2 * self.pull, 2 * force, 2 * self.pull * self.plan.fall_y, self._twist),
            (self.collar, column.web),
            HOLLOW_GRADE,
            self.guiding.loading.service,
            both_sides=False,
            all_round=True,
            least_throat=self.stop_weld.throat,
        )

    @property
    def _flat(self) -> float:
        return self.plan.column.width - 2 * self.plan.column.radius

    @property
    def _stop_lever(self) -> float:
        return self.plan.fall_y - self.plan.column.width / 2

    @cached_property
    def stop_weld(self) -> Fillet:
        """The runs on both faces of the upper collar, along the wall beside the buffers.

        They are checked for the buffers' whole moment, though the collar's necks take a share.
        """
        runs = [((0.0, level), (self._flat, level)) for level in (0.0, self.collar)]
        return Fillet(
            "column.stop_weld",
            "upper collar to column, beside the buffers",
            (COLLAR, COLUMN),
            straight_runs(runs),
            SeamLoads(shear=2 * self.pull, moment=2 * self.pull * self._stop_lever),
            (self.collar, self.plan.column.web),
            HOLLOW_GRADE,
            self.guiding.loading.service,
        )

    @property
    def _twist(self) -> float:
        return self.guiding.loading.side_load * self.guiding.loading.eccentricity

    @cached_property
    def pad_weld(self) -> Fillet:
        mount = self.plan.mount
        return Fillet(
            "column.pad_weld",
            "wheel pad to collar",
            (PAD, COLLAR),
            parallel_runs(mount.plan[0], self.collar),
            SeamLoads(mount.duty.load, mount.thrust, mount.thrust * mount.height),
            (self.plan.pad, self.collar),
            PLATE_GRADE,
            mount.service,
        )

    @property
    def boss_diameter(self) -> float:
        return round_up(2 * self.sheave.bearing.bore, 5)

    @cached_property
    def boss_weld(self) -> Fillet:
        return Fillet(
            "column.boss_weld",
            "axle boss to column",
            (BOSS, COLUMN),
            rings(self.boss_diameter),
            SeamLoads(shear=self.pull, moment=self.pull * self.boss / 2),
            (self.boss, self.plan.column.web),
            HOLLOW_GRADE,
            self.guiding.loading.service,
            both_sides=False,
            all_round=True,
        )

    def boss_checks(self) -> Iterator[Check]:
        hole = (self.sheave.bearing.bore, self.boss, self.boss_diameter / 2)
        service = self.guiding.loading.service
        yield from eye_checks("column.boss", BOSS, PLATE_GRADE, 2 * self.pull, *hole, service)
        yield self.boss_weld.check

    def _stop_check(self) -> Check:
        plan, column, service = self.plan, self.plan.column, self.plan.mount.service
        neck = math.sqrt(2) * (plan.core - self._flat / 2) - column.radius
        modulus = formulas.COLLAR_RESISTANCE(n=neck, t=self.collar, b=self._flat, s=column.web)
        stress = formulas.COLLAR_STRESS(
            k=service.load_factor, F=self.pull, a=self._stop_lever, W=modulus
        )
        title, allowed = (
            "Collar against the upper buffers",
            service.allowed(PLATE_GRADE, self.collar),
        )
        return stress_check("column.collar_stop", title, COLLAR, stress, allowed)

    def collar_checks(self) -> Iterator[Check]:
        plan, force, service = self.plan, self.guiding.upper_force(), self.plan.mount.service
        (back_x, back_y), half = plan.pad_backs, plan.mount.plan[0] / 2
        arm = plan.post_x - half - plan.core
        # Along the tapered x arm, and at the root of the y arm: (width, lever).
        places = [
            (2 * (back_y + share * (plan.core - back_y)), half + share * arm)
            for share in (0, 0.25, 0.5, 0.75, 1)
        ]
        places.append((2 * min(plan.core, back_x), plan.post_y - plan.core))
        width, lever = max(places, key=lambda each: each[1] / each[0] ** 2)
        named = (COLLAR, PLATE_GRADE)
        arm_root = Edgewise(self.collar, width)
        yield plate_check("column.collar", *named, arm_root, force, force * lever, service)
        yield self._stop_check()
        section, moment = Flatwise(plan.pad, plan.mount.plan[0]), force * plan.mount.root / 8
        yield plate_check("column.pad", PAD, PLATE_GRADE, section, 0, moment, service)
        yield from (self._collar_weld_check(), self.stop_weld.check, self.pad_weld.check)

    def _collar_weld_check(self) -> Check:
        """Check the collar's weld, also as the stop weld's upper run if it is pinned thinner."""
        weld = self.collar_weld
        if weld.throat >= self.stop_weld.throat:
            return weld.check
        return worst([weld.check, replace(self.stop_weld, id=weld.id).check])


@record
class BuiltColumn:
    """Each of `seats` is a pad, and the face for its wheel mount."""

    group: Group
    seats: list[tuple[Piece, Placement]]


def _pads(built: BuiltColumn, carriage: Carriage, collar: Piece, level: float) -> None:
    plan, (width, height) = carriage.plan, carriage.plan.mount.plan
    shape = Plate(centred(width, height), plan.pad)
    part, (back_x, back_y) = Part(PAD, PLATE_GRADE, shape), plan.pad_backs
    for x, y in CORNERS:
        for back in (
            place((x * back_x, y * plan.post_y, level), (0, x, 0), Z),
            place((x * plan.post_x, y * back_y, level), (-y, 0, 0), Z),
        ):
            pad = built.group.add(part, back)
            seam = back.point((0, carriage.collar / 2, 0))
            carriage.pad_weld.join(built.group, pad, collar, seam)
            built.seats.append((pad, back @ at(z=plan.pad)))


def _sheave_fittings(group: Group, carriage: Carriage, tube: Piece, collar: Piece) -> None:
    """The bosses for the axle, and a guard under each sheave."""
    plan, sheave, column = carriage.plan, carriage.sheave, carriage.plan.column
    level, axle = carriage.collar / 2 + sheave_rise(sheave), sheave.bearing.bore
    boss = Part(BOSS, PLATE_GRADE, Plate(circle(carriage.boss_diameter), carriage.boss))
    width = sheave.rope.groove.rim_width + 10
    strip = Rolled(sheave_rise(sheave) - GUARD, GUARD, _GUARD_ANGLE_DEG, width)
    for side in SIDES:
        wall = place((side * column.width / 2, 0, level), (side, 0, 0))
        plate = group.add(boss, wall @ place((0, 0, 0), Y, Z))
        carriage.boss_weld.join(group, plate, tube, wall.point((0, 0, carriage.boss_diameter / 2)))
        bore(group, plate, wall, axle, carriage.boss)
        bore(group, tube, wall @ place((0, 0, 0), neg(X)), axle, column.web)
        x = side * plan.rope_x
        guard = group.add(
            Part("Rope guard", PLATE_GRADE, strip, "safety"), at(x - width / 2, 0, level)
        )
        seam = (x, 0, carriage.collar / 2)
        attach(group, (guard, collar), (GUARD, carriage.collar), width, seam, both_sides=True)
    face = (column.width / 2 + carriage.boss, 0, level)
    group.machining.append(Callout(f"Bore Ø{axle:g} H9 through bosses and walls", face))
    group.measure("Axle", (0, 0, 0), (0, 0, level))
    group.measure("Guards", (-plan.rope_x, 0, level), (plan.rope_x, 0, level))


def weld_column(parent: Group, carriage: Carriage, top: float) -> BuiltColumn:
    """The lower row of wheels is at z = 0, and the column ends at `top`."""
    plan, thickness, column = carriage.plan, carriage.collar, carriage.plan.column
    built = BuiltColumn(parent.group("Column with collars"), [])
    group, half, spacing = built.group, column.width / 2, carriage.guiding.spacing
    tube = add_member(group, COLUMN, column, place((0, 0, thickness / 2), Z), top - thickness / 2)
    opening = rectangle(-half, -half, half, half, column.radius)
    collars = []
    for name, level, cutouts in (("Lower", 0.0, ()), ("Upper", spacing, (opening,))):
        shape = Plate(carriage.collar_outline, thickness, cutouts)
        part = Part(COLLAR, PLATE_GRADE, shape, notes=(f"{name} collar.",))
        collars.append(group.add(part, at(z=level - thickness / 2)))
        carriage.collar_weld.join(group, collars[-1], tube.piece, (0, -half, level + thickness / 2))
        _pads(built, carriage, collars[-1], level)
    underside = replace(carriage.collar_weld, id=carriage.stop_weld.id)
    underside.join(group, collars[1], tube.piece, (0, half, spacing - thickness / 2))
    group.notes.append("Weld the upper collar to the column on both faces.")
    _sheave_fittings(group, carriage, tube.piece, collars[0])

    # The limit switches stand on the rear posts; a cam on each side reaches toward them.
    tip, reach = plan.collar_tips[0], max(plan.pad_backs[1], plan.cam_reach)
    cam = Part("Switch cam", PLATE_GRADE, Plate(rectangle(-20, -20, reach, 20, 10), 6), "safety")
    for x in (-tip - 6, tip):
        piece = group.add(cam, place((x, 0, 0), Y, Z))
        seam = (x if x > 0 else -tip, 0, thickness / 2)
        attach(group, (piece, collars[0]), (6, thickness), 20 + plan.pad_backs[1], seam, True)
    group.measure("Wheel rows", (0, 0, 0), (0, 0, spacing))
    face_x, face_y = (each + plan.pad for each in plan.pad_backs)
    group.measure("Over the pads", (-face_x, plan.post_y, 0), (face_x, plan.post_y, 0))
    group.measure("Over the pads", (plan.post_x, -face_y, 0), (plan.post_x, face_y, 0))
    group.machining.append(Callout("Pads plumb within 0.3", (face_x, plan.post_y, spacing)))
    group.cuts += [Cut((0, 0, 0), Y), Cut((0, 0, spacing / 2), Z)]
    return built


def fit_wheels(group: Group, mount: WheelMount, column: BuiltColumn, pad: float) -> list[Node]:
    """Returns the sixteen wheels."""
    width, height = mount.plan
    shape = Plate(centred(width, height), SHIM)
    notes = ("Grind to fit, or make up from thin shims.",)
    part, wheels = Part("Wheel shim", PLATE_GRADE, shape, "machined", notes=notes), []
    for piece, face in column.seats:
        shim = group.add(part, face)
        built = build_wheel_mount(group, mount, face @ at(z=SHIM), LIFT)
        built.screw_to(group, Tapped(piece, pad), (shim, SHIM))
        wheels.append(built.wheel)
    group.notes.append("Shim the wheels to a play of 0.3 to 0.6 between opposite rails.")
    return wheels


def fit_sheaves(group: Group, carriage: Carriage) -> list[Node]:
    """On the ends of one axle through the column; end plates clamp both against the bosses."""
    plan, sheave = carriage.plan, carriage.sheave
    level, diameter = carriage.collar / 2 + sheave_rise(sheave), sheave.bearing.bore
    inner, outer = plan.column.width / 2 + carriage.boss, plan.rope_x + sheave.width / 2 + SIDE_GAP
    step = Step(2 * (outer - _AXLE_GAP), diameter, "g6", FITTED_UM, purpose="axle")
    shape = turned([step], chamfer=chamfer_for(diameter))
    part = Part(AXLE, AXLE_GRADE, shape, "machined", uncut=True)
    axle, sheaves = group.add(part, at(_AXLE_GAP - outer, 0, level)), []
    for side in SIDES:
        axis = place((0, 0, level), (side, 0, 0))
        sheaves += mount_sheaves(
            group, SHEAVE, sheave, axis, [plan.rope_x], (inner, outer), axle, LIFT
        )
        outside = max(sheave.bearing.inner_shoulder, diameter + 10)
        end_plate(group, "Axle end plate", axis @ at(outer), outside, axle, diameter, _AXLE_GAP)
    group.fits.append(Callout(f"Ø{diameter:g} H9/g6", (inner, 0, level)))
    group.cuts.append(Cut((0, 0, level), Y))
    return sheaves
