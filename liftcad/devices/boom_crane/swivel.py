"""The swivel: the grab's head turns on a bolt that is screwed and locked into the hanger.

The head rests on the bolt's own head through a thrust bearing. Two bushes take the side load.
"""

from collections.abc import Callable, Iterator
from dataclasses import replace

from liftcad.calculation.check import Check
from liftcad.calculation.formula import Formula, Value
from liftcad.calculation.settling import Calculation
from liftcad.catalog.bearings import Bearing, bearings
from liftcad.catalog.fasteners import Thread, thread_near
from liftcad.catalog.materials import strength_of
from liftcad.catalog.series import bar_size, plate_of, round_down, round_up
from liftcad.connections.axle import AXLE_GRADE, PLATE_GRADE
from liftcad.connections.bolted import bolt_through
from liftcad.connections.fasteners import grease_nipple
from liftcad.connections.hinge import (
    BRONZE_PRESSURE,
    BRONZE_PROOF,
    BUSH_FIT,
    BUSH_PRESSURE,
    STALLED_BUSH_PRESSURE,
    bronze_bush,
    bush_outside,
)
from liftcad.connections.welded import Fillet, FilletCases, with_exceptional
from liftcad.elements.bearing.formulas import static_check
from liftcad.elements.bearing.parts import bearing_part
from liftcad.geometry.outline import rectangle
from liftcad.geometry.placement import ORIGIN, X, Y, Z, neg, place
from liftcad.memo import record
from liftcad.model.builder import Group, Piece
from liftcad.model.features import FaceSlot, Hole
from liftcad.model.part import Part
from liftcad.model.shapes import Plate
from liftcad.model.tree import Callout
from liftcad.model.turning import FITTED_UM, Step, turned
from liftcad.standards.exceptional import FEM, exceptional, stalled_check, stalled_checks
from liftcad.standards.pin import ALLOWED_IN_AXLE, HANDBOOK
from liftcad.standards.plate import Edgewise, plate_check, with_side_bending
from liftcad.standards.service import Service
from liftcad.standards.weld import SeamLoads, parallel_runs

HEAD, BOLT, BEARING = "Swivel head", "Swivel bolt", "Swivel bearing"
_PIN_FRICTION = 0.15
PLAY = 2.0
"""Between the hanger and the head."""

THREAD_STRESS = Formula(
    "Tension and bending in the thread's undercut",
    "sigma = 4*Q/(pi*d_3**2) + 32*M/(pi*d_3**3)",
    "N/mm²",
    Q="load and grab, N",
    M="moment of a load off the middle, Nmm",
    d_3="diameter of the undercut, mm",
)
LEANING_MOMENT = Formula(
    "Moment under a pin of the cross joint, with the grab leaning to a load off its middle",
    "M = Q*(a*sin(theta) + mu*d/2)",
    "Nmm",
    Q="load and grab, N",
    a="from the pin down to the section, mm",
    theta="lean of the grab, rad",
    mu="friction in the bushes",
    d="pin diameter, mm",
)


@record
class Hanging:
    """How the grab hangs on the boom. It leans until the load's line passes through the pins.

    `rated` and `stalled`, which stalls the luffing cylinder, are loads with the grab. `held` is the
    load in the jaws at that stall. `length` runs from the tip pin down to the swivel, and `pin` is
    the diameter of the cross joint's.
    """

    rated: float
    stalled: float
    held: float
    length: float
    pin: float
    lean: float = 0.0

    def moment(self, weight: float, depth: float) -> Value:
        return LEANING_MOMENT(Q=weight, a=depth, theta=self.lean, mu=_PIN_FRICTION, d=self.pin)


