"""Times draftwright on three parts of the reference hoist, against liftcad's sheets of them.

draftwright is under the AGPL. It is only ever run, from an environment of its own.
"""

import csv
import subprocess
import sys
from pathlib import Path

from measuring import ROOT, Cost, Table

RELEASE = "draftwright==0.4.35"
ENVIRONMENT = ROOT / "build" / "draftwright"
PARTS = ("Side plate", "Sheave", "Tie")
LEAST_RATIO = 100

# The lesser of the clock's and the processors' time, without the imports.
DRAW = """
import os, sys, time
from draftwright import make_drawing
cpu, wall = sum(os.times()[:4]), time.perf_counter()
make_drawing(sys.argv[1], out=sys.argv[2])
print(min(sum(os.times()[:4]) - cpu, time.perf_counter() - wall))
"""


def installed() -> Path:
    python, mark = ENVIRONMENT / "bin" / "python", ENVIRONMENT / RELEASE
    if not mark.exists():
        subprocess.run([sys.executable, "-m", "venv", ENVIRONMENT], check=True)
        subprocess.run([python, "-m", "pip", "install", "--quiet", RELEASE], check=True)
        mark.touch()
    return python


def sheets(hoist: Cost, folder: Path) -> Table:
    """Compare the times of the sheets. `hoist` is the cost of the build that wrote `folder`."""
    with (folder / "bom.csv").open(encoding="utf-8-sig") as file:
        numbers = {row["name"]: row["number"] for row in csv.DictReader(file)}
    python, rows, missed = installed(), [], []
    for name in PARTS:
        number = numbers[name]
        command = [python, "-c", DRAW, folder / "parts" / f"{number}.step", number]
        run = subprocess.run(command, cwd=folder.parent, capture_output=True, text=True)
        if run.returncode:
            raise ChildProcessError(f"draftwright failed on {name}:\n{run.stderr}")
        theirs = float(run.stdout.split()[-1])
        ours = sum(
            task.cpu_s
            for task in hoist.tasks
            if task.stage == "Drawings" and task.label == f"{number} {name}"
        )
        rows.append([name, f"{theirs:.1f}", f"{ours:.3f}", f"{theirs / ours:.0f}"])
        if theirs / ours < LEAST_RATIO:
            missed.append(f"{name} is drawn {theirs / ours:.0f} times faster, not {LEAST_RATIO}.")
    headings = ["Part", f"{RELEASE.replace('==', ' ')}, s", "liftcad, s", "Ratio"]
    return Table("A part's sheet", headings, rows, missed)
