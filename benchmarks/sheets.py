"""Times the sheet of every made part of a design: layout, check, DXF and SVG.

Run as `python benchmarks/sheets.py [FILE]`. It exits with 1 if the mean is above the target.
"""

import statistics
import sys
import time
from pathlib import Path

import liftcad
from liftcad.drawing.headings import heading_of, remarks_on
from liftcad.drawing.jobs import PartJob, render_drawing
from liftcad.model.part import Part

TARGET_S = 0.05
REFERENCE = Path(__file__).parents[1] / "assemblies" / "hoist.toml"


def main(file: Path) -> int:
    product = liftcad.load(file).size()._product
    seconds = {}
    for part, number in product.numbers.items():
        if isinstance(part, Part) and part.made:
            start = time.process_time()
            remarks = tuple(remarks_on(product, part))
            render_drawing(PartJob(part, heading_of(product, part), remarks))
            seconds[f"{number} {part.name}"] = time.process_time() - start
    mean, slowest = statistics.mean(seconds.values()), max(seconds, key=seconds.__getitem__)
    print(f"{len(seconds)} part sheets: {mean:.3f} s of processor time each (target {TARGET_S} s)")
    print(f"Slowest: {slowest}, {seconds[slowest]:.3f} s")
    return int(mean > TARGET_S)


if __name__ == "__main__":
    sys.exit(main(Path(sys.argv[1]) if sys.argv[1:] else REFERENCE))
