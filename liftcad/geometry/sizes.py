"""How a size is written, so that lists, orders and sheets agree and keep what the user gave."""

_SIXTY_FOURTH_INCH = 25.4 / 64
_NOISE_MM = 1e-5


def size_text(size: float, decimals: int = 2) -> str:
    """Write a size in millimetres, rounding a computed one to `decimals`.

    A size that was evidently given keeps its digits: a whole number of hundredths such as 31.75,
    a fraction of an inch such as 1.5875, or a thickness or diameter such as 0.762.
    """
    small = abs(size) < 100
    if decimals or small:
        places = 3 if small and decimals > 1 else 2
        if abs(size - round(size, places)) < _NOISE_MM:
            decimals = max(decimals, places)
        elif abs(size - _SIXTY_FOURTH_INCH * round(size / _SIXTY_FOURTH_INCH, 0)) < _NOISE_MM:
            decimals = max(decimals, 4)
    return f"{round(size + 1e-7, decimals) + 0.0:.10g}"
