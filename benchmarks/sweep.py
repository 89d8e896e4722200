"""Times `liftcad sweep` on hoists, from its start to its written files.

python benchmarks/sweep.py [COUNT ...]; the counts are 1000 and 10000 unless given.
"""

import csv
import random
import subprocess
import sys
import tempfile
import time
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

import psutil

JOBS = 2
LEAST_RATE, RATE_FROM, MOST_GROWTH, MOST_MIB = 50, 1000, 1.2, 1024


class Measurement(NamedTuple):
    seconds: float
    mib: float
    passing: int


def write_table(path: Path, count: int) -> None:
    """Write a table of random hoists. All differ, so that the sweep must size every one."""
    chance = random.Random(1)
    with path.open("w", newline="") as file:
        table = csv.writer(file)
        table.writerow(["capacity_kg", "lift_height_mm", "lift_speed_m_min", "duty_group"])
        for kg in chance.sample(range(500, 20_000), count):
            height, speed = chance.randrange(3000, 15_001, 500), chance.choice([4, 5, 6, 8, 10])
            table.writerow([kg, height, speed, chance.choice(["1Am", "2m", "3m"])])


def measure(count: int) -> Measurement:
    """Run a sweep of `count` hoists. Its memory is the peak of all its processes together."""
    with tempfile.TemporaryDirectory() as place:
        folder = Path(place)
        (folder / "hoist.toml").write_text('kind = "hoist"\n')
        write_table(folder / "table.csv", count)
        command = ["sweep", "hoist.toml", "--table", "table.csv", "--out", "out", f"--jobs={JOBS}"]
        start, most = time.perf_counter(), 0
        sweep = psutil.Popen(
            [sys.executable, "-m", "liftcad", *command],
            cwd=folder,
            stdout=subprocess.DEVNULL,
            stderr=(folder / "errors").open("w"),
        )
        while sweep.poll() is None:
            with suppress(psutil.Error):
                most = max(most, sum(each.memory_info().rss for each in (sweep, *sweep.children())))
            time.sleep(0.1)
        seconds = time.perf_counter() - start
        if sweep.returncode not in (0, 1):
            sys.exit((folder / "errors").read_text())
        with (folder / "out/variants.csv").open(encoding="utf-8-sig") as file:
            passing = sum(row["ok"] == "true" for row in csv.DictReader(file))
        return Measurement(seconds, most / 2**20, passing)


def main() -> None:
    counts, missed = [int(each) for each in sys.argv[1:]] or [1000, 10_000], []
    first_seconds = 0.0
    for count in counts:
        seconds, mib, passing = measure(count)
        first_seconds = first_seconds or seconds
        print(
            f"{count} variants ({passing} pass): {seconds:.1f} s, {count / seconds:.1f} a second, "
            f"{seconds / first_seconds:.1f} times the first run, {mib:.0f} MiB"
        )
        if count >= RATE_FROM and count / seconds < LEAST_RATE:
            missed.append(f"{count} variants ran at under {LEAST_RATE} a second.")
        if seconds / first_seconds > MOST_GROWTH * count / counts[0]:
            missed.append(f"{count} variants took over {MOST_GROWTH} times as long for each.")
        if mib >= MOST_MIB:
            missed.append(f"{count} variants took {MOST_MIB} MiB or more.")
    sys.exit("\n".join(missed) or None)


if __name__ == "__main__":
    main()
