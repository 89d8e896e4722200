"""The tasks for the worker pool. Each is a pure function of plain data, so it can be cached."""

from typing import NamedTuple

from liftcad.drawing.assemblies.subject import Subject
from liftcad.drawing.numbering import Rendered
from liftcad.drawing.sheet.frame import Heading
from liftcad.model.part import Part
from liftcad.model.shapes import Plate


class PartJob(NamedTuple):
    part: Part
    heading: Heading
    remarks: tuple[str, ...]


class AssemblyJob(NamedTuple):
    subject: Subject
    heading: Heading


class Drawn(NamedTuple):
    """The sheets are not yet `numbered`. `blank` is a plate's cutting file."""

    sheets: tuple[Rendered, ...]
    findings: tuple[str, ...]
    blank: bytes | None
    exact: bool


def drawn(job: PartJob | AssemblyJob, *, exact: bool = True) -> Drawn:
    """The checked sheets of one number, and its cutting file."""
    # Only a worker needs these, and they take a second to load.
    from liftcad.drawing.output.cutting import to_blank
    from liftcad.drawing.rendering import unnumbered
    from liftcad.drawing.sheets import draw_assembly, draw_part

    if isinstance(job, AssemblyJob):
        drawing, blank = draw_assembly(*job, exact=exact), None
    else:
        drawing, shape, exact = draw_part(*job), job.part.shape, True
        blank = to_blank(shape) if isinstance(shape, Plate) and not shape.from_bar else None
    sheets = (
        unnumbered(sheet, job.heading, 2 if index else 1)
        for index, sheet in enumerate(drawing.sheets)
    )
    return Drawn(tuple(sheets), tuple(drawing.findings()), blank, exact)


def drawn_roughly(job: PartJob | AssemblyJob) -> Drawn:
    return drawn(job, exact=False)
