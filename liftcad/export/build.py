"""From a sized product to its folder."""

import json
import tempfile
import threading
from collections.abc import Iterable, Mapping
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass, replace
from pathlib import Path

from liftcad.assemblies.product import Product
from liftcad.clearance.check import check, envelopes
from liftcad.clearance.findings import Clearance
from liftcad.drawing import DrawingSet, write_drawings
from liftcad.errors import BuildError, DesignError
from liftcad.export.bom import write_bom
from liftcad.export.design_file import pinned_design
from liftcad.export.folder import files_in, publish, require_room
from liftcad.export.glb import write_glb
from liftcad.export.models import make_models
from liftcad.export.options import OUTPUTS, job_count, wanted_outputs
from liftcad.export.page import write_page
from liftcad.export.purchasing.order import Order, Position
from liftcad.export.purchasing.prices import PriceList
from liftcad.export.purchasing.workbook import workbook
from liftcad.export.report import write_report
from liftcad.export.result import result
from liftcad.export.wording import failures
from liftcad.parts.part import Part
from liftcad.parts.rope import Pose
from liftcad.solids.mesh import Mesh
from liftcad.solids.picture import picture
from liftcad.solids.workers import Progress, Workers

ALWAYS = ("result.json", "design.toml")
FINDINGS_TOLD = 20


@dataclass(frozen=True)
class BuildResult:
    """`problems` says why a forced build is not sound; `warnings` are those that building added."""

    folder: Path
    files: tuple[str, ...]
    clearance: Clearance
    problems: tuple[str, ...]
    warnings: tuple[str, ...]

    @property
    def ok(self) -> bool:
        return not self.problems


def build(
    product: Product,
    folder: Path,
    *,
    only: Iterable[str] | None = None,
    pose: Pose | None = None,
    jobs: int | None = None,
    cache: bool = True,
    force: bool = False,
    prices: PriceList | None = None,
    progress: Progress | None = None,
) -> BuildResult:
    """A failed check or clearance raises `DesignError` and writes nothing, unless `force` is set.

    Nothing is kept between builds yet, so `cache` makes no difference.
    """
    folder, wanted, whole_pose = Path(folder), wanted_outputs(only), product.pose(pose)
    count = job_count(jobs)
    require_room(folder, [*ALWAYS, *(name for each in wanted for name in OUTPUTS[each])])
    if not product.ok and not force:
        raise DesignError("\n".join(failures(product)))

    tell = _one_at_a_time(progress)
    try:
        # The workers end first, so that nothing waits for them or writes into a removed folder.
        with (
            tempfile.TemporaryDirectory(prefix="liftcad-") as scratch,
            ThreadPoolExecutor(1) as beside,
            Workers(count, tell) as run,
        ):
            work = Path(scratch, "build")
            work.mkdir()
            stages = _Stages(product, whole_pose, wanted, work, run, beside, tell, prices)
            clearance, warnings = stages.write(force)
            publish(work, folder)
            files = tuple(files_in(work))
    except OSError as error:
        raise BuildError(f"The build's working files could not be written: {error}") from error
    return BuildResult(folder, files, clearance, _problems(product, clearance), warnings)


@dataclass(frozen=True)
class _Stages:
    """While the workers do kernel work, this process does what needs no kernel."""

    product: Product
    pose: Pose
    wanted: frozenset[str]
    work: Path
    run: Workers
    beside: ThreadPoolExecutor
    tell: Progress
    prices: PriceList | None

    def write(self, force: bool) -> tuple[Clearance, tuple[str, ...]]:
        product, work = self.product, self.work
        plain = envelopes(product, self.run)
        modelling = self.beside.submit(self._models)
        clearance = check(product, self.pose, meshes=plain, progress=self.tell)
        problems = _problems(product, clearance)
        if problems and not force:
            raise DesignError("\n".join(problems))

        drawing = self.beside.submit(self._drawings, bool(problems))
        meshes = modelling.result()
        if "step" in self.wanted:
            write_glb(product, self.pose, meshes, work / "model.glb")
        about_prices = self._bom(sound=not problems) if "bom" in self.wanted else []
        if "report" in self.wanted:
            self._report(meshes, clearance)
        sheets = drawing.result()

        warnings = (*sheets.warnings, *sheets.findings, *about_prices)
        warned = replace(product, warnings=(*product.warnings, *warnings))
        record = {**result(warned, clearance), "pose": dict(self.pose)}
        text = json.dumps(record, indent=2, ensure_ascii=False, allow_nan=False)
        (work / "result.json").write_text(text + "\n", encoding="utf-8")
        (work / "design.toml").write_text(pinned_design(product), encoding="utf-8")
        if "report" in self.wanted:
            write_page(
                warned,
                work / "index.html",
                pose=self.pose,
                meshes=meshes,
                svgs=sheets.svgs,
                files=files_in(work),
                clearance=clearance,
            )
        return clearance, warnings

    def _bom(self, sound: bool) -> list[str]:
        write_bom(self.product, self.work / "bom.csv")
        order = Order([Position(self.product)], self.prices)
        (self.work / "bom.xlsx").write_bytes(workbook(order, sound=sound))
        return order.warnings

    def _models(self) -> dict[Part, Mesh]:
        if not self.wanted & {"step", "report"}:
            return {}
        folder = self.work if "step" in self.wanted else None
        return make_models(self.product, self.pose, folder, self.run)

    def _drawings(self, watermark: bool) -> DrawingSet:
        if "drawings" not in self.wanted:
            return DrawingSet({})
        return write_drawings(self.product, self.pose, self.work, watermark=watermark, run=self.run)

    def _report(self, meshes: Mapping[Part, Mesh], clearance: Clearance) -> None:
        self.tell("Report", 0, 2)
        png = picture(self.product, self.pose, meshes=meshes)
        self.tell("Report", 1, 2)
        path = self.work / "report.pdf"
        write_report(self.product, path, pose=self.pose, clearance=clearance, picture=png)
        self.tell("Report", 2, 2)


def _problems(product: Product, clearance: Clearance) -> tuple[str, ...]:
    lines = [f"Clearance: {finding}" for finding in clearance.findings[:FINDINGS_TOLD]]
    if untold := len(clearance.findings) - len(lines):
        lines.append(
            f"Clearance: {untold} more findings. A forced build lists them in result.json."
        )
    return (*failures(product), *lines)


def _one_at_a_time(progress: Progress | None) -> Progress:
    """Stages report from two threads, which the caller need not know."""
    lock = threading.Lock()

    def tell(stage: str, done: int, total: int) -> None:
        if progress:
            with lock:
                progress(stage, done, total)

    return tell
