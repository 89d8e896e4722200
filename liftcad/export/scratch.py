"""Temporary folders that do not outlast a killed process for long."""

import os
import shutil
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from liftcad.export.locks import locked

PREFIX, NAME_BYTES = "liftcad-work-", 8


@contextmanager
def scratch_folder() -> Iterator[Path]:
    """A private folder. The lock beside it tells other processes that it is still in use."""
    place = Path(tempfile.gettempdir())
    clear_abandoned(place)
    folder = place / f"{PREFIX}{os.urandom(NAME_BYTES).hex()}"
    with locked(folder.with_suffix(".lock")):
        folder.mkdir(0o700)
        try:
            yield folder
        finally:
            shutil.rmtree(folder, ignore_errors=True)


def work_in(folder: Path) -> None:
    """For a worker, whose temporary files then end with the build's."""
    tempfile.tempdir = str(folder)


def clear_abandoned(place: Path) -> None:
    for lock in place.glob(f"{PREFIX}{'[0-9a-f]' * 2 * NAME_BYTES}.lock"):
        with suppress(OSError):
            if os.name == "nt" or lock.lstat().st_uid == os.geteuid():
                with locked(lock, wait=False):
                    shutil.rmtree(lock.with_suffix(""), ignore_errors=True)
