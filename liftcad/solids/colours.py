"""The colour of each finish, in models and pictures."""

from collections.abc import Mapping

from liftcad.parts.part import Finish

COLOURS: Mapping[Finish, tuple[int, int, int]] = {
    "structure": (112, 134, 156),
    "safety": (244, 190, 24),
    "machined": (196, 200, 204),
    "fastener": (150, 150, 142),
    "bearing": (186, 150, 92),
    "drive": (34, 104, 180),
    "rope": (84, 86, 92),
    "soft": (44, 44, 46),
}
"""sRGB, from 0 to 255."""
