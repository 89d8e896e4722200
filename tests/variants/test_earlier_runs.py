"""A sweep into a folder that an earlier one has written, finished or not."""

import errno
import json
import os
import shutil
import subprocess
import sys
import time
import zipfile

import pytest
from variants.fragile import WAITS, fragile, sizings

import liftcad
from liftcad.build.folder import contents_of, publish_files
from liftcad.cli import main
from liftcad.variants import run, variant

SHEAVE = liftcad.Sheave(rope_force_n=25_000)
FORCES = {"rope_force_n": [2000, 60_000]}
THIN_ROPE = liftcad.Sheave(rope_force_n=2000, choices={"rope_diameter_mm": 8})
FILES = {"result.json": b'{"ok": true}', "parts/1.step": b"solid"}


@pytest.fixture
def sweep(tmp_path, monkeypatch):
    """Sizes in this process, and gives each sound variant `FILES` without loading the kernel."""

    def run_here(job, pending, _):
        monkeypatch.setattr(variant, "_load_job", lambda _: job)
        for key, settings in pending.items():
            yield key, variant.evaluate(variant.Task(tmp_path, settings))

    monkeypatch.setattr(run, "run_locally", run_here)
    monkeypatch.setattr(variant, "_build", lambda *_: FILES)
    return lambda base, vary, build=True: liftcad.sweep(base, vary, out=tmp_path, build=build)


def folders(out):
    return {path.parent.name for path in out.rglob("result.json")}


def test_a_variant_that_fails_after_a_change_loses_its_built_folder(tmp_path, capsys):
    design, out = tmp_path / "sheave.toml", tmp_path / "out"
    design.write_text('kind = "sheave"\n')
    command = ["sweep", str(design), "--vary", "rope_force_n=60000", "--out", str(out)]
    command += ["--build", "--only", "bom"]
    with pytest.raises(SystemExit, match="0"):
        main(command)
    (name,) = folders(out)
    (out / name / "notes.txt").write_text("mine")
    bom = (out / name / "bom.csv").read_bytes()

    with pytest.raises(SystemExit, match="1"):
        main([*command, "--set", "choices.rope_diameter_mm=8"])
    assert contents_of(out / name) == {"notes.txt": b"mine"}
    assert zipfile.ZipFile(out / f"{name}.outdated.zip").read("bom.csv") == bom
    assert "Outdated folders of an earlier run: 1" in capsys.readouterr().err


@pytest.mark.parametrize(
    ("again", "current"),
    [
        ((THIN_ROPE, FORCES), 1),
        ((liftcad.Sheave(rope_force_n=2000, choices={"rope_diameter_mm": 7.77}), FORCES), 0),
        ((SHEAVE, {"rope_force_n": [2000]}), 1),
        ((SHEAVE, FORCES, False), 0),
    ],
    ids=["fails", "refused", "dropped", "only sized"],
)
def test_only_the_folders_that_the_table_names_are_left(again, current, sweep, tmp_path):
    first = sweep(SHEAVE, FORCES)
    named = {row["folder"] for row in sweep(*again)} - {None}
    assert len(named) == current and folders(tmp_path) == named
    assert {path.name for path in tmp_path.glob("[!.]*/")} == named
    assert len(list(tmp_path.glob("*.outdated.zip"))) == 2 - current

    assert sweep(SHEAVE, FORCES) == first
    assert len(folders(tmp_path)) == 2 and not list(tmp_path.glob("*.zip"))


def test_a_users_own_builds_and_copies_are_not_the_sweeps(sweep, tmp_path):
    light, _ = sweep(SHEAVE, FORCES)
    shutil.copytree(tmp_path / light["folder"], tmp_path / f"kept_{light['folder']}")
    publish_files(FILES, tmp_path / "sheave_20240131")
    sweep(SHEAVE, FORCES, False)
    assert folders(tmp_path) == {f"kept_{light['folder']}", "sheave_20240131"}


