"""The fingerprint of the program that makes the results."""

import hashlib
import os
import platform
import sys

from liftcad.cache import stamps


def fingerprint() -> str | None:
    """Covers each byte of liftcad's source and data, Python, and every installed library.

    None if any has changed since liftcad was imported: this process may then run partly as the
    old program and partly as the new.
    """
    package = stamps.AT_IMPORT.package
    whole = hashlib.sha256(repr((sys.version, sys.platform, platform.machine())).encode())
    whole.update(repr(stamps.libraries(sys.path)).encode())
    try:
        for path, *_ in stamps.files(package):
            with open(path, "rb") as file:
                whole.update(os.fsencode(f"{path.removeprefix(package)}\0"))
                whole.update(hashlib.sha256(file.read()).digest())
    except OSError:
        return None
    return whole.hexdigest() if stamps.AT_IMPORT.hold() else None
