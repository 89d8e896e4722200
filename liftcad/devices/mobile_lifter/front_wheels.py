"""The fixed steel wheels, each in a fork on the end of its leg, within the leg's strip of floor."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace

from liftcad.calculation.check import Check, room_check, worst
from liftcad.calculation.settling import Calculation
from liftcad.catalog.series import round_up
from liftcad.connections.axle import PLATE_GRADE, keeper_for, kept_axle
from liftcad.connections.welded import Fillet
from liftcad.devices.mobile_lifter.base_heat import BaseHeat
from liftcad.devices.mobile_lifter.load_cases import LoadCase
from liftcad.devices.mobile_lifter.stance import Stance
from liftcad.devices.mobile_lifter.steelwork import plate
from liftcad.elements.wheel.mount import SIDE_GAP
from liftcad.elements.wheel.sizing import (
    WheelSize,
    mount_wheel,
)
from liftcad.geometry.outline import convex_hull, outline, rectangle
from liftcad.geometry.placement import X, place
from liftcad.memo import record
from liftcad.model.builder import Group, Piece
from liftcad.model.tree import Callout
from liftcad.standards.hot_steel import at_temperature
from liftcad.standards.pin import eye_checks
from liftcad.standards.plate import Flatwise, plate_check
from liftcad.standards.service import Service
from liftcad.standards.weld import SeamLoads, parallel_runs

WHEEL, AXLE, CHEEK, END = "Front wheel", "Front wheel axle", "Front fork cheek", "Leg end plate"
END_PLATE = 15.0
_WELD_ROOM = 6.0


@record
class FrontFork:
    wheel: WheelSize
    cheek: float
    stance: Stance
    level: float
    """Of the leg's axis."""
    case: LoadCase
    """The worst one, and the wheel's load in it."""
    load: float
    cheek_c: float = 20.0
    root_c: float = 20.0
    """The temperature of the end plate and its welds."""

    @property
    def inside(self) -> float:
        return self.wheel.width + 2 * SIDE_GAP

    @property
    def _sides(self) -> tuple[float, float]:
        """From the wheel's middle: inward over the keeper's screws, and outward."""
        outside = self.inside / 2 + self.cheek
        return outside + keeper_for(self.wheel.axle).stand_out, outside + _WELD_ROOM

    @property
    def y(self) -> float:
        """In line with the leg, unless the keeper would then stand inside the inner width."""
        inner = self.stance.conditions.asked.inner_width_mm / 2
        return max(self.stance.front_y, round_up(inner + self._sides[0]))

    @property
    def arm(self) -> float:
        """From the end plate to the axle."""
        return round_up(self.wheel.diameter / 2 + 15, 5)

    @property
    def _lever(self) -> float:
        """Of a side force, from the axle to the cheeks' root."""
        return math.hypot(self.arm, self.level - self.wheel.diameter / 2)

    @property
    def _at_root(self) -> Service:
        return self.case.at(self.root_c).service

    @property
    def strip_check(self) -> Check:
        asked = self.stance.conditions.asked
        title = "Front fork within its strip; a greater outer_width_mm helps"
        strip = (asked.outer_width_mm - asked.inner_width_mm) / 2
        return room_check("front_wheel.room", title, round_up(sum(self._sides)), strip, CHEEK)

    def checks(self, root: float) -> Iterator[Check]:
        """`root` is the cheeks' height at the end plate."""
        service, load = self.case.at(self.cheek_c).service, self.load
        yield self.strip_check
        bore = (load, self.wheel.axle, self.cheek, self.wheel.axle + 5, service)
        pressure, eye = eye_checks("front_wheel.cheek", CHEEK, PLATE_GRADE, *bore)
        yield from map(self.case.titled, (at_temperature(pressure, self.cheek_c), eye))
        # The thrust at the tread bends one cheek out of its plane.
        moment = service.side_load * load * self._lever + load / 2 * self.arm * self.cheek / root
        # Halfway to the axle the cheek is narrower and hotter, under half the moment.
        named, halfway = ("front_wheel.cheek_root", CHEEK, PLATE_GRADE), root / 2 + self.wheel.axle
        sections = (
            plate_check(*named, Flatwise(self.cheek, root), 0, moment, self._at_root),
            plate_check(*named, Flatwise(self.cheek, halfway), 0, moment / 2, service),
        )
        yield self.case.titled(worst(sections))
        yield self.weld(root).check

    def weld(self, root: float) -> Fillet:
        service, load = self._at_root, self.load
        # The two runs resist the side force's moment as a couple.
        pair = 2 * service.side_load * load * self._lever / (self.cheek + 3)
        loads = SeamLoads(pair, load, load / 2 * self.arm)
        seam, walls = parallel_runs(root, self.cheek), (self.cheek, END_PLATE)
        title = f"front fork's cheek to the leg's end plate{self.case.words}"
        return Fillet(
            "front_wheel.weld", title, (CHEEK, END), seam, loads, walls, PLATE_GRADE, service
        )


