"""Records each variant as it finishes, so that a sweep can go on where it was stopped."""

import hashlib
import json
import os
import re
import shutil
from collections.abc import Iterator, Mapping
from contextlib import contextmanager, suppress
from functools import cache
from pathlib import Path
from typing import Any, TextIO

from filelock import FileLock, Timeout

from liftcad.api.sweeping.variant import Figures, Job, Outcome
from liftcad.cache import stamps
from liftcad.errors import InputError
from liftcad.export.folder import MANIFEST, publish
from liftcad.export.variants import FILES

NAME = ".liftcad-sweep"


def key_of(value: object) -> str:
    text = json.dumps(value, sort_keys=True, default=repr)
    return hashlib.sha256(text.encode()).hexdigest()[:24]


class Journal:
    """`finished` has the figures of each variant that need not be done again."""

    def __init__(self, folder: Path, file: TextIO, finished: dict[str, Figures]) -> None:
        self._folder, self._file, self.finished = folder, file, finished

    def record(self, key: str, settings: Mapping[str, Any], outcome: Outcome) -> Figures:
        """Puts its folder in place first, so that what is recorded is whole."""
        figures = outcome.figures
        if outcome.files:
            name = _folder_name(key, settings)
            try:
                self._publish(outcome.files, self._folder / name)
            except InputError as error:
                return figures | {"ok": False, "error": str(error)}
            figures = figures | {"folder": name}
        if outcome.final:
            self._file.write(json.dumps([key, figures]) + "\n")
        return figures

    def _publish(self, files: Mapping[str, bytes], target: Path) -> None:
        arriving = self._folder / NAME / "arriving"
        shutil.rmtree(arriving, ignore_errors=True)
        for name, content in files.items():
            (arriving / name).parent.mkdir(parents=True, exist_ok=True)
            (arriving / name).write_bytes(content)
        publish(arriving, target)
        shutil.rmtree(arriving)


@contextmanager
def journal_in(folder: Path, job: Job) -> Iterator[Journal]:
    """What was recorded for another job, or by another liftcad, is dropped."""
    own = folder / NAME
    for name in () if own.is_dir() else FILES:
        if os.path.lexists(folder / name):
            raise InputError(
                f"{folder / name} is in the way, and no earlier sweep wrote it. "
                "Move it, or sweep into another folder."
            )
    try:
        own.mkdir(parents=True, exist_ok=True)
        lock = FileLock(own / "lock").acquire(timeout=0)
    except Timeout:
        raise InputError(f"Another sweep is writing {folder}. Wait for it to end.") from None
    except OSError as error:
        raise InputError(
            f"{folder} cannot be written ({error.strerror}). Name another folder."
        ) from None
    with lock:
        path = own / "journal.jsonl"
        basis = key_of([_program(), job.kind.kind, job.keys, job.prices, job.outputs])
        finished = _read(path, basis)
        resumed = finished is not None
        with path.open("a" if resumed else "w", encoding="ascii", buffering=1) as file:
            file.write("\n" if resumed else f"{basis}\n")  # a kill may have cut the last line
            whole = {key: each for key, each in (finished or {}).items() if _whole(folder, each)}
            yield Journal(folder, file, whole)


def _read(path: Path, basis: str) -> dict[str, Figures] | None:
    with suppress(FileNotFoundError), path.open(encoding="ascii", errors="replace") as file:
        if file.readline().strip() == basis:
            finished, names = {}, dict[str, str]()
            for line in file:
                with suppress(ValueError, TypeError, AttributeError):
                    key, figures = json.loads(line)
                    # All rows share one copy of each column's name.
                    finished[key] = {names.setdefault(n, n): each for n, each in figures.items()}
            return finished
    return None


def _whole(folder: Path, figures: Figures) -> bool:
    if "folder" not in figures:
        return True
    built = folder / figures["folder"]
    try:
        return all((built / name).is_file() for name in json.loads((built / MANIFEST).read_bytes()))
    except (OSError, ValueError):
        return False


def _folder_name(key: str, settings: Mapping[str, Any]) -> str:
    """From its values and not its row, so that it keeps its name when the sweep grows."""
    words = (re.sub(r"[^A-Za-z0-9.]+", "-", str(each)).strip("-.") for each in settings.values())
    label = "_".join(filter(None, words)).replace(".", "p")[:60]
    return f"{label}_{key[:8]}".lstrip("_")


@cache
def _program() -> str:
    """Not the cache's fingerprint: installing some library must not void a long sweep."""
    digest = hashlib.sha256()
    for path, *_ in stamps.files(stamps.PACKAGE):
        digest.update(Path(path).read_bytes())
    return digest.hexdigest()
