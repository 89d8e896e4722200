"""The tutorial's commands, run as they are written. Building is left to tests/build."""

import re
import shlex
from pathlib import Path

import pytest

from liftcad.cli import main

TUTORIAL = (Path(__file__).parents[2] / "docs" / "tutorial.md").read_text(encoding="utf-8")


def test_its_commands_end_as_it_says(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("bay.toml").write_text(re.search(r"```toml\n(.*?)```", TUTORIAL, re.S)[1])
    commands = re.findall(r"^liftcad (?!build)(.*)", TUTORIAL, re.M)
    for command in commands:
        with pytest.raises(SystemExit) as stop:
            main(shlex.split(command, comments=True))
        assert stop.value.code == command.endswith("# fails"), command
    assert len(Path("outputs/range/variants.csv").read_text(encoding="utf-8").splitlines()) == 22
    assert Path("order.xlsx").exists()
