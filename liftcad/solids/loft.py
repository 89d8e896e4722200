"""A smooth skin through outlines.

The kernel's own loft makes rational surfaces of degree 9, on which one boolean takes seconds.
These are bicubic: each arc is a cubic that misses its radius by under 0.2 %.
"""

import math
from collections.abc import Sequence

import cadquery as cq
import numpy as np
from OCP.BRepBuilderAPI import BRepBuilderAPI_MakeFace
from OCP.Geom import Geom_BSplineSurface
from OCP.gp import gp_Pnt
from OCP.TColgp import TColgp_Array2OfPnt
from OCP.TColStd import TColStd_Array1OfInteger, TColStd_Array1OfReal
from scipy.interpolate import make_interp_spline

from liftcad.geometry.outline import Edge
from liftcad.geometry.placement import Placement, Vec
from liftcad.model.shapes import Loft
from liftcad.solids.mesh import Floats
from liftcad.solids.sketch import sewn

WIDEST_ARC_DEG = 121
CUBIC = 3


def lofted(loft: Loft) -> cq.Solid:
    places = [at for _, at in loft.stations]
    centres = np.array([at.point((*section.centroid, 0)) for section, at in loft.stations])
    distances = np.concatenate([[0], np.cumsum(np.linalg.norm(np.diff(centres, axis=0), axis=1))])
    degree = min(CUBIC, len(places) - 1)
    faces, first, last = [], [], []
    for edges in zip(*(section.edges() for section, _ in loft.stations), strict=True):
        sweep = math.degrees(max(abs(edge.sweep) for edge in edges))
        count = max(1, math.ceil(sweep / WIDEST_ARC_DEG))
        for index in range(count):
            rows = [_cubic(*each, index, count) for each in zip(edges, places, strict=True)]
            spline = make_interp_spline(distances / distances[-1], np.array(rows), degree)
            faces.append(_spline_face(spline.c, spline.t, degree))
            first.append(cq.Edge.makeBezier([cq.Vector(each) for each in rows[0]]))
            last.append(cq.Edge.makeBezier([cq.Vector(each) for each in rows[-1]]))
    caps = [cq.Face.makeFromWires(cq.Wire.assembleEdges(rim)) for rim in (first, last)]
    return sewn(faces + caps, "a lofted shape")


def _cubic(edge: Edge, at: Placement, index: int, count: int) -> list[Vec]:
    """Return the control points of one of `count` equal pieces of the edge."""
    start, end = (complex(*edge.point_at(each / count)) for each in (index, index + 1))
    sweep = edge.sweep / count
    handle = (end - start) / (3 * math.cos(sweep / 4) ** 2)
    turn = complex(math.cos(sweep / 2), math.sin(sweep / 2))
    points = (start, start + handle / turn, end - handle * turn, end)
    return [at.point((point.real, point.imag, 0)) for point in points]


def _spline_face(net: Floats, knots: Floats, degree: int) -> cq.Face:
    poles = TColgp_Array2OfPnt(1, len(net), 1, CUBIC + 1)
    for row, column in np.ndindex(len(net), CUBIC + 1):
        poles.SetValue(row + 1, column + 1, gp_Pnt(*net[row, column]))
    (along, repeats), (across, ends) = _knots(knots.tolist()), _knots([0.0] * 4 + [1.0] * 4)
    surface = Geom_BSplineSurface(poles, along, across, repeats, ends, degree, CUBIC)
    return cq.Face(BRepBuilderAPI_MakeFace(surface, 1e-7).Face())


def _knots(knots: Sequence[float]) -> tuple[TColStd_Array1OfReal, TColStd_Array1OfInteger]:
    distinct = sorted(set(knots))
    values, counts = (
        TColStd_Array1OfReal(1, len(distinct)),
        TColStd_Array1OfInteger(1, len(distinct)),
    )
    for index, knot in enumerate(distinct, 1):
        values.SetValue(index, knot)
        counts.SetValue(index, knots.count(knot))
    return values, counts
