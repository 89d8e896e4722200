"""Runs Typst on the report's templates. It imports little, so that a process can start on it."""

import shutil
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import NamedTuple

import typst

from liftcad.files.scratch import scratch_folder

TEMPLATES = Path(__file__).parent / "report"


class Manuscript(NamedTuple):
    """`data` and `outcome` are JSON. With `system_fonts`, it depends on the installed fonts."""

    data: str
    outcome: str
    picture: bytes | None
    system_fonts: bool


def typeset(text: Manuscript) -> bytes:
    with _compiler(text) as compiler:
        pdf: bytes = compiler.compile()  # type: ignore[assignment]
    return pdf


def rehearse(text: Manuscript) -> None:
    """Typst remembers what it lays out, so this process then sets a like report quickly."""
    with _compiler(text) as compiler:
        compiler.query("<page-start>")


@contextmanager
def _compiler(text: Manuscript) -> Iterator[typst.Compiler]:
    with scratch_folder() as work:
        for template in TEMPLATES.glob("*.typ"):
            shutil.copy(template, work)
        # Text reaches Typst as data only, so none of it can be taken for markup.
        (work / "data.json").write_text(text.data, encoding="ascii")
        (work / "outcome.json").write_text(text.outcome, encoding="ascii")
        (work / "picture.png").write_bytes(text.picture or b"")
        yield typst.Compiler(str(work / "report.typ"), ignore_system_fonts=not text.system_fonts)
