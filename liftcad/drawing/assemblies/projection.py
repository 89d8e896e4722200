"""Takes the pictures of an assembly, whole or cut."""

import math
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from functools import cache

import numpy as np

from liftcad.cache.results import cached
from liftcad.drawing.assemblies.bodies import Bodies, Body
from liftcad.drawing.assemblies.curves import Curves, curves_along
from liftcad.drawing.assemblies.kernel import ON_PLANE
from liftcad.drawing.assemblies.occlusion import visible_runs
from liftcad.drawing.assemblies.shot import Bounds, Picture, Setting, Shot
from liftcad.drawing.assemblies.sight import Sight, seen_by, silhouette
from liftcad.drawing.assemblies.tidy import tidied
from liftcad.drawing.sheet.marks import Layer
from liftcad.drawing.sheet.plane import box_around, overlapping
from liftcad.drawing.sheet.regions import Region, less
from liftcad.drawing.sheet.view import ISOMETRIC, Camera
from liftcad.geometry.placement import Vec, dot
from liftcad.model.rope import Rope
from liftcad.model.shapes import Turned
from liftcad.model.tree import Path
from liftcad.solids.mesh import Floats

_TURNS_DRAWN = 4


def pictures_of(setting: Setting, shots: Sequence[Shot], *, exact: bool) -> list[Picture]:
    """They are cached by themselves, so a sheet with new texts or numbers keeps its views."""

    def take() -> list[Picture]:
        bodies = Bodies(setting, exact=exact)
        return [_project(setting, bodies, shot, exact) for shot in shots]

    return cached((pictures_of, setting, shots, exact), take)


def _project(setting: Setting, every: Bodies, shot: Shot, exact: bool) -> Picture:
    camera, bodies = shot.camera, _foremost(every.left_by(shot), shot.camera)
    bounds = {body.piece.path: body.bounds for body in every.uncut}
    sight = Sight({body.piece.path: body.mesh for body in bodies}, camera)
    faces = _uncovered_faces(setting, bodies, camera)
    depth = dot(shot.cut.point, camera.toward) if shot.cut else None
    shown = [body for body, seen in zip(bodies, sight.shown(), strict=True) if seen]
    curves = [_curves([body for body in shown if not body.severed], camera)]
    if depth is not None and (severed := [body for body in shown if body.severed]):
        curves.append(_curves(severed, camera).behind(depth, ON_PLANE))
        edges = (edge for body in severed for each in body.faces for edge in each.edges())
        curves.append(curves_along(edges, depth))
    lines = tidied(visible_runs(Curves.joined(curves), sight))
    if turns := [] if shot.cut else list(_turns(setting, camera)):
        lines += tidied(visible_runs(Curves.plain(np.array(turns)), sight), Layer.THIN)
    if camera == ISOMETRIC:  # nothing is pointed out in it
        return Picture(camera, shot.cut, lines, faces, {}, bounds, frozenset(), exact, sight.box)
    in_sight = {at for at in setting.seams if sight.shows(at)}
    for at in setting.callouts:
        # A fit is often named by a point on its axis, within the part that shows there.
        before = sight.part_at(at)
        if sight.shows(at) or (before and _holds(bounds[before], at)):
            in_sight.add(at)
    spots = sight.spots(depth)
    return Picture(
        camera, shot.cut, lines, faces, spots, bounds, frozenset(in_sight), exact, sight.box
    )


def _foremost(bodies: Iterable[Body], camera: Camera) -> list[Body]:
    """Of equal parts in a row along the line of sight, the first hides the others."""
    rows: dict[object, list[Body]] = defaultdict(list)
    for body in bodies:
        at = body.piece.at
        place = tuple(round(each, 6) for each in camera.see(at.origin))
        rows[body.piece.path if body.faces else (body.frame, at[1:], place)].append(body)
    toward = camera.toward
    return [max(row, key=lambda each: dot(each.piece.at.origin, toward)) for row in rows.values()]


def _uncovered_faces(setting: Setting, bodies: list[Body], camera: Camera) -> dict[Path, Region]:
    """A part that stands out of the cutting plane may hide some of the hatching."""
    covers = [
        body
        for body in bodies
        if body.whole
        and not body.piece.fastener
        and not isinstance(setting.models[body.piece.model].shape, Turned)
    ]
    boxes = np.reshape([box_around(map(camera.see, body.bounds)) for body in covers], (-1, 4))
    placed = [(body.frame.mesh, body.piece.at) for body in covers]
    shadow = cache(lambda index: silhouette([placed[index]], camera))
    faces = {}
    for body in (each for each in bodies if each.faces):
        own = box_around(corner for each in body.faces for corner in each.bounds)
        near = np.flatnonzero(overlapping(boxes, own)).tolist()
        faces[body.piece.path] = less(body.faces, list(map(shadow, near))) if near else body.faces
    return faces


def _curves(bodies: Sequence[Body], camera: Camera) -> Curves:
    eye, curves = np.array([*camera, camera.toward]), []
    for body in bodies:
        at = body.piece.at
        curves.append(body.frame.curves(seen_by(at, camera)).moved(eye @ at.origin))
    return Curves.joined(curves)


def _holds(bounds: Bounds, point: Vec) -> bool:
    return all(
        low - 0.5 < at < high + 0.5
        for low, at, high in zip(bounds[0], point, bounds[1], strict=True)
    )


def _turns(setting: Setting, camera: Camera) -> Iterator[Floats]:
    """By convention, a few turns at each end stand for a helical groove or a rope wound in it."""
    coils = []
    for piece in setting.pieces:
        shape = setting.models[piece.model].shape
        if isinstance(shape, Turned):
            for helix in shape.helices:
                coils.append((piece.at, helix.start, helix.end, helix.pitch, helix.diameter / 2))
        if isinstance(shape, Rope):
            for each in shape.route.lay(setting.pose).windings:
                start, end = sorted((each.start, each.end))
                coils.append((piece.at @ each.at, start, end, each.pitch, each.outer_radius))
    angles, eye = np.linspace(0, math.tau, 73), np.array([*camera, camera.toward]).T
    for at, start, end, pitch, radius in coils:
        steps = range(1, min(_TURNS_DRAWN, int((end - start) / pitch / 2)) + 1)
        for x in (each for step in steps for each in (start + step * pitch, end - step * pitch)):
            ring = np.column_stack(
                [np.full_like(angles, x), radius * np.cos(angles), radius * np.sin(angles)]
            )
            yield (ring @ np.array(at[1:]) + at.origin) @ eye
