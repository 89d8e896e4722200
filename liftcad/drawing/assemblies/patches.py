"""The place with the most room around it in each patch of a picture."""

from collections.abc import Iterator

import numpy as np
from numpy.typing import NDArray

Patches = NDArray[np.int32]
Mask = NDArray[np.bool_]

_LAYERS = 8
"""So many layers of pixels are peeled off, before every other row and column is dropped."""


def roomiest(patches: Patches) -> dict[int, tuple[int, int, float]]:
    """The row, column and radius for each number above 0. The picture's rim must be 0."""
    wanting = np.ones(patches.max() + 1, dtype=bool)
    wanting[0] = False
    found = {}
    for stride, peeled, layers in reversed(list(_peelings(patches))):
        numbers = patches[::stride, ::stride]
        open_ = wanting.take(numbers)
        places = np.flatnonzero(open_ & (layers > 0) if peeled else open_)
        rows, columns = np.divmod(places, layers.shape[1])
        number, room = numbers[rows, columns], layers.take(places)
        most = np.zeros(len(wanting), dtype=room.dtype)
        np.maximum.at(most, number, room)
        best = room == most[number]
        number, rows, columns = number[best], rows[best], columns[best]
        # Of equal places, the one nearest to the middle of them all.
        counts = np.bincount(number)[number]
        off = sum((at - np.bincount(number, at)[number] / counts) ** 2 for at in (rows, columns))
        order = np.lexsort((off, number))
        for index in order[np.flatnonzero(np.diff(number[order], prepend=0))].tolist():
            patch = int(number[index])
            radius = peeled + int(most[patch]) * stride + 0.5
            found[patch] = (int(rows[index]) * stride, int(columns[index]) * stride, radius)
        wanting[number] = False
    return dict(sorted(found.items()))


def _peelings(patches: Patches) -> Iterator[tuple[int, int, NDArray[np.uint8]]]:
    """A stride, the depth that is peeled off already, and how many more layers each pixel lasts."""
    across = (patches[:, :-2] == patches[:, 1:-1]) & (patches[:, 1:-1] == patches[:, 2:])
    down = patches[:-1, 1:-1] == patches[1:, 1:-1]
    left = np.zeros(patches.shape, dtype=bool)
    left[1:-1, 1:-1] = across[:-2] & across[1:-1] & across[2:] & down[:-1] & down[1:]
    left &= patches > 0
    stride, peeled = 1, 0
    while stride == 1 or left.any():
        layers = np.zeros(left.shape, dtype=np.uint8)
        for layer in range(_LAYERS):
            layers += left.view(np.uint8)
            # A cross and a square in turn make an octagon, which is round enough.
            left = _peeled(left, corners=layer % 2 == 1)
        yield stride, peeled, layers
        left, peeled, stride = left[::2, ::2].copy(), peeled + _LAYERS * stride, 2 * stride


def _peeled(mask: Mask, *, corners: bool) -> Mask:
    flat, width = mask.reshape(-1), mask.shape[1]
    inner = flat.copy()
    inner[1:] &= flat[:-1]
    inner[:-1] &= flat[1:]
    beside = inner.copy() if corners else flat
    inner[width:] &= beside[:-width]
    inner[:-width] &= beside[width:]
    return inner.reshape(mask.shape)
