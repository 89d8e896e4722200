"""Digests of liftcad itself, so that results from other code are not reused."""

import hashlib
import os
import platform
import sys
from pathlib import Path

from liftcad.cache import stamps

TEXT_SUFFIXES = (".py", ".csv", ".typ", ".html", ".css", ".js", ".txt")
SOURCE_SUFFIXES = (*TEXT_SUFFIXES, ".ttf")
"""The kinds of file in an installed liftcad. Other files in a checkout change no result."""


def source_digest(package: str = stamps.PACKAGE) -> str:
    """Return a digest of liftcad's code, tables and templates, as they are on disk.

    It is the same on every machine that has the same source, whatever its line ends, wherever it
    is installed, and whichever libraries are beside it.
    """
    paths = (Path(stamp.path) for stamp in stamps.files(package))
    named = {path.relative_to(package).as_posix(): path for path in paths}
    whole = hashlib.sha256()
    for name, path in sorted(named.items()):
        if path.suffix in SOURCE_SUFFIXES and "/." not in f"/{name}":  # editors leave hidden files
            content = path.read_bytes()
            if path.suffix in TEXT_SUFFIXES:
                content = content.replace(b"\r\n", b"\n")
            whole.update(os.fsencode(f"{name}\0") + hashlib.sha256(content).digest())
    return whole.hexdigest()


def fingerprint() -> str | None:
    """Return a digest of liftcad's files and of the versions of Python and every library.

    Return None if any of them has changed since liftcad was imported, because this process may then
    run a mix of the old code and the new.
    """
    package = stamps.AT_IMPORT.package
    whole = hashlib.sha256(repr((sys.version, sys.platform, platform.machine())).encode())
    whole.update(repr(stamps.libraries(sys.path)).encode())
    try:
        for stamp in stamps.files(package):
            with open(stamp.path, "rb") as file:
                whole.update(os.fsencode(f"{stamp.path.removeprefix(package)}\0"))
                whole.update(hashlib.sha256(file.read()).digest())
    except OSError:
        return None
    return whole.hexdigest() if stamps.AT_IMPORT.unchanged() else None
