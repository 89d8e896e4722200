"""`liftcad build`: takes the whole folder from the cache, or sizes the design and builds it."""

import pickle
from collections.abc import Mapping
from pathlib import Path
from typing import TYPE_CHECKING, Any, NamedTuple

import typer

from liftcad.api.loading import kind_and_keys
from liftcad.build.folder import publish_files
from liftcad.build.options import Options
from liftcad.cache.results import UserCache, cache_key
from liftcad.cli.shared import warn
from liftcad.errors import DesignError
from liftcad.readers.messages import about
from liftcad.units import figure

if TYPE_CHECKING:
    from liftcad.api.device import Device

FORCED = "Built because of --force, and marked NOT FOR MANUFACTURE."


class _Built(NamedTuple):
    """The files and messages of a build, which are cached together as one entry."""

    files: Mapping[str, bytes]
    sizing_warnings: tuple[str, ...]
    warnings: tuple[str, ...]
    summary: str
    problems: tuple[str, ...]


def build_file(
    file: Path,
    settings: Mapping[str, str],
    folder: Path,
    options: Options,
    jobs: int,
    cache: UserCache | None,
) -> None:
    # Key and build use the same reading of the design, catalogues and prices, so they agree.
    kind, keys = kind_and_keys(file, settings)
    key = cache_key((kind, keys, options), cache) if cache else None
    with about(file):
        if cache and key and (entry := cache.folder.get(key)):
            built: _Built = pickle.loads(entry)
            warn(file, built.sizing_warnings)
            publish_files(built.files, folder)
        else:
            built = _size_and_build(file, kind, keys, folder, options, jobs, cache, key)
        warn(file, built.warnings)
        typer.echo(f"{built.summary}: written to {folder}")
        if built.problems:
            raise DesignError("\n".join([*built.problems, FORCED]))


def _size_and_build(
    file: Path,
    kind: "type[Device]",
    keys: dict[str, Any],
    folder: Path,
    options: Options,
    jobs: int,
    cache: UserCache | None,
    key: str | None,
) -> _Built:
    from liftcad.build.resources import open_resources
    from liftcad.cli.progress import progress_bars

    requirements = kind(**keys)
    with progress_bars() as progress, open_resources(jobs, cache, progress) as resources:
        resources.workers.start()  # they load the kernel while this process sizes
        from liftcad.build.run import build_in

        product = requirements.size()._product
        warn(file, product.warnings)
        result = build_in(resources, product, folder, options)
        summary = f"{product.requirements.title}, {figure(product.root.mass_kg)} kg"
        built = _Built(
            result.files, tuple(product.warnings), result.warnings, summary, result.problems
        )
        if key and resources.repeatable:
            resources.cache.put(key, pickle.dumps(built))
    return built
