"""The grab's sizes, and the levels and welds that follow from them."""

import math
from itertools import pairwise

from liftcad.catalog.materials import STEEL
from liftcad.catalog.series import plate_of, round_down, round_up
from liftcad.connections.axle import PLATE_GRADE
from liftcad.connections.hinge import Hinge
from liftcad.connections.welded import Fillet, FilletCases, with_exceptional
from liftcad.devices.boom_crane.grip import diameters, grip
from liftcad.devices.boom_crane.hung_block import HungBlock
from liftcad.devices.boom_crane.jaws import Jaws
from liftcad.devices.boom_crane.loading import WELD_ROOM
from liftcad.devices.boom_crane.swivel import HEAD, Swivel
from liftcad.elements.cylinder.formulas import FULL_FORCE, SEAL_EFFICIENCY
from liftcad.elements.cylinder.parts import Cylinder
from liftcad.elements.cylinder.sizing import (
    CylinderDuty,
)
from liftcad.geometry.outline import Outline
from liftcad.memo import cached_property, record
from liftcad.standards.exceptional import at_full_force
from liftcad.standards.service import GRAVITY, Service
from liftcad.standards.weld import SeamLoads, rings

GRAB_CYLINDER, JAW_PLATE, JAW_BOSS = "Grab cylinder", "Jaw plate", "Jaw boss"
LINK, LINK_BOSS, DELTA = "Link bar", "Link boss", "Delta plate"
JAW_TIP = "Jaw tip"
LEADING, TRAILING = "leading", "trailing"


@record
class Grab:
    """`eye` is the hinge of both the cylinder's ends, and `crank` of both the link's.

    `load` is the rated one. At a stall, one jaw alone can get `snagged` in the middle of the grab,
    or `on_tip` at its tip.
    """

    jaws: Jaws
    duty: CylinderDuty
    cylinder: Cylinder
    port: str
    eye: Hinge
    crank: Hinge
    pivot: Hinge
    link: float
    swivel: Swivel
    load: float
    snagged: float
    on_tip: float
    service: Service

    @property
    def relief_bar(self) -> float:
        """The setting of the relief valve that limits the force of closing."""
        return self.duty.relief_bar(self.cylinder.size)

    @property
    def holding_bar(self) -> float:
        """The setting of the holding valve, at which a load forces the jaws open."""
        return self.duty.holding_bar(self.cylinder.size)

    def rating(self, diameter: float) -> float:
        """Return the round load that the jaws close on and carry, with the dynamic factor."""
        closing = SEAL_EFFICIENCY * FULL_FORCE(p=self.relief_bar, D=self.cylinder.size.bore)
        return grip(self.jaws, diameter).load_held(closing, self.service.dynamic)

    def forcing_load(self, diameter: float) -> float:
        """Return the round load that forces the jaws open."""
        holding = self.duty.holding_force(self.cylinder.size)
        return grip(self.jaws, diameter).load_held(holding)

    @cached_property
    def rated_diameters(self) -> list[float]:
        """The diameters at which the grab carries its rated load. They have no gap between them."""
        return [each for each in diameters(self.jaws) if self.rating(each) >= self.load]

    @property
    def jaw_outline(self) -> Outline:
        return self.jaws.outline(hub_radius(self.jaws, self.pivot.boss), self.eye.eye)

    @property
    def face_thickness(self) -> float:
        """The thickness of the plates that join a jaw's side plates."""
        return plate_of(0.6 * self.eye.plate)

    def weigh_jaw(self) -> float:
        """Return the moment with which a closed jaw's plates and tip pull it open, in Nmm.

        The cylinder's weight helps to close it, and is left out.
        """
        jaws, side, inside = self.jaws, self.jaw_outline, self.eye.inside
        outward = 2 * self.eye.plate * side.area * side.centroid[0]
        outward += inside * math.pi / 4 * jaws.toe**2 * jaws.tip[0]
        for start, end in pairwise((jaws.elbow, jaws.wrist, jaws.tip)):
            face = inside * self.face_thickness * math.dist(start, end)
            outward += face * (start[0] + end[0]) / 2
        return max(0.0, -outward) * STEEL.density * GRAVITY

    @property
    def head_level(self) -> float:
        """The underside of the frame's head, over the cylinder and the swivel's bolt."""
        return round_up(self.jaws.lever + self.cylinder.port_reach + 15 + self.swivel.under_head, 5)

    @property
    def top(self) -> float:
        return self.head_level + self.swivel.head_height

    @property
    def load_depth(self) -> float:
        """From the frame's top to the middle of the load."""
        return self.top - self.jaws.wrist[1] * 0.8

    @property
    def window(self) -> float:
        """In the delta plates, for the hoses."""
        return round_down(0.6 * self.jaws.lever, 10)

    @property
    def half_thickness(self) -> float:
        return self.pivot.inside / 2 + self.pivot.plate + self.pivot.stand_out

    @property
    def head(self) -> HungBlock:
        """A load that lies off across the jaws leans the grab, and pushes along their pins."""
        swivel, (along, across) = self.swivel, self.jaws.off_centre
        slope = math.tan(swivel.hanging.lean) * across / math.hypot(along, across)

        def loads(weight: float) -> tuple[float, float, float]:
            moment = swivel.head_moment(weight)
            return weight / 2 + moment / self.pivot.inside, moment / 2, weight * slope

        size = (swivel.head_height, swivel.head_width)
        return HungBlock((HEAD, DELTA), *size, self.head_level, loads, swivel.hanging, self.service)

    @property
    def frame_top(self) -> float:
        """Half a delta plate's width at the head's top, with a ledge for the weld."""
        return self.swivel.head_width / 2 + max(15, self.pivot.plate)

    @property
    def jaw_weld(self) -> FilletCases:
        return self.pivot.boss_weld(
            (JAW_BOSS, JAW_PLATE), self.eye.plate, at_full_force(self.service)
        )

    @property
    def link_weld(self) -> FilletCases:
        return self.crank.boss_weld((LINK_BOSS, LINK), self.link, self.service)

    @property
    def tip_weld(self) -> FilletCases:
        """Round the bar that closes a jaw, at each side plate. The whole load may hang on it."""
        toe, span = self.jaws.toe, self.eye.inside
        weld = Fillet(
            "grab.tip_weld",
            "jaw tip to the jaw plates",
            (JAW_TIP, JAW_PLATE),
            rings(toe),
            SeamLoads(shear=self.load / 2, moment=self.load * span / 8),
            (toe, self.eye.plate),
            PLATE_GRADE,
            self.service,
            both_sides=False,
            all_round=True,
        )
        return with_exceptional(
            weld, SeamLoads(shear=self.on_tip / 2, moment=self.on_tip * span / 8)
        )

    @property
    def head_weld(self) -> FilletCases:
        return self.head.weld("grab.head_weld", self.pivot.plate)


def hub_radius(jaws: Jaws, boss: float) -> float:
    return round_up(max(0.6 * jaws.width, boss / 2 + 2 * WELD_ROOM))


def link_radius(crank: Hinge) -> float:
    return crank.boss / 2 + 8


def least_seat(jaws: Jaws, crank: Hinge, pivot: Hinge) -> float:
    """Return how far below the pivots the delta plates must reach to keep a load off the link."""
    radius, cos = jaws.opening / 2, math.cos(math.asin(jaws.crank / jaws.half))
    under_link = (radius + link_radius(crank)) / cos - radius
    return round_up(max(under_link, pivot.eye) + 5, 5)
