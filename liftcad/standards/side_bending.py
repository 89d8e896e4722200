"""A plate that holds a pin, and is bent out of its plane by a force along that pin."""

from liftcad.calculation.check import Check
from liftcad.calculation.formula import Formula
from liftcad.standards.service import Service

WITH_SIDE_BENDING = Formula(
    "With the force along the pin bending one plate",
    "sigma = sigma_1 + 6*k*H*l/(b*t**2)",
    "N/mm²",
    sigma_1="stress in the plate's plane, N/mm²",
    k="factor on the loads",
    H="force along the pin, N",
    l="free height, mm",
    b="width, mm",
    t="thickness, mm",
)


def with_side_bending(
    in_plane: Check, section: tuple[float, float], force: float, height: float, service: Service
) -> Check:
    """`section` is (thickness, width). A thrust washer only pushes, so one plate takes it all."""
    stress = WITH_SIDE_BENDING(
        sigma_1=in_plane.demand,
        k=service.load_factor,
        H=force,
        l=height,
        b=section[1],
        t=section[0],
    )
    return in_plane._replace(demand=stress)
