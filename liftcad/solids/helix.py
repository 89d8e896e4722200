"""True helical grooves, made from faces alone: helical booleans are slow, and fail at some sizes.

The grooved band is tiled with half turns of two ribbons, the groove and the crest beside it. A
point on a ribbon is (turn, offset): its angle in revolutions, and its distance along x from the
groove's centre line. The band's ends are straight lines in those terms, so tiles are trimmed by
clipping a rectangle.
"""

import math
from collections.abc import Iterator, Sequence
from itertools import pairwise

import cadquery as cq
import numpy as np
from OCP.BRepBuilderAPI import BRepBuilderAPI_MakeEdge, BRepBuilderAPI_MakeFace
from OCP.BRepLib import BRepLib
from OCP.Geom import Geom_BezierSurface, Geom_CylindricalSurface, Geom_Surface
from OCP.Geom2dAPI import Geom2dAPI_Interpolate
from OCP.gp import gp_Ax3, gp_Dir, gp_Pnt, gp_Pnt2d
from OCP.TColgp import TColgp_Array2OfPnt, TColgp_HArray1OfPnt2d
from OCP.TColStd import TColStd_Array2OfReal

from liftcad.errors import BuildError
from liftcad.geometry.outline import Point
from liftcad.model.features import HelicalGroove
from liftcad.solids.sketch import sewn

TILE = 0.5  # of a turn
DEGREE = 11  # follows half a circle to 1e-10 of its radius
TRIM_POINTS = 25
SAME_MM = 1e-3


def grooved(shape: cq.Shape, helices: Sequence[HelicalGroove]) -> cq.Solid:
    faces = shape.Faces()
    tiles: list[cq.Face] = []
    for helix in helices:
        band = list(_Band(helix).tiles())
        faces.remove(_band_face(faces, helix, "CYLINDER", helix.start, helix.end))
        for x in (helix.start, helix.end):
            shoulder = _band_face(faces, helix, "PLANE", x, x)
            near = (tile for middle, tile in band if abs(middle - x) < 2 * helix.pitch)
            rim = [edge for tile in near for edge in tile.Edges() if _lies_at(edge, x)]
            faces.remove(shoulder)
            (outer,) = cq.Wire.combine(rim, SAME_MM)
            faces.append(cq.Face.makeFromWires(outer, shoulder.innerWires()))
        tiles += [tile for _, tile in band]
    return sewn(faces + tiles, "a helical groove")


def _lies_at(edge: cq.Edge, x: float) -> bool:
    return all(abs(vertex.X - x) < SAME_MM for vertex in edge.Vertices())


def _band_face(
    faces: Sequence[cq.Face], helix: HelicalGroove, kind: str, start: float, end: float
) -> cq.Face:
    """Return the face of this kind from `start` to `end` that reaches the crests' diameter."""
    for face in faces:
        if face.geomType() == kind:
            xs = [vertex.X for vertex in face.Vertices()]
            reach = max(math.hypot(vertex.Y, vertex.Z) for vertex in face.Vertices())
            misses = (min(xs) - start, max(xs) - end, reach - helix.diameter / 2)
            if max(map(abs, misses)) < SAME_MM:
                return face
    raise BuildError(
        f"A helical groove needs a plain band of Ø{helix.diameter:g} from x = {helix.start:g} "
        f"to {helix.end:g}, with a square step down at each end."
    )


