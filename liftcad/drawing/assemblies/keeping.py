"""Keeps costly results in the build's cache, apart from the sheets that use them."""

import pickle
from collections.abc import Callable
from typing import TypeVar

from liftcad.cache.shelf import shared

Result = TypeVar("Result")


def kept(source: object, make: Callable[[], Result]) -> Result:
    """`source` must hold all that the result depends on."""
    content = shared(source, lambda: pickle.dumps(make()))
    result: Result = make() if content is None else pickle.loads(content)
    return result
