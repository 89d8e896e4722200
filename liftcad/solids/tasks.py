"""The ways into `tessellation` for modules that must not load the kernel on import."""

from liftcad.parts.rope import Pose, Rope
from liftcad.parts.shapes import Shape
from liftcad.solids.libraries import loading_kernel
from liftcad.solids.mesh import Mesh


def envelope(shape: Shape) -> Mesh:
    with loading_kernel():
        from liftcad.solids import tessellation
    return tessellation.envelope(shape)


def likeness(shape: Shape | Rope, pose: Pose) -> Mesh:
    with loading_kernel():
        from liftcad.solids import tessellation
    return tessellation.likeness(shape, pose)
