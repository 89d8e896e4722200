import numpy as np
import trimesh

from liftcad.drawing.assemblies.sight import Sight
from liftcad.drawing.sheet.view import FRONT
from liftcad.solids.mesh import Mesh


def box(size, at):
    solid = trimesh.creation.box(size)
    return Mesh(np.array(solid.vertices) + at, np.array(solid.faces), np.zeros(12, int))


def test_a_sheet_thinner_than_a_sample_shows_and_a_hidden_block_does_not():
    wall = box((4000, 100, 4000), (0, 0, 0))
    sheet, behind = box((400, 400, 0.2), (2500, 0, 1.3)), box((50, 50, 50), (0, 500, 0))
    assert Sight({(0,): wall, (1,): sheet, (2,): behind}, FRONT).shown() == [True, True, False]
