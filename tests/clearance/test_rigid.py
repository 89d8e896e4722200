"""Each test plants one fault, or its nearest harmless neighbour."""

import math

import numpy as np
import pytest
from manifold3d import CrossSection, Manifold
from scipy.spatial.transform import Rotation
from toys import bar, block, product, upright

from liftcad.clearance.check import check
from liftcad.clearance.revolution import profile
from liftcad.geometry.placement import ORIGIN, Placement, X, Z, at
from liftcad.model.features import Hole
from liftcad.model.motion import Slide, Spin, Swing
from liftcad.model.part import Part
from liftcad.model.shapes import Composite
from liftcad.model.tree import Assembly, Contact, Instance

PLATE = block("Plate", 100, 100, 10)
BORED = block("Bored plate", 100, 100, 40, [Hole((50, 50, 40), (0, 0, -1), 60, 40)])
ON_FLOOR = (Contact((0,), (1,)),)


def kinds(clearance):
    return [finding.kind for finding in clearance.findings]


def names(finding):
    return {finding.first.name, finding.second.name}


def anyhow(seed, *children):
    axes = map(tuple, Rotation.random(random_state=seed).as_matrix().tolist())
    return product(Instance(Assembly("Turned", children), Placement((900, -70, 3e4), *axes)))


@pytest.mark.parametrize("seed", range(5))
@pytest.mark.parametrize(("bite", "found"), [(0, []), (0.3, ["overlap"])])
def test_flush_faces_and_exact_fits_pass_and_a_small_bite_fails(seed, bite, found):
    plates = anyhow(seed, Instance(PLATE), Instance(PLATE, at(30, 20, 10 - bite)))
    assert kinds(check(plates)) == found
    pin = Instance(bar("Pin", 60 + 2 * bite, 80), upright(50, 50, -10))
    assert kinds(check(anyhow(seed, Instance(BORED), pin))) == found


@pytest.mark.parametrize("depth", [0.3, 2])
def test_overlap_is_not_hidden_by_the_film_it_hangs_on(depth):
    tooth = Instance(block("Tooth", 300, 300, 10), at(0, 0, 9.97))
    pieces = block("", 300, 300, 10), block("", 6, 6, 10 + depth)
    lip = Composite(tuple((each.shape, at()) for each in pieces))
    (finding,) = check(product(Instance(Part("Base", "S235", lip)), tooth)).findings
    assert finding.kind == "overlap"
    assert math.dist(finding.at, (3, 3, 10 + depth / 2)) < 1


def test_overlap_names_both_parts_and_the_place():
    (finding,) = check(
        product(Instance(PLATE), Instance(block("Lug", 20, 20, 20), at(90, 0, 6)))
    ).findings
    assert finding.at == pytest.approx((95, 10, 8))
    assert str(finding).startswith("LC-002 Lug overlaps LC-001 Plate")
    assert "(95, 10, 8)" in str(finding)


@pytest.mark.parametrize("mover", [None, Slide("go", (10, 0, 0))])
def test_buried_pin_is_reported(mover):
    pin = Instance(bar("Pin", 4, 20), at(30, 50, 5), mover)
    (finding,) = check(product(Instance(PLATE), pin, motions=["go"])).findings
    assert (finding.kind, finding.first.name) == ("containment", "Pin")


@pytest.mark.parametrize(("space", "found"), [(0.45, []), (0.55, ["loose"])])
def test_part_must_touch(space, found):
    assert kinds(check(product(Instance(PLATE), Instance(PLATE, at(z=10 + space))))) == found


def test_parts_that_hold_only_each_other_are_loose():
    stack = [Instance(PLATE, at(z=z)) for z in (0, 10, 20, 37, 47)]
    (finding,) = check(product(*stack)).findings
    assert (finding.kind, finding.first.path, finding.second.path) == ("loose", (3,), (2,))
    assert finding.size_mm == pytest.approx(7)
    assert finding.at[2] == pytest.approx(33.5)


def track(*obstacles, travel=30000):
    """A thin blade that slides along a floor."""
    floor, blade = block("Floor", 30100, 100, 10), block("Blade", 1, 50, 50)
    slider = Instance(blade, at(0, 0, 10), Slide("go", (travel, 0, 0)))
    return product(Instance(floor), slider, *obstacles, motions=["go"], contacts=ON_FLOOR)


