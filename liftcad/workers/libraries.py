"""Turns a missing system library of the CAD kernel into advice."""

from collections.abc import Iterator
from contextlib import contextmanager

from liftcad.errors import BuildError

_PACKAGES = {
    "libGL.so": ("libgl1", "mesa-libGL"),
    "libX11.so": ("libx11-6", "libX11"),
    "libXrender.so": ("libxrender1", "libXrender"),
    "libexpat.so": ("libexpat1", "expat"),
}


def explain_missing_library(error: ImportError) -> str:
    """Return how to install the missing library, or "" if the error has another cause."""
    for library, (debian, fedora) in _PACKAGES.items():
        if library in str(error):
            return (
                f"The CAD kernel needs the system library {library}. Install it with "
                f"`apt-get install {debian}` or `dnf install {fedora}`. "
                "`liftcad check` works without it."
            )
    return ""


@contextmanager
def loading_kernel() -> Iterator[None]:
    """Turn an `ImportError` about a missing system library into a `BuildError` with advice."""
    try:
        yield
    except ImportError as error:
        if remedy := explain_missing_library(error):
            raise BuildError(remedy) from error
        raise
