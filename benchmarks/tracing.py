"""`tracing.py NOTES MODULE ...` runs the module, and writes its workers' task times to NOTES."""

import json
import logging
import runpy
import sys
import time
from pathlib import Path

STAGES = {
    "liftcad.solids.tasks": "Solids",
    "liftcad.build.models._mesh": "Solids",
    "liftcad.clearance": "Clearance",
    "liftcad.build.stages._check": "Clearance",
    "liftcad.drawing": "Drawings",
    "liftcad.build.models": "Models",
    "liftcad.build.stages._glb": "Models",
    "liftcad.build.stages": "Report",
    "liftcad.export": "Report",
}
"""The stage of a task, by the start of its function's full name. The first match counts."""


class Notes(logging.Handler):
    def __init__(self) -> None:
        super().__init__()
        self.tasks: list[tuple[str, str, float]] = []

    def emit(self, record: logging.LogRecord) -> None:
        label, function, seconds = record.args
        function = getattr(function, "func", function)
        name = f"{function.__module__}.{function.__name__}"
        stage = next((STAGES[start] for start in STAGES if name.startswith(start)), "Solids")
        self.tasks.append((label, stage, seconds))


if __name__ == "__main__":
    file, notes = Path(sys.argv[1]), Notes()
    log = logging.getLogger("liftcad.workers.pool")
    log.setLevel(logging.DEBUG)
    log.addHandler(notes)
    sys.path.insert(0, "")  # as `python -m` does
    del sys.argv[:2]
    try:
        runpy.run_module(sys.argv[0], run_name="__main__", alter_sys=True)
    finally:
        file.write_text(json.dumps([time.process_time(), notes.tasks]))
