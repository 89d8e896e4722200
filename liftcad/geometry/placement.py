"""Vectors and rigid placements in space. They are tuples, so they hash, compare and pickle."""

from __future__ import annotations

import math
from typing import NamedTuple

Vec = tuple[float, float, float]

ORIGIN: Vec = (0.0, 0.0, 0.0)
X: Vec = (1.0, 0.0, 0.0)
Y: Vec = (0.0, 1.0, 0.0)
Z: Vec = (0.0, 0.0, 1.0)

SIDES = (-1, 1)
_WHOLE = 1.5 * 2.0**52
"""Floats of this size have no fraction."""


def add(a: Vec, b: Vec) -> Vec:
    return (a[0] + b[0], a[1] + b[1], a[2] + b[2])


def sub(a: Vec, b: Vec) -> Vec:
    return (a[0] - b[0], a[1] - b[1], a[2] - b[2])


def scale(a: Vec, factor: float) -> Vec:
    return (a[0] * factor, a[1] * factor, a[2] * factor)


def neg(a: Vec) -> Vec:
    return (-a[0], -a[1], -a[2])


def along(start: Vec, direction: Vec, distance: float) -> Vec:
    x, y, z = direction
    return (start[0] + x * distance, start[1] + y * distance, start[2] + z * distance)


def dot(a: Vec, b: Vec) -> float:
    return a[0] * b[0] + a[1] * b[1] + a[2] * b[2]


def cross(a: Vec, b: Vec) -> Vec:
    return (a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0])


def norm(a: Vec) -> float:
    return math.hypot(*a)


def unit(a: Vec) -> Vec:
    return scale(a, 1 / math.hypot(*a))


def tidy(a: Vec, digits: int = 4) -> Vec:
    """Drop rounding noise, so that equal parts compare equal."""
    scaled = 10.0**digits
    x, y, z = a
    # Adding and taking away _WHOLE rounds, many times as fast as `round` does.
    return (
        (x * scaled + _WHOLE - _WHOLE) / scaled,
        (y * scaled + _WHOLE - _WHOLE) / scaled,
        (z * scaled + _WHOLE - _WHOLE) / scaled,
    )


def rotate(a: Vec, axis: Vec, angle_deg: float) -> Vec:
    angle = math.radians(angle_deg)
    cos, sin, across = math.cos(angle), math.sin(angle), cross(axis, a)
    rest = dot(axis, a) * (1 - cos)
    return (
        a[0] * cos + across[0] * sin + axis[0] * rest,
        a[1] * cos + across[1] * sin + axis[1] * rest,
        a[2] * cos + across[2] * sin + axis[2] * rest,
    )


class Placement(NamedTuple):
    """Where a local origin and its unit axes lie in the parent's coordinates."""

    origin: Vec = ORIGIN
    x: Vec = X
    y: Vec = Y
    z: Vec = Z

    def vector(self, local: Vec) -> Vec:
        a, b, c = local
        _, x, y, z = self
        return (
            a * x[0] + b * y[0] + c * z[0],
            a * x[1] + b * y[1] + c * z[1],
            a * x[2] + b * y[2] + c * z[2],
        )

    def point(self, local: Vec) -> Vec:
        a, b, c = self.vector(local)
        x, y, z = self.origin
        return (x + a, y + b, z + c)

    def local_vector(self, outer: Vec) -> Vec:
        a, b, c = outer
        _, x, y, z = self
        return (
            a * x[0] + b * x[1] + c * x[2],
            a * y[0] + b * y[1] + c * y[2],
            a * z[0] + b * z[1] + c * z[2],
        )

    def local_point(self, outer: Vec) -> Vec:
        return self.local_vector(sub(outer, self.origin))

    def __matmul__(self, inner: Placement) -> Placement:
        origin, x, y, z = inner
        if x is X and y is Y and z is Z:
            return Placement(self.point(origin), self.x, self.y, self.z)
        turn = self.vector
        return Placement(self.point(origin), turn(x), turn(y), turn(z))

    def inverse(self) -> Placement:
        turn = self.local_vector
        return Placement(self.local_point(ORIGIN), turn(X), turn(Y), turn(Z))

    def rows(self) -> list[list[float]]:
        """Return the 3 × 4 transformation matrix."""
        return [[self.x[i], self.y[i], self.z[i], self.origin[i]] for i in range(3)]


HERE = Placement()


def at(x: float = 0.0, y: float = 0.0, z: float = 0.0) -> Placement:
    return Placement((x, y, z))


def place(origin: Vec, x: Vec, y: Vec | None = None) -> Placement:
    """Return a placement with these axes. Without `y`, its z is as nearly upright as possible."""
    if y is None and abs(x[2]) <= 0.999:
        y = unit(cross(Z, x))
    elif y is None:
        y = unit(along(Y, x, -x[1])) if x[1] else Y
    return Placement(origin, x, y, cross(x, y))


def turned_about(point: Vec, axis: Vec, angle_deg: float) -> Placement:
    x, y, z = (rotate(each, axis, angle_deg) for each in (X, Y, Z))
    return Placement(sub(point, rotate(point, axis, angle_deg)), x, y, z)
