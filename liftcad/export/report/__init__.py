"""report.pdf: the calculation, typeset with Typst."""

import json
import os
import shutil
from pathlib import Path
from typing import NamedTuple

import typst

from liftcad.assemblies.product import Product
from liftcad.clearance.findings import Clearance
from liftcad.export.report.contents import contents
from liftcad.export.scratch import scratch_folder
from liftcad.parts.rope import Pose

TEMPLATES = Path(__file__).parent
LAST_BUILT_IN_LETTER = "\u052f"  # Typst's own fonts hold Latin, Greek and Cyrillic


class Manuscript(NamedTuple):
    """`data` is JSON. With `system_fonts`, the report depends on the fonts that are installed."""

    data: str
    picture: bytes | None
    system_fonts: bool


def write_report(
    product: Product,
    path: Path,
    *,
    pose: Pose | None = None,
    clearance: Clearance | None = None,
    picture: bytes | None = None,
) -> None:
    """`picture` is a PNG of the device in `pose`. Needs no CAD kernel."""
    _replace(path, typeset(manuscript(product, product.pose(pose), clearance, picture)))


def manuscript(
    product: Product, pose: Pose, clearance: Clearance | None, picture: bytes | None
) -> Manuscript:
    data = {**contents(product, pose, clearance), "picture": picture is not None}
    requirements = product.requirements
    typed = "".join([requirements.title, *requirements.title_block.model_dump().values()])
    return Manuscript(json.dumps(data), picture, max(typed) > LAST_BUILT_IN_LETTER)


def typeset(text: Manuscript) -> bytes:
    with scratch_folder() as work:
        for template in TEMPLATES.glob("*.typ"):
            shutil.copy(template, work)
        # Text reaches Typst as data only, so none of it can be taken for markup.
        (work / "data.json").write_text(text.data, encoding="ascii")
        if text.picture is not None:
            (work / "picture.png").write_bytes(text.picture)
        pdf: bytes = typst.compile(
            str(work / "report.typ"), ignore_system_fonts=not text.system_fonts
        )
    return pdf


def _replace(path: Path, content: bytes) -> None:
    """An earlier report stays whole if this one cannot be written."""
    partial = path.with_name(f".{path.name}.{os.getpid()}")
    try:
        partial.write_bytes(content)
        partial.replace(path)
    finally:
        partial.unlink(missing_ok=True)
