"""Has workers write the STEP files and mesh the parts for viewing."""

from collections.abc import Mapping
from pathlib import Path
from typing import NamedTuple

from liftcad.assemblies.product import Product
from liftcad.assemblies.tree import Assembly
from liftcad.parts.part import Part
from liftcad.parts.rope import Pose
from liftcad.solids import solid
from liftcad.solids.mesh import Mesh
from liftcad.solids.workers import Run


class _Job(NamedTuple):
    item: Part | Assembly
    numbers: Mapping[Part | Assembly, str]
    pose: Pose
    step: Path | None


def make_models(product: Product, pose: Pose, folder: Path | None, run: Run) -> dict[Part, Mesh]:
    """Each part's mesh. With a `folder`, also model.step and parts/ in it."""
    jobs = []
    if folder:
        (folder / "parts").mkdir()
        jobs.append(_Job(product.root, product.numbers, pose, folder / "model.step"))
    for item, number in product.numbers.items():
        if isinstance(item, Part):
            step = folder / "parts" / f"{number}.step" if folder and item.made else None
            jobs.append(_Job(item, {item: number}, pose, step))
    labels = [f"{job.numbers[job.item]} {job.item.name}" for job in jobs]
    meshes = run(_model, jobs, stage="Models", labels=labels)
    pairs = zip(jobs, meshes, strict=True)
    return {job.item: mesh for job, mesh in pairs if mesh and isinstance(job.item, Part)}


def _model(job: _Job) -> Mesh | None:
    from liftcad.export.step import write_step
    from liftcad.solids.tessellation import likeness

    if job.step:
        write_step(job.item, job.numbers, job.pose, job.step)
    if isinstance(job.item, Assembly):
        return None
    built = solid(job.item.shape, job.pose)
    if not built.isValid():
        raise ValueError("its shape is not a valid solid")
    if job.item.made and len(built.Solids()) != 1:
        raise ValueError(f"a made part must be one piece, and this is {len(built.Solids())}")
    return likeness(job.item.shape, job.pose)
