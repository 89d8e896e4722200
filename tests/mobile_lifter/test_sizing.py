import random

import pytest
from pydantic import ValidationError
from pytest import approx

from liftcad.assemblies.mobile_lifter.device import lay_out, size
from liftcad.assemblies.mobile_lifter.guide_twist import warping_stresses
from liftcad.assemblies.tree import Assembly
from liftcad.catalog.sections import sections


def failed(product):
    return {check.id for check in product.checks if not check.ok}


def chosen(product):
    return {choice.key: choice.value for choice in product.choices}


def check_of(product, id):
    return next(check for check in product.checks if check.id == id)


def test_the_example_is_sound_and_near_the_study(lifter):
    assert lifter.ok and not lifter.warnings
    assert [motion.name for motion in lifter.motions] == ["lift", "reach"]
    assert chosen(lifter)["jib_section"] == "HEB 120"
    assert lifter.values["jib_moment_nm"] == approx(8546, rel=0.05)
    assert lifter.values["guide_wheel_force_n"] == approx(6284, rel=0.2)
    assert lifter.values["motor_power_w"] >= 998
    assert len({check.id for check in lifter.checks}) == len(lifter.checks)


def test_the_model_has_the_reach_height_and_stroke_asked(lifter):
    def placed(name, **pose):
        return next(leaf for leaf in lifter.root.leaves(pose) if leaf.part.name == name)

    for lift, top in ((0, 1500), (1, 3500)):
        jib = placed("Jib", lift=lift, reach=0)
        assert jib.at.origin[2] + jib.part.shape.section.height / 2 == top
    assert placed("Hook", lift=0, reach=1).at.origin[:2] == approx((1500, 0))


def test_tipping_uses_the_models_weight_and_centre_of_gravity(lifter):
    used = check_of(lifter, "tipping.forward").limit.inputs
    x, _, z = lifter.root.centre_of_gravity({"lift": 1, "reach": 1})
    axle = next(each.at[0] for each in lifter.supports if "front" in each.name)
    assert used["G"] == approx(9.81 * lifter.root.mass_kg, abs=1)
    assert (used["l_G"], used["h_G"], used["l_Q"]) == approx((axle - x, z, axle - 1500), abs=0.1)


def test_the_castors_stay_down_in_an_emergency_stop(lifter):
    at = {each.name: each for each in lifter.supports}
    axle, drive = at["Left front wheel"].at[0], at["Drive wheel"].at[0]
    used = check_of(lifter, "tipping.forward").limit.inputs
    spring = check_of(lifter, "tipping.castors").limit.inputs["F"]
    standing = used["G"] * used["l_G"] + used["Q"] * used["l_Q"]
    braking = used["s"] * (used["G"] * used["h_G"] + used["Q"] * used["h_Q"])
    left = (standing - braking - spring * (axle - drive)) / (axle - at["Left castor"].at[0])
    assert 0 < left == approx(check_of(lifter, "tipping.rocking").limit)


def test_the_least_wheel_load_allows_for_leaning_sideways(asked):
    stance = lay_out(asked())[1].base.stance
    roll = stance.conditions.lean * stance.weight * stance.centre_height
    expected = stance.least_axle_load(front=True) / 2 - roll / (4 * stance.front_y)
    assert stance.least_wheel_load(front=True) == approx(expected)


def test_the_screw_above_the_trolley_adds_to_its_wheel_load(lifter):
    at = {leaf.part.name: leaf.at.origin for leaf in lifter.root.leaves({"lift": 0, "reach": 0})}
    track, wheelbase = 1500 - 120 + 11, 180
    push = check_of(lifter, "travel.screw_buckling").limit.inputs["F"]
    couple = push * (at["Trolley screw"][2] - track) / (2 * wheelbase)
    assert check_of(lifter, "trolley.bush").demand.inputs["F"] > 9.81 * 525 / 4 + couple


