"""The scales of ISO 5455, as paper over true size."""

SCALES = (10.0, 5.0, 2.0, 1.0, 0.5, 0.2, 0.1, 0.05, 0.02, 0.01, 0.005, 0.002, 0.001)


def at_least(scale: float) -> float:
    """Return the smallest standard scale that is not below `scale`, or else the largest."""
    return min((each for each in SCALES if each >= scale), default=SCALES[0])


def standard_scale_within(scale: float) -> float:
    """Return the largest standard scale that is not above `scale`, or else the smallest."""
    return max((each for each in SCALES if each <= scale), default=SCALES[-1])


def ratio(scale: float) -> str:
    return f"{scale:g}:1" if scale >= 1 else f"1:{1 / scale:g}"
