"""Chooses a wire rope and describes it for purchasing."""

from collections.abc import Callable

from liftcad.calculation.settling import Calculation
from liftcad.catalog.ropes import GRADES, WireRope, wire_ropes
from liftcad.catalog.series import round_up
from liftcad.elements.rope.formulas import ROPE, breaking_force, rope_checks
from liftcad.elements.rope.reeving import Reeving
from liftcad.model.part import Part
from liftcad.model.rope import Pose, Rope
from liftcad.standards.service import Service

_USUAL_GRADE = 1770.0
_END_ALLOWANCE = 20
"""In rope diameters, at each end."""


def choose_rope(
    calculation: Calculation, force_with: Callable[[WireRope], float], service: Service
) -> WireRope:
    """`force_with` gives the rope force, which may include the rope's own weight."""
    grade = calculation.choose_unchecked("rope_grade", [_USUAL_GRADE, *map(float, GRADES)])
    return calculation.choose(
        "rope_diameter_mm",
        wire_ropes(grade),
        lambda rope: rope_checks(rope, force_with(rope), service),
    )


def rope_part(rope: WireRope, route: Reeving, pose: Pose) -> Part:
    laid = sum(length for length, _ in route.lay(pose).lumps())
    length = round_up(laid + 2 * _END_ALLOWANCE * rope.diameter, 100)
    return Part(
        ROPE,
        f"Steel wire, grade {rope.grade:g}",
        Rope(rope.diameter, length, route),
        "rope",
        f"{rope.designation} x {length / 1000:g} m",
        "EN 12385-4",
        rope.mass_kg_m * length / 1000,
        uncut=True,
        table=(("Minimum breaking force", f"{breaking_force(rope) / 1000:.1f} kN"),),
    )
