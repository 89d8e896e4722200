"""Tells whether the program on disk is still the one that this process has loaded."""

import os
import sys
from collections.abc import Iterable, Iterator
from typing import NamedTuple

PACKAGE = os.path.dirname(os.path.dirname(os.path.abspath(__file__)))
METADATA_FOLDERS = (".dist-info", ".egg-info")


class FileStamp(NamedTuple):
    path: str
    size: int
    mtime_ns: int
    ctime_ns: int


class Stamps:
    """The sizes and dates of the package's files, and of the libraries, at one moment."""

    def __init__(self, package: str) -> None:
        self.package, self._search_path = package, [os.path.abspath(each) for each in sys.path]
        self._taken = self._current_stamps()

    def unchanged(self) -> bool:
        """Return whether no file and no library has changed since the stamps were taken."""
        return self._current_stamps() == self._taken

    def _current_stamps(self) -> object:
        return list(files(self.package)), libraries(self._search_path)


def files(folder: str) -> Iterator[FileStamp]:
    """Yield a stamp for each file under `folder`. Its ctime reveals even an undone edit."""
    for entry, status in _entries(folder, ("",)):
        if not entry.is_dir():
            yield FileStamp(entry.path, status.st_size, status.st_mtime_ns, status.st_ctime_ns)
        elif entry.name != "__pycache__":
            yield from files(entry.path)


def libraries(search_path: Iterable[str]) -> list[tuple[str, int]]:
    """Return the name and modification time of each installed library's metadata folder.

    The name holds the version, and the time tells two installs of one version apart. Reading the
    metadata itself would take far longer.
    """
    records = (each for folder in search_path for each in _entries(folder or ".", METADATA_FOLDERS))
    return list(dict.fromkeys((entry.name, status.st_mtime_ns) for entry, status in records))


def _entries(
    folder: str, endings: tuple[str, ...]
) -> list[tuple[os.DirEntry[str], os.stat_result]]:
    """Return the entries of `folder` whose names have one of these endings, with their status."""
    found = []
    try:
        with os.scandir(folder) as listing:
            entries = [each for each in listing if each.name.endswith(endings)]
    except OSError:
        return []
    for entry in sorted(entries, key=lambda each: each.name):
        try:
            found.append((entry, entry.stat()))
        except OSError:  # it has just gone, or is a link to nothing
            continue
    return found


AT_IMPORT = Stamps(PACKAGE)
