"""What the processes of one build share with each other, and with earlier and later builds."""

import pickle
import warnings
from collections.abc import Callable
from dataclasses import dataclass
from typing import TypeVar

from liftcad.cache.digest import Digests, NoDigest
from liftcad.cache.folder import CacheFolder, user_cache_folder
from liftcad.cache.program import fingerprint

Result = TypeVar("Result")


@dataclass(frozen=True)
class UserCache:
    """The user's store, as this very program sees it."""

    folder: CacheFolder
    program: str

    @staticmethod
    def open() -> "UserCache | None":
        if not (folder := user_cache_folder()):
            return None
        if program := fingerprint():
            return UserCache(folder, program)
        warnings.warn(
            "The cache is not used: liftcad or a library has changed since it was imported. "
            "Start Python anew.",
            stacklevel=2,
        )
        return None


@dataclass(frozen=True)
class BuildCache:
    """New entries wait in `fresh`, which ends with the build, until `keep` is called."""

    pending: CacheFolder
    user_cache: UserCache | None = None

    def key(self, source: object, digests: Digests | None = None) -> str | None:
        return cache_key(source, self.user_cache, digests)

    def get(self, key: str) -> bytes | None:
        content = self.pending.get(key)
        return self.user_cache.folder.get(key) if content is None and self.user_cache else content

    def put(self, key: str, content: bytes) -> None:
        self.pending.put(key, content)

    def commit(self) -> None:
        if self.user_cache and fingerprint() == self.user_cache.program:
            self.user_cache.folder.take_from(self.pending)
            self.user_cache.folder.trim()


def cache_key(
    source: object, cache: UserCache | None, digests: Digests | None = None
) -> str | None:
    """None if no digest can cover `source`."""
    try:
        return (digests or Digests()).of((cache and cache.program, source))
    except (NoDigest, RecursionError):
        return None


_active: BuildCache | None = None


def activate(build_cache: BuildCache) -> None:
    """For a worker process, which serves one build."""
    global _active
    _active = build_cache


def cached_bytes(
    source: object, make: Callable[[], bytes], digests: Digests | None = None
) -> bytes | None:
    """What `make` gives, from whichever worker made it first. None outside a worker.

    `source` must hold all that the result depends on.
    """
    if _active is None or (key := _active.key(source, digests)) is None:
        return None
    if (content := _active.get(key)) is None:
        _active.put(key, content := make())
    return content


def cached(source: object, make: Callable[[], Result], digests: Digests | None = None) -> Result:
    """The same for any result that pickles. Outside a worker, it is simply made."""
    content = cached_bytes(source, lambda: pickle.dumps(make()), digests)
    result: Result = make() if content is None else pickle.loads(content)
    return result
