"""What the processes of one build share with each other, and with earlier and later builds."""

import pickle
import warnings
from collections.abc import Callable
from dataclasses import dataclass
from typing import TypeVar

from liftcad.cache.digest import Digests, NoDigest
from liftcad.cache.program import fingerprint
from liftcad.cache.store import Store, user_store

Result = TypeVar("Result")


@dataclass(frozen=True)
class Cache:
    """The user's store, as this very program sees it."""

    store: Store
    program: str

    @staticmethod
    def open() -> "Cache | None":
        if not (store := user_store()):
            return None
        if program := fingerprint():
            return Cache(store, program)
        warnings.warn(
            "The cache is not used: liftcad or a library has changed since it was imported. "
            "Start Python anew.",
            stacklevel=2,
        )
        return None


@dataclass(frozen=True)
class Shelf:
    """New entries wait in `fresh`, which ends with the build, until `keep` is called."""

    fresh: Store
    cache: Cache | None = None

    def key(self, source: object, digests: Digests | None = None) -> str | None:
        return key_of(source, self.cache, digests)

    def get(self, key: str) -> bytes | None:
        content = self.fresh.get(key)
        return self.cache.store.get(key) if content is None and self.cache else content

    def put(self, key: str, content: bytes) -> None:
        self.fresh.put(key, content)

    def keep(self) -> None:
        if self.cache and fingerprint() == self.cache.program:
            self.cache.store.take_from(self.fresh)
            self.cache.store.trim()


def key_of(source: object, cache: Cache | None, digests: Digests | None = None) -> str | None:
    """None if no digest can cover `source`."""
    try:
        return (digests or Digests()).of((cache and cache.program, source))
    except (NoDigest, RecursionError):
        return None


_in_use: Shelf | None = None


def use(shelf: Shelf) -> None:
    """For a worker process, which serves one build."""
    global _in_use
    _in_use = shelf


def shared(
    source: object, make: Callable[[], bytes], digests: Digests | None = None
) -> bytes | None:
    """What `make` gives, from whichever worker made it first. None outside a worker.

    `source` must hold all that the result depends on.
    """
    if _in_use is None or (key := _in_use.key(source, digests)) is None:
        return None
    if (content := _in_use.get(key)) is None:
        _in_use.put(key, content := make())
    return content


def kept(source: object, make: Callable[[], Result], digests: Digests | None = None) -> Result:
    """The same for any result that pickles. Outside a worker, it is simply made."""
    content = shared(source, lambda: pickle.dumps(make()), digests)
    result: Result = make() if content is None else pickle.loads(content)
    return result
