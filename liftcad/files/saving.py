"""Writes files whole or not at all, and warns when a failed run leaves an earlier output."""

import os
from collections.abc import Iterator, Mapping
from contextlib import ExitStack, contextmanager
from pathlib import Path

from liftcad.errors import WriteError
from liftcad.files.scratch import temporary_path


def save(files: Mapping[Path, bytes]) -> None:
    """Write the files. None replaces an earlier one until all are on the disk."""
    with ExitStack() as stack:
        written = {}
        for path, content in files.items():
            with writing(path):
                path.parent.mkdir(parents=True, exist_ok=True)
                written[path] = stack.enter_context(temporary_path(path.parent))
                written[path].write_bytes(content)
        for path, partial in written.items():
            with writing(path):
                partial.replace(path)


@contextmanager
def writing(path: Path) -> Iterator[None]:
    """Turn an `OSError` into a `WriteError` that names this file or folder and the remedy."""
    try:
        yield
    except OSError as error:
        raise WriteError(
            f"{path} cannot be written ({error.strerror or error}). Free some space on its disk, "
            "close any program that has it open, or name another place."
        ) from error


@contextmanager
def noting_earlier(output: Path | None, marker_file: str = "") -> Iterator[None]:
    """Add a note to any error that leaves the output of an earlier run in place.

    Without it, a user could take that output for the result of this run. If the output is a
    folder, `marker_file` names a file in it that every run writes.
    """
    before = output and _stamp(output / marker_file)
    try:
        yield
    except Exception as error:
        if output and before and before == _stamp(output / marker_file):
            error.add_note(f"{output} is left from an earlier run, and may be out of date.")
        elif output and isinstance(error, WriteError) and str(output) not in str(error):
            error.add_note(f"{output} is not written.")
        raise


def _stamp(path: Path) -> tuple[int, int] | None:
    """Return what changes when the file is replaced, or None if there is no such file."""
    if not os.path.isfile(path):
        return None
    status = path.stat()
    return status.st_ino, status.st_mtime_ns
