"""Writes a product's sheets, cutting files and PDF."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import NamedTuple

from liftcad.assemblies.product import Product
from liftcad.assemblies.tree import Assembly
from liftcad.drawing.assemblies.shot import Picture, Shot, shots_of
from liftcad.drawing.output.cutting import write_blank
from liftcad.drawing.output.dxf import write_dxf
from liftcad.drawing.output.pdf import Page, to_pdf, to_png
from liftcad.drawing.output.svg import font_face, to_svg, with_font
from liftcad.drawing.sheet.frame import Heading
from liftcad.drawing.sheet.lettering import missing_letters
from liftcad.drawing.sheet.marks import Text, simple
from liftcad.drawing.sheets import Drawing, draw_assembly, draw_part, heading_of, remarks_on
from liftcad.parts.part import Part
from liftcad.parts.rope import Pose
from liftcad.parts.shapes import Plate
from liftcad.solids.libraries import loading_kernel
from liftcad.solids.workers import Run

VIEW_LIMIT_S = 120.0
"""How long one exact view may take before it is projected from facets instead."""


@dataclass(frozen=True)
class DrawingSet:
    """`svgs` and `pages` are keyed by file stem: the number, or `<number>_2` for a further sheet.

    Each of `svgs` holds its own font. `findings` are those of the sheet check.
    """

    svgs: Mapping[str, str]
    findings: tuple[str, ...] = ()
    warnings: tuple[str, ...] = ()
    pages: Mapping[str, Page] = field(default_factory=dict)

    def png(self, stem: str, width_px: int = 1600) -> bytes:
        return to_png(self.pages[stem], width_px)


class _Job(NamedTuple):
    """An assembly needs its `product` and its `pictures`; a part needs its `remarks`."""

    item: Part | Assembly
    heading: Heading
    folder: Path
    pose: Pose
    product: Product | None = None
    pictures: Sequence[Picture] = ()
    remarks: Sequence[str] = ()


class _Written(NamedTuple):
    pages: dict[str, Page]
    findings: list[str]
    letters: set[str]


def write_drawings(
    product: Product, pose: Pose, folder: Path, *, watermark: bool, run: Run
) -> DrawingSet:
    """Writes drawings/, cutting/ and drawings.pdf into `folder`."""
    numbers = product.numbers
    assemblies = [item for item in numbers if isinstance(item, Assembly)]
    shots = [shot for assembly in assemblies for shot in shots_of(assembly, pose)]
    labels = [f"A view of {numbers[shot.assembly]} {shot.assembly.name}" for shot in shots]
    pictures = run(
        _exact, shots, stage="Views", labels=labels, limit_s=VIEW_LIMIT_S, fallback=_polygonal
    )
    taken = list(zip(shots, pictures, strict=True))

    (folder / "drawings").mkdir(parents=True, exist_ok=True)
    jobs = []
    items: list[Part | Assembly] = [*assemblies]
    items += [each for each in numbers if isinstance(each, Part) and each.made]
    for item in items:
        job = _Job(item, heading_of(product, item, watermark=watermark), folder, pose)
        own = [picture for shot, picture in taken if shot.assembly is item]
        if isinstance(item, Part):
            jobs.append(job._replace(remarks=remarks_on(product, item)))
        else:
            jobs.append(job._replace(product=product, pictures=own))
    written = run(
        _write,
        jobs,
        stage="Sheets",
        labels=[f"{job.heading.number} {job.item.name}" for job in jobs],
    )

    pages = {stem: page for each in written for stem, page in each.pages.items()}
    (folder / "drawings.pdf").write_bytes(to_pdf(product.requirements.title, list(pages.values())))
    letters = "".join(sorted({letter for each in written for letter in each.letters}))
    face = font_face(letters)
    return DrawingSet(
        {stem: with_font(page.svg, face) for stem, page in pages.items()},
        tuple(finding for each in written for finding in each.findings),
        tuple(_warnings(jobs, letters)),
        pages,
    )


def _warnings(jobs: Sequence[_Job], letters: str) -> Iterator[str]:
    for job in jobs:
        if late := sum(not picture.exact for picture in job.pictures):
            yield (
                f"{job.heading.number}: {late} of its views took over {VIEW_LIMIT_S:g} s and "
                "were projected from facets, so their curves are polygons."
            )
    if missing := missing_letters(letters):
        yield f"The font of drawings.pdf lacks {' '.join(sorted(missing))}. See the DXF files."


def _exact(shot: Shot) -> Picture:
    return _project(shot, exact=True)


def _polygonal(shot: Shot) -> Picture:
    return _project(shot, exact=False)


def _project(shot: Shot, *, exact: bool) -> Picture:
    with loading_kernel():
        from liftcad.drawing.assemblies.projection import project
    return project(shot, exact=exact)


def _write(job: _Job) -> _Written:
    if isinstance(job.item, Assembly):
        assert job.product
        return save(
            draw_assembly(job.product, job.item, job.pose, job.pictures, job.heading), job.folder
        )
    if isinstance(job.item.shape, Plate) and not job.item.shape.from_bar:
        (job.folder / "cutting").mkdir(exist_ok=True)
        write_blank(job.item.shape, job.folder / "cutting" / f"{job.heading.number}.dxf")
    return save(draw_part(job.item, job.heading, job.remarks), job.folder)


def save(drawing: Drawing, folder: Path) -> _Written:
    pages, letters = {}, set[str]()
    for index, sheet in enumerate(drawing.sheets):
        write_dxf(sheet, folder / "drawings" / f"{sheet.stem}.dxf")
        pages[sheet.stem] = Page(sheet.title, sheet.paper, to_svg(sheet), 2 if index else 1)
        letters.update(*(mark.text for mark in simple(sheet.marks) if isinstance(mark, Text)))
    return _Written(pages, drawing.findings(), letters)