def _worst_case(stance: Stance, cases: Sequence[LoadCase]) -> tuple[LoadCase, float]:
    loads = ((case, stance.wheel_load_in(case, front=True)) for case in cases)
    return max(loads, key=lambda each: each[0].severity * each[1])


def choose_fork(
    calculation: Calculation,
    wheel: WheelSize,
    stance: Stance,
    root: float,
    cases: Sequence[LoadCase],
    heat: BaseHeat,
) -> FrontFork:
    case, load = _worst_case(stance, cases)

    def fork_of(cheek: float) -> FrontFork:
        cold = FrontFork(wheel, cheek, stance, heat.level, case, load)
        y = cold.y - cold.inside / 2 - cheek
        return replace(cold, cheek_c=heat.fork_c(y), root_c=heat.end_plate_c(y))

    cheek = calculation.choose_size(
        "front_fork_mm", (8, 10, 12, 15, 20), lambda t: fork_of(t).checks(root)
    )
    calculation.find("front_fork", cheek)
    return fork_of(cheek)


def weld_fork(
    base: Group, fork: FrontFork, side: int, leg: tuple[float, float]
) -> tuple[Piece, tuple[Piece, Piece]]:
    """The end plate and both cheeks, inner one last. `leg` is its height and width."""
    wheel, stance, (height, width) = fork.wheel, fork.stance, leg
    axle, root, keeper = stance.front, stance.front - fork.arm, keeper_for(fork.wheel.axle)
    outside, strip = fork.inside / 2 + fork.cheek, width / 2 + _WELD_ROOM + 2
    edges = (
        side * min(fork.y - outside - _WELD_ROOM, stance.front_y - strip),
        side * max(fork.y + outside + _WELD_ROOM, stance.front_y + strip),
    )
    level = fork.level
    low, high = level - height / 2, level + height / 2
    shape = rectangle(min(edges), low - 10, max(edges), high + 10)
    end = plate(base, END, shape, "x", (root - END_PLATE, root))
    eye, z = round_up(max(wheel.axle + 5, keeper.length / 2 + 2)), wheel.diameter / 2
    bottom = z - round_up(max(keeper.reach + 2, wheel.axle + 5))
    corners = [(root, low), (root, high), (axle - eye, bottom), (axle + eye, bottom)]
    cheek = outline(convex_hull([*corners, (axle + eye, z + eye), (root + 20, high)]))
    weld, cheeks = fork.weld(height), []
    for out in (1, -1):
        faces = (side * (fork.y + out * fork.inside / 2), side * (fork.y + out * outside))
        cheeks.append(plate(base, CHEEK if out > 0 else f"{CHEEK} with keeper", cheek, "y", faces))
        weld.join(base, cheeks[-1], end, (root, faces[1], level))
    if side > 0:
        base.machining.append(Callout("Bore all four cheeks in line", (axle, fork.y + outside, z)))
    return end, (cheeks[0], cheeks[1])


def fit_wheel(root: Group, fork: FrontFork, side: int, cheeks: tuple[Piece, Piece]) -> None:
    """The axle's keeper is on the inner cheek, below it."""
    wheel, half = fork.wheel, fork.inside / 2
    centre = (fork.stance.front, side * fork.y, wheel.diameter / 2)
    axis = place(centre, (0, -side, 0), X if side < 0 else (-1, 0, 0))
    axle = kept_axle(root, AXLE, axis, wheel.axle, cheeks, fork.inside, fork.cheek)
    mount_wheel(root, WHEEL, wheel, axis, (-half, half), axle)
