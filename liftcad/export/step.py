"""STEP files: AP214 in millimetres, with names and colours. This module loads the CAD kernel."""

import io
from collections import Counter
from collections.abc import Iterator, Mapping
from contextlib import contextmanager

from OCP.APIHeaderSection import APIHeaderSection_MakeHeader
from OCP.IFSelect import IFSelect_ReturnStatus
from OCP.Interface import Interface_Static
from OCP.Quantity import Quantity_Color, Quantity_TOC_sRGB
from OCP.STEPCAFControl import STEPCAFControl_Controller, STEPCAFControl_Writer
from OCP.TCollection import TCollection_ExtendedString, TCollection_HAsciiString
from OCP.TDataStd import TDataStd_Name
from OCP.TDF import TDF_Label
from OCP.TDocStd import TDocStd_Document
from OCP.XCAFDoc import XCAFDoc_ColorType, XCAFDoc_DocumentTool

from liftcad.assemblies.tree import Assembly
from liftcad.errors import BuildError
from liftcad.parts.part import Part
from liftcad.parts.rope import Pose
from liftcad.solids import solid
from liftcad.solids.colours import COLOURS
from liftcad.solids.sketch import baked, location

MILLIMETRE_M = 0.001
TIME_STAMP = "2000-01-01T00:00:00"  # fixed, so that one design always gives one file
SETTINGS = {"write.step.unit": "MM", "xstep.cascade.unit": "MM", "write.step.schema": "AP214IS"}


def to_step(top: Part | Assembly, numbers: Mapping[Part | Assembly, str], pose: Pose) -> bytes:
    """Each distinct part and assembly is stored once, and named "<number> <name>"."""
    document = TDocStd_Document(TCollection_ExtendedString("XmlXCAF"))
    XCAFDoc_DocumentTool.SetLengthUnit_s(document, MILLIMETRE_M)
    shapes = XCAFDoc_DocumentTool.ShapeTool_s(document.Main())
    colours = XCAFDoc_DocumentTool.ColorTool_s(document.Main())
    labels: dict[Part | Assembly, TDF_Label] = {}

    def define(item: Part | Assembly) -> TDF_Label:
        if item in labels:
            return labels[item]
        if isinstance(item, Part):
            # A copy, or two parts of one shape would become one product.
            label = shapes.AddShape(baked(solid(item.shape, pose)).wrapped, False)
            colour = Quantity_Color(*(c / 255 for c in COLOURS[item.finish]), Quantity_TOC_sRGB)
            colours.SetColor(label, colour, XCAFDoc_ColorType.XCAFDoc_ColorSurf)
        else:
            label, seen = shapes.NewShape(), Counter[str]()
            for child in item.children:
                at, number = location(child.placement(pose)).wrapped, numbers[child.item]
                seen[number] += 1
                instance = shapes.AddComponent(label, define(child.item), at)
                _name(instance, f"{number} {child.item.name}:{seen[number]}")
        _name(label, f"{numbers[item]} {item.name}")
        labels[item] = label
        return label

    define(top)
    shapes.UpdateAssemblies()

    with _own_settings():
        writer, file = STEPCAFControl_Writer(), io.BytesIO()
        if writer.Transfer(document):
            header = APIHeaderSection_MakeHeader(writer.ChangeWriter().Model())
            header.SetTimeStamp(TCollection_HAsciiString(TIME_STAMP))
            if writer.WriteStream(file) == IFSelect_ReturnStatus.IFSelect_RetDone:
                return file.getvalue()
    raise BuildError(f"The CAD kernel could not write {numbers[top]} {top.name} as STEP.")


@contextmanager
def _own_settings() -> Iterator[None]:
    """The kernel's settings are global, and other code may have changed them."""
    STEPCAFControl_Controller.Init_s()
    earlier = {key: Interface_Static.CVal_s(key) for key in SETTINGS}
    try:
        for key, value in SETTINGS.items():
            Interface_Static.SetCVal_s(key, value)
        yield
    finally:
        for key, value in earlier.items():
            Interface_Static.SetCVal_s(key, value)


def _name(label: TDF_Label, text: str) -> None:
    TDataStd_Name.Set_s(label, TCollection_ExtendedString(text, True))
