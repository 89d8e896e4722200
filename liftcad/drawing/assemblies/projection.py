"""Takes one picture of an assembly, whole or cut."""

import math
from collections.abc import Iterable, Iterator
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from liftcad.assemblies.tree import Leaf
from liftcad.drawing.assemblies.kernel import ON_PLANE, bounds_of, cut_away, frame_of, mesh_of
from liftcad.drawing.assemblies.occlusion import visible_chains
from liftcad.drawing.assemblies.shot import Bounds, Picture, Shot
from liftcad.drawing.assemblies.sight import Sight, silhouette
from liftcad.drawing.assemblies.tidy import tidied
from liftcad.drawing.assemblies.wires import Curve, Frame
from liftcad.drawing.sheet.marks import Layer, Map
from liftcad.drawing.sheet.regions import Region, less
from liftcad.drawing.sheet.view import Camera
from liftcad.geometry.outline import Outline, outline
from liftcad.geometry.placement import ORIGIN, Placement, Vec, add, along, dot, sub, tidy
from liftcad.parts.rope import Pose, Rope
from liftcad.parts.shapes import Turned
from liftcad.solids import solid
from liftcad.solids.mesh import Mesh

_TURNS_DRAWN = 4


class _Body(NamedTuple):
    """`whole` says that it stands out of a cutting plane."""

    leaf: Leaf
    frame: Frame
    faces: Region = ()
    whole: bool = False


def project(shot: Shot, *, exact: bool) -> Picture:
    """If not `exact`, edges and cuts come from meshes, which cannot stall the kernel."""
    camera, bodies, bounds = shot.camera, [], {}
    for leaf in shot.assembly.leaves(shot.pose):
        shape = solid(leaf.part.shape, shot.pose, plain=True)
        low, high = bounds_of(shape, leaf.at._replace(origin=ORIGIN))
        bounds[leaf.path] = (add(low, leaf.at.origin), add(high, leaf.at.origin))
        if body := _body(leaf, shot, bounds[leaf.path], exact):
            bodies.append(body)
    meshes = {body.leaf.path: body.frame.mesh.moved(body.leaf.at) for body in bodies}
    sight = Sight(meshes, camera)
    covers = [
        silhouette([meshes[leaf.path]], camera)
        for leaf, _, _, whole in bodies
        if whole and leaf.part.finish != "fastener" and not isinstance(leaf.part.shape, Turned)
    ]
    faces = {body.leaf.path: less(body.faces, covers) for body in bodies if body.faces}
    curves = []
    for (leaf, frame, _, _), shown in zip(bodies, sight.shown(), strict=True):
        if shown:
            own = Camera(*(tidy(leaf.at.local_vector(direction), 12) for direction in camera))
            shift = np.array([*camera, camera.toward]) @ leaf.at.origin
            curves += [
                Curve(points + shift, None if centre is None else centre + shift)
                for points, centre in _curves(frame, own)
            ]
    lines = tidied(visible_chains(curves, sight))
    turns = [] if shot.cut else [each for body in bodies for each in _turns(body.leaf, shot)]
    if turns:
        lines += tidied(visible_chains(turns, sight), Layer.THIN)
    in_sight = {weld.at for weld in shot.assembly.welds if sight.shows(weld.at)}
    for at in (each.at for each in (*shot.assembly.fits, *shot.assembly.machining)):
        # A fit is often named by a point on its axis, within the part that shows there.
        before = sight.part_at(at)
        if sight.shows(at) or (before and _holds(bounds[before], at)):
            in_sight.add(at)
    spots = sight.spots(dot(shot.cut.point, camera.toward) if shot.cut else None)
    return Picture(
        camera, shot.cut, lines, faces, spots, bounds, frozenset(in_sight), exact, sight.box
    )


def _holds(bounds: Bounds, point: Vec) -> bool:
    return all(
        low - 0.5 < at < high + 0.5
        for low, at, high in zip(bounds[0], point, bounds[1], strict=True)
    )


def outline_of(leaves: Iterable[Leaf], pose: Pose, camera: Camera) -> Region:
    shapes = ((solid(part.shape, pose, plain=True), at) for _, part, at in leaves)
    return silhouette((mesh_of(shape).moved(at) for shape, at in shapes), camera)


def _turns(leaf: Leaf, shot: Shot) -> Iterator[Curve]:
    """By convention, a few turns at each end stand for a helical groove or a rope wound in it."""
    shape, coils = leaf.part.shape, []
    if isinstance(shape, Turned):
        for helix in shape.helices:
            coils.append((leaf.at, helix.start, helix.end, helix.pitch, helix.diameter / 2))
    if isinstance(shape, Rope):
        for each in shape.route.lay(shot.pose).windings:
            start, end = sorted((each.start, each.end))
            coils.append((leaf.at @ each.at, start, end, each.pitch, each.outer_radius))
    angles, eye = np.linspace(0, math.tau, 73), np.array([*shot.camera, shot.camera.toward]).T
    for at, start, end, pitch, radius in coils:
        steps = range(1, min(_TURNS_DRAWN, int((end - start) / pitch / 2)) + 1)
        for x in (each for step in steps for each in (start + step * pitch, end - step * pitch)):
            ring = np.column_stack(
                [np.full_like(angles, x), radius * np.cos(angles), radius * np.sin(angles)]
            )
            yield Curve((ring @ np.array(at[1:]) + at.origin) @ eye)


@lru_cache(maxsize=512)
def _curves(frame: Frame, camera: Camera) -> list[Curve]:
    return list(frame.curves(camera))


def _body(leaf: Leaf, shot: Shot, bounds: Bounds, exact: bool) -> _Body | None:
    """What is left of a part. Shafts and fasteners are not cut along their length (ISO 128-3)."""
    (_, part, at), toward = leaf, shot.camera.toward
    shape = solid(part.shape, shot.pose, plain=True)
    back, front = -1.0, -1.0
    if shot.cut:
        back, front = sorted(dot(sub(corner, shot.cut.point), toward) for corner in bounds)
    if back > -ON_PLANE:
        return None
    rope = isinstance(part.shape, Rope)
    crosswise = rope or (isinstance(part.shape, Turned) and abs(dot(at.x, toward)) > 0.99)
    if not shot.cut or front < ON_PLANE or (part.uncut and not crosswise):
        return _Body(
            leaf, frame_of(shape) if exact else Frame(mesh_of(shape)), (), front > ON_PLANE
        )
    foot: Vec = along(at.origin, toward, dot(sub(shot.cut.point, at.origin), toward))
    plane = at.inverse() @ Placement(foot, *shot.camera, toward)
    plane = Placement(*(tidy(each, 9) for each in plane))
    if exact and not rope:
        rest, faces = cut_away(shape, plane)
        frame = frame_of(rest) if rest else None
    else:
        frame, faces = _cut_mesh(mesh_of(shape), plane)
    to = Map(1, *shot.camera.see(foot))
    return (
        _Body(leaf, frame, tuple(Outline(to.vertices(each.vertices)) for each in faces))
        if frame
        else None
    )


def _cut_mesh(mesh: Mesh, plane: Placement) -> tuple[Frame | None, Region]:
    whole = mesh.moved(plane.inverse()).manifold()
    rest = whole.trim_by_plane((0, 0, -1), 0)
    faces = tuple(outline(ring.tolist()) for ring in whole.slice(0).simplify(0.01).to_polygons())
    return (None if rest.is_empty() else Frame(Mesh.of(rest).moved(plane))), faces
