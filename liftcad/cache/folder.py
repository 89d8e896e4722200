"""The cache on disk: a folder of checksummed entries. Any failure is a miss, never an error."""

import hashlib
import os
import re
import stat
import sys
import warnings
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path

from liftcad.files.locks import locked

FOLDER_VARIABLE, LIMIT_VARIABLE = "LIFTCAD_CACHE_DIR", "LIFTCAD_CACHE_MB"
DEFAULT_LIMIT_MB = 1000
BLOCK_BYTES = 4096  # the least that a file takes on a disk

_ENTRY = re.compile(r"[0-9a-f]{64}(\.[0-9a-f]{8})?\.entry")
_CHECKSUM_BYTES = hashlib.sha256().digest_size
_READ = os.O_RDONLY | sum(getattr(os, each, 0) for each in ("O_BINARY", "O_NOFOLLOW", "O_NONBLOCK"))


@dataclass(frozen=True)
class CacheFolder:
    path: Path
    limit_bytes: float = float("inf")

    def get(self, key: str) -> bytes | None:
        """Return an entry and mark it as used, or None if it is missing, damaged or not private."""
        path = self._entry_path(key)
        try:
            with open(os.open(path, _READ), "rb") as file:
                status = os.fstat(file.fileno())
                if not stat.S_ISREG(status.st_mode) or not _is_private(status):
                    return None
                checksum, content = file.read(_CHECKSUM_BYTES), file.read()
        except OSError:
            return None
        if checksum != _checksum(key, content):
            return None
        with suppress(OSError):
            os.utime(path)
        return content

    def put(self, key: str, content: bytes) -> None:
        if len(content) > self.limit_bytes:
            return
        partial = self._entry_path(f"{key}.{os.urandom(4).hex()}")
        try:
            with open(partial, "xb", opener=lambda path, how: os.open(path, how, 0o600)) as file:
                file.writelines((_checksum(key, content), content))
            partial.replace(self._entry_path(key))
        except OSError:
            with suppress(OSError):
                partial.unlink()

    def take_from(self, other: "CacheFolder") -> None:
        """Move the entries of `other` here, or copy them if they are on another disk."""
        # Builds add entries only under this lock, so any partial entry is from a killed build.
        with suppress(OSError), locked(self.path / "adding.lock"):
            for partial in self.path.glob("*.*.entry"):
                if _ENTRY.fullmatch(partial.name):
                    partial.unlink(missing_ok=True)
            for key in other.keys():  # noqa: SIM118 (it is no dictionary)
                try:
                    if (path := other._entry_path(key)).stat().st_size <= self.limit_bytes:
                        path.replace(self._entry_path(key))
                except OSError:
                    if (content := other.get(key)) is not None:
                        self.put(key, content)

    def keys(self) -> list[str]:
        return [each.name.partition(".")[0] for each in self._entries()]

    def trim(self) -> None:
        """Remove the least recently used entries until the rest fit the limit."""
        found = []
        for entry in self._entries():
            with suppress(OSError):
                found.append((entry.stat().st_mtime_ns, entry.stat().st_size, entry.path))
        room = self.limit_bytes
        for _, size, path in sorted(found, reverse=True):
            room -= size + -size % BLOCK_BYTES
            if room < 0:
                with suppress(OSError):
                    os.unlink(path)

    def _entries(self) -> Iterator[os.DirEntry[str]]:
        with suppress(OSError), os.scandir(self.path) as entries:
            yield from (each for each in entries if _ENTRY.fullmatch(each.name))

    def _entry_path(self, key: str) -> Path:
        return self.path / f"{key}.entry"


def user_cache_folder() -> CacheFolder | None:
    """Return the user's cache folder, or warn and return None if it cannot be made or trusted."""
    try:
        folder = Path(os.environ.get(FOLDER_VARIABLE) or _default_folder()).expanduser().resolve()
        folder.mkdir(0o700, parents=True, exist_ok=True)
        # Entries are unpickled, which would run the code of whoever else could write one.
        in_profile = os.name != "nt" or folder.is_relative_to(Path.home().resolve())
        if _is_private(folder.stat()) and in_profile:
            return CacheFolder(folder, _limit_mb() * 1e6)
        reason = f"other users may be able to write to {folder}"
    except (OSError, RuntimeError) as error:
        reason = f"its folder cannot be made ({error})"
    warnings.warn(
        f"The cache is not used: {reason}. Set {FOLDER_VARIABLE} to a folder of your own.",
        stacklevel=2,
    )
    return None


def _default_folder() -> Path:
    if sys.platform == "win32":
        return Path(os.environ.get("LOCALAPPDATA") or "~/AppData/Local", "liftcad", "cache")
    if sys.platform == "darwin":
        return Path("~/Library/Caches/liftcad")
    return Path(os.environ.get("XDG_CACHE_HOME") or "~/.cache", "liftcad")


def _limit_mb() -> float:
    text = os.environ.get(LIMIT_VARIABLE, "").strip()
    if re.fullmatch(r"[0-9]+(\.[0-9]+)?", text):
        return float(text)
    if text:
        warnings.warn(
            f"{LIMIT_VARIABLE} = {text!r} is no number of megabytes. {DEFAULT_LIMIT_MB} is used.",
            stacklevel=3,
        )
    return DEFAULT_LIMIT_MB


def _is_private(status: os.stat_result) -> bool:
    """Return whether a file belongs to this user and nobody else can write to it."""
    if sys.platform == "win32":
        return True  # its modes say nothing about other users
    return status.st_uid == os.geteuid() and not status.st_mode & (stat.S_IWGRP | stat.S_IWOTH)


def _checksum(key: str, content: bytes) -> bytes:
    checksum = hashlib.sha256(key.encode())
    checksum.update(content)
    return checksum.digest()
