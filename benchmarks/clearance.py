"""Times the clearance check of each reference device, and at ten times the job.

Run as `python benchmarks/clearance.py [FILE ...]`. It exits with 1 if the cost outgrows the job.
"""

import sys
import time
from collections.abc import Mapping
from dataclasses import replace
from pathlib import Path

from liftcad.api.loading import load_with
from liftcad.clearance.check import check
from liftcad.geometry.placement import at
from liftcad.model.part import Part
from liftcad.model.product import Product
from liftcad.model.tree import Assembly, Instance
from liftcad.solids import solid
from liftcad.solids.mesh import Mesh
from liftcad.solids.tasks import envelopes

REFERENCES = Path(__file__).parents[1] / "assemblies"
FACTOR = 10
SPACING_MM = 40_000


def check_s(product: Product, meshes: Mapping[Part, Mesh]) -> float:
    start = time.process_time()
    check(product, meshes=meshes)
    return time.process_time() - start


def copies(product: Product) -> Product:
    """Return ten copies in a row. Nothing joins them, so the check also reports nine as loose."""
    row = (Instance(product.root, at(y=SPACING_MM * index)) for index in range(FACTOR))
    return replace(product, root=Assembly("Row", tuple(row)), envelopes=())


def main(files: list[Path]) -> int:
    growths = []
    for file in files:
        product = load_with(file, {}).size()._product
        for part in product.numbers:
            if isinstance(part, Part):
                solid(part.shape, plain=True)  # the other stages need them too
        start = time.process_time()
        meshes = envelopes(product)
        meshing = time.process_time() - start
        one, many = check_s(product, meshes), check_s(copies(product), meshes)
        growths.append(many / one)
        print(f"{file.stem}: meshes {meshing:.1f} s, check {one:.1f} s, of {FACTOR} {many:.1f} s")

    lifts = ({"falls": 4, "lift_height_mm": height} for height in (3000, 3000 * FACTOR))
    hoists = [load_with(REFERENCES / "hoist.toml", each).size()._product for each in lifts]
    short, long = (check_s(hoist, envelopes(hoist)) for hoist in hoists)
    print(f"A hoist on four falls: {short:.1f} s, and {long:.1f} s at {FACTOR} times the lift")
    return int(max(*growths, long / short) > FACTOR)


if __name__ == "__main__":
    sys.exit(main([*map(Path, sys.argv[1:])] or sorted(REFERENCES.glob("*.toml"))))
