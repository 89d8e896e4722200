"""Runs a command in a process of its own, and measures its time and memory."""

import json
import os
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from typing import NamedTuple

HERE = Path(__file__).parent
ROOT = HERE.parent
RSS_PER_MIB = 2**20 if sys.platform == "darwin" else 2**10


class Task(NamedTuple):
    label: str
    stage: str
    cpu_s: float


class Cost(NamedTuple):
    """The cost of a command. `cpu_s` sums all its processes; `mib` is the peak of the largest."""

    wall_s: float
    cpu_s: float
    mib: float
    main_cpu_s: float = 0.0
    tasks: tuple[Task, ...] = ()

    def stages(self) -> dict[str, float]:
        seconds: dict[str, float] = {}
        for task in self.tasks:
            seconds[task.stage] = seconds.get(task.stage, 0.0) + task.cpu_s
        return seconds


class Table(NamedTuple):
    title: str
    headings: list[str]
    rows: list[list[str]]
    missed: list[str]

    def __str__(self) -> str:
        lines = [f"| {' | '.join(cells)} |" for cells in (self.headings, *self.rows)]
        lines.insert(1, "|---" * len(self.headings) + "|")
        return "\n".join([f"### {self.title}", "", *lines, ""])


def python(*words: object, **variables: object) -> Cost:
    command = [sys.executable, *map(str, words)]
    environment = {**os.environ, **{name: str(value) for name, value in variables.items()}}
    with tempfile.TemporaryFile() as said:
        start = time.perf_counter()
        process = subprocess.Popen(command, env=environment, stdout=said, stderr=said, cwd=ROOT)
        _, status, used = os.wait4(process.pid, 0)
        wall_s = time.perf_counter() - start
        process.returncode = os.waitstatus_to_exitcode(status)
        if process.returncode:
            said.seek(0)
            raise ChildProcessError(f"{' '.join(command)} failed:\n{said.read().decode()}")
    return Cost(wall_s, used.ru_utime + used.ru_stime, used.ru_maxrss / RSS_PER_MIB)


def median_s(repeats: int, *words: object, **variables: object) -> float:
    return statistics.median(python(*words, **variables).wall_s for _ in range(repeats))


def traced(*words: object, **variables: object) -> Cost:
    """Run `python -m MODULE ...`, and return its cost with that of each worker task."""
    with tempfile.TemporaryDirectory() as place:
        notes = Path(place, "tasks.json")
        cost = python(HERE / "tracing.py", notes, *words, **variables)
        main_cpu_s, tasks = json.loads(notes.read_bytes())
    return cost._replace(main_cpu_s=main_cpu_s, tasks=tuple(Task(*each) for each in tasks))
