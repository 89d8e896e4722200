"""Has workers write the STEP files and mesh the parts for viewing."""

from collections.abc import Callable
from typing import NamedTuple

from liftcad.export.step.products import Geometry, to_step
from liftcad.model.part import Part
from liftcad.model.product import Product
from liftcad.model.rope import Pose, Rope
from liftcad.model.shapes import Shape
from liftcad.model.tree import Assembly
from liftcad.solids import solid
from liftcad.solids.mesh import Mesh
from liftcad.solids.tasks import likeness
from liftcad.workers.pool import Result, Run


class _Model(NamedTuple):
    """It has no number, and a pose only if it bends, so that the cache finds it again."""

    shape: Shape | Rope
    pose: Pose
    made: bool


def make_meshes(product: Product, pose: Pose, run: Run) -> dict[Part, Mesh]:
    """A part whose solid is not sound is a `BuildError`."""
    return _of_each_part(_mesh, product, pose, run, "Models")


def step_files(product: Product) -> dict[str, Part | Assembly]:
    """What each holds, by its path in the folder."""
    made = (item for item in product.numbers if isinstance(item, Part) and item.made)
    parts = {f"parts/{product.numbers[part]}.step": part for part in made}
    return {"model.step": product.root, **parts}


def make_steps(product: Product, pose: Pose, run: Run) -> dict[str, bytes]:
    geometry = _of_each_part(_geometry, product, pose, run, "STEP")
    files = step_files(product).items()
    return {path: to_step(product, item, pose, geometry) for path, item in files}


def _of_each_part(
    make: Callable[[_Model], Result], product: Product, pose: Pose, run: Run, stage: str
) -> dict[Part, Result]:
    parts = [item for item in product.numbers if isinstance(item, Part)]
    # Ropes are slow, and no other task is just then building them for the clearance check.
    parts.sort(key=lambda part: not isinstance(part.shape, Rope))
    models = [
        _Model(part.shape, pose if isinstance(part.shape, Rope) else {}, part.made)
        for part in parts
    ]
    labels = [product.label(part) for part in parts]
    return dict(zip(parts, run(make, models, stage=stage, labels=labels), strict=True))


def _mesh(model: _Model) -> Mesh:
    built = solid(model.shape, model.pose)
    if not built.isValid():
        raise ValueError("its shape is not a valid solid")
    if model.made and len(built.Solids()) != 1:
        raise ValueError(f"a made part must be one piece, and this is {len(built.Solids())}")
    return likeness(model.shape, model.pose)


def _geometry(model: _Model) -> Geometry:
    from liftcad.export.step.translation import translated

    return translated(solid(model.shape, model.pose))
