"""The shared checks against figures worked by hand, with every term of each formula loaded."""

import math
from dataclasses import replace

from pytest import approx, mark

from liftcad.catalog.bearings import bearings
from liftcad.catalog.duty import duty
from liftcad.catalog.fasteners import threads
from liftcad.catalog.sections import sections
from liftcad.elements.bearing.formulas import running_checks
from liftcad.standards.bolt import slip_check
from liftcad.standards.member import SectionForces, member_check
from liftcad.standards.pin import axle_check
from liftcad.standards.service import Service
from liftcad.standards.weld import SeamLoads, parallel_runs, weld_stress

# M1 has an amplifying factor of 1, so the factor on the loads is the dynamic one.
SERVICE = Service(duty("M1"), 5, dynamic_factor=1.2)


def test_a_ball_bearings_life_goes_by_the_cube_and_a_roller_bearings_by_ten_thirds():
    """100 rpm for 4500 h are 27 million turns."""
    ball = bearings("ball")["6208"]
    static, life = running_checks("b", "Bearing", ball, 1000, 100, 4500, 1.3)
    assert life.demand == approx(3000)
    assert static.demand == approx(1.2 * 1.3 * 1000)
    _, life = running_checks("b", "Bearing", replace(ball, type="spherical"), 1000, 100, 4500, 1.3)
    assert life.demand == approx(2688, abs=1)


def test_uplift_takes_from_the_clamping_force_that_friction_needs():
    """Four bolts: 8 kN of uplift, and 2 kN of shear that needs 10 kN at a friction of 0.2."""
    check = slip_check("a", "Anchors", 4, threads()["M12"], 8000, 2000, SERVICE)
    assert check.demand == approx(4500)


def test_a_members_weak_axis_has_its_own_modulus():
    """HEB 200 has section moduli of 570 and 200 cm³."""
    beam = sections("HEB")["HEB 200"]
    check = member_check(
        "m", "Beam", "S235JR", beam, SectionForces(moment=28.5e6, side_moment=10e6), SERVICE
    )
    assert check.demand == approx(1.2 * (50 + 50), rel=0.005)


def test_a_tubes_torque_counts_after_bredt():
    """The wall's middle line encloses about 95 x 95 mm², so 4.5 kNm give about 50 N/mm²."""
    tube = sections("SHS")["SHS 100x100x5"]
    check = member_check("m", "Tube", "S235JR", tube, SectionForces(torque=4.5e6), SERVICE)
    assert check.demand == approx(1.2 * math.sqrt(3) * 50, rel=0.07)


@mark.parametrize("signs", [(1,) * 6, (-1,) * 6, (1, -1, 1, -1, 1, -1), (-1, 1, 1, -1, -1, 1)])
def test_all_six_section_forces_add_up_whatever_their_signs(signs):
    """HEB 200 has 78.1 cm², a web of 9 x 170 mm and flanges of 15 x 191 mm beside the web.

    Its three strips have a torsion modulus of (2·200·15³ + 170·9³)/(3·15) = 32 754 mm³.
    """
    given = SectionForces(
        axial=78_100,
        shear=30_600,
        side_shear=28_650,
        torque=491_310,
        moment=28.5e6,
        side_moment=6e6,
    )
    forces = SectionForces(*(sign * each for sign, each in zip(signs, given, strict=True)))
    check = member_check("m", "Beam", "S235JR", sections("HEB")["HEB 200"], forces, SERVICE)
    assert check.demand.inputs["sigma"] == approx(1.2 * (10 + 50 + 30), rel=0.002)
    assert check.demand.inputs["tau"] == approx(1.2 * (20 + 5 + 15))
    assert (check.demand, check.limit) == approx((136.3, 235 / 1.5), rel=0.002)


def test_two_fillet_runs_in_bending_and_in_torsion():
    """Runs of 100 mm, 60 mm apart, with a throat of 5 mm."""
    seam, polar_moment = parallel_runs(100, 60), 5 * (2 * 100**3 / 12 + 200 * 30**2)
    assert weld_stress(seam, SeamLoads(moment=1e6), 5, 1) == approx(1e6 / (2 * 5 * 100**2 / 6))
    shear = 1e6 * math.hypot(50, 30) / polar_moment
    assert weld_stress(seam, SeamLoads(torque=1e6), 5, 1) == approx(math.sqrt(3) * shear)


def test_an_axle_has_the_strength_of_the_bar_that_it_is_turned_from():
    """42CrMo4+QT has 1000 N/mm² up to Ø40 and 900 above. A Ø40 pin needs a thicker bar."""
    limits = [axle_check("a", "Pin", "42CrMo4+QT", size, 1, 1).limit for size in (35, 40)]
    assert limits == approx([1000 / 5, 900 / 5])