@record
class Swivel:
    bearing: Bearing
    hanging: Hanging

    @property
    def shank(self) -> float:
        return self.bearing.bore

    @property
    def thread(self) -> float:
        return self.shank - (5 if self.shank < 90 else 10)

    @property
    def pitch(self) -> float:
        return 1.5 if self.thread < 30 else 2.0

    @property
    def thread_name(self) -> str:
        return f"M{self.thread:g}x{self.pitch:g}"

    @property
    def undercut(self) -> Step:
        """It lets the thread run out, so that the shoulder seats."""
        return Step(round_up(2.5 * self.pitch), self.thread - round_up(1.5 * self.pitch, 0.5))

    @property
    def lock(self) -> Thread:
        return thread_near(max(6, 0.15 * self.thread))

    @property
    def engaged(self) -> float:
        """The locking bolt passes through the end of it, which carries nothing."""
        return round_up(self.undercut.length + 0.7 * self.thread + 2 * self.lock.diameter)

    @property
    def recess(self) -> float:
        return round(0.4 * self.bearing.width)

    @property
    def head_height(self) -> float:
        return plate_of(1.4 * self.shank + self.recess)

    @property
    def head_width(self) -> float:
        return round_up(self.bearing.outside + 24, 5)

    @property
    def bush(self) -> float:
        return round_down(0.38 * (self.head_height - self.recess))

    @property
    def bolt_head(self) -> float:
        return round_up(0.35 * self.shank + 6)

    @property
    def under_head(self) -> float:
        return self.bearing.width - self.recess + self.bolt_head

    @property
    def hanger_width(self) -> float:
        return plate_of(max(1.4 * self.thread, self.thread + 20))

    @property
    def hanger_height(self) -> float:
        return plate_of(self.engaged + self.pitch)

    def head_moment(self, weight: float) -> Value:
        """At the head's underside."""
        return self.hanging.moment(weight, self.hanging.length + PLAY + self.head_height)

    def _bolt_check(self, weight: float, allowed: float, source: str) -> Check:
        moment = self.hanging.moment(weight, self.hanging.length)
        stress = THREAD_STRESS(Q=weight, M=moment, d_3=self.undercut.diameter)
        title = f"{BOLT} {self.thread_name}"
        return Check("grab.swivel_bolt", title, stress, allowed, "N/mm²", source, (BOLT,))

    def _bush_check(self, weight: float, allowed: float, source: str) -> Check:
        couple = self.head_moment(weight) / (self.head_height - self.recess - self.bush)
        pressure = BUSH_PRESSURE(F=2 * couple, d=self.shank, l=self.bush)
        title = "Swivel: pressure in the bushes"
        return Check("grab.swivel_bush", title, pressure, allowed, "N/mm²", source, (HEAD,))

    def checks(self, service: Service) -> Iterator[Check]:
        stock, rated, stalled = self.bearing.outside, self.hanging.rated, self.hanging.stalled
        allowed = ALLOWED_IN_AXLE(R_m=strength_of(AXLE_GRADE, bar_size(stock)).tensile_strength)
        yield self._bolt_check(rated, allowed, HANDBOOK)
        yield static_check("grab.swivel", BEARING, self.bearing, rated, service.dynamic)
        yield self._bush_check(rated, BRONZE_PRESSURE, "Assumed for greased bronze")
        yield from stalled_checks(
            (
                self._bolt_check(
                    stalled, exceptional(service).allowed(AXLE_GRADE, bar_size(stock)), FEM
                ),
                static_check("grab.swivel", BEARING, self.bearing, stalled, 1),
                self._bush_check(stalled, STALLED_BUSH_PRESSURE, BRONZE_PROOF),
            )
        )


def choose_swivel(calculation: Calculation, hanging: Hanging, service: Service) -> Swivel:
    options = {
        name: Swivel(each, hanging)
        for name, each in bearings("thrust").items()
        if each.bore >= 25 and name.startswith("512")
    }
    return calculation.choose("swivel_bearing", options, lambda each: each.checks(service))


def head_part(swivel: Swivel, inside: float) -> Part:
    """It stands on z = 0, between delta plates that are `inside` apart."""
    half, height, recess = swivel.head_width / 2, swivel.head_height, swivel.recess
    bore, middle = bush_outside(swivel.shank), round((height + recess) / 2)
    holes = (
        Hole(ORIGIN, Z, swivel.bearing.outside + 0.5, recess, False, roughness_um=FITTED_UM),
        Hole((0, 0, recess), Z, bore, height - recess, fit=BUSH_FIT, roughness_um=FITTED_UM),
        Hole((half, 0, middle), neg(X), 6, half - bore / 2, thread="M6"),
    )
    shape = Plate(rectangle(-half, -inside / 2, half, inside / 2), height, holes=holes)
    return Part(HEAD, PLATE_GRADE, shape)


