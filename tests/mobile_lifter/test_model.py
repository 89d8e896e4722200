"""The example's solids: nothing collides or floats, with the load and the steering too."""

from dataclasses import replace

import pytest

from liftcad.clearance.check import check, envelopes
from liftcad.geometry.placement import Z, turned_about


@pytest.fixture(scope="module")
def meshes(lifter):
    return envelopes(lifter)


def test_nothing_collides_or_floats(lifter, meshes):
    assert check(lifter, meshes=meshes).findings == ()


def test_the_wheels_and_legs_keep_to_their_strips(lifter, meshes):
    for _, part, at in lifter.root.leaves({"lift": 1, "reach": 1}):
        x, y, z = meshes[part].moved(at).vertices.T
        assert z.min() > -0.01 and abs(y).max() < 625.01, part.name
        assert (abs(y[(x > 150) & (z < 1000)]) > 499.99).all(), part.name


def test_the_load_is_checked_but_not_listed(lifter, meshes):
    (load,) = lifter.envelopes
    assert load.name not in {item.name for item in lifter.numbers}
    (start, end, _), *bail = load.cylinders
    wide = replace(load, carrier=(0, *load.carrier[1:]), cylinders=((start, end, 700), *bail))
    carriage = replace(lifter.root, children=(lifter.root.children[load.carrier[0]],), contacts=())
    findings = check(replace(lifter, root=carriage, envelopes=(wide,)), meshes=meshes).findings
    assert {"Mast heat shield", "envelope"} in [{f.first.name, f.second.name} for f in findings]


def test_the_drive_steers_a_quarter_turn_either_way(lifter, meshes):
    names = [child.item.name for child in lifter.root.children]
    index = names.index("Steered drive")
    kingpin = lifter.root.children[index].at.origin
    leaves = list(lifter.root.leaves({"lift": 0, "reach": 0}))
    near = ("Castor", "Rear beam", "Steering head cheek", "Battery cover end", "Battery cover top")
    fixed = [meshes[part].moved(at).manifold() for _, part, at in leaves if part.name in near]
    turning = [meshes[part].moved(at).manifold() for path, part, at in leaves if path[0] == index]
    assert len(fixed) == 8 and turning
    for angle in range(-90, 91, 15):
        turned = [each.transform(turned_about(kingpin, Z, angle).rows()) for each in turning]
        assert all((one ^ other).is_empty() for one in turned for other in fixed), angle


def test_the_carriage_goes_into_the_welded_mast_from_above(lifter, meshes):
    names = [child.item.name for child in lifter.root.children]
    leaves = list(lifter.root.leaves({"lift": 1, "reach": 1}))
    frame = [meshes[part].moved(at) for path, part, at in leaves if names[path[0]] == "Frame"]
    seats = [meshes[part].moved(at) for _, part, at in leaves if part.name == "Nut seat"]
    assert len(seats) == 2
    for seat in seats:
        low, high = seat.vertices.min(axis=0), seat.vertices.max(axis=0)
        for each in frame:
            start, end = each.vertices.min(axis=0), each.vertices.max(axis=0)
            assert not ((end > low).all() and (start[:2] < high[:2]).all())
