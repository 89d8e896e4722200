"""Each proof that spares the search must hold on a sound pair, and fail on its faulty twin."""

import math
from dataclasses import dataclass

import numpy as np
import pytest
from toys import bar, block, product, rope_part, upright

from liftcad.clearance.boxes import box_gaps, near_boxes
from liftcad.clearance.centre_line import CentreLine
from liftcad.clearance.check import check
from liftcad.errors import BuildError
from liftcad.geometry.outline import outline
from liftcad.geometry.placement import ORIGIN, X, Y, Z, along, at, place, rotate
from liftcad.model.motion import FadingSwing, Slide, Spin, Swing, driven_swing
from liftcad.model.part import Part
from liftcad.model.rope import Arc, Lay, Line
from liftcad.model.shapes import Composite, Plate
from liftcad.model.tree import Assembly, Contact, Instance

TOUCHING = (Contact((0,), (1,)),)
FLOOR = Instance(block("Floor", 1200, 1200, 20), at(-600, -600, -20))


def clashes(result):
    return [each for each in result.findings if each.kind != "loose"]


def kinds(result):
    return [each.kind for each in clashes(result)]


def fused(name, *pieces):
    return Part(name, "S235", Composite(tuple((part.shape, to) for part, to in pieces)))


def within(*movers, item):
    for mover in reversed(movers):
        item = Instance(Assembly("Carrier", (item,)), mover=mover)
    return item


@pytest.mark.parametrize(("bite", "found"), [(0, []), (0.3, ["overlap"])])
@pytest.mark.parametrize("way", ["radial", "axial"])
def test_hinge_turns_unless_it_binds(way, bite, found):
    pin = fused("Pin", (bar("", 20, 50), at()), (bar("", 40, 10), at(-10)))
    radial, axial = (bite, 0) if way == "radial" else (0, bite)
    bush = Instance(bar("Bush", 30, 30, 20 - 2 * radial), at(-axial), Swing("go", ORIGIN, X, 170))
    result = check(product(Instance(pin), bush, motions=["go"], contacts=TOUCHING))
    assert kinds(result) == found
    assert result.poses == 1


@pytest.mark.parametrize(("stroke", "found"), [(190, []), (190.4, ["overlap"])])
def test_rod_may_reach_the_bottom_of_its_barrel_and_no_farther(stroke, found):
    barrel = fused("Barrel", (bar("", 40, 200, 20), at()), (bar("", 40, 10), at(-10)))
    rod = fused("Rod", (bar("", 20, 210), at()), (bar("", 50, 10), at(210)))
    pushed = Instance(rod, at(190), Slide("go", (-stroke, 0, 0)))
    result = check(product(Instance(barrel), pushed, motions=["go"], contacts=TOUCHING))
    assert kinds(result) == found
    assert result.poses <= 2


@pytest.mark.parametrize(("space", "found"), [(2, []), (1.6, ["gap"]), (1, ["gap"])])
def test_section_along_a_guide_must_keep_the_whole_running_gap(space, found):
    # The wall is near all the way, so the proof is asked for long before a step meets the stud.
    stud = block("", 3, 5, 10), at(7777, space)
    wall = fused("Wall", (block("", 20000, 10, 10), at(y=2.5)), stud)
    shoe = Instance(block("Shoe", 3, 10, 10), at(y=-10), Slide("go", (19000, 0, 0)))
    result = check(product(Instance(wall), shoe, motions=["go"]))
    assert kinds(result) == found
    assert [each.size_mm for each in clashes(result)] == pytest.approx([space] * len(found))