def fit_out_head(group: Group, swivel: Swivel, level: float) -> None:
    """The head's underside is at `level`."""
    top, seat = level + swivel.head_height, level + swivel.recess
    for start in (seat, top - swivel.bush):
        group.add(bronze_bush(swivel.shank, swivel.bush), place((0, 0, start), Z))
    middle = level + round((swivel.head_height + swivel.recess) / 2)
    group.add(grease_nipple(), place((swivel.head_width / 2, 0, middle), neg(X)))
    group.fits.append(Callout(f"Ø{bush_outside(swivel.shank):g} {BUSH_FIT}/p6", (0, 0, top)))


def hang_swivel(group: Group, swivel: Swivel, hanger: Piece, underside: float) -> None:
    """Screws the bolt, with its bearing, into a hanger whose `underside` is at that height."""
    half, start = swivel.hanger_width / 2, (0.0, 0.0, underside)
    tapped = Hole(start, Z, swivel.thread, swivel.hanger_height, thread=swivel.thread_name)
    hanger.drill(group, tapped)
    bolt = _bolt(group, swivel, underside)
    seat = underside - PLAY - swivel.head_height + swivel.recess
    group.add(bearing_part(BEARING, swivel.bearing), place((0, 0, seat), neg(Z)))
    # The locking bolt lies between the fork's cheeks, where a spanner reaches it.
    wall, level = half - swivel.thread / 2, underside + swivel.engaged - 1.2 * swivel.lock.diameter
    layers = [(hanger, wall), (bolt, swivel.thread), (hanger, wall)]
    bolt_through(group, "Swivel lock", swivel.lock, [(0, -half, round(level))], Y, layers)
    group.fits.append(Callout(swivel.thread_name, (swivel.thread / 2, 0, underside + 5)))
    group.notes += [
        "Pack the swivel's bearing with grease. Pass the swivel bolt through it and the grab's "
        "head, screw it home against its shoulder, then drill it for the locking bolt.",
    ]


def _bolt(group: Group, swivel: Swivel, shoulder: float) -> Piece:
    shank = PLAY + swivel.head_height - swivel.recess + swivel.bearing.width
    head = swivel.bearing.outside - 2
    steps = [
        Step(swivel.engaged - swivel.undercut.length, swivel.thread, thread=swivel.thread_name),
        swivel.undercut,
        Step(shank, swivel.shank, "f7", FITTED_UM, purpose="bushes and bearing"),
        Step(swivel.bolt_head, head),
    ]
    shape = replace(turned(steps, chamfer=1.5), face_slot=FaceSlot(12, 6, head))
    notes = ("Inner corners R1.", "Drill the radial hole on assembly, through the hanger's.")
    part = Part(BOLT, AXLE_GRADE, shape, "machined", uncut=True, notes=notes)
    return group.add(part, place((0, 0, shoulder + swivel.engaged), neg(Z)))


@record
class HungBlock:
    """`parts` name block and plates. The plates stand `free` from the block to their pins.

    For a hanging weight, `loads` gives those on the harder-worked plate: the pull, the moment in
    its plane, and the force along the pins.
    """

    parts: tuple[str, str]
    height: float
    width: float
    free: float
    loads: Callable[[float], tuple[float, float, float]]
    hanging: Hanging
    service: Service

    def weld(self, id: str, plate: float) -> FilletCases:
        """An upright run at each side of the block, on each plate."""
        lever = self.free + self.height / 2
        rated, stalled = (
            SeamLoads(side, pull, side * lever, moment)
            for pull, moment, side in map(self.loads, (self.hanging.rated, self.hanging.stalled))
        )
        title, seam = (
            "{} to each {}".format(*self.parts).lower(),
            parallel_runs(self.height, self.width),
        )
        thicknesses = (self.height, plate)
        weld = Fillet(id, title, self.parts, seam, rated, thicknesses, PLATE_GRADE, self.service)
        return with_exceptional(weld, stalled)

    def plate_checks(self, id: str, section: tuple[float, float]) -> tuple[Check, Check]:
        """`section` is a plate's (thickness, width) where it leaves the block."""
        block, plate = self.parts

        def bending(weight: float, service: Service) -> Check:
            pull, moment, side = self.loads(weight)
            check = plate_check(id, plate, PLATE_GRADE, Edgewise(*section), pull, moment, service)
            check = check._replace(title=f"{plate} at the {block.lower()}")
            return with_side_bending(check, Edgewise(*section), side, self.free, service)

        stalled = bending(self.hanging.stalled, exceptional(self.service))
        return bending(self.hanging.rated, self.service), stalled_check(stalled)