class _Band:
    """The grooved length of a cylinder. Its `half_width` and `half_angle` are the groove's."""

    def __init__(self, helix: HelicalGroove) -> None:
        self.helix = helix
        self.half_width = math.sqrt(helix.depth * (2 * helix.radius - helix.depth))
        self.half_angle = math.acos(1 - helix.depth / helix.radius)
        # A right-hand helix goes from +z to -y as x grows.
        self.sense = -1 if helix.hand == "right" else 1
        if helix.depth >= helix.radius or 2 * self.half_width > helix.pitch - 10 * SAME_MM:
            raise BuildError(
                f"A groove of radius {helix.radius:g} and depth {helix.depth:g} is undercut, "
                f"or leaves no crest at a pitch of {helix.pitch:g}."
            )

    def tiles(self) -> Iterator[tuple[float, cq.Face]]:
        """Yield the x at which each tile's piece of the centre line begins, and the tile."""
        helix, half = self.helix, self.half_width
        phase = self._phase()
        for in_groove, low, high in ((True, -half, half), (False, half, helix.pitch - half)):
            whole: dict[int, tuple[float, cq.Face]] = {}
            for index in range(-4, math.ceil(helix.turns / TILE) + 2):
                turn = phase + index * TILE
                x = helix.start + turn * helix.pitch
                corners = [(turn, low), (turn + TILE, low), (turn + TILE, high), (turn, high)]
                kept = self._clipped(self._clipped(corners, 0, 1), helix.turns, -1)
                if kept == corners:
                    if index % 2 not in whole:
                        whole[index % 2] = x, self._tile(in_groove, turn, corners)
                    first_x, first = whole[index % 2]
                    yield x, first.translate(cq.Vector(x - first_x, 0, 0))
                elif kept:
                    yield x, self._tile(in_groove, turn, kept)

    def _phase(self) -> float:
        """Return the turn at which tiles join: far from the groove's run-outs, to avoid slivers."""
        edge = self.half_width / self.helix.pitch
        outs = sorted(
            (end + side) % TILE for end in (0, self.helix.turns) for side in (edge, -edge)
        )
        before, after = max(pairwise([*outs, outs[0] + TILE]), key=lambda gap: gap[1] - gap[0])
        return (before + after) / 2 % TILE

    def _clipped(self, corners: list[Point], turns: float, side: int) -> list[Point]:
        """Clip a tile at the plane `turns` pitches along x. `side` 1 keeps the greater x."""
        kept = []
        for first, second in pairwise([*corners, *corners[:1]]):
            a, b = (side * (t + s / self.helix.pitch - turns) for t, s in (first, second))
            if a >= 0:
                kept.append(first)
            if a * b < 0:
                kept.append(_interpolated(first, second, a / (a - b)))
        return kept

    def _tile(self, in_groove: bool, turn: float, corners: list[Point]) -> cq.Face:
        surface = self._groove_surface(turn) if in_groove else self._crest_surface(turn)
        to_uv = self._groove_uv if in_groove else self._crest_uv
        edges = []
        for first, second in pairwise([*corners, corners[0]]):
            curved = in_groove and first[0] != second[0] and first[1] != second[1]
            # The samples crowd towards the ends, where the groove's flanks are steep.
            steps = (1 - np.cos(np.linspace(0, math.pi, TRIM_POINTS if curved else 2))) / 2
            points = TColgp_HArray1OfPnt2d(1, len(steps))
            for index, step in enumerate(steps, 1):
                points.SetValue(index, gp_Pnt2d(*to_uv(turn, _interpolated(first, second, step))))
            curve = Geom2dAPI_Interpolate(points, False, 1e-12)
            curve.Perform()
            edge = BRepBuilderAPI_MakeEdge(curve.Curve(), surface).Edge()
            BRepLib.BuildCurves3d_s(edge, 1e-5)
            edges.append(cq.Edge(edge))
        boundary = cq.Wire.assembleEdges(edges)
        return cq.Face(BRepBuilderAPI_MakeFace(surface, boundary.wrapped, True).Face())

    def _radial_yz(self, turn: float) -> tuple[float, float]:
        return self.sense * math.sin(math.tau * turn), math.cos(math.tau * turn)

    def _crest_surface(self, turn: float) -> Geom_Surface:
        # The cylinder's seam lies opposite the tile.
        seam = gp_Dir(0, *self._radial_yz(turn + TILE / 2 - 0.5))
        axes = gp_Ax3(gp_Pnt(self.helix.start, 0, 0), gp_Dir(-self.sense, 0, 0), seam)
        return Geom_CylindricalSurface(axes, self.helix.diameter / 2)

    def _crest_uv(self, turn: float, point: Point) -> Point:
        angle = math.tau * (point[0] - turn - TILE / 2 + 0.5)
        return angle, -self.sense * (point[0] * self.helix.pitch + point[1])

    def _groove_surface(self, turn: float) -> Geom_Surface:
        """Return a tile's surface: an exact arc across the groove, a polynomial along it."""
        helix, crest = self.helix, self.helix.diameter / 2
        nodes = (1 - np.cos(np.linspace(0, math.pi, DEGREE + 1))) / 2
        bernstein = [
            [math.comb(DEGREE, k) * u**k * (1 - u) ** (DEGREE - k) for k in range(DEGREE + 1)]
            for u in nodes
        ]
        radials = np.linalg.solve(bernstein, [self._radial_yz(turn + TILE * u) for u in nodes])
        across = (
            (-self.half_width, crest, 1.0),
            (0.0, crest - self.half_width * math.tan(self.half_angle), math.cos(self.half_angle)),
            (self.half_width, crest, 1.0),
        )
        poles = TColgp_Array2OfPnt(1, DEGREE + 1, 1, 3)
        weights = TColStd_Array2OfReal(1, DEGREE + 1, 1, 3)
        for row, (y, z) in enumerate(radials):
            x = helix.start + (turn + TILE * row / DEGREE) * helix.pitch
            for column, (offset, radius, weight) in enumerate(across, 1):
                poles.SetValue(row + 1, column, gp_Pnt(x + offset, radius * y, radius * z))
                weights.SetValue(row + 1, column, weight)
        return Geom_BezierSurface(poles, weights)

    def _groove_uv(self, turn: float, point: Point) -> Point:
        angle = math.asin(point[1] / self.helix.radius)
        return (point[0] - turn) / TILE, (
            1 + math.tan(angle / 2) / math.tan(self.half_angle / 2)
        ) / 2


def _interpolated(first: Point, second: Point, fraction: float) -> Point:
    return (
        first[0] + fraction * (second[0] - first[0]),
        first[1] + fraction * (second[1] - first[1]),
    )
