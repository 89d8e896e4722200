"""The fixed steel wheels, each in a fork on the end of its leg, within the leg's strip of floor."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace

from liftcad.assemblies.builder import Group, Piece
from liftcad.assemblies.elements.wheel import (
    DIAMETERS,
    WheelDuty,
    WheelSize,
    choose_wheel,
    mount_wheel,
)
from liftcad.assemblies.elements.wheel_mount import SIDE_GAP
from liftcad.assemblies.joints.pinned import AXLE_GRADE, PLATE_GRADE, keeper_for, kept_axle
from liftcad.assemblies.joints.welded import Fillet
from liftcad.assemblies.mobile_lifter.conditions import Conditions
from liftcad.assemblies.mobile_lifter.load_cases import LoadCase
from liftcad.assemblies.mobile_lifter.stance import Stance
from liftcad.assemblies.mobile_lifter.steelwork import plate
from liftcad.assemblies.tree import Callout
from liftcad.catalog.series import round_up
from liftcad.geometry.outline import convex_hull, outline, rectangle
from liftcad.geometry.placement import X, place
from liftcad.memo import record
from liftcad.sizing.bearing import static_check
from liftcad.sizing.calculation import Calculation
from liftcad.sizing.check import Check, room_check, worst
from liftcad.sizing.pin import axle_check, eye_checks, plate_check
from liftcad.sizing.weld import SeamLoads, parallel_runs
from liftcad.sizing.wheel import TREAD_PRESSURE

WHEEL, AXLE, CHEEK, END = "Front wheel", "Front wheel axle", "Front fork cheek", "Leg end plate"
END_PLATE = 15.0
_FLOOR_PRESSURE = 1.6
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

    def checks(self, root: float) -> Iterator[Check]:
        """`root` is the cheeks' height at the end plate."""
        asked, service, load = self.stance.conditions.asked, self.case.service, self.load
        title = "Front fork within its strip; a greater outer_width_mm helps"
        strip = (asked.outer_width_mm - asked.inner_width_mm) / 2
        yield room_check("front_wheel.room", title, round_up(sum(self._sides)), strip, CHEEK)
        bore = (load, self.wheel.axle, self.cheek, self.wheel.axle + 5, service)
        yield from map(self.case.titled, eye_checks("front_wheel.cheek", CHEEK, PLATE_GRADE, *bore))
        # The thrust at the tread bends one cheek out of its plane.
        moment = service.side_load * load * self._lever + load / 2 * self.arm * self.cheek / root
        section = (root, self.cheek)
        named = ("front_wheel.cheek_root", CHEEK, PLATE_GRADE)
        yield self.case.titled(plate_check(*named, section, 0, moment, service))
        yield self.weld(root).check

    def weld(self, root: float) -> Fillet:
        service, load = self.case.service, self.load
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


def choose_front_wheel(
    calculation: Calculation, conditions: Conditions, stance: Stance, cases: Sequence[LoadCase]
) -> WheelSize:
    """Of steel, because a tyre would not last beside the load."""
    load = stance.wheel_load(front=True)
    strip = (conditions.asked.outer_width_mm - conditions.asked.inner_width_mm) / 2
    # Large wheels ride over joints in the floor, but they are wide too.
    usual = 200 if strip >= 125 else 160 if strip >= 110 else 125
    fair = (d for d in DIAMETERS if d >= usual and load <= _FLOOR_PRESSURE * (0.35 * d - 4) * d)
    speed, least = conditions.asked.floor_speed_m_min, next(fair, DIAMETERS[-1])
    duty = WheelDuty("front_wheel", WHEEL, load, speed, least_diameter=least)
    cheek = calculation.assume("front_fork", 8)

    loads = [(case, stance.wheel_load_in(case, front=True)) for case in cases]

    def axle_checks(wheel: WheelSize) -> Iterator[Check]:
        lever, axles = cheek / 2 + SIDE_GAP + wheel.bearing.width / 2, []
        for case, most in loads:
            share = most / 2 + case.across * most * wheel.diameter / 2 / wheel.width
            axle = (AXLE, AXLE_GRADE, wheel.axle, share * lever, share)
            axles.append(case.titled(axle_check("front_wheel.axle", *axle)))
            if case.key:  # the normal case is checked with the wheel
                named = ("front_wheel.bearing", f"{WHEEL} bearing", wheel.bearing)
                yield case.own(static_check(*named, share, case.service.dynamic))
        yield worst(axles)

    wheel = choose_wheel(calculation, duty, conditions.service, axle_checks)
    pressure = TREAD_PRESSURE(F=load, b=wheel.tread_width, D=wheel.diameter)
    title, source = f"{WHEEL}: load on the floor", "Assumed for a hard industrial floor"
    calculation.record(
        [Check("front_wheel.floor", title, pressure, _FLOOR_PRESSURE, "N/mm²", source, (WHEEL,))]
    )
    return wheel


def choose_fork(
    calculation: Calculation,
    wheel: WheelSize,
    stance: Stance,
    root: float,
    cases: Sequence[LoadCase],
) -> FrontFork:
    level = calculation.assume("base_level", 300)
    fork = FrontFork(wheel, 0, stance, level, *_worst_case(stance, cases))
    cheek = calculation.choose_size(
        "front_fork_mm", (8, 10, 12, 15, 20), lambda t: replace(fork, cheek=t).checks(root)
    )
    calculation.find("front_fork", cheek)
    return replace(fork, cheek=cheek)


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