@pytest.mark.parametrize("angle_deg", [30, 55, 80])
def test_link_that_speeds_up_does_not_jump_over_a_post(angle_deg):
    # At the end of its motion, the arm turns twelve times as fast as on average.
    swing = driven_swing("go", ORIGIN, Z, lambda fraction: 90 * fraction**12)
    arm = Instance(block("Arm", 300, 4, 10), at(0, -2), swing)
    post = Instance(bar("Post", 4, 50), upright(*rotate((290, 0, 0), Z, angle_deg)))
    (finding,) = clashes(check(product(arm, post, motions=["go"])))
    assert finding.kind == "overlap"
    assert 90 * dict(finding.pose)["go"] ** 12 == pytest.approx(angle_deg, abs=1)


def gear(teeth, phase_deg, fat=None):
    """Of module 4, with thin teeth. The tooth numbered `fat` is as wide as most of a pitch."""
    radius, points = 2 * teeth, []
    for tooth in range(teeth):
        wide = 4 * (tooth == fat)
        for out, aside in ((-5, -2.6 - wide), (3, -0.8 - wide), (3, 0.8 + wide), (-5, 2.6 + wide)):
            angle_deg = phase_deg + 360 * tooth / teeth
            points.append(rotate((radius + out, aside, 0), Z, angle_deg)[:2])
    return Part(f"Gear {teeth}", "C45", Plate(outline(points), 10))


@pytest.mark.parametrize(
    ("fat", "ratio", "found"), [(None, 2, []), (7, 2, ["overlap"]), (None, 2.2, ["overlap"])]
)
def test_one_pitch_stands_for_a_gear_mesh_only_if_all_are_alike(fat, ratio, found):
    movers = Swing("go", ORIGIN, Z, 180), Swing("go", (72, 0, 0), Z, 180 * ratio)
    pinion = within(*movers, item=Instance(gear(12, 15), at(72)))
    result = check(product(Instance(gear(24, 0, fat)), pinion, motions=["go"], contacts=TOUCHING))
    assert kinds(result) == found
    assert found or result.poses == 1


@pytest.mark.parametrize(("radius", "found"), [(304.3, []), (303.4, ["gap"]), (298, ["overlap"])])
@pytest.mark.parametrize("angle_deg", [11, 77])
def test_two_motions_of_one_hinge_meet_a_post_at_any_angle(angle_deg, radius, found):
    movers = Swing("fold", ORIGIN, Z, 90), FadingSwing("tilt", ORIGIN, Z, 30, fades="fold")
    arm = within(*movers, item=Instance(block("Arm", 300, 4, 10), at(0, -2)))
    post = Instance(bar("Post", 4, 50), upright(*rotate((radius, 0, 0), Z, angle_deg)))
    result = check(product(FLOOR, arm, post, motions=["fold", "tilt"], contacts=TOUCHING))
    assert kinds(result) == found
    assert result.poses < 100


def test_like_pairs_on_unlike_paths_are_both_followed():
    post, shoe = block("Post", 10, 10, 10), block("Shoe", 10, 10, 10)
    pairs = [
        each
        for y, travel in ((0, 50), (100, 200))
        for each in (
            Instance(post, at(72, y)),
            Instance(shoe, at(0, y), Slide("go", (travel, 0, 0))),
        )
    ]
    (finding,) = clashes(check(product(*pairs, motions=["go"])))
    assert {finding.first.path, finding.second.path} == {(2,), (3,)}


@pytest.mark.parametrize("declared", [0, 2])
def test_contact_of_one_pair_does_not_excuse_its_like(declared):
    rail, shoe = block("Rail", 100, 10, 10), block("Shoe", 10, 10, 10)
    pairs = [
        each
        for y in (0, 100)
        for each in (Instance(rail, at(y=y)), Instance(shoe, at(0, y, 10), Slide("go", (50, 0, 0))))
    ]
    contacts = [Contact((declared,), (declared + 1,))]
    (finding,) = clashes(check(product(*pairs, motions=["go"], contacts=contacts)))
    assert finding.kind == "gap" and (2 - declared,) in (finding.first.path, finding.second.path)


