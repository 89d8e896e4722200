import json
import os
import shutil
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pytest

from liftcad.errors import InputError
from liftcad.export import folder as module
from liftcad.export.folder import MANIFEST, files_in, publish

OLD = {"result.json": "old", "parts/1.step": "old", "cutting/1.dxf": "old"}
NEW = {"result.json": "new", "parts/2.step": "new"}
MINE = {"notes.txt": "mine", "parts/mine.step": "mine", "photos/a.jpg": "mine"}


def fill(folder, files):
    for name, text in files.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_text(text)
    return folder


def read(folder):
    return {name: (folder / name).read_text() for name in files_in(folder) if name != MANIFEST}


@pytest.fixture
def out(tmp_path):
    folder = tmp_path / "outputs" / "hoist"
    publish(fill(tmp_path / "old", OLD), folder)
    return fill(folder, MINE)


@pytest.fixture
def new(tmp_path):
    return fill(tmp_path / "new", NEW)


@pytest.fixture(params=["exchange", "two renames", "in place"])
def way(request, out, monkeypatch):
    if request.param == "two renames":
        monkeypatch.setattr(module, "_exchange", lambda *_: False)
    if request.param == "in place":
        monkeypatch.chdir(out)


def test_rebuild_replaces_only_built_files(out, new, way):
    publish(new, out)
    assert read(out) == NEW | MINE
    assert not (out / "cutting").exists()
    assert os.listdir(out.parent) == ["hoist"]
    assert Path.cwd().exists()


def test_full_disk_leaves_the_old_build(out, new, way, monkeypatch):
    def full(source, target, **_):
        raise OSError(28, "No space left on device")

    monkeypatch.setattr(shutil, "copyfile", full)
    with pytest.raises(InputError, match="No space left"):
        publish(new, out)
    assert read(out) == OLD | MINE
    assert os.listdir(out.parent) == ["hoist"]


@pytest.mark.parametrize("name", ["result.json", "parts"])
def test_file_that_we_never_built_is_not_overwritten(name, new, tmp_path):
    theirs = fill(tmp_path / "theirs", {name: "mine"})
    with pytest.raises(InputError, match=f"{name} is in the way"):
        publish(new, theirs)
    assert read(theirs) == {name: "mine"}


def test_manifest_cannot_reach_outside_its_folder(out, new, way):
    outside = fill(out.parent, {"keep.txt": "mine"}) / "keep.txt"
    (out / MANIFEST).write_text(json.dumps([*OLD, "../keep.txt", str(outside), 7]))
    publish(new, out)
    assert outside.read_text() == "mine"


def test_builds_at_once_leave_one_of_them(out, tmp_path):
    builds = [{"result.json": str(n), f"parts/{n}.step": str(n)} for n in range(6)]
    sources = [fill(tmp_path / str(n), files) for n, files in enumerate(builds)]
    with ThreadPoolExecutor(6) as pool:
        list(pool.map(lambda source: publish(source, out), sources))
    assert read(out) in [files | MINE for files in builds]


KILLED = """
import os, sys
from pathlib import Path
from liftcad.export.folder import publish
left = int(sys.argv[3])
def count(event, _):
    global left
    if event in ("os.rename", "os.link", "os.remove", "shutil.copyfile"):
        left -= 1
        if left < 0:
            os._exit(9)
sys.addaudithook(count)
publish(Path(sys.argv[1]), Path(sys.argv[2]))
"""


@pytest.mark.parametrize("steps", range(0, 14, 2))
def test_killed_build_leaves_a_whole_folder(steps, out, new):
    assert subprocess.run([sys.executable, "-c", KILLED, new, out, str(steps)]).returncode == 9
    assert read(out) in (OLD | MINE, NEW | MINE)
    publish(new, out)
    assert read(out) == NEW | MINE
    assert os.listdir(out.parent) == ["hoist"]
