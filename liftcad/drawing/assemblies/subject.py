"""All that an assembly's sheet depends on, and nothing else of the product."""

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


class Overview(NamedTuple):
    """What only the general arrangement shows."""

    technical_data: tuple[tuple[str, str], ...]
    supports: tuple[SupportLoad, ...]
    motions: tuple[Motion, ...]


class Subject(NamedTuple):
    """`numbers` are those of its children, and `meshes` those of all parts within it."""

    assembly: Assembly
    pose: Pose
    numbers: Mapping[Part | Assembly, str]
    meshes: Mapping[Part, Mesh]
    overview: Overview | None = None


def subject_of(
    product: Product, assembly: Assembly, pose: Pose, meshes: Mapping[Part, Mesh]
) -> Subject:
    overview = Overview(product.technical_data, product.supports, product.motions)
    return Subject(
        assembly,
        dict(pose),
        {child.item: product.numbers[child.item] for child in assembly.children},
        {item: meshes[item] for item in assembly.items() if isinstance(item, Part)},
        overview if assembly == product.root and any(overview) else None,
    )


def plain_meshes(
    product: Product, pose: Pose, run: Run, known: Mapping[Part, Mesh]
) -> dict[Part, Mesh]:
    """Without helical grooves, which are drawn by convention. Others may be `known` already."""
    shapes = {part: _plain(part.shape) for part in product.numbers if isinstance(part, Part)}
    wanted = [part for part, shape in shapes.items() if part not in known or shape != part.shape]
    made = run(
        _mesh,
        [(shapes[part], dict(pose) if isinstance(part.shape, Rope) else {}) for part in wanted],
        stage="Views",
        labels=[product.label(part) for part in wanted],
    )
    return {**known, **dict(zip(wanted, made, strict=True))}


def _mesh(task: tuple[Shape | Rope, Pose]) -> Mesh:
    return tasks.likeness(*task)


def _plain(shape: Shape | Rope) -> Shape | Rope:
    return shape if isinstance(shape, Rope) else without_grooves(shape)