def test_full_list_holds_the_narrowest_gaps_and_hides_no_fault():
    spaces = [9, 1.2, 14, 3, 8, 1.5, 13, 5, 12, 4, 11, 7, 10, 6, 15, 16]
    walls = [
        Instance(block(f"Wall {space}", 5, 5, 20), at(100 + 40 * index, 20 + space))
        for index, space in enumerate(spaces)
    ]
    shoe = Instance(block("Shoe", 20, 20, 20), mover=Slide("go", (900, 0, 0)))
    result = check(product(shoe, *walls, motions=["go"], running_gap_mm=14.5))
    assert [gap.gap_mm for gap in result.gaps] == pytest.approx(sorted(spaces)[:12])
    assert [each.size_mm for each in clashes(result)] == pytest.approx(sorted(spaces)[:14])


def test_part_that_slides_on_a_spinning_one_is_refused():
    movers = Spin("go", ORIGIN, Z, 5), Slide("go", (50, 0, 0))
    rider = within(*movers, item=Instance(block("Rider", 9, 9, 9), at(z=3)))
    with pytest.raises(BuildError, match="Rider slides or swings on a part that spins"):
        check(product(FLOOR, rider, motions=["go"]))


@dataclass(frozen=True)
class Luffed:
    """Over a wheel of radius 55. The second fall swings from level to upright."""

    motions = ("go",)

    def lay(self, pose):
        wrap = Arc((50, 55, 0), (50, 0, 0), X, 90 + 90 * pose["go"])
        far = along(wrap.end, rotate(Z, X, wrap.angle_deg), 1000)
        return Lay((Line((50, 55, -300), wrap.start), wrap, Line(wrap.end, far)), ())


def luffing(roller, *more):
    parts = Instance(roller), Instance(rope_part(Luffed())), *more
    return check(product(*parts, motions=["go"], contacts=TOUCHING))


def test_rope_that_wraps_more_of_its_wheel_needs_few_poses():
    result = luffing(bar("Roller", 100, 100))
    assert result.ok and result.poses < 20


@pytest.mark.parametrize(("angle_deg", "found"), [(150, ["overlap"]), (270, [])])
def test_wheel_at_rest_is_not_taken_for_round(angle_deg, found):
    stud = bar("", 4, 4), place(rotate((50, 49, 0), X, angle_deg), rotate(Y, X, angle_deg))
    roller = fused("Roller", (bar("", 100, 100), at()), (bar("", 120, 5), at()), stud)
    assert kinds(luffing(roller)) == found


@pytest.mark.parametrize(("space", "found"), [(2.5, []), (1, ["gap"]), (-2, ["overlap"])])
def test_swinging_fall_meets_a_needle_between_its_samples(space, found):
    needle = Instance(bar("Needle", 1, 30), at(55 + space, -600, -400))
    result = luffing(bar("Roller", 100, 100), needle)
    assert kinds(result) == found
    assert space < 0 or result.gaps[0].gap_mm == pytest.approx(space, abs=0.3)


def test_distances_to_a_centre_line_agree_with_points_along_it():
    lay = Luffed().lay({"go": 0.6})
    dense = np.array([each.point_at(step / 2000) for each in lay.strand for step in range(2001)])
    points = np.random.default_rng(1).normal((50, 0, 0), 120, (60, 3))
    expected = [min(np.linalg.norm(dense - point, axis=1)) for point in points]
    assert CentreLine(lay, 10).distances(points) == pytest.approx(expected, abs=0.01)


def test_halving_finds_the_same_neighbours_as_trying_all():
    random = np.random.default_rng(2)
    low = random.uniform(0, 1000, (900, 3))
    boxes = np.stack([low, low + random.exponential(40, (900, 3))], axis=1)
    expected = np.argwhere(box_gaps(boxes[:400, None], boxes[400:]) <= math.pi).tolist()
    assert len(expected) > 50
    assert [[*pair] for *pair, _ in near_boxes(boxes[:400], boxes[400:], math.pi)] == expected
