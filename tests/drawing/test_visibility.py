import numpy as np
import pytest
import trimesh

from liftcad.drawing.assemblies.curves import Curves, simplified
from liftcad.drawing.assemblies.visibility import DepthBuffer, largest_discs
from liftcad.drawing.sheet.plane import Box
from liftcad.drawing.sheet.regions import clipped_lines
from liftcad.drawing.sheet.view import FRONT
from liftcad.solids.depth import depth_picture
from liftcad.solids.mesh import Mesh


def box(size, at):
    solid = trimesh.creation.box(size)
    return Mesh(np.array(solid.vertices) + at, np.array(solid.faces), np.zeros(12, int))


def test_a_sheet_thinner_than_a_sample_shows_and_a_hidden_block_does_not():
    wall = box((4000, 100, 4000), (0, 0, 0))
    sheet, behind = box((400, 400, 0.2), (2500, 0, 1.3)), box((50, 50, 50), (0, 500, 0))
    assert DepthBuffer({(0,): wall, (1,): sheet, (2,): behind}, FRONT).shown() == [
        True,
        True,
        False,
    ]


def test_each_pixel_shows_the_nearest_triangle_that_holds_it():
    corners = np.random.default_rng(1).uniform(2, 198, (3, 3, 40))
    flat = np.stack([corners[0].T, corners[1].T, np.ones((40, 3))], axis=1)
    rows, columns = np.mgrid[:200, :200].reshape(2, -1)
    weights = np.linalg.inv(flat) @ np.array([columns, rows, np.ones_like(rows)])
    depths = np.where((weights > 0).all(axis=1), np.einsum("tcp,ct->tp", weights, corners[2]), -1)
    planes = np.einsum("tca,ct->at", np.linalg.inv(flat), corners[2])
    expected = np.where(depths.max(axis=0) < 0, -1, depths.argmax(axis=0))
    assert (depth_picture(corners, planes, 200, 200).ravel() == expected).all()


def test_the_largest_disc_lies_in_its_patch():
    away = np.hypot(*(np.mgrid[:300, :300] - 150))
    patches = np.select([away < 90, (away > 100) & (away < 110)], [1, 2]).astype(np.int32)
    patches[10, 20:41] = 3
    disc, ring, hair = largest_discs(patches).values()
    # The corners of the octagon that measures room are √1.25 times as far out as its sides.
    assert disc == pytest.approx((150, 150, 90 / 1.25**0.5), rel=0.05)
    assert (away[ring[:2]], ring[2]) == pytest.approx((105, 5), abs=1.5)
    assert hair == (10, 30, 0.5)


def test_a_curve_that_passes_a_plane_twice_falls_into_two():
    zigzag, in_the_plane = [(0, 0, -1), (2, 0, 1), (6, 0, -3)], [(0, 1, 0), (1, 1, 0), (2, 1, 0)]
    rest = Curves.plain(np.array([zigzag, in_the_plane], dtype=float)).behind(0, 0.01)
    assert rest.counts.tolist() == [2, 2]
    assert rest.points[:, ::2].tolist() == [[0, -1], [1, 0], [3, 0], [6, -3]]


def test_lines_merge_where_they_overlap_and_not_across_a_gap():
    stretches = [(0, 10, 0), (4, 2, 0), (12, 9, 0), (13, 15, 0), (1, 3, 1)]
    runs = np.array([[(start, y, 0), (end, y, 0)] for start, end, y in stretches], dtype=float)
    (lines,) = simplified(Curves.plain(runs))
    assert lines.rows.tolist() == [[0, 0, 12, 0], [13, 0, 15, 0], [1, 1, 3, 1]]
    inside = clipped_lines(lines.rows, Box(5, -1, 14, 0.5))
    assert inside == pytest.approx(np.array([[5, 0, 12, 0], [13, 0, 14, 0]]), abs=1e-5)
