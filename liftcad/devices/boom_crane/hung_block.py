"""A block welded between two plates, through which the grab hangs: the hanger, and the head."""

from collections.abc import Callable

from liftcad.calculation.check import Check
from liftcad.connections.axle import PLATE_GRADE
from liftcad.connections.welded import Fillet, FilletCases, with_exceptional
from liftcad.devices.boom_crane.swivel import Hanging
from liftcad.memo import record
from liftcad.standards.exceptional import exceptional, stalled_check
from liftcad.standards.plate import Edgewise, plate_check, with_side_bending
from liftcad.standards.service import Service
from liftcad.standards.weld import SeamLoads, parallel_runs


@record
class HungBlock:
    """`parts` name block and plates. The plates stand `free` from the block to their pins.

    For a hanging weight, `loads` gives those on the harder-worked plate: the pull, the moment in
    its plane, and the force along the pins.
    """

    parts: tuple[str, str]
    height: float
    width: float
    free: float
    loads: Callable[[float], tuple[float, float, float]]
    hanging: Hanging
    service: Service

    def weld(self, id: str, plate: float) -> FilletCases:
        """An upright run at each side of the block, on each plate."""
        lever = self.free + self.height / 2
        rated, stalled = (
            SeamLoads(side, pull, side * lever, moment)
            for pull, moment, side in map(self.loads, (self.hanging.rated, self.hanging.stalled))
        )
        title, seam = (
            "{} to each {}".format(*self.parts).lower(),
            parallel_runs(self.height, self.width),
        )
        thicknesses = (self.height, plate)
        weld = Fillet(id, title, self.parts, seam, rated, thicknesses, PLATE_GRADE, self.service)
        return with_exceptional(weld, stalled)

    def plate_checks(self, id: str, section: tuple[float, float]) -> tuple[Check, Check]:
        """`section` is a plate's (thickness, width) where it leaves the block."""
        block, plate = self.parts

        def bending(weight: float, service: Service) -> Check:
            pull, moment, side = self.loads(weight)
            check = plate_check(id, plate, PLATE_GRADE, Edgewise(*section), pull, moment, service)
            check = check._replace(title=f"{plate} at the {block.lower()}")
            return with_side_bending(check, Edgewise(*section), side, self.free, service)

        stalled = bending(self.hanging.stalled, exceptional(self.service))
        return bending(self.hanging.rated, self.service), stalled_check(stalled)
