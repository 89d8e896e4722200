"""Full builds and rebuilds of the reference devices, and `liftcad check` of every kind."""

from collections.abc import Mapping, Sequence
from pathlib import Path

from measuring import ROOT, Cost, Table, median_s, traced
from tracing import STAGES

CHANGES = {
    "hoist": ("lift_height_mm=5500", "capacity_kg=12000"),
    "platform": ("lift_height_mm=800", "capacity_kg=1250"),
    "mobile-lifter": ("reach_mm=1450", "capacity_kg=480"),
    "boom-crane": ("max_reach_mm=8800", "capacity_kg=1440"),
    "conveyor": ("length_mm=3600", "piece_mass_kg=24"),
}
"""A main dimension of each device, and its load."""
MOST_IMPORTS, MOST_MIB = 10, 2048
MOST_REBUILD_SHARE, MOST_UNCHANGED_S = 0.5, 1.0
MOST_CHECK_IMPORTS = 0.4
REPEATS = 3


def build(device: str, place: Path, *flags: str) -> Cost:
    """The first into a place finds its cache empty, and fills it."""
    return traced("liftcad", *_words(device, place), *flags, LIFTCAD_CACHE_DIR=place / "cache")


def _words(device: str, place: Path) -> tuple[object, ...]:
    return "build", f"assemblies/{device}.toml", "--out", place / "out"


def full_builds(costs: Mapping[str, Cost], import_s: float) -> Table:
    stages, rows, missed = list(dict.fromkeys(STAGES.values())), [], []
    for device, cost in costs.items():
        spent, imports = cost.stages(), cost.wall_s / import_s
        loading = cost.cpu_s - cost.main_cpu_s - sum(spent.values())
        seconds = (loading, *(spent.get(each, 0) for each in stages), cost.main_cpu_s, cost.cpu_s)
        figures = (f"{each:.1f}" for each in (cost.wall_s, imports, *seconds))
        rows.append([device, *figures, f"{cost.mib:.0f}"])
        if imports > MOST_IMPORTS:
            missed.append(f"{device} builds in {imports:.1f} imports, not {MOST_IMPORTS}.")
        if cost.mib >= MOST_MIB:
            missed.append(f"{device} takes {cost.mib:.0f} MiB in one process.")
    headings = ["Device", "Time, s", "Imports", "Loading", *stages, "Main", "All", "Peak, MiB"]
    return Table("Full builds", headings, rows, missed)


def rebuilds(costs: Mapping[str, Cost], scratch: Path) -> Table:
    rows, missed = [], []
    for device, full in costs.items():
        place = scratch / device
        words = ("-m", "liftcad", *_words(device, place))
        same_s = median_s(REPEATS, *words, LIFTCAD_CACHE_DIR=place / "cache")
        rows.append([device, "None", f"{same_s:.2f}", f"{same_s / full.wall_s:.2f}", ""])
        if same_s >= MOST_UNCHANGED_S:
            missed.append(f"{device} takes {same_s:.2f} s to rebuild unchanged.")
        for change in CHANGES[device]:
            cost = build(device, place, "--set", change)
            share, redone = cost.wall_s / full.wall_s, f"{len(cost.tasks)} of {len(full.tasks)}"
            rows.append([device, f"`{change}`", f"{cost.wall_s:.1f}", f"{share:.2f}", redone])
            if share > MOST_REBUILD_SHARE:
                missed.append(f"{device} takes {share:.2f} of a full build after {change}.")
    headings = ["Device", "Change", "Time, s", "Of a full build", "Tasks redone"]
    return Table("Rebuilds", headings, rows, missed)


def checks(import_s: float) -> Table:
    files: Sequence[Path] = sorted([*ROOT.glob("assemblies/*.toml"), *ROOT.glob("parts/*.toml")])
    seconds = {file.stem: median_s(REPEATS, "-m", "liftcad", "check", file) for file in files}
    rows = [[kind, f"{each:.2f}", f"{each / import_s:.2f}"] for kind, each in seconds.items()]
    missed = [
        f"`check` of {kind} takes {each / import_s:.2f} imports, not {MOST_CHECK_IMPORTS}."
        for kind, each in seconds.items()
        if each / import_s >= MOST_CHECK_IMPORTS
    ]
    return Table("liftcad check", ["Kind", "Time, s", "Imports"], rows, missed)
