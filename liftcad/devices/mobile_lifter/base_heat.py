"""The temperatures of the base, which stands bare in the radiation of the lowered load.

Each part is taken with the load at the reach and the height that heat it most. It keeps that
heat while the trolley runs out, so it is checked with the greatest wheel loads all the same.
"""

from liftcad.calculation.formula import Value
from liftcad.devices.mobile_lifter.conditions import Conditions
from liftcad.devices.mobile_lifter.heat import Face, beside_load_c
from liftcad.elements.wheel.sizing import WIDTH_OVER_DIAMETER
from liftcad.memo import record

# The surface that gives off heat, over the face that takes it up. A tube's wall loses less
# inward than a free plate does, and a compact part loses heat on all sides.
_TUBE_WALL, _PLATE, _COMPACT, _EDGE = 1.5, 2.0, 3.0, 4.0
_WHEEL = 2 + 4 * WIDTH_OVER_DIAMETER  # both faces and the tread
LEG_REMEDY = "a greater inner_width_mm or a shorter stroke_mm cools it"


@record
class BaseHeat:
    conditions: Conditions
    least_reach: float
    lowest_load: float
    """The load's underside above the floor, fully lowered."""
    level: float
    """Of the legs' axes above the floor."""

    def _at(self, ahead: float, aside: float, height: float, faces: float) -> Value:
        asked = self.conditions.asked
        face = Face(ahead, max(0.0, aside), max(0.0, self.lowest_load) - height)
        size = (asked.load_diameter_mm, asked.load_height_mm)
        return beside_load_c(asked.load_temperature_c, size, face, faces)

    def leg_c(self, x: float, y: float) -> Value:
        """Returns the temperature at `x` of a leg's inner wall, which is `y` from the middle."""
        return self._at(y, self.least_reach - x, self.level, _TUBE_WALL)

    def root_c(self, x: float, y: float) -> Value:
        """Returns the temperature of a leg's root and its thick plate."""
        return self._at(y, self.least_reach - x, self.level, _COMPACT)

    def beam_c(self, x: float, y: float) -> Value:
        """Returns the temperature of the beam's front at `x`, where the mast's shield ends."""
        return self._at(self.least_reach - x, y, self.level, _COMPACT)

    def mast_cheek_c(self, y: float) -> Value:
        """Returns the temperature of a mast's cheek, whose front edge lies beside the shield."""
        return self._at(self.least_reach, y, self.level, _EDGE)

    def fork_c(self, y: float) -> Value:
        """Returns the temperature of a front fork's inner cheek, with the load beside it."""
        return self._at(y, 0, self.level, _PLATE)

    def end_plate_c(self, y: float) -> Value:
        """Returns the temperature of the plate between leg and fork, with the load beside it."""
        return self._at(y, 0, self.level, _COMPACT)

    def wheel_c(self, y: float, diameter: float) -> Value:
        """Returns the temperature of a front wheel with its axle and bearings."""
        return self._at(y, 0, diameter / 2, _WHEEL)
