"""The parts of an assembly as a picture takes them: placed, and whole or cut."""

from collections.abc import Iterator
from functools import partial
from typing import NamedTuple

from liftcad.cache.digest import Digests
from liftcad.cache.results import cached
from liftcad.drawing.assemblies.kernel import ON_PLANE
from liftcad.drawing.assemblies.shot import Bounds, Piece, Setting, Shot
from liftcad.drawing.assemblies.specimen import Specimen
from liftcad.drawing.assemblies.wires import Frame
from liftcad.drawing.sheet.plane import Map
from liftcad.drawing.sheet.regions import Region, crossings, disc_at, flipped, united
from liftcad.geometry.outline import Outline, outline
from liftcad.geometry.placement import ORIGIN, Placement, X, along, dot, sub, tidy
from liftcad.model.rope import Rope
from liftcad.model.shapes import Shape, Turned
from liftcad.solids.mesh import COARSE_MM, Mesh

_JUST_BEHIND = 1e-3
_TRIANGLES_WORTH_KEEPING = 400  # with fewer, a mesh is cut as fast as a cache entry is found


class Body(NamedTuple):
    """`mesh` is in the assembly's axes. `whole` says that it stands out of a cutting plane.

    A `severed` body's frame is still that of the uncut part, and `faces` are its new edges.
    """

    piece: Piece
    frame: Frame
    mesh: Mesh
    bounds: Bounds
    faces: Region = ()
    whole: bool = False
    severed: bool = False


class Bodies:
    """If not `exact`, edges and cuts come from meshes, which cannot stall the kernel."""

    def __init__(self, setting: Setting, *, exact: bool) -> None:
        self._specimens = [Specimen.of(shape, setting.pose) for shape, _ in setting.models]
        frames = [
            Frame(mesh, each.truth() if exact else None)
            for each, (_, mesh) in zip(self._specimens, setting.models, strict=True)
        ]
        self._cuts: dict[tuple[int, Placement], tuple[Mesh | None, Region]] = {}
        self._digests = Digests()
        self.uncut = []
        for piece in setting.pieces:
            frame, at = frames[piece.model], piece.at
            specimen, mesh = self._specimens[piece.model], frame.mesh.moved(at)
            # The kernel is slow to bound a rope's bends, and no rope is made to a drawing.
            bounds = mesh.bounds() if isinstance(specimen.shape, Rope) else specimen.bounds(at)
            self.uncut.append(Body(piece, frame, mesh, bounds))

    def left_by(self, shot: Shot) -> Iterator[Body]:
        """Shafts and fasteners are not cut along their length (ISO 128-3)."""
        if not shot.cut:
            yield from self.uncut
            return
        toward = shot.camera.toward
        for body in self.uncut:
            back, front = sorted(dot(sub(at, shot.cut.point), toward) for at in body.bounds)
            if back > -ON_PLANE:
                continue
            shape, at = self._specimens[body.piece.model].shape, body.piece.at
            rope = isinstance(shape, Rope)
            crosswise = rope or (isinstance(shape, Turned) and abs(dot(at.x, toward)) > 0.99)
            if front < ON_PLANE or (body.piece.uncut and not crosswise):
                yield body._replace(whole=front > ON_PLANE)
                continue
            foot = along(at.origin, toward, dot(sub(shot.cut.point, at.origin), toward))
            plane = at.inverse() @ Placement(foot, *shot.camera, toward)
            severed = body.frame.truth is not None and not rope
            rest, faces = self._cut(body, Placement(*(tidy(each, 9) for each in plane)), severed)
            if rest:
                to = Map(1, *shot.camera.see(foot))
                yield body._replace(
                    frame=body.frame if severed else Frame(rest),
                    mesh=rest.moved(at),
                    faces=tuple(Outline(to.vertices(each.vertices)) for each in faces),
                    severed=severed,
                )

    def _cut(self, body: Body, plane: Placement, exact: bool) -> tuple[Mesh | None, Region]:
        model = body.piece.model
        if (model, plane) not in self._cuts:
            specimen, frame = self._specimens[model], body.frame
            cut = partial(_cut, specimen, frame, plane, exact)
            costly = len(frame.mesh.triangles) > _TRIANGLES_WORTH_KEEPING
            source = _cut, specimen, frame.mesh, plane, exact
            self._cuts[model, plane] = cached(source, cut, self._digests) if costly else cut()
        return self._cuts[model, plane]


def _cut(
    specimen: Specimen, frame: Frame, plane: Placement, exact: bool
) -> tuple[Mesh | None, Region]:
    """What lies below the xy plane of `plane`, and the cut faces in that plane's axes."""
    mesh = frame.mesh.moved(plane.inverse())
    whole = mesh.manifold()
    rest = whole.trim_by_plane((0, 0, -1), 0)
    faces: Region | None = None
    if exact and _cuts_a_curved_face(mesh, frame):
        faces = _turned_faces(specimen.shape, plane) or specimen.cut_faces(plane)
    if faces is None:
        rings = whole.slice(-_JUST_BEHIND).simplify(0.01).to_polygons()
        faces = tuple(outline(ring.tolist()) for ring in rings)
    return None if rest.is_empty() else Mesh.of(rest).moved(plane), faces


def _cuts_a_curved_face(mesh: Mesh, frame: Frame) -> bool:
    """Or comes so near to one that its facets cannot tell."""
    assert frame.truth
    heights = mesh.vertices[:, 2][mesh.triangles.T]
    near = (heights.min(axis=0) < COARSE_MM) & (heights.max(axis=0) > -COARSE_MM)
    return bool((frame.truth[1].kinds[mesh.faces[near]] != "Plane").any())


def _turned_faces(shape: Shape | Rope, plane: Placement) -> Region:
    """A part that is only turned needs no kernel to be cut across or along. Otherwise none."""
    if not isinstance(shape, Turned) or any(
        (shape.holes, shape.keyways, shape.slots, shape.face_slot)
    ):
        return ()
    (x, y, depth), (dx, dy, lean) = plane.local_point(ORIGIN), plane.local_vector(X)
    if abs(lean) > 1 - 1e-9:
        radii = crossings(shape.profile, 0, -lean * (depth + _JUST_BEHIND))
        return tuple(disc_at((x, y), 2 * radius) for radius in radii if radius > ON_PLANE)
    if abs(lean) > 1e-9 or abs(depth) > 1e-6:
        return ()
    halves = (shape.profile, flipped(shape.profile, y=-1))
    return tuple(
        outline((x + a * dx - r * dy, y + a * dy + r * dx, bulge) for a, r, bulge in each.vertices)
        for each in (halves if shape.bore else united(halves))
    )
