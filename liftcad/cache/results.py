"""Caches results for the processes of one build, and for later builds."""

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
    """The user's cache folder, and the program's fingerprint, which is part of every key."""

    folder: CacheFolder
    fingerprint: str

    @staticmethod
    def open() -> "UserCache | None":
        """Return the user's cache, or warn and return None if it is not safe to use."""
        if not (folder := user_cache_folder()):
            return None
        if program := fingerprint():
            return UserCache(folder, program)
        warnings.warn(
            "The cache is not used: liftcad or a library has changed since it was imported. "
            "Restart Python.",
            stacklevel=2,
        )
        return None


@dataclass(frozen=True)
class BuildCache:
    """The cache as one build sees it.

    New entries go to `pending`, a scratch folder that the build's workers share even without a
    `user_cache`.
    """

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
        """Move the new entries to the user's cache, unless the program has changed meanwhile."""
        if self.user_cache and fingerprint() == self.user_cache.fingerprint:
            self.user_cache.folder.take_from(self.pending)
            self.user_cache.folder.trim()


def cache_key(
    source: object, cache: UserCache | None, digests: Digests | None = None
) -> str | None:
    """Return the key for a result that depends on `source`, or None if that has no digest."""
    try:
        return (digests or Digests()).of((cache and cache.fingerprint, source))
    except (NoDigest, RecursionError):
        return None


_active: BuildCache | None = None


def activate(build_cache: BuildCache) -> None:
    """Make `cached` use this cache in this process. A worker serves one build, so calls it once."""
    global _active
    _active = build_cache


def cached_bytes(
    source: object, make: Callable[[], bytes], digests: Digests | None = None
) -> bytes | None:
    """Return the cached result of `make`, and call it only on a miss.

    `source` must hold all that the result depends on. Outside a worker, or if `source` has no
    digest, return None without calling `make`.
    """
    if _active is None or (key := _active.key(source, digests)) is None:
        return None
    if (content := _active.get(key)) is None:
        _active.put(key, content := make())
    return content


def cached(source: object, make: Callable[[], Result], digests: Digests | None = None) -> Result:
    """Return the picklable result of `make`, from the cache if possible.

    `source` must hold all that the result depends on. Outside a worker nothing is cached.
    """
    content = cached_bytes(source, lambda: pickle.dumps(make()), digests)
    result: Result = make() if content is None else pickle.loads(content)
    return result
