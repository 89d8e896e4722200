"""Locks between processes. A lock's file exists only while the lock is held."""

import os
import sys
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

if sys.platform == "win32":
    from filelock import FileLock

    @contextmanager
    def locked(path: Path, *, wait: bool = True) -> Iterator[None]:
        with FileLock(path, blocking=wait):
            yield

else:
    import errno
    import fcntl

    @contextmanager
    def locked(path: Path, *, wait: bool = True) -> Iterator[None]:
        """Hold the lock. Without `wait`, raise `OSError` if another process holds it."""
        while True:
            with open(os.open(path, os.O_RDWR | os.O_CREAT | os.O_NOFOLLOW, 0o666), "wb") as file:
                try:
                    fcntl.flock(file, fcntl.LOCK_EX | (0 if wait else fcntl.LOCK_NB))
                except OSError as error:
                    # On a file system without locks, go on without one.
                    if not wait or error.errno not in (errno.ENOLCK, errno.ENOSYS, errno.ENOTSUP):
                        raise
                if _is_at(file.fileno(), path):  # if its last holder removed it, try again
                    try:
                        yield
                    finally:
                        with suppress(OSError):
                            path.unlink()
                    return

    def _is_at(file: int, path: Path) -> bool:
        try:
            return os.path.samestat(os.fstat(file), path.stat())
        except FileNotFoundError:
            return False
