"""The colour of each finish, in models and pictures."""

from collections.abc import Mapping

from liftcad.model.part import Finish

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
"""The colours in sRGB, from 0 to 255."""


def linear_colour(finish: Finish) -> list[float]:
    """Return the colour as linear light from 0 to 1, by the sRGB curve of IEC 61966-2-1."""
    encoded = (each / 255 for each in COLOURS[finish])
    return [
        round(each / 12.92 if each <= 0.04045 else ((each + 0.055) / 1.055) ** 2.4, 6)
        for each in encoded
    ]
