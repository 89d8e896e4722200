"""report.pdf: the calculation, typeset with Typst."""

import json
import os
import shutil
import tempfile
from pathlib import Path

import typst

from liftcad.assemblies.product import Product
from liftcad.clearance.findings import Clearance
from liftcad.export.report.contents import contents
from liftcad.parts.rope import Pose

TEMPLATES = Path(__file__).parent
LAST_BUILT_IN_LETTER = "\u052f"  # Typst's own fonts hold Latin, Greek and Cyrillic


def write_report(
    product: Product,
    path: Path,
    *,
    pose: Pose | None = None,
    clearance: Clearance | None = None,
    picture: bytes | None = None,
) -> None:
    """`picture` is a PNG of the device in `pose`. Needs no CAD kernel."""
    data = {**contents(product, product.pose(pose), clearance), "picture": picture is not None}
    requirements = product.requirements
    typed = "".join([requirements.title, *requirements.title_block.model_dump().values()])
    with tempfile.TemporaryDirectory() as name:
        work = Path(name)
        for template in TEMPLATES.glob("*.typ"):
            shutil.copy(template, work)
        # Text reaches Typst as data only, so none of it can be taken for markup.
        (work / "data.json").write_text(json.dumps(data), encoding="ascii")
        if picture is not None:
            (work / "picture.png").write_bytes(picture)
        pdf = typst.compile(
            str(work / "report.typ"), ignore_system_fonts=max(typed) <= LAST_BUILT_IN_LETTER
        )
    _replace(path, pdf)


def _replace(path: Path, content: bytes) -> None:
    """An earlier report stays whole if this one cannot be written."""
    partial = path.with_name(f".{path.name}.{os.getpid()}")
    try:
        partial.write_bytes(content)
        partial.replace(path)
    finally:
        partial.unlink(missing_ok=True)
