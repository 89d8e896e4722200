"""The input and the result of projecting an assembly, and the choice of its views."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import NamedTuple

from liftcad.drawing.sheet.marks import Figure
from liftcad.drawing.sheet.plane import Box
from liftcad.drawing.sheet.regions import Region
from liftcad.drawing.sheet.view import FRONT, ISOMETRIC, Camera
from liftcad.geometry.outline import Point
from liftcad.geometry.placement import Placement, Vec, X, Y, Z, dot, neg, sub
from liftcad.model.part import Part
from liftcad.model.rope import Pose, Rope
from liftcad.model.shapes import Shape, Turned
from liftcad.model.tree import Assembly, Cut, Leaf, Path
from liftcad.solids.mesh import Mesh

Bounds = tuple[Vec, Vec]

_MANY_WELDS = 12


class PartGeometry(NamedTuple):
    """A part's shape and mesh, which all its occurrences share."""

    shape: Shape | Rope
    mesh: Mesh


class Occurrence(NamedTuple):
    """One placed part of an assembly. `model` is an index into `AssemblyGeometry.models`."""

    path: Path
    model: int
    at: Placement
    uncut: bool
    fastener: bool


class AssemblyGeometry(NamedTuple):
    """An assembly's geometry, without its names and texts.

    `seams` and `callouts` are the points of its welds and callouts, whose visibility is wanted.
    """

    models: tuple[PartGeometry, ...]
    occurrences: tuple[Occurrence, ...]
    pose: Pose
    seams: tuple[Vec, ...]
    callouts: tuple[Vec, ...]


class Viewpoint(NamedTuple):
    """The direction of a view. With a `cut` it is a section: all before that plane is removed."""

    camera: Camera
    cut: Cut | None = None


class Spot(NamedTuple):
    """The largest round patch that is visible of a part, for a balloon to point at."""

    at: Point
    radius: float


@dataclass(frozen=True)
class Projection:
    """The visible lines of one view, and what its annotations need to know.

    `visible_points` are the points of the welds and callouts that it shows. `box` is the area that
    the solids cover, found independently of `lines`.
    """

    camera: Camera
    cut: Cut | None
    lines: tuple[Figure, ...]
    cut_faces: dict[Path, Region]
    spots: dict[Path, Spot]
    bounds: dict[Path, Bounds]
    visible_points: frozenset[Vec]
    exact: bool
    box: Box


def assembly_geometry(
    assembly: Assembly, pose: Pose, meshes: Mapping[Part, Mesh]
) -> AssemblyGeometry:
    models: dict[Part, int] = {}
    occurrences = tuple(
        Occurrence(
            path, models.setdefault(part, len(models)), at, part.uncut, part.finish == "fastener"
        )
        for path, part, at in assembly.leaves(pose)
    )
    return AssemblyGeometry(
        tuple(PartGeometry(part.shape, meshes[part]) for part in models),
        occurrences,
        pose if any(isinstance(part.shape, Rope) for part in models) else {},
        tuple(weld.at for weld in assembly.welds),
        tuple(each.at for each in (*assembly.fits, *assembly.machining)),
    )


def choose_viewpoints(assembly: Assembly, pose: Pose) -> list[Viewpoint]:
    """Return the front, side, plan and isometric viewpoints, and then those of the sections."""
    cameras = (FRONT, FRONT.from_left, FRONT.from_above, ISOMETRIC)
    viewpoints = [Viewpoint(camera) for camera in cameras]
    leaves = list(assembly.leaves(pose))
    for cut in (
        assembly.cuts
        or _cuts_through_the_middle(assembly)
        or _cut_through_the_largest_bore(assembly, pose)
    ):
        camera = cameras[(1, 0, 2)[axis_along(cut.normal)]]
        depths = [dot(sub(leaf.at.origin, cut.point), camera.toward) for leaf in leaves]
        # A section looks the same way as a main view, unless the cut's own way shows far more.
        behind, before = (sum(side * depth < 1 for depth in depths) for side in (1, -1))
        if dot(cut.normal, camera.toward) < 0 and before > 2 * behind:
            camera = Camera(neg(camera.right), camera.up)
        viewpoints.append(Viewpoint(camera, cut))
    return viewpoints


def _cuts_through_the_middle(assembly: Assembly) -> list[Cut]:
    """Return two cuts for a large weldment, whose outer pieces hide inner ones and their welds."""
    if len(assembly.welds) < _MANY_WELDS:
        return []
    seams = [weld.at for weld in assembly.welds]
    centre = middle(joined([(at, at) for at in seams]))
    return [Cut(centre, neg(X)), Cut(centre, neg(Y))]


def _cut_through_the_largest_bore(assembly: Assembly, pose: Pose) -> list[Cut]:
    """Return a cut along the heaviest bored part, if that has a fair share of the mass."""

    def is_bored(leaf: Leaf) -> bool:
        shape = leaf.part.shape
        return isinstance(shape, Turned) and shape.bore > 0 and not leaf.part.uncut

    largest = max(
        filter(is_bored, assembly.leaves(pose)), key=lambda leaf: leaf.part.mass_kg, default=None
    )
    if not largest or largest.part.mass_kg < 0.15 * assembly.mass_kg:
        return []
    normals = ((0.0, -1.0, 0.0), (-1.0, 0.0, 0.0), Z)
    return [
        Cut(largest.at.origin, each) for each in normals if abs(dot(each, largest.at.x)) < 1e-6
    ][:1]


def axis_along(vector: Vec) -> int:
    """Return the index of the coordinate axis that is most nearly parallel to a vector."""
    return max(range(3), key=lambda axis: abs(dot(vector, (X, Y, Z)[axis])))


def joined(bounds: list[Bounds]) -> Bounds:
    """Return the bounds that enclose all of these."""
    (x0, y0, z0), (x1, y1, z1) = (
        [pick(each[end][axis] for each in bounds) for axis in range(3)]
        for end, pick in enumerate((min, max))
    )
    return (x0, y0, z0), (x1, y1, z1)


def middle(bounds: Bounds) -> Vec:
    (x0, y0, z0), (x1, y1, z1) = bounds
    return ((x0 + x1) / 2, (y0 + y1) / 2, (z0 + z1) / 2)
