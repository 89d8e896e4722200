"""Builds each solid once, however many workers and builds need it."""

import io
from collections.abc import Callable
from functools import lru_cache
from typing import Any

import cadquery as cq

from liftcad.cache.results import cached_bytes


@lru_cache(maxsize=4096)
def built_once(builder: Callable[..., cq.Shape], *arguments: Any) -> cq.Shape:
    def make() -> bytes:
        file = io.BytesIO()
        builder(*arguments).exportBin(file)
        return file.getvalue()

    # The worker that built it reads it back too, so that all hold the same solid to the last bit.
    content = cached_bytes((builder, arguments), make)
    return builder(*arguments) if content is None else cq.Shape.importBin(io.BytesIO(content))
