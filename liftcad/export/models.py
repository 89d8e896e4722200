"""Has workers write the STEP files and mesh the parts for viewing."""

from collections.abc import Mapping
from typing import NamedTuple

from liftcad.assemblies.product import Product
from liftcad.assemblies.tree import Assembly
from liftcad.parts.part import Part
from liftcad.parts.rope import Pose, Rope
from liftcad.parts.shapes import Shape
from liftcad.solids import solid
from liftcad.solids.mesh import Mesh
from liftcad.solids.tasks import likeness
from liftcad.solids.workers import Run


class _Model(NamedTuple):
    """It has no number, and a pose only if it bends, so that the cache finds it again."""

    shape: Shape | Rope
    pose: Pose
    made: bool


class _Step(NamedTuple):
    item: Part | Assembly
    numbers: Mapping[Part | Assembly, str]
    pose: Pose


def make_meshes(product: Product, pose: Pose, run: Run) -> dict[Part, Mesh]:
    """A part whose solid is not sound is a `BuildError`."""
    parts = [item for item in product.numbers if isinstance(item, Part)]
    models = [
        _Model(part.shape, pose if isinstance(part.shape, Rope) else {}, part.made)
        for part in parts
    ]
    labels = [f"{product.numbers[part]} {part.name}" for part in parts]
    return dict(zip(parts, run(_mesh, models, stage="Models", labels=labels), strict=True))


def step_files(product: Product) -> dict[str, Part | Assembly]:
    """What each holds, by its path in the folder."""
    made = (item for item in product.numbers if isinstance(item, Part) and item.made)
    parts = {f"parts/{product.numbers[part]}.step": part for part in made}
    return {"model.step": product.root, **parts}


def make_steps(product: Product, pose: Pose, run: Run) -> dict[str, bytes]:
    files, numbers = step_files(product), product.numbers
    steps = [
        _Step(item, {item: numbers[item]}, {})
        if isinstance(item, Part)
        else _Step(item, numbers, pose)
        for item in files.values()
    ]
    labels = [f"{numbers[item]} {item.name}" for item in files.values()]
    return dict(zip(files, run(_step, steps, stage="STEP", labels=labels), strict=True))


def _mesh(model: _Model) -> Mesh:
    built = solid(model.shape, model.pose)
    if not built.isValid():
        raise ValueError("its shape is not a valid solid")
    if model.made and len(built.Solids()) != 1:
        raise ValueError(f"a made part must be one piece, and this is {len(built.Solids())}")
    return likeness(model.shape, model.pose)


def _step(step: _Step) -> bytes:
    from liftcad.export.step import to_step

    return to_step(*step)
