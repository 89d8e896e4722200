"""A solid's geometry as STEP entities. This module loads the CAD kernel."""

import io
import re
from collections.abc import Iterator
from contextlib import contextmanager

import cadquery as cq
from OCP.IFSelect import IFSelect_ReturnStatus
from OCP.Interface import Interface_Static
from OCP.STEPControl import STEPControl_AsIs, STEPControl_Controller, STEPControl_Writer

from liftcad.export.step.exchange import Entities
from liftcad.export.step.products import Geometry
from liftcad.solids.sketch import baked

SETTINGS = {
    "write.step.unit": "MM",
    "xstep.cascade.unit": "MM",
    "write.step.schema": "AP214IS",
    "write.step.assembly": "Off",
}

_PRODUCT = re.compile(rb"\n#\d+ = (?:APPLICATION_|PRODUCT|SHAPE_DEFINITION_REP)[^;]*;")
_REPRESENTATION = re.compile(rb"\n#\d+ = (?:ADVANCED_BREP_)?SHAPE_REPRESENTATION\b[^;]*;")


def translated(shape: cq.Shape) -> Geometry:
    data = _written(shape).replace(b"\r", b"").partition(b"\nDATA;")[2].rpartition(b"ENDSEC;")[0]
    # The kernel names its contexts "Context #1", which is no reference.
    data = _PRODUCT.sub(b"", data).replace(b"'Context #", b"'Context ")
    if len(found := _REPRESENTATION.findall(data)) != 1:
        raise ValueError("the CAD kernel did not write its solids as one STEP shape")
    representation, origin, *solids, context = Entities.of(found[0]).numbers
    return Geometry(Entities.of(data.lstrip()), representation, origin, tuple(solids), context)


def _written(shape: cq.Shape) -> bytes:
    with _own_settings():
        writer, file = STEPControl_Writer(), io.BytesIO()
        done = IFSelect_ReturnStatus.IFSelect_RetDone
        translation = writer.Transfer(baked(shape).wrapped, STEPControl_AsIs)
        if translation != done or writer.WriteStream(file) != done:
            raise ValueError("the CAD kernel could not write it as STEP")
    return file.getvalue()


@contextmanager
def _own_settings() -> Iterator[None]:
    """The kernel's settings are global, and other code may have changed them."""
    STEPControl_Controller.Init_s()
    earlier = {key: Interface_Static.CVal_s(key) for key in SETTINGS}
    try:
        for key, value in SETTINGS.items():
            Interface_Static.SetCVal_s(key, value)
        yield
    finally:
        for key, value in earlier.items():
            Interface_Static.SetCVal_s(key, value)
