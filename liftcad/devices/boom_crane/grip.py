"""How a round load lies in the jaws, and what force in the cylinder keeps it there.

The jaws are closed as far as they go. A small load then lies loose on their fingers, the straight
edges from the wrists to the tips. A large one keeps them apart: they press it up against the
delta plates, and touch it with the fingers or, larger still, with the rounded tips. Friction is
not counted on, so the load pushes each jaw square to its own surface.
"""

import math
from typing import NamedTuple

from liftcad.calculation.formula import Formula, Value
from liftcad.catalog.series import round_down, round_up
from liftcad.devices.boom_crane.jaws import Jaws
from liftcad.geometry.outline import rotated

LEAST_WRAP_DEG = 30.0
"""How far below a load's centre the jaws must touch it. Higher up, the force grows without end."""
DIAMETER_STEP = 10

HOLDING_FORCE = Formula(
    "Force in the cylinder that holds a round load, which wedges the jaws apart",
    "F = psi*(Q*(c + h*tan(gamma))/2 + M_j)/d",
    "N",
    psi="dynamic factor",
    Q="load, N",
    c="from a pivot inward to where the load bears, mm",
    h="from a pivot down to where the load bears, mm",
    gamma="slope of the load's surface there, rad",
    M_j="moment of a jaw's own weight, taken with the jaw closed, where it is greatest, Nmm",
    d="lever of the cylinder at that opening, mm",
)


class Grip(NamedTuple):
    """A round load touches each jaw `inward` of its pivot and `under` it, at `slope`."""

    diameter: float
    inward: float
    under: float
    slope: float
    lever: float
    weight_moment: float

    def holding_force(self, load: float, dynamic: float = 1.0) -> Value:
        contact = {"c": self.inward, "h": self.under, "gamma": self.slope}
        return HOLDING_FORCE(psi=dynamic, Q=load, M_j=self.weight_moment, d=self.lever, **contact)

    def load_held(self, force: float, dynamic: float = 1.0) -> float:
        """Return the load that this force in the cylinder holds."""
        empty = self.holding_force(0, dynamic)
        return max(0.0, force - empty) / (self.holding_force(1, dynamic) - empty)


def grip(jaws: Jaws, diameter: float) -> Grip:
    """Return how the jaws touch a load from `least_diameter` up that they can reach round."""
    radius, half, finger = diameter / 2, jaws.half, jaws.finger_slope
    depth = jaws.seat + radius
    to_centre, centre_angle = math.hypot(half, depth), math.atan2(depth, half)
    # The finger's line passes this far from the pivot, whatever the opening.
    x, z = jaws.finger_end
    offset = x * math.sin(finger) - z * math.cos(finger)
    slope = centre_angle + math.asin(max(-1.0, (radius - offset) / to_centre))
    if slope <= finger:
        slope, turn = finger, 0.0
        depth = (radius - offset - half * math.sin(finger)) / -math.cos(finger)
    else:
        turn = slope - finger
        if radius * math.sin(slope) < half + rotated(jaws.finger_end, turn)[0]:
            # The load lies past the finger's end, on the rounding of the tip.
            to_tip, apart = math.hypot(*jaws.tip), radius + jaws.tip_radius
            cos = (to_centre**2 + to_tip**2 - apart**2) / (2 * to_centre * to_tip)
            turn = centre_angle + math.acos(cos) - math.atan2(-jaws.tip[1], -jaws.tip[0])
            x, z = rotated(jaws.tip, turn)
            slope = math.atan2(half + x, -depth - z)
    inward, under = half - radius * math.sin(slope), depth + radius * math.cos(slope)
    return Grip(diameter, inward, under, slope, rotated(jaws.eye, turn)[1], jaws.weight_moment)


def least_diameter(jaws: Jaws) -> float:
    """Return the smallest load that lies on the fingers. A smaller one wedges between the tips."""
    across = jaws.half + jaws.finger_end[0]
    return round_up(2 * across / math.sin(jaws.finger_slope), DIAMETER_STEP)


def greatest_diameter(jaws: Jaws) -> float:
    """Return the largest load that the jaws touch `LEAST_WRAP_DEG` or more below its centre."""
    low, high = 0.0, 2 * jaws.spacing
    while high - low > 0.5:
        middle = (low + high) / 2
        if math.degrees(grip(jaws, middle).slope) <= 90 - LEAST_WRAP_DEG:
            low = middle
        else:
            high = middle
    return round_down(low)


def diameters(jaws: Jaws) -> list[float]:
    """Return the loads that the jaws take, in steps, from the smallest to the largest."""
    least, most = least_diameter(jaws), min(jaws.opening, greatest_diameter(jaws))
    return [*range(int(least), math.ceil(most), DIAMETER_STEP), most]


def hardest_grip(jaws: Jaws, load: float) -> Grip:
    """Return the grip that needs the most force for this load.

    The force falls as a loose load grows, and rises once the load keeps the jaws apart. So the
    hardest load is the smallest or the largest.
    """
    sizes = diameters(jaws)
    ends = (grip(jaws, sizes[0]), grip(jaws, sizes[-1]))
    return max(ends, key=lambda each: each.holding_force(load))
