import math
import subprocess
import sys

import chores
import pytest
from toys import block

from liftcad.errors import BuildError
from liftcad.parts.features import Hole
from liftcad.solids.workers import Workers, run_here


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


def test_error_names_its_part():
    with Workers(1) as run, pytest.raises(BuildError, match="LC-001 Pin: ValueError"):
        run(math.sqrt, [-1], labels=["LC-001 Pin"])


def test_hung_task_goes_to_the_fallback():
    with Workers(1) as run:
        assert run(chores.hang_on_three, [3], limit_s=0.2, fallback=chores.square) == [9]
        with pytest.raises(BuildError, match="took over"):
            run(chores.hang_on_three, [3], limit_s=0.2)


def test_missing_libgl_names_the_package():
    with Workers(1) as run, pytest.raises(BuildError, match="apt-get install libgl1"):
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
        "from liftcad.solids.workers import Workers\n"
        "print('once')\n"
        "with Workers(2) as run: print(run(abs, [-1, -2]))\n"
    )
    command = [sys.executable, "-" if typed else script]
    done = subprocess.run(command, input=script.read_text(), capture_output=True, text=True)
    assert done.stdout.splitlines() == ["once", "[1, 2]"]
