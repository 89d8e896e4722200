import json
import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

from liftcad.build import folder as module
from liftcad.build.folder import MANIFEST, contents_of, files_in, publish_files
from liftcad.errors import InputError

OLD = {"result.json": "old", "parts/1.step": "old", "cutting/1.dxf": "old"}
NEW = {"result.json": "new", "parts/2.step": "new"}
MINE = {"notes.txt": "mine", "parts/mine.step": "mine", "photos/a.jpg": "mine"}


def fill(folder, files):
    for name, text in files.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_text(text)
    return folder


def publish(source, folder):
    publish_files(contents_of(source), folder)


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


def test_a_file_that_cannot_be_moved_brings_the_old_ones_back(out, new, monkeypatch):
    rename, before = Path.rename, module.contents_of(out)

    def refuse_one(path, to):
        if to.name == "2.step":
            raise PermissionError(13, "It is open elsewhere")
        return rename(path, to)

    monkeypatch.chdir(out)
    monkeypatch.setattr(Path, "rename", refuse_one)
    with pytest.raises(InputError, match="open elsewhere"):
        publish(new, out)
    assert module.contents_of(out) == before


FULL_DISK = """
import json, os, sys
from pathlib import Path
from liftcad.cache.folder import CacheFolder
from liftcad.errors import InputError
from liftcad.build.folder import contents_of, publish_files, write_files
disk, way, old, mine = Path(sys.argv[1]), sys.argv[2], *map(json.loads, sys.argv[3:])
out = disk if way == "mount point" else disk / "out"
publish_files({name: text.encode() for name, text in old.items()}, out)
write_files({name: text.encode() for name, text in mine.items()}, out)
before, said = contents_of(disk), []
if way == "in place":
    os.chdir(out)
def attempt(size):
    CacheFolder(disk).put("0" * 64, bytes(size))
    try:
        publish_files({"result.json": b"new", "parts/2.step": bytes(size)}, out)
    except InputError as error:
        said.append(str(error))
attempt(2_000_000)
with open(disk / "filler", "wb", buffering=0) as filler:
    filler.write(bytes(2_000_000))
attempt(1)
(disk / "filler").unlink()
print(json.dumps([said, contents_of(disk) == before, sorted(os.listdir(disk))]))
"""


@pytest.mark.parametrize("way", ["exchange", "in place", "mount point"])
def test_full_disk_leaves_the_old_build(way, tmp_path):
    """On a disk of 1 MB that only the test sees: once it fills up, and once it is full already."""
    mounted = 'mount -t tmpfs -o size=1m tmpfs "$0" && exec "$@"'
    on_disk = ["unshare", "--map-root-user", "--mount", "sh", "-c", mounted, tmp_path]
    if not shutil.which("unshare") or subprocess.run([*on_disk, "true"]).returncode:
        pytest.skip("this system lets no user mount a small disk")
    script = [sys.executable, "-c", FULL_DISK, tmp_path, way, json.dumps(OLD), json.dumps(MINE)]
    said, unchanged, names = json.loads(subprocess.check_output([*on_disk, *script]))
    assert len(said) == 2 and all("No space left" in each for each in said)
    assert unchanged
    assert not [name for name in names if "liftcad" in name and name != MANIFEST]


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


AGAIN_AND_AGAIN = """
import sys
from pathlib import Path
from liftcad.build.folder import contents_of, publish_files, require_room
for _ in range(15):
    require_room(Path(sys.argv[2]), ["result.json"])
    publish_files(contents_of(Path(sys.argv[1])), Path(sys.argv[2]))
"""


@pytest.mark.parametrize("in_place", [False, True])
def test_builds_at_once_leave_one_of_them(in_place, out, tmp_path):
    builds = [{"result.json": str(n), f"parts/{n}.step": str(n)} for n in range(3)]
    running = [
        subprocess.Popen(
            [sys.executable, "-c", AGAIN_AND_AGAIN, fill(tmp_path / str(n), files), out],
            cwd=out if in_place else None,
            env={**os.environ, "TMPDIR": str(tmp_path / str(n))},
        )
        for n, files in enumerate(builds)
    ]
    assert [each.wait() for each in running] == [0, 0, 0]
    assert read(out) in [files | MINE for files in builds]
    assert os.listdir(out.parent) == ["hoist"]


KILLED = """
import os, sys
from pathlib import Path
from liftcad.build.folder import contents_of, publish_files
left = int(sys.argv[3])
def count(event, _):
    global left
    if event in ("os.rename", "os.link", "os.remove", "os.mkdir"):
        left -= 1
        if left < 0:
            os._exit(9)
sys.addaudithook(count)
publish_files(contents_of(Path(sys.argv[1])), Path(sys.argv[2]))
"""


@pytest.mark.parametrize("steps", range(0, 18, 2))
def test_killed_build_leaves_a_whole_folder(steps, out, new):
    assert subprocess.run([sys.executable, "-c", KILLED, new, out, str(steps)]).returncode == 9
    assert read(out) in (OLD | MINE, NEW | MINE)
    publish(new, out)
    assert read(out) == NEW | MINE
    assert os.listdir(out.parent) == ["hoist"]
