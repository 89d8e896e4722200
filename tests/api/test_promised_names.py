"""Users' scripts read these names in result.json, and give them to `--pose`."""

from pathlib import Path

import pytest

import liftcad
from liftcad.export.result import result

EXAMPLES = Path(__file__).parents[2] / "assemblies"
ROPE_DRIVE = (
    "lifted_mass_kg rope_force_n rope_diameter_mm rope_breaking_force_n sheave_pitch_diameter_mm "
    "drum_pitch_diameter_mm motor_power_w brake_torque_nm"
)
NAMES = {
    "hoist": ("lift", ROPE_DRIVE),
    "platform": ("lift", f"{ROPE_DRIVE} guide_wheel_force_n pit_depth_mm"),
    "mobile-lifter": ("lift reach", "jib_moment_nm tipping_safety motor_power_w"),
    "boom-crane": ("luff slew grab", "cylinder_force_n slewing_moment_nm"),
    "conveyor": ("incline fold", "belt_pull_n capacity_t_h rope_force_n motor_power_w"),
}


@pytest.mark.parametrize("kind", NAMES)
def test_a_device_has_its_motions_and_values(kind):
    record = result(liftcad.load(EXAMPLES / f"{kind}.toml").size()._product)
    motions, values = (each.split() for each in NAMES[kind])
    assert (record["format"], record["kind"], record["motions"]) == (1, kind, motions)
    assert all(record["values"][name] > 0 for name in values)
    assert {"id", "demand", "limit", "unit", "utilisation", "ok"} <= set(record["checks"][0])
    assert len({check["id"] for check in record["checks"]}) == len(record["checks"])
