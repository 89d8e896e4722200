"""Closes loose faces into a solid, where a boolean would be slow or fragile."""

from collections.abc import Iterable

import cadquery as cq
from OCP.BRepBuilderAPI import BRepBuilderAPI_Sewing

from liftcad.errors import BuildError

SEAM_MM = 2e-3


def sewn(faces: Iterable[cq.Shape], what: str, seam_mm: float = SEAM_MM) -> cq.Solid:
    sewing = BRepBuilderAPI_Sewing(seam_mm)
    for face in faces:
        sewing.Add(face.wrapped)
    sewing.Perform()
    shells = cq.Shape.cast(sewing.SewedShape()).Shells()
    if sewing.NbFreeEdges() or len(shells) != 1:
        raise BuildError(f"The faces of {what} do not close into one solid.")
    return cq.Solid.makeSolid(shells[0])
