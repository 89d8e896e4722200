"""Builds a sized product and writes its folder."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from pathlib import Path

from liftcad.build.folder import LAST, contents_of, publish_files, require_room
from liftcad.build.options import Options, job_count, wanted_outputs
from liftcad.build.resources import Resources, open_resources
from liftcad.build.stages import Stages
from liftcad.cache.results import UserCache
from liftcad.clearance.findings import Clearance
from liftcad.errors import DesignError
from liftcad.export.wording import failures
from liftcad.files.saving import noting_earlier
from liftcad.model.product import Product
from liftcad.model.rope import Pose
from liftcad.purchasing.prices import PriceList
from liftcad.workers.pool import Progress


@dataclass(frozen=True)
class BuildResult:
    """A finished build, with the `problems` that it was forced past and the `warnings` it added."""

    folder: Path
    files: Mapping[str, bytes] = field(repr=False)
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
    """Build into `folder`. Unless forced, a failed check or clearance raises `DesignError`."""
    options = Options(wanted_outputs(only), product.pose(pose), force, prices)
    count = job_count(jobs)
    with (
        noting_earlier(Path(folder), LAST),
        open_resources(count, UserCache.open() if cache else None, progress) as resources,
    ):
        return build_in(resources, product, Path(folder), options)


def build_in(resources: Resources, product: Product, folder: Path, options: Options) -> BuildResult:
    """Build with resources that are already open, whose workers may have been started early."""
    stages = Stages(product, options, resources)
    require_room(folder, options.known_files)
    if not product.ok and not options.force:
        raise DesignError("\n".join(failures(product)))
    outcome = stages.write()
    files = contents_of(resources.folder)
    publish_files(files, folder)
    return BuildResult(folder, files, *outcome)
