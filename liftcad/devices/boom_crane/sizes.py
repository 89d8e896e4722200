"""Everything that has been chosen for a boom crane."""

import math

from liftcad.devices.boom_crane.base import Base
from liftcad.devices.boom_crane.boom import Boom
from liftcad.devices.boom_crane.grab import Grab
from liftcad.devices.boom_crane.pedestal import Pedestal, pivot_height
from liftcad.devices.boom_crane.swivel import PLAY
from liftcad.elements.slewing_ring.drive import SlewingDrive
from liftcad.memo import record


@record
class CraneSizes:
    grab: Grab
    boom: Boom
    drive: SlewingDrive
    pedestal: Pedestal
    base: Base

    @property
    def pivot_height(self) -> float:
        """Over the vehicle's frame."""
        turntable_top = self.base.thickness + self.drive.ring.height + self.pedestal.turntable
        return turntable_top + pivot_height(self.boom)

    @property
    def grab_depth(self) -> float:
        """From the tip pin to the underside of the closed jaws."""
        jaws = self.grab.jaws
        return self.boom.joint.length + PLAY + self.grab.top - jaws.tip[1] + jaws.tip_radius

    @property
    def free_swivel_angle(self) -> float:
        """Of the first leg. Above it, a closed grab that turns into the boom's plane meets it."""
        jaws, pad = self.grab.jaws, self.boom.tip.height
        depth = self.boom.joint.length + self.grab.top - jaws.eye[1]
        slope = math.atan2(depth, jaws.widest) + math.asin(pad / math.hypot(depth, jaws.widest))
        return min(self.boom.outreach.high, slope + self.boom.outreach.linkage.knee)
