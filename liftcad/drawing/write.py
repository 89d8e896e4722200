"""Writes a product's sheets and cutting files, and binds the sheets as a PDF."""

from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path

from liftcad.drawing.assemblies.subject import plain_meshes, subject_of
from liftcad.drawing.headings import heading_of, remarks_on
from liftcad.drawing.jobs import AssemblyJob, PartJob, drawn, drawn_roughly
from liftcad.drawing.numbering import numbered, renumbered, zeroed
from liftcad.drawing.output.font import Font, font_of, runs_leftward
from liftcad.drawing.output.page import Page
from liftcad.drawing.output.pdf import to_pdf
from liftcad.drawing.output.svg import font_face
from liftcad.model.part import Part
from liftcad.model.product import Product
from liftcad.model.rope import Pose
from liftcad.model.tree import Assembly
from liftcad.solids.mesh import Mesh
from liftcad.workers.pool import Run

SHEET_LIMIT_S = 120.0
"""How long the sheets of one number may take before its views are made roughly instead."""


@dataclass(frozen=True)
class DrawingSet:
    """`pages` are keyed by file stem: the number, or `<number>_2` for a further sheet.

    `findings` are those of the sheet check.
    """

    findings: tuple[str, ...]
    warnings: tuple[str, ...]
    pages: Mapping[str, Page]
    font: Font

    @property
    def svgs(self) -> dict[str, str]:
        return {stem: page.svg for stem, page in self.pages.items()}

    @property
    def font_face(self) -> str:
        return font_face(self.font.woff)

    def pdf(self, title: str) -> bytes:
        return to_pdf(title, tuple(self.pages.values()), self.font)


def write_drawings(
    product: Product,
    pose: Pose,
    folder: Path,
    *,
    watermark: bool,
    run: Run,
    meshes: Mapping[Part, Mesh] | None = None,
) -> DrawingSet:
    """Writes drawings/ and cutting/ into `folder`.

    A caller that has each part's `likeness` in this pose saves making it again by giving `meshes`.
    """
    plain = plain_meshes(product, pose, run, meshes or {})
    items = [item for item in product.numbers if isinstance(item, Assembly) or item.made]
    items.sort(key=lambda each: isinstance(each, Part))
    jobs: list[AssemblyJob | PartJob] = []
    for item in items:
        heading = zeroed(heading_of(product, item, watermark=watermark))
        if isinstance(item, Assembly):
            jobs.append(AssemblyJob(subject_of(product, item, pose, plain), heading))
        else:
            jobs.append(PartJob(item, heading, tuple(remarks_on(product, item))))
    labels = [product.label(item) for item in items]
    results = run(
        drawn, jobs, stage="Sheets", labels=labels, limit_s=SHEET_LIMIT_S, fallback=drawn_roughly
    )
    done = {product.numbers[item]: each for item, each in zip(items, results, strict=True)}

    sheets = [numbered(sheet, number) for number, each in done.items() for sheet in each.sheets]
    pages = {sheet.stem: sheet.page for sheet in sheets}
    letters = "".join(sorted({letter for sheet in sheets for letter in sheet.letters}))
    (font,) = run(font_of, [letters], labels=["The sheets' font"])
    files = {f"drawings/{sheet.stem}.dxf": sheet.dxf for sheet in sheets}
    files |= {f"cutting/{number}.dxf": each.blank for number, each in done.items() if each.blank}
    for name, content in files.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_bytes(content)

    warnings = [
        f"{number}: its sheet took over {SHEET_LIMIT_S:g} s, so its views were "
        "projected from facets and their curves are polygons."
        for number, each in done.items()
        if not each.exact
    ]
    if missing := " ".join(font.missing):
        warnings.append(f"The font of drawings.pdf lacks {missing}. See the DXF files.")
    if runs_leftward(letters):
        warnings.append(
            "drawings.pdf does not join Arabic letters, and may misorder text that runs both "
            "ways. Check its title blocks."
        )
    return DrawingSet(
        tuple(renumbered(text, number) for number, each in done.items() for text in each.findings),
        tuple(warnings),
        pages,
        font,
    )
