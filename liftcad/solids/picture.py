"""Shaded pictures of a product. They need no display and no graphics card."""

import io
from collections.abc import Mapping
from difflib import get_close_matches

import numpy as np

from liftcad.errors import InputError
from liftcad.geometry.placement import HERE, ORIGIN, Placement, Vec, X, Y, Z, cross, dot, unit
from liftcad.model.part import Part
from liftcad.model.product import Product
from liftcad.model.rope import Pose
from liftcad.model.tree import Assembly, Leaf
from liftcad.solids.colours import COLOURS
from liftcad.solids.mesh import Mesh
from liftcad.solids.raster import Body, render
from liftcad.solids.tasks import display_mesh

VIEWS: dict[str, Vec] = {
    "iso": (1.0, -1.3, 0.9),
    "back-iso": (-1.0, 1.3, 0.9),
    "under": (1.0, -1.3, -0.7),
    "front": (0.0, -1.0, 0.0),
    "side": X,
    "top": Z,
}
"""The direction from the product to the eye."""
CUTS = {"x": X, "y": Y, "z": Z}


def picture(
    product: Product,
    pose: Pose | None = None,
    *,
    view: str | Vec = "iso",
    item: str | None = None,
    cut: str | None = None,
    size: tuple[int, int] = (1600, 1200),
    meshes: Mapping[Part, Mesh] | None = None,
) -> bytes:
    """Return a shaded PNG of the product that fits into `size`.

    `item` is the name or number of a sub-assembly or part to show alone, in its own axes. `cut`
    names an axis: the half nearer the eye is taken away, except from shafts and fasteners that the
    plane passes through. Given the parts' `meshes`, it does not load the CAD kernel.
    """
    whole_pose = product.pose(pose)
    eye = _camera_axes(_direction(VIEWS, view, "view") if isinstance(view, str) else view)
    leaves = _parts_shown(product, item, whole_pose)
    mesh_of = meshes or {leaf.part: display_mesh(leaf.part.shape, whole_pose) for leaf in leaves}
    placed = [(mesh_of[leaf.part], leaf.at) for leaf in leaves]
    if cut:
        moved = [mesh.moved(at) for mesh, at in placed]
        halved = _halved(moved, leaves, _direction(CUTS, cut, "cut"), eye.z)
        placed = [(mesh, HERE) for mesh in halved]
    bodies = [
        Body(mesh, eye.inverse() @ at, COLOURS[leaf.part.finish])
        for (mesh, at), leaf in zip(placed, leaves, strict=True)
        if len(mesh.triangles)
    ]
    file = io.BytesIO()
    render(bodies, size).save(file, "PNG", compress_level=2)
    return file.getvalue()


def _direction(directions: dict[str, Vec], name: str, what: str) -> Vec:
    if name not in directions:
        raise InputError(f"There is no {what} {name!r}. Use one of: {', '.join(directions)}.")
    return directions[name]


def _camera_axes(direction: Vec) -> Placement:
    towards = unit(direction)
    right = X if abs(towards[2]) > 0.9999 else unit(cross(Z, towards))
    return Placement(ORIGIN, right, cross(towards, right), towards)


def _parts_shown(product: Product, name: str | None, pose: Pose) -> list[Leaf]:
    if name is None:
        return list(product.root.leaves(pose))
    for item, number in product.numbers.items():
        if name.casefold() in (item.name.casefold(), number.casefold()):
            return list(item.leaves(pose)) if isinstance(item, Assembly) else [Leaf((), item, HERE)]
    nearest = get_close_matches(name, {item.name for item in product.numbers}, cutoff=0)
    raise InputError(f"There is no item {name!r}. The nearest: {', '.join(nearest)}.")


def _halved(meshes: list[Mesh], leaves: list[Leaf], axis: Vec, towards_eye: Vec) -> list[Mesh]:
    """Cut away the half nearer the eye: at the origin, or at the middle if that is far off."""
    away = np.array(axis) * (-1 if dot(axis, towards_eye) > 0 else 1)
    spans = [(float(min(each)), float(max(each))) for each in (m.vertices @ away for m in meshes)]
    near, far = min(low for low, _ in spans), max(high for _, high in spans)
    level = 0.0 if abs(near + far) < (far - near) / 2 else (near + far) / 2
    return [
        mesh
        if low >= level or (leaf.part.uncut and high > level)
        else Mesh.of(mesh.manifold().trim_by_plane(tuple(away), level))
        for mesh, leaf, (low, high) in zip(meshes, leaves, spans, strict=True)
    ]
