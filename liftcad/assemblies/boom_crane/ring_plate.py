"""A plate that the slewing ring is screwed to: the turntable, or the mounting plate."""

from collections.abc import Iterator

from liftcad.assemblies.joints.pinned import PLATE_GRADE
from liftcad.catalog.slewing_rings import SlewingRing
from liftcad.sizing.check import Check
from liftcad.sizing.factors import Service
from liftcad.sizing.slewing import STRIP_STRESS, RingLoads

_RING_SUPPORT = 0.035
"""Thickness over raceway, below which a plate is too limp for a ring."""


def ring_plate_checks(
    id: str,
    part: str,
    ring: SlewingRing,
    loads: RingLoads,
    strip: tuple[float, float, float],
    service: Service,
) -> Iterator[Check]:
    """`strip` is the circle of the ring's screws, their lever, and the plate's thickness."""
    circle, lever, thickness = strip

    def bending(case: RingLoads, factors: Service) -> Check:
        stress = STRIP_STRESS(k=factors.load_factor, q=case.line_load(circle), e=lever, t=thickness)
        allowed = factors.allowed(PLATE_GRADE, thickness)
        return Check(id, f"{part}: bending", stress, allowed, "N/mm²", "Strip method", (part,))

    yield from loads.checks(bending, service)
    least, title = _RING_SUPPORT * ring.raceway, f"{part}: stiff enough for the ring"
    source = "Assumed; ask the ring's maker"
    yield Check(f"{id}_stiffness", title, least, thickness, "mm", source, (part,))
