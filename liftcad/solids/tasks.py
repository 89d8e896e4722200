"""The ways into `tessellation` for modules that must not load the kernel on import."""

from liftcad.model.part import Part
from liftcad.model.product import Product
from liftcad.model.rope import Pose, Rope
from liftcad.model.shapes import Shape
from liftcad.solids.mesh import Mesh
from liftcad.workers.libraries import loading_kernel
from liftcad.workers.pool import Run, run_here


def envelope(shape: Shape) -> Mesh:
    with loading_kernel():
        from liftcad.solids import tessellation
    return tessellation.envelope(shape)


def envelopes(product: Product, run: Run = run_here) -> dict[Part, Mesh]:
    """The mesh of each rigid part: all that the clearance check needs of the CAD kernel."""
    parts = [item for item in product.numbers if isinstance(item, Part)]
    shapes = {part: part.shape for part in parts if not isinstance(part.shape, Rope)}
    labels = [product.label(part) for part in shapes]
    meshes = run(envelope, list(shapes.values()), stage="Solids", labels=labels)
    return dict(zip(shapes, meshes, strict=True))


def likeness(shape: Shape | Rope, pose: Pose) -> Mesh:
    with loading_kernel():
        from liftcad.solids import tessellation
    return tessellation.likeness(shape, pose)
