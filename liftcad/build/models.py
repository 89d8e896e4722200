"""The workers' tasks that write the STEP files and make the display meshes."""

from collections.abc import Mapping
from typing import NamedTuple

from liftcad.model.part import Part
from liftcad.model.product import Product
from liftcad.model.rope import Pose, Rope
from liftcad.model.shapes import Shape
from liftcad.model.tree import Assembly
from liftcad.solids.mesh import Mesh
from liftcad.workers.pool import Run


class _MeshTask(NamedTuple):
    """A shape to mesh. It has no part number, so that renumbering keeps the cached mesh."""

    shape: Shape | Rope
    pose: Pose
    one_piece: bool  # a made part must be a single solid


class _StepTask(NamedTuple):
    top: Part | Assembly
    names: Mapping[Part | Assembly, str]
    pose: Pose


def make_meshes(product: Product, pose: Pose, run: Run) -> dict[Part, Mesh]:
    """Return the display mesh of each part. An invalid solid raises `BuildError`."""
    parts = [item for item in product.numbers if isinstance(item, Part)]
    # Ropes go first: they are slow, and the clearance check has not built their solids.
    parts.sort(key=lambda part: not isinstance(part.shape, Rope))
    tasks = [_MeshTask(part.shape, _pose_for(part, pose), one_piece=part.made) for part in parts]
    labels = [product.label(part) for part in parts]
    return dict(zip(parts, run(_mesh, tasks, stage="Models", labels=labels), strict=True))


def step_files(product: Product) -> dict[str, Part | Assembly]:
    """Return the part or assembly in each STEP file, by the file's path in the output folder."""
    made = (item for item in product.numbers if isinstance(item, Part) and item.made)
    parts = {f"parts/{product.numbers[part]}.step": part for part in made}
    return {"model.step": product.root, **parts}


def make_steps(product: Product, pose: Pose, run: Run) -> dict[str, bytes]:
    """Return the content of each STEP file, by its path in the output folder."""
    files, tasks = step_files(product), []
    for top in files.values():
        items = [top] if isinstance(top, Part) else product.numbers
        names = {item: product.label(item) for item in items}
        tasks.append(_StepTask(top, names, _pose_for(top, pose)))
    labels = [product.label(top) for top in files.values()]
    return dict(zip(files, run(_step, tasks, stage="STEP", labels=labels), strict=True))


def _pose_for(item: Part | Assembly, pose: Pose) -> Pose:
    """Return no pose for a rigid part, so that one cached result serves every pose."""
    return pose if isinstance(item, Assembly) or isinstance(item.shape, Rope) else {}


def _mesh(task: _MeshTask) -> Mesh:
    from liftcad.solids.tessellation import display_mesh, valid_solid

    built = valid_solid(task.shape, task.pose)
    if task.one_piece and len(built.Solids()) != 1:
        raise ValueError(f"a made part must be one piece, and this is {len(built.Solids())}")
    return display_mesh(task.shape, task.pose)


def _step(task: _StepTask) -> bytes:
    from liftcad.export.step import to_step

    return to_step(task.top, task.names, task.pose)
