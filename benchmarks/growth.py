"""The cost of a build at ten times the rope turns, and at ten times the instances."""

import sys
from pathlib import Path

from measuring import Table, traced

from liftcad.build.run import build
from liftcad.geometry.outline import outline, rectangle
from liftcad.geometry.placement import Y, Z, at, place
from liftcad.model.features import HelicalGroove, Hole
from liftcad.model.part import Part
from liftcad.model.product import Product
from liftcad.model.requirements import Requirements
from liftcad.model.shapes import Plate, Turned
from liftcad.model.tree import Assembly, Instance

SMALL = {"turns": 10, "instances": 110}
FACTOR = 10
PINS = 10


class Sample(Requirements):
    kind = "sample"


def drum(turns: int) -> Assembly:
    """Return a drum shell that is grooved for a 14 mm rope."""
    groove = HelicalGroove(40, turns, 16, 7.5, 5.5, 300, "right")
    start, end, length = groove.start, groove.end, groove.end + 40
    outside = [(0, 142), (start, 142), (start, 150), (end, 150), (end, 142), (length, 142)]
    shell = Turned(outline([(0, 130), *outside, (length, 130)]), helices=(groove,))
    return Assembly("Drum", (Instance(Part("Shell", "S355J2", shell, "machined")),))


def rack(instances: int) -> Assembly:
    """Return a plate that carries bars side by side, each with a row of pins."""
    holes = tuple(Hole((20 + 30 * index, 20, 10), (0, 0, -1), 12, 10) for index in range(PINS))
    bar = Part("Bar", "S235JR", Plate(rectangle(0, 0, 30 * PINS + 10, 40), 10, holes=holes))
    pin = Part("Pin", "C45", Turned(rectangle(0, 0, 30, 6)))
    pins = (Instance(pin, place((*hole.start[:2], 0), Z, Y)) for hole in holes)
    row, count = Assembly("Row", (Instance(bar), *pins)), instances // (PINS + 1)
    base = Part("Base", "S235JR", Plate(rectangle(0, 0, 30 * PINS + 10, 50 * count), 10))
    rows = (Instance(row, at(0, 50 * index, 10)) for index in range(count))
    return Assembly("Rack", (Instance(base), *rows))


def growth(scratch: Path) -> Table:
    rows, missed = [], []
    for what, count in SMALL.items():
        costs = [traced("growth", what, n, scratch / what) for n in (count, FACTOR * count)]
        small, large = (sum(each.stages().values()) + each.main_cpu_s for each in costs)
        figures = (f"{each:.1f}" for each in (small, large, large / small))
        before, after = (each.stages() for each in costs)
        steepest = max(before, key=lambda stage: after[stage] / before[stage])
        worst = f"{steepest}, {after[steepest] / before[steepest]:.1f}"
        rows.append([f"{count} to {FACTOR * count} {what}", *figures, worst, f"{costs[1].mib:.0f}"])
        if large > FACTOR * small:
            missed.append(f"{FACTOR} times the {what} cost {large / small:.1f} times as much.")
    headings = ["Job", "Small, s", "Large, s", "Ratio", "Steepest stage", "Peak, MiB"]
    return Table("Growth", headings, rows, missed)


if __name__ == "__main__":
    from growth import Sample  # under a name that the workers can import

    root = {"turns": drum, "instances": rack}[sys.argv[1]](int(sys.argv[2]))
    build(Product(Sample(), root, (), (), {}), Path(sys.argv[3]), cache=False)
