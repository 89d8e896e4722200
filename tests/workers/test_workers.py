import math
import os
import subprocess
import sys
import threading
import time
from contextlib import suppress
from functools import partial

import chores
import psutil
import pytest
from toys import block

from liftcad.errors import BuildError
from liftcad.model.features import Hole
from liftcad.workers.pool import Workers, run_here


def test_results_keep_their_order_and_progress_counts_up():
    told = []
    with Workers(2, lambda *step: told.append(step)) as run:
        assert run(chores.square, range(5), stage="Squares") == [0, 1, 4, 9, 16]
    assert told == [("Squares", done, 5) for done in range(6)]


def test_dead_worker_is_reported_with_its_part_and_replaced():
    with Workers(1) as run:
        with pytest.raises(BuildError, match=r"LC-002 Drum: the worker process died \(status 139"):
            run(chores.die_on_three, [1, 3], labels=["LC-001 Pin", "LC-002 Drum"])
        assert run(chores.square, [7]) == [49]


def test_workers_are_prepared_and_tell_their_progress():
    told = []
    with Workers(2, lambda *step: told.append(step), chores.prepare) as run:
        assert run(chores.times_prepared, range(3)) == [1, 1, 1]
    assert told == [("Counting", 1, 1)] * 3


def test_the_lowest_priority_goes_first(tmp_path):
    gate, finished = tmp_path / "gate", []
    with Workers(1, lambda stage, done, _: done and finished.append(stage)) as run:
        calls = [partial(run, chores.wait_for, [gate], priority=0)]
        calls += [partial(run, time.sleep, [0.1], stage=str(n), priority=n) for n in (3, 1, 2)]
        threads = [threading.Thread(target=call) for call in calls]
        for thread in threads:
            thread.start()
            time.sleep(0.1)
        gate.touch()
        for thread in threads:
            thread.join()
    assert finished == ["1", "2", "3"]


def test_error_names_its_part():
    with Workers(1) as run, pytest.raises(BuildError, match="LC-001 Pin: ValueError"):
        run(math.sqrt, [-1], labels=["LC-001 Pin"])


def test_hung_task_goes_to_the_fallback():
    with Workers(1) as run:
        assert run(chores.hang_on_three, [3], limit_s=0.2, fallback=chores.square) == [9]
        with pytest.raises(BuildError, match="took over"):
            run(chores.hang_on_three, [3], limit_s=0.2)


def test_missing_libgl_names_the_package():
    prepare = partial(chores.lack_libgl, 0)
    with (
        Workers(1, prepare=prepare) as run,
        pytest.raises(BuildError, match="apt-get install libgl1"),
    ):
        run(chores.lack_libgl, [0])


def test_two_batches_after_a_boolean_here_match_a_serial_run():
    holes = ([Hole((20, 20, 9), (0, 0, -1), diameter, 9)] for diameter in (5, 6, 7))
    shapes = [block("Plate", 40, 40, 9, each).shape for each in holes]
    serial = run_here(chores.volume, shapes)
    with Workers(1) as run:
        assert run(chores.volume, shapes) == run(chores.volume, shapes) == pytest.approx(serial)


@pytest.mark.parametrize("typed", [False, True])
def test_script_needs_no_main_guard(typed, tmp_path):
    script = tmp_path / "script.py"
    script.write_text(
        "from liftcad.workers.pool import Workers\n"
        "print('once')\n"
        "with Workers(2) as run: print(run(abs, [-1, -2]))\n"
    )
    command = [sys.executable, "-" if typed else script]
    done = subprocess.run(command, input=script.read_text(), capture_output=True, text=True)
    assert done.stdout.splitlines() == ["once", "[1, 2]"]


def hide_libraries_in(folder, *names):
    for name in names:
        (folder / f"{name}.py").write_text(f"raise SystemExit('{name}.py was imported')")


@pytest.mark.parametrize("named", ["", "."], ids=["by default", "in PYTHONPATH"])
def test_workers_import_nothing_from_the_current_folder(named, tmp_path, monkeypatch):
    hide_libraries_in(tmp_path, "signal", "pickle", "typing", "sitecustomize", "liftcad", "unknown")
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(sys, "path", ["", str(tmp_path), *sys.path])
    monkeypatch.setenv("PYTHONPATH", named)
    with Workers(1) as run:
        assert run(chores.square, [7]) == [49]
        with pytest.raises(BuildError, match="No module named 'unknown'"):
            run(__import__, ["unknown"])


def test_a_scripts_own_module_reaches_the_workers_and_hides_no_library(tmp_path):
    hide_libraries_in(tmp_path, "tomli_w")
    (tmp_path / "mine.py").write_text(
        "def text(table): import tomli_w; return tomli_w.dumps(table)"
    )
    (tmp_path / "script.py").write_text(
        "import mine; from liftcad.workers.pool import Workers\n"
        "with Workers(1) as run: print(*run(mine.text, [{'a': 1}]))\n"
    )
    done = subprocess.run([sys.executable, "script.py"], cwd=tmp_path, capture_output=True)
    assert done.stdout.strip() == b"a = 1"


def test_python_m_liftcad_imports_nothing_from_the_current_folder(tmp_path):
    hide_libraries_in(tmp_path, "signal", "typing", "random", "csv", "typer", "pydantic")
    (tmp_path / "sheave.toml").write_text('kind = "sheave"\nrope_force_n = 25000\n')
    command = ["-m", "liftcad", "sweep", "sheave.toml", "--vary", "bends=2", "--out", "out"]
    assert subprocess.run([sys.executable, *command], cwd=tmp_path).returncode == 0


@pytest.mark.skipif(os.name == "nt", reason="counts the child processes")
def test_a_busy_worker_ends_with_its_killed_caller():
    script = (
        "import os, psutil, chores; from liftcad.workers.pool import Workers\n"
        "def die(*_):\n"
        "    print(*(each.pid for each in psutil.Process().children()), flush=True); os._exit(9)\n"
        "with Workers(1, die) as run: run(chores.hang_in_c, [0])\n"
    )
    environment = {**os.environ, "PYTHONPATH": os.pathsep.join(sys.path)}
    done = subprocess.run([sys.executable, "-c", script], env=environment, capture_output=True)
    children, deadline = [*map(int, done.stdout.split())], time.monotonic() + 60
    assert len(children) == 2  # the worker and the watchdog
    for pid in children:
        with suppress(psutil.NoSuchProcess):
            child = psutil.Process(pid)
            while child.status() != psutil.STATUS_ZOMBIE:
                if time.monotonic() > deadline:
                    child.kill()
                    pytest.fail("A child process outlives its caller.")
                time.sleep(0.02)
