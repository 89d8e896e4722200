import math

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from liftcad.geometry.outline import circle, convex_hull, link, outline, rectangle
from liftcad.geometry.placement import HERE, turned_about, unit


def test_half_disc():
    half = outline([(10, 5, 1), (-10, 5)])
    assert half.area == pytest.approx(50 * math.pi)
    assert half.centroid == pytest.approx((0, 5 + 40 / (3 * math.pi)))
    assert half.bounds == ((-10, 5), (10, 15))


def test_rounded_rectangle_and_circle():
    assert rectangle(0, 0, 40, 20, 5).area == pytest.approx(800 - (4 - math.pi) * 25)
    assert circle(8).bounds == ((-4, -4), (4, 4))


def test_link_wraps_both_circles():
    assert link(10, 10, 50).area == pytest.approx(1000 + 100 * math.pi)
    assert link(30, 10, 100).bounds == ((-30, -30), (110, 30))


def test_convex_hull_drops_inner_and_collinear_points():
    points = [(0, 0), (2, 0), (4, 0), (4, 4), (1, 1), (0, 4)]
    assert convex_hull(points) == [(0, 0), (4, 0), (4, 4), (0, 4)]


@settings(derandomize=True, max_examples=25)
@given(st.floats(-360, 360), st.tuples(*[st.floats(0.1, 100)] * 3))
def test_a_turn_keeps_its_pivot_and_has_an_inverse(angle, point):
    turn = turned_about(point, unit(point[::-1]), angle)
    assert turn.point(point) == pytest.approx(point)
    for computed, expected in zip(turn @ turn.inverse(), HERE, strict=True):
        assert computed == pytest.approx(expected, abs=1e-9)
