import pytest
from Pynite import FEModel3D

from liftcad.standards.beam import Beam, PointLoad

E, INERTIA = 210_000, 5e7


def test_simple_span_matches_the_handbook():
    point = Beam(0, 3000, (0, 3000), (PointLoad(1500, 9000),))
    assert point.greatest_moment == pytest.approx(9000 * 3000 / 4)
    assert point.greatest_stiff_deflection == pytest.approx(9000 * 3000**3 / 48)
    assert point.stiff_slope(0) == pytest.approx(9000 * 3000**2 / 16)
    spread = Beam(0, 3000, (0, 3000), (), 2)
    assert spread.greatest_moment == pytest.approx(2 * 3000**2 / 8)
    assert spread.greatest_shear == pytest.approx(3000)
    assert spread.greatest_stiff_deflection == pytest.approx(5 * 2 * 3000**4 / 384)


def test_overhanging_beam_matches_finite_elements():
    loads = (PointLoad(700, 12e3), PointLoad(2100, 30e3), PointLoad(3300, -8e3))
    beam = Beam(-200, 3400, (100, 2900), loads, 0.7)
    model = FEModel3D()
    model.add_material("steel", E, 81_000, 0.3, 0)
    model.add_section("bar", 5000, INERTIA, INERTIA, INERTIA)
    for x in (-200, 100, 2900, 3400):
        model.add_node(str(x), x, 0, 0)
    model.add_member("beam", "-200", "3400", "steel", "bar")
    model.def_support("100", True, True, True, True)
    model.def_support("2900", False, True, True)
    for x, force in beam.loads:
        model.add_member_pt_load("beam", "FY", -force, x + 200)
    model.add_member_dist_load("beam", "FY", -0.7, -0.7)
    model.analyze_linear()

    reactions = [model.nodes[x].RxnFY["Combo 1"] for x in ("100", "2900")]
    assert beam.reactions == pytest.approx(reactions)
    member = model.members["beam"]
    moments = (member.max_moment("Mz"), -member.min_moment("Mz"))
    assert beam.greatest_moment == pytest.approx(max(moments))
    assert beam.greatest_shear == pytest.approx(
        max(member.max_shear("Fy"), -member.min_shear("Fy"))
    )
    for x in (400, 1500, 2500, 3350):
        assert abs(beam.moment(x)) == pytest.approx(abs(member.moment("Mz", x + 200)), rel=1e-6)
        sag = -member.deflection("dy", x + 200)
        assert beam.stiff_deflection(x) / (E * INERTIA) == pytest.approx(sag, rel=1e-6)
