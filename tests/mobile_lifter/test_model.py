"""The example's solids: nothing collides or floats, with the load and the steering too."""

from dataclasses import replace

import pytest

from liftcad.assemblies.motion import Swing
from liftcad.assemblies.tree import Contact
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
    too_wide = replace(lifter, envelopes=(replace(load, cylinders=((start, end, 700), *bail)),))
    findings = check(too_wide, meshes=meshes).findings
    assert {"Mast heat shield", "envelope"} in [{f.first.name, f.second.name} for f in findings]


def test_the_drive_steers_a_quarter_turn_either_way(lifter, meshes):
    children = list(lifter.root.children)
    index = next(i for i, child in enumerate(children) if child.item.name == "Steered drive")
    kingpin = children[index].at.origin
    turned = turned_about(kingpin, Z, -90) @ children[index].at
    children[index] = replace(children[index], at=turned, mover=Swing("reach", kingpin, Z, 180))
    # Its kingpin runs in the bushes, and its thrust bearing under the head.
    held = [i for i, child in enumerate(children) if child.item.name in ("Frame", "Kingpin bush")]
    contacts = (*lifter.root.contacts, *(Contact((index,), (i,)) for i in held))
    steered = replace(
        lifter, root=replace(lifter.root, children=tuple(children), contacts=contacts)
    )
    assert check(steered, meshes=meshes).findings == ()
