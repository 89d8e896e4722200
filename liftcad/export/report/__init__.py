"""report.pdf: the calculation, typeset with Typst."""

import json
from pathlib import Path

from liftcad.clearance.findings import Clearance
from liftcad.export.report.contents import contents, outcome
from liftcad.export.typesetting import Manuscript, typeset
from liftcad.files.saving import save
from liftcad.model.product import Product
from liftcad.model.rope import Pose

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
    text = manuscript(product, product.pose(pose))
    save({path: typeset(completed(text, product, clearance, picture))})


def manuscript(product: Product, pose: Pose) -> Manuscript:
    """As it stands before there is a solid model."""
    requirements = product.requirements
    typed = "".join([requirements.title, *requirements.title_block.model_dump().values()])
    data, so_far = map(json.dumps, (contents(product, pose), outcome(product, None)))
    return Manuscript(data, so_far, None, max(typed) > LAST_BUILT_IN_LETTER)


def completed(
    text: Manuscript, product: Product, clearance: Clearance | None, picture: bytes | None
) -> Manuscript:
    return text._replace(outcome=json.dumps(outcome(product, clearance)), picture=picture)
