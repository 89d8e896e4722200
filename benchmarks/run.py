"""Measures liftcad against its targets, and prints the tables of docs/speed.md.

It exits with 1 if a target is missed. Run it on idle cores.
"""

import argparse
import platform
import sys
import tempfile
from collections.abc import Iterator, Sequence
from pathlib import Path

import builds
import growth
import yardstick
from measuring import Table, median_s, python

from liftcad.workers.pool import default_jobs

DEVICES = list(builds.CHANGES)
PARTS = ["builds", "rebuilds", "check", "draftwright", "growth"]


def tables(parts: Sequence[str], devices: Sequence[str], scratch: Path) -> Iterator[Table]:
    python("-m", "compileall", "-q", "liftcad")  # as pip has done for CadQuery
    python("-c", "import cadquery")  # brings the libraries into the system's file cache
    import_s = median_s(builds.REPEATS, "-c", "import cadquery")
    machine = f"{default_jobs()} cores, {platform.machine()}, {platform.system()}"
    row = [machine, platform.python_version(), f"{import_s:.2f}"]
    yield Table("Yardstick", ["Machine", "Python", "`import cadquery`, s"], [row], [])
    if "check" in parts:
        yield builds.checks(import_s)

    wanted = list(devices) if "builds" in parts else []
    if "draftwright" in parts and "hoist" not in wanted:
        wanted.append("hoist")
    costs = {device: builds.build(device, scratch / device) for device in wanted}
    if costs:
        yield builds.full_builds(costs, import_s)
    if "draftwright" in parts:
        yield yardstick.sheets(costs["hoist"], scratch / "hoist" / "out")
    if "rebuilds" in parts:
        yield builds.rebuilds(devices, scratch)
    if "growth" in parts:
        yield growth.growth(scratch)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    known = ", ".join(PARTS + DEVICES)
    parser.add_argument("names", nargs="*", help=f"Any of: {known}. Default: all")
    names = parser.parse_args().names
    if unknown := set(names) - {*PARTS, *DEVICES}:
        parser.error(f"There is no {', '.join(sorted(unknown))}. Use any of: {known}.")
    devices = [each for each in DEVICES if each in names]
    parts = [each for each in PARTS if each in names] or (PARTS[:2] if devices else PARTS)
    missed = []
    with tempfile.TemporaryDirectory() as scratch:
        for table in tables(parts, devices or DEVICES, Path(scratch)):
            print(table, flush=True)
            missed += table.missed
    print("### Targets missed\n", *(f"- {each}" for each in missed or ["None."]), sep="\n")
    sys.exit(bool(missed))


if __name__ == "__main__":
    main()