def test_a_guide_warps_under_its_wheel(lifter):
    # For UPN 200: lever 75.5, decay 492, sectorial coordinate 4160, warping constant 1.05e10.
    toe, root = warping_stresses(sections("UPN")["UPN 200"], 7000, 820, 1)
    assert root < toe == approx(7000 * 75.5 * 492 / 2 * 0.811 * 4160 / 1.05e10, rel=0.02)
    for id in ("mast.flange", "mast.web"):
        assert abs(check_of(lifter, id).demand.inputs["sigma"]) > 0.6 * toe + 30


def test_every_checked_weld_is_drawn_with_its_throat(lifter):
    groups = [item for item in lifter.numbers if isinstance(item, Assembly)]
    drawn = {(weld.check, weld.throat) for each in groups for weld in each.welds if weld.check}
    welds = [check for check in lifter.checks if check.id.endswith("weld")]
    assert drawn == {(check.id, check.demand.inputs["sigma"].inputs["a"]) for check in welds}


def test_pinning_every_choice_gives_the_same_design(asked, lifter):
    again = size(asked(choices=chosen(lifter)))
    assert again.ok and not again.warnings and again.root == lifter.root


@pytest.mark.parametrize(
    ("pins", "fails"),
    [
        ({"leg_weld_mm": 3}, "base.leg_weld"),
        (
            {"leg_weld_mm": 3, "leg_section": "RHS 120x80x6.3", "leg_length_mm": 1000},
            "base.leg_weld",
        ),
        ({"leg_weld_mm": 12}, "base.leg_weld_throat"),
        ({"motor_sprocket_teeth": 8}, "chain.motor_sprocket_teeth"),
        ({"lift_screw": "Tr36x6"}, "lift.screw_whirling"),
        ({"motor_power_w": 500}, "drive.power"),
        ({"leg_length_mm": 700}, "tipping.forward"),
        ({"leg_length_mm": 1050}, "tipping.rocking"),
        ({"jib_section": "HEB 100"}, "jib.deflection"),
        ({"battery_capacity_ah": 20}, "battery.capacity"),
    ],
)
def test_a_pinned_size_is_kept_and_checked(asked, pins, fails):
    product = size(asked(choices=pins))
    assert fails in failed(product)
    assert pins.items() <= chosen(product).items()


@pytest.mark.parametrize(
    ("changes", "fails", "remedy"),
    [
        ({"stroke_mm": 2700}, "carriage.stroke", "stroke_mm"),
        ({"load_diameter_mm": 950}, "base.straddle", "inner_width_mm"),
        ({"inner_width_mm": 600, "outer_width_mm": 800}, "tipping.sideways", "outer_width_mm"),
        ({"load_temperature_c": 1100, "load_diameter_mm": 900}, "heat.jib", "sling_length_mm"),
    ],
)
def test_a_limit_names_what_helps(asked, changes, fails, remedy):
    product = size(asked(**changes))
    assert fails in failed(product) and remedy in check_of(product, fails).title


@pytest.mark.parametrize("changes", [{"outer_width_mm": 1100}, {"stroke_mm": 3500}])
def test_keys_that_contradict_each_other(asked, changes):
    with pytest.raises(ValidationError, match=next(iter(changes))):
        asked(**changes)


def test_heat_lowers_the_jibs_allowed_stress_alone(asked, lifter):
    cold = size(asked(load_temperature_c=20))
    assert check_of(lifter, "jib.stress").limit < check_of(cold, "jib.stress").limit == 355 / 1.5
    assert check_of(lifter, "mast.stress").limit == 355 / 1.5


def test_random_designs_are_sound(asked):
    chance = random.Random(6)
    for _ in range(8):
        ranges = {
            "capacity_kg": (100, 1500),
            "reach_mm": (800, 2000),
            "lift_height_mm": (2000, 4000),
        }
        keys = {key: round(chance.uniform(*ends)) for key, ends in ranges.items()}
        product = size(asked(stroke_mm=None, **keys))
        assert not failed(product), keys
        chain = next(part for part in product.numbers if part.name == "Roller chain")
        assert int(chain.designation.split()[2]) % 2 == 0
