"""The Python interface, used as docs/python.md shows it."""

import json
import pickle

import pytest

import liftcad

FIVE_TONNES = {
    "capacity_kg": 5000,
    "lift_height_mm": 9000,
    "lift_speed_m_min": 8,
    "duty_group": "M5",
}


@pytest.fixture(scope="module")
def design():
    return liftcad.Hoist(**FIVE_TONNES).size()


@pytest.fixture(scope="module")
def sheave():
    return liftcad.Sheave(**liftcad.Sheave._example).size()


def test_every_public_name_exists():
    assert all(getattr(liftcad, name).__name__.endswith(name) for name in liftcad.__all__)
    assert not hasattr(liftcad, "Hoists")


def test_a_design_has_its_figures(design):
    assert isinstance(design, liftcad.Design)
    assert design.ok
    assert all(check.ok and check.utilisation <= 1 + 1e-9 for check in design.checks)
    assert 5000 < design.values["lifted_mass_kg"] < 5500
    assert design.values["motor_power_w"] > 5000 * 9.81 * 8 / 60
    assert sum(row["total_mass_kg"] for row in design.bom()) == pytest.approx(design.mass_kg)


def test_a_design_can_be_sent_to_another_process(design):
    copy = pickle.loads(pickle.dumps(design))
    assert (copy.bom(), copy.checks) == (design.bom(), design.checks)


@pytest.mark.parametrize(
    "wrong",
    [{"capacity_kg": -1}, {"capacity_kg": True}, {"capacty_kg": 1}, {"choices": {"rope": 1}}],
)
def test_bad_arguments_get_the_message_of_a_bad_file(wrong, tmp_path):
    path = tmp_path / "x.json"
    path.write_text(json.dumps({"kind": "hoist", **FIVE_TONNES, **wrong}))
    with pytest.raises(liftcad.InputError) as from_file:
        liftcad.load(path)
    with pytest.raises(liftcad.InputError) as from_call:
        liftcad.Hoist(**{**FIVE_TONNES, **wrong})
    assert str(from_file.value) == f"{path}: {from_call.value}"


def test_a_failing_design_is_returned_but_not_built(tmp_path):
    design = liftcad.Hoist(**FIVE_TONNES, falls=4, choices={"rope_diameter_mm": 8}).size()
    assert not design.ok
    with pytest.raises(liftcad.DesignError, match=r"rope\.diameter"):
        design.build(tmp_path / "out")
    assert list(tmp_path.iterdir()) == []


@pytest.mark.parametrize("pose", [{"lift": 1.5}, {"luff": 0}, {"lift": float("nan")}])
def test_a_bad_pose_is_refused(design, pose):
    with pytest.raises(liftcad.InputError, match="lift"):
        design.to_cadquery(**pose)


def test_the_model_has_every_part_of_the_bom(sheave):
    solids = [each for _, each in sheave.to_cadquery().traverse() if each.obj is not None]
    assert len(solids) == sum(row["quantity"] for row in sheave.bom())


def test_build_writes_what_is_asked(sheave, tmp_path):
    assert sheave.build(str(tmp_path), only=["bom"], jobs=1, cache=False) is True
    assert {path.name for path in tmp_path.glob("[!.]*")} == {
        "bom.csv",
        "bom.xlsx",
        "design.toml",
        "result.json",
    }
