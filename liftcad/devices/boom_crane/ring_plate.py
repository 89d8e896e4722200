"""A plate that the slewing ring is screwed to: the turntable, or the mounting plate."""

from collections.abc import Callable, Iterator

from liftcad.calculation.check import Check
from liftcad.catalog.slewing_rings import SlewingRing
from liftcad.connections.axle import PLATE_GRADE
from liftcad.elements.slewing_ring.formulas import RingLoads
from liftcad.standards.plate import STRIP_STRESS
from liftcad.standards.service import Service

_RING_SUPPORT = 0.035
"""Thickness over raceway, below which a plate is too limp for a ring."""


def ring_plate_checks(
    id: str,
    part: str,
    ring: SlewingRing,
    loads: RingLoads,
    plate: tuple[float, float],
    lever_in: Callable[[RingLoads], tuple[float, RingLoads]],
    service: Service,
) -> Iterator[Check]:
    """`plate` is the circle of the ring's screws, and the thickness.

    For each load case, `lever_in` gives the lever of the worst strip, and the loads on that.
    """
    circle, thickness = plate

    def bending(whole: RingLoads, factors: Service) -> Check:
        lever, case = lever_in(whole)
        stress = STRIP_STRESS(k=factors.load_factor, q=case.line_load(circle), e=lever, t=thickness)
        allowed = factors.allowed(PLATE_GRADE, thickness)
        return Check(id, f"{part}: bending", stress, allowed, "N/mm²", "Strip method", (part,))

    yield from loads.checks(bending, service)
    least, title = _RING_SUPPORT * ring.raceway, f"{part}: stiff enough for the ring"
    source = "Assumed; ask the ring's maker"
    yield Check(f"{id}_stiffness", title, least, thickness, "mm", source, (part,), at_least=True)
