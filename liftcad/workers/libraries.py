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
    """Empty if the error is about something else."""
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
    try:
        yield
    except ImportError as error:
        if remedy := explain_missing_library(error):
            raise BuildError(remedy) from error
        raise