def test_thin_parts_cannot_pass_through_each_other_on_a_long_travel():
    (finding,) = check(track(Instance(block("Foil", 1, 100, 30), at(12345, 0, 10)))).findings
    assert (finding.kind, names(finding)) == ("overlap", {"Blade", "Foil"})
    assert dict(finding.pose)["go"] * 30000 == pytest.approx(12345, abs=1)


@pytest.mark.parametrize(("space", "found"), [(2, []), (1.7, ["gap"]), (0, ["gap"])])
@pytest.mark.parametrize("length", [3, 20000])
def test_running_gap(space, found, length):
    result = check(track(Instance(block("Wall", length, 10, 30), at(7777, 50 + space, 10))))
    assert kinds(result) == found
    assert result.gaps[0].gap_mm == pytest.approx(space, abs=1e-6)
    assert result.poses < 400


def test_contact_may_not_overlap():
    step = Composite(
        ((block("", 400, 100, 10).shape, at()), (block("", 2, 100, 11).shape, at(217)))
    )
    slider = Instance(block("Shoe", 3, 50, 50), at(0, 0, 10), Slide("go", (390, 0, 0)))
    toy = product(Instance(Part("Floor", "S235", step)), slider, motions=["go"], contacts=ON_FLOOR)
    assert kinds(check(toy)) == ["overlap"]


def test_slider_that_leaves_its_track_is_loose():
    (finding,) = check(track(travel=30200)).findings
    assert (finding.kind, finding.pose) == ("loose", (("go", 1),))


def test_parts_with_the_same_mover_need_no_gap():
    rider = Instance(block("Rider", 9, 9, 9), at(0, 0, 60), Slide("go", (30000, 0, 0)))
    assert check(track(rider)).ok


@pytest.mark.parametrize(("radius", "found"), [(480, ["overlap"]), (520, [])])
def test_fault_that_needs_two_motions_at_once(radius, found):
    finger = Instance(block("Finger", 100, 4, 4), at(100, -2, 30), Slide("reach", (300, 0, 0)))
    arm = Assembly(
        "Jib", (Instance(block("Arm", 300, 20, 10), at(0, -10, 20)), finger), contacts=ON_FLOOR
    )
    x, y = radius * math.cos(0.7), radius * math.sin(0.7)
    toy = product(
        Instance(block("Floor", 1200, 1200, 20), at(-600, -600)),
        Instance(arm, mover=Swing("slew", ORIGIN, Z, 90)),
        Instance(bar("Post", 4, 50), upright(x, y, 20)),
        motions=["slew", "reach"],
        contacts=(Contact((0,), (1, 0)),),
    )
    result = check(toy, {"reach": 0.5})
    # At full reach the finger has also left its arm.
    assert [kind for kind in kinds(result) if kind != "loose"] == found
    for finding in result.findings[: len(found)]:
        assert dict(finding.pose)["slew"] == pytest.approx(0.7 / (math.pi / 2), abs=0.01)
        assert dict(finding.pose)["reach"] > 0.92


@pytest.mark.parametrize(("height", "found"), [(53, []), (51.3, ["gap"]), (45, ["overlap"])])
def test_spinning_part_is_swept_all_the_way_round(height, found):
    # The lug points down, away from the roof; its corners turn on a radius of √(50² + 2²).
    lug = Instance(block("Lug", 10, 4, 40), at(40, -2, -50))
    rotor = Assembly("Rotor", (Instance(bar("Shaft", 20, 100)), lug))
    toy = product(
        Instance(block("Wall", 10, 100, 200), at(-10, -50, -100)),
        Instance(rotor, mover=Spin("run", ORIGIN, X, 10)),
        Instance(block("Roof", 100, 100, 10), at(0, -50, height)),
        motions=["run"],
        contacts=(Contact((0,), (1, 0)),),
    )
    result = check(toy)
    assert kinds(result) == found
    if found != ["overlap"]:
        assert result.gaps[0].gap_mm == pytest.approx(height - math.hypot(50, 2), abs=0.06)


def test_revolution_of_a_slanted_bar_holds_every_point_of_it():
    slanted = Manifold.cube((80, 6, 6), center=True).rotate((20, 50, 10)).translate((5, 30, 0))
    points = slanted.refine(12).to_mesh64().vert_properties
    section = profile(slanted)
    grown = section.offset(0.1)
    for radius, z in zip(np.hypot(*points[::7, :2].T), points[::7, 2], strict=True):
        assert not (grown ^ CrossSection.square((0.01, 0.01)).translate((radius, z))).is_empty()
    assert section.area() < 80 * 6 * 2
