"""Kernel work that can be handed to a worker by a process that has not loaded the kernel."""

from liftcad.parts.shapes import Shape
from liftcad.solids.mesh import Mesh


def envelope(shape: Shape) -> Mesh:
    from liftcad.solids import tessellation

    return tessellation.envelope(shape)
