"""Known faults of the CAD kernel, met the way a user's build would meet them."""

import os
import subprocess
import sys
from pathlib import Path

import cadquery as cq
import chores
import numpy as np
import pytest
from toys import bar, block, drum, pinned_plate

from liftcad.build.folder import contents_of, publish_files
from liftcad.build.resources import open_resources
from liftcad.build.run import build
from liftcad.errors import BuildError
from liftcad.model.features import Hole
from liftcad.solids import to_cadquery
from liftcad.solids.tasks import envelope

SHEAVE = Path(__file__).parents[2] / "parts" / "sheave.toml"


def test_cadquerys_own_export_of_our_assembly_stores_a_repeated_part_once(tmp_path):
    to_cadquery(pinned_plate(pins=7)).export(str(tmp_path / "model.step"))
    assert (tmp_path / "model.step").read_text().count("MANIFOLD_SOLID_BREP") == 2


@pytest.mark.parametrize("diameter", [20, 2000])
def test_a_meshs_error_is_in_millimetres_and_does_not_grow_with_the_part(diameter):
    mesh = envelope(bar("Disc", diameter, 30).shape)
    corners = mesh.vertices[mesh.triangles]
    rim = corners[np.ptp(corners[:, :, 0], axis=1) > 1]
    chord_middles = (rim + np.roll(rim, 1, axis=1))[:, :, 1:] / 2
    assert diameter / 2 - np.linalg.norm(chord_middles, axis=2).min() <= 0.03


def test_a_drums_grooves_cost_the_clearance_check_nothing():
    assert len(envelope(drum(50)).triangles) == len(envelope(drum(5)).triangles)


def test_a_builds_workers_cut_solids_after_a_parallel_boolean_in_the_caller():
    spheres = cq.Workplane().rarray(8, 8, 4, 4).sphere(3)
    assert cq.Workplane().box(40, 40, 4).cut(spheres).val().isValid()
    holes = ([Hole((20, 20, 9), (0, 0, -1), diameter, 9)] for diameter in range(5, 13))
    shapes = [block("Plate", 40, 40, 9, each).shape for each in holes]
    volumes = [9 * (1600 - np.pi / 4 * diameter**2) for diameter in range(5, 13)]
    with open_resources(2, None, None) as resources:
        for batch in (slice(4), slice(4, None)):
            found = resources.workers(chores.volume, shapes[batch], limit_s=120)
            assert found == pytest.approx(volumes[batch])


def test_a_worker_that_dies_in_a_build_is_named_and_the_old_folder_stays(tmp_path, monkeypatch):
    publish_files({"result.json": b"old", "drawings/LC-001.dxf": b"old"}, tmp_path / "out")
    before = contents_of(tmp_path)
    monkeypatch.setattr("liftcad.drawing.write.render_drawing", sys.exit)
    with pytest.raises(BuildError, match=r"LC-\w+ (Toy|Plate|Pin): the worker process died"):
        build(pinned_plate(), tmp_path / "out", only=["bom", "drawings"], jobs=1)
    assert contents_of(tmp_path) == before


def test_without_libgl_a_build_and_a_model_name_the_package(tmp_path):
    libraries = tmp_path / "libraries"
    libraries.mkdir()
    (libraries / "OCP.py").write_text("raise ImportError('libGL.so.1: cannot open shared object')")

    def python(*arguments):
        environment = {**os.environ, "PYTHONPATH": os.pathsep.join([str(libraries), *sys.path])}
        command = [sys.executable, *arguments, SHEAVE]
        return subprocess.run(command, cwd=tmp_path, env=environment, capture_output=True)

    built = python("-m", "liftcad", "build", "--jobs=1")
    assert built.returncode == 3 and b"apt-get install libgl1" in built.stderr
    assert b"Traceback" not in built.stderr and not (tmp_path / "outputs").exists()
    model = python("-c", "import sys, liftcad; liftcad.load(sys.argv[1]).size().to_cadquery()")
    assert b"apt-get install libgl1" in model.stderr.splitlines()[-1]
