"""Meshing functions that load the CAD kernel only when they are called."""

from liftcad.model.part import Part
from liftcad.model.product import Product
from liftcad.model.rope import Pose, Rope
from liftcad.model.shapes import Shape
from liftcad.solids.mesh import Mesh
from liftcad.workers.libraries import loading_kernel
from liftcad.workers.pool import Run, run_here


def envelope(shape: Shape) -> Mesh:
    """Return the clearance mesh of a shape."""
    with loading_kernel():
        from liftcad.solids import tessellation
    return tessellation.envelope(shape)


def envelopes(product: Product, run: Run = run_here) -> dict[Part, Mesh]:
    """Return the clearance mesh of each rigid part."""
    parts = [item for item in product.numbers if isinstance(item, Part)]
    shapes = {part: part.shape for part in parts if not isinstance(part.shape, Rope)}
    labels = [product.label(part) for part in shapes]
    meshes = run(envelope, list(shapes.values()), stage="Solids", labels=labels)
    return dict(zip(shapes, meshes, strict=True))


def display_mesh(shape: Shape | Rope, pose: Pose) -> Mesh:
    with loading_kernel():
        from liftcad.solids import tessellation
    return tessellation.display_mesh(shape, pose)
