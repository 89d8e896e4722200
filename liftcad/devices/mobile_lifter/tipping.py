"""Tipping of a vehicle about a line through two of its wheels."""

import math
from typing import NamedTuple

from liftcad.calculation.formula import Formula, Value
from liftcad.geometry.outline import Point
from liftcad.geometry.placement import Vec

SAFETY = Formula(
    "Restoring over tipping moment",
    "S = (G*l_G + Q*max(0, l_Q))/(psi*Q*max(0, -l_Q) + s*(G*h_G + Q*h_Q))",
    "",
    G="weight of the vehicle, N",
    l_G="its centre of gravity, inside the tipping line, mm",
    Q="load, N",
    l_Q="the load, inside the tipping line, mm",
    psi="dynamic factor",
    s="slope and braking, as a share of gravity",
    h_G="height of the centre of gravity, mm",
    h_Q="height at which the load hangs, mm",
)
ROCKING_SAFETY = Formula(
    "Restoring moment over that of tipping and of a sprung wheel",
    "S_r = 1/(1/S + F*max(0, d)/(G*l_G + Q*max(0, l_Q)))",
    "",
    S="safety against tipping",
    F="greatest load on the sprung wheel, N",
    d="its place, inside the tipping line, mm",
    **{name: SAFETY.legend[name] for name in ("G", "l_G", "Q", "l_Q")},
)
BARRIER = Formula(
    "Work that lifts the centre of gravity over the tipping line",
    "E = W*(sqrt(l**2 + h**2) - h*cos(theta) - l*sin(theta))/1000",
    "J",
    W="weight of vehicle and load, N",
    l="their centre of gravity, inside the tipping line, mm",
    h="its height, with the load at its suspension, mm",
    theta="tilt toward that line, rad",
)


class Weight(NamedTuple):
    force: float
    at: Vec


Line = tuple[Point, Point]


def _inside(line: Line, at: Vec) -> float:
    (x0, y0), (x1, y1) = line
    return ((x1 - x0) * (at[1] - y0) - (y1 - y0) * (at[0] - x0)) / math.dist(*line)


def tipping_safety(line: Line, vehicle: Weight, load: Weight, lean: float, dynamic: float) -> Value:
    """The vehicle stands to the left of `line`. A load that swings acts at its suspension."""
    return SAFETY(
        G=vehicle.force,
        l_G=_inside(line, vehicle.at),
        Q=load.force,
        l_Q=_inside(line, load.at),
        psi=dynamic,
        s=lean,
        h_G=vehicle.at[2],
        h_Q=load.at[2],
    )


def rocking_safety(safety: Value, line: Line, sprung: Weight) -> Value:
    """Against lifting the far wheels, which a sprung wheel helps as far as its stop."""
    restoring = {name: safety.inputs[name] for name in ("G", "l_G", "Q", "l_Q")}
    return ROCKING_SAFETY(S=safety, F=sprung.force, d=_inside(line, sprung.at), **restoring)


def overturning_work(safety: Value, tilt: float) -> Value:
    """For the vehicle, load and line of `safety`. It is nil if they already lean past the line."""
    g, q = (safety.inputs[name] for name in "GQ")
    inside, height = (
        (g * safety.inputs[f"{name}_G"] + q * safety.inputs[f"{name}_Q"]) / (g + q) for name in "lh"
    )
    return BARRIER(W=g + q, l=max(inside, height * math.tan(tilt)), h=height, theta=tilt)
