"""Movers with a motion law, and the bounds that the clearance check takes from them."""

import math
from itertools import pairwise

import numpy as np
import pytest

from liftcad.clearance.boxes import bounds, corners_of, moved
from liftcad.clearance.kinematics import displacement, joints, relative_chains, speeds, swept_box
from liftcad.geometry.placement import ORIGIN, Y, Z, scale, sub, unit
from liftcad.model.motion import Slide, Swing, greatest_rate, progress, progress_bounds, strut

CRANK = Swing("fold", ORIGIN, Y, 240)
PIN, BASE = (100.0, 0.0, 0.0), (40.0, 0.0, 300.0)
SHARES = [step / 200 for step in range(201)]
BOX = np.array([(90.0, -5, -10), (120, 5, 10)])


def pin_at(fraction):
    return CRANK.displacement({"fold": fraction}).point(PIN)


@pytest.fixture(scope="module")
def rod():
    """The swing and slide of a strut on the crank. Both reverse during the motion."""
    swing, slide = strut("fold", BASE, Y, pin_at)
    return swing, Slide("fold", scale(unit(sub(PIN, BASE)), slide.travel[0]), slide.law)


def test_a_strut_follows_its_pin(rod):
    for fraction in SHARES:
        followed = displacement(rod, {"fold": fraction}).point(PIN)
        assert math.dist(followed, pin_at(fraction)) < 1e-6


def test_the_bounds_of_a_motion_law_hold(rod):
    for mover in rod:
        shares, (low, high) = (
            [progress(mover.law, each) for each in SHARES],
            progress_bounds(mover.law),
        )
        assert shares != sorted(shares)
        assert low <= min(shares) and max(shares) <= high
        assert high - low < max(shares) - min(shares) + 0.01
        assert max(200 * abs(b - a) for a, b in pairwise(shares)) <= greatest_rate(mover.law)


def test_the_swept_box_holds_every_pose(rod):
    low, high = swept_box(BOX, rod)
    for fraction in SHARES:
        least, most = bounds(moved(corners_of(BOX), displacement(rod, {"fold": fraction})))
        assert (low <= least + 1e-9).all() and (most <= high + 1e-9).all()


def test_a_rod_on_its_pin_is_one_hinge_with_a_true_speed(rod):
    (hinge,) = joints(rod, (CRANK,))
    assert hinge.point == pytest.approx(PIN, abs=1e-4)
    corners = []
    for fraction in SHARES:
        pose = {"fold": fraction}
        corners.append(hinge.displacement(pose).point(tuple(BOX[1])))
        whole = CRANK.displacement(pose).inverse() @ displacement(rod, pose)
        assert corners[-1] == pytest.approx(whole.point(tuple(BOX[1])), abs=1e-4)
    fastest = max(200 * math.dist(*step) for step in pairwise(corners))
    assert fastest <= speeds([hinge], BOX, BOX)["fold"]


def test_movers_that_close_no_loop_stay_apart(rod):
    assert len(joints(rod[:1], (CRANK,))) == 2


def test_handing_over_a_swing_keeps_the_relative_motion():
    chain, pose = (Swing("slew", ORIGIN, Z, 200), CRANK), {"slew": 0.3, "fold": 0.6}
    own, other = relative_chains(chain, ())
    assert own == (CRANK,) and relative_chains((), chain) == (other, own)
    between = displacement(other, pose).inverse() @ displacement(own, pose)
    assert between.point(PIN) == pytest.approx(displacement(chain, pose).point(PIN))
