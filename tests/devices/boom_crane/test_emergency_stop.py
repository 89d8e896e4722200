"""An emergency stop from full slewing speed, against the dynamics of the built assembly."""

import math
from typing import NamedTuple

import pytest


class StopLoads(NamedTuple):
    side_at_tip: float
    roll: float
    torque: float
    side: float


@pytest.fixture(scope="module")
def steepest(crane, check_of):
    """The loads of an emergency stop with the boom at its highest, from the parts' masses."""
    leaves = list(crane.root.leaves(crane.pose({"luff": 1})))
    at = {each.part.name: each.at.origin for each in leaves}
    tip, _, cross_pin = at["Cross pin"]
    masses = [(1500 + crane.values["grab_mass_kg"], tip, cross_pin)]
    boom = next(each.path[:-2] for each in leaves if each.part.name == "First leg")
    grab = next(each.path[:-3] for each in leaves if each.part.name == "Hanger")
    for path, part, where in leaves:
        if path[: len(boom)] == boom and path[: len(grab)] != grab:
            x, _, z = where.point(part.shape.centroid)
            spread = getattr(part.shape, "length", 0) / math.sqrt(12)  # as a bar's inertia
            for side in (-spread, spread):
                masses.append((part.mass_kg / 2, x + side * where.x[0], z + side * where.x[2]))
    friction = check_of(crane, "drive.power").demand.inputs["T"].inputs["T_f"]
    torque, slope = crane.values["slewing_torque_nm"] + friction, 9.81 * math.sin(math.radians(3))
    spare = torque - slope * sum(kg * x for kg, x, _ in masses) / 1e3
    braking = spare / sum(kg * (x / 1e3) ** 2 for kg, x, _ in masses)
    forces = [(kg * (slope + braking * x / 1e3), z - at["Pivot pin"][2]) for kg, x, z in masses]
    roll = sum(force * z for force, z in forces)
    return StopLoads(forces[0][0], roll, 1e3 * torque, sum(force for force, _ in forces))


def test_the_side_force_bends_one_tip_lug(crane, check_of, steepest):
    stopped, rated = (
        check_of(crane, id).demand.inputs["H"] for id in ("tip.hinge_lug_stopped", "tip.hinge_lug")
    )
    # The torque is rounded up to the next preferred number.
    assert 0.98 * steepest.side_at_tip <= stopped <= 1.07 * steepest.side_at_tip
    assert stopped > 3 * rated


def test_the_roll_reaches_the_pivot_as_a_couple_on_the_webs(crane, check_of, steepest):
    couple = math.hypot(steepest.roll, steepest.torque) / (200 - 8)
    shear = check_of(crane, "pivot.boss_weld_stopped").demand.inputs["tau"].inputs["V"]
    half_the_force = check_of(crane, "pivot.boss_weld_stalled").demand.inputs["tau"].inputs["V"]
    assert couple < shear < 1.07 * couple + half_the_force


def test_the_vehicle_is_given_the_loads_of_the_stop(crane, check_of, steepest):
    torque, side = steepest.torque, steepest.side
    stated = dict(crane.technical_data)["Torque on the vehicle"]
    assert float(stated.split()[0]) == pytest.approx(torque / 1e6, abs=0.05)
    assert 0.98 * side <= crane.supports[0].horizontal_n <= 1.08 * side
    needed = (side + torque / 625) / (0.2 * 32)
    assert check_of(crane, "base.anchor_slip_stopped").demand == pytest.approx(needed, rel=0.02)


def test_a_pivot_that_carries_the_rated_load_fails_in_a_stop(crane_with):
    crane = crane_with(slew_start_time_s=15, min_reach_mm=2400, choices={"pivot_pin_mm": 120})
    failing = {each.id for each in crane.checks if not each.ok}
    assert "pivot.hinge_pin_stopped" in failing
    assert all(id.endswith("_stopped") for id in failing)
