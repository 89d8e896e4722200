"""All that an assembly's sheets depend on, and nothing else, so that they cache well."""

from collections.abc import Mapping
from typing import NamedTuple

from liftcad.model.motion import Motion
from liftcad.model.part import Part
from liftcad.model.product import Product, SupportLoad
from liftcad.model.rope import Pose, Rope
from liftcad.model.shapes import Shape
from liftcad.model.tree import Assembly
from liftcad.solids import tasks
from liftcad.solids.mesh import Mesh
from liftcad.solids.plain import without_grooves
from liftcad.workers.pool import Run


class ArrangementData(NamedTuple):
    """The product's data that only the general arrangement shows."""

    technical_data: tuple[tuple[str, str], ...]
    supports: tuple[SupportLoad, ...]
    motions: tuple[Motion, ...]


class AssemblyData(NamedTuple):
    """An assembly, with the drawing `numbers` of its children and the `meshes` of all its parts."""

    assembly: Assembly
    pose: Pose
    numbers: Mapping[Part | Assembly, str]
    meshes: Mapping[Part, Mesh]
    overview: ArrangementData | None = None


def assembly_data(
    product: Product, assembly: Assembly, pose: Pose, meshes: Mapping[Part, Mesh]
) -> AssemblyData:
    overview = ArrangementData(product.technical_data, product.supports, product.motions)
    return AssemblyData(
        assembly,
        dict(pose),
        {child.item: product.numbers[child.item] for child in assembly.children},
        {item: meshes[item] for item in assembly.items() if isinstance(item, Part)},
        overview if assembly == product.root and any(overview) else None,
    )


def ungrooved_meshes(
    product: Product, pose: Pose, run: Run, known: Mapping[Part, Mesh]
) -> dict[Part, Mesh]:
    """Return each part's mesh without helical grooves, which are drawn by convention instead.

    A mesh in `known` is reused if its part has no such groove.
    """
    shapes = {part: _plain(part.shape) for part in product.numbers if isinstance(part, Part)}
    wanted = [part for part, shape in shapes.items() if part not in known or shape != part.shape]
    made = run(
        _mesh,
        [
            _MeshJob(shapes[part], dict(pose) if isinstance(part.shape, Rope) else {})
            for part in wanted
        ],
        stage="Views",
        labels=[product.label(part) for part in wanted],
    )
    return {**known, **dict(zip(wanted, made, strict=True))}


class _MeshJob(NamedTuple):
    shape: Shape | Rope
    pose: Pose


def _mesh(job: _MeshJob) -> Mesh:
    return tasks.display_mesh(job.shape, job.pose)


def _plain(shape: Shape | Rope) -> Shape | Rope:
    return shape if isinstance(shape, Rope) else without_grooves(shape)