@pytest.mark.parametrize(
    "other",
    [FILES | {"result.json": b"{}"}, {"result.json": FILES["result.json"]}],
    ids=["another design", "fewer outputs"],
)
def test_a_folder_that_another_build_has_replaced_is_built_again(other, sweep, tmp_path):
    light, _ = sweep(SHEAVE, FORCES)
    built = contents_of(tmp_path / light["folder"])
    publish_files(other, tmp_path / light["folder"])
    sweep(SHEAVE, FORCES)
    assert contents_of(tmp_path / light["folder"]) == built


def test_folders_that_only_the_journal_lists_are_found(sweep, tmp_path):
    sweep(SHEAVE, FORCES)
    shutil.rmtree(tmp_path / ".liftcad-sweep/built")  # release 0.1 did not write it
    (row,) = sweep(SHEAVE, {"rope_force_n": [3000]})
    assert folders(tmp_path) == {row["folder"]}


def test_a_full_disk_stops_the_sweep_and_fails_no_variant_for_good(sweep, tmp_path, monkeypatch):
    def fill_up(product, *_):
        if product.requirements.rope_force_n > 2000:
            with variant.scratch_folder():
                raise OSError(errno.ENOSPC, "No space left on device")
        return FILES

    with monkeypatch.context() as patch, pytest.raises(liftcad.InputError, match="Free some space"):
        patch.setattr(variant, "_build", fill_up)
        sweep(SHEAVE, FORCES)
    assert len(folders(tmp_path)) == 1
    assert [row["ok"] for row in sweep(SHEAVE, FORCES)] == [True, True]


def test_a_stopped_sweep_has_withdrawn_the_failures_so_far(sweep, tmp_path, monkeypatch):
    def interrupt(*_):
        raise KeyboardInterrupt

    light, _ = sweep(SHEAVE, FORCES)
    monkeypatch.setattr(variant, "_build", interrupt)
    with pytest.raises(KeyboardInterrupt):
        sweep(THIN_ROPE, {"rope_force_n": [60_000, 2000]})
    assert folders(tmp_path) == {light["folder"]}


def test_figures_of_other_source_are_not_resumed(sweep, tmp_path, monkeypatch):
    (row,) = sweep(SHEAVE, {"bends": [5]}, False)
    journal = tmp_path / ".liftcad-sweep/journal.jsonl"
    journal.write_text(journal.read_text().replace(json.dumps(row["mass_kg"]), "1234"))
    assert sweep(SHEAVE, {"bends": [5]}, False)[0]["mass_kg"] == 1234
    monkeypatch.setattr(run, "source_digest", lambda: "another")
    assert sweep(SHEAVE, {"bends": [5]}, False) == [row]


def test_a_local_worker_refuses_source_that_changed_after_the_sweep_began(monkeypatch):
    monkeypatch.setattr(run, "source_digest", lambda: "as it was")
    with pytest.raises(liftcad.InputError, match="code or tables"):
        liftcad.sweep(SHEAVE, {"bends": [5]})


@pytest.mark.skipif(os.name == "nt", reason="a worker there ends only after its variant")
def test_the_next_sweep_clears_up_after_a_killed_one_only(tmp_path, monkeypatch):
    log, temporary = tmp_path / "log", tmp_path / "temporary"
    temporary.mkdir()
    monkeypatch.setattr("tempfile.tempdir", str(temporary))
    script = (
        "import sys, liftcad, variants.fragile as f\n"
        "liftcad.sweep(f.fragile(sys.argv[1]), {'bends': [f.WAITS]}, out=sys.argv[2])"
    )
    environment = {**os.environ, "PYTHONPATH": os.pathsep.join(sys.path), "TMPDIR": str(temporary)}
    command = [sys.executable, "-c", script, log, tmp_path / "out"]
    with subprocess.Popen(command, env=environment) as killed:
        try:
            while WAITS not in sizings(log):
                assert killed.poll() is None
                time.sleep(0.02)
            in_use = contents_of(temporary)
            liftcad.sweep(SHEAVE, {"bends": [1]})
            assert in_use and contents_of(temporary) == in_use
        finally:
            killed.kill()
    assert os.listdir(temporary)
    liftcad.sweep(fragile(log), {"bends": [1]}, out=tmp_path / "out")
    assert not os.listdir(temporary)
