"""A program written against an earlier release keeps working."""

import subprocess
import sys
from pathlib import Path

import pytest
from accepted_designs import run

from liftcad.version import VERSION

SCRIPTS = sorted(Path(__file__).parent.glob("*/user_script.py"))


@pytest.mark.parametrize("script", SCRIPTS, ids=lambda path: path.parent.name)
def test_a_users_script_runs_unchanged(script, tmp_path):
    done = subprocess.run([sys.executable, script], cwd=tmp_path, capture_output=True, text=True)
    assert (done.returncode, done.stdout) == (0, "done\n"), done.stderr


def test_the_version_is_printed_and_is_later_than_every_release_held():
    assert run("--version") == (0, f"liftcad {VERSION}\n", "")

    def numbers(version):
        return [int(each) for each in version.split(".")]

    assert numbers(VERSION) > max(numbers(script.parent.name) for script in SCRIPTS)
