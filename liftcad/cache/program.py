"""The fingerprint of the program that makes the results."""

import hashlib
import os
import platform
import sys
from contextlib import suppress
from pathlib import Path

PACKAGE = Path(__file__).parents[1]


def fingerprint() -> str:
    """Covers each byte of liftcad's source and data, Python, and every installed library."""
    whole = hashlib.sha256(repr((sys.version, sys.platform, platform.machine())).encode())
    whole.update(repr(_libraries()).encode())
    for folder, inner, names in os.walk(PACKAGE):
        inner[:] = sorted(set(inner) - {"__pycache__"})
        for name in sorted(names):
            with suppress(OSError), open(os.path.join(folder, name), "rb") as file:
                whole.update(os.fsencode(f"{folder.removeprefix(str(PACKAGE))}/{name}\0"))
                whole.update(hashlib.sha256(file.read()).digest())
    return whole.hexdigest()


def _libraries() -> list[tuple[str, int]]:
    """Each one's name and version, and when it was installed, which tells two builds apart.

    These are in the name and the date of its record. Reading the records takes far longer.
    """
    found = []
    for folder in sys.path:
        with suppress(OSError), os.scandir(folder or ".") as entries:
            found += sorted(
                (each.name, each.stat().st_mtime_ns)
                for each in entries
                if each.name.endswith((".dist-info", ".egg-info"))
            )
    return list(dict.fromkeys(found))
