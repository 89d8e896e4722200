"""Draw a design as a PNG: python docs/render.py assemblies/hoist.toml hoist.png --pose lift=1"""

import argparse
from pathlib import Path

from liftcad.api.loading import load_with
from liftcad.cli import arguments
from liftcad.errors import LiftcadError
from liftcad.solids.picture import CUTS, VIEWS, picture


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("file", type=Path, help="a design file")
    parser.add_argument("out", type=Path, help="the PNG to write")
    parser.add_argument("--view", choices=VIEWS, default="iso")
    parser.add_argument("--item", help="name or number of a sub-assembly or part to show alone")
    parser.add_argument("--cut", choices=CUTS, help="take away the nearer half along this axis")
    parser.add_argument("--pose", action="append", metavar="MOTION=FRACTION")
    parser.add_argument("--set", action="append", metavar="KEY=VALUE")
    given = parser.parse_args()
    try:
        product = load_with(given.file, arguments.settings(given.set)).size()._product
        pose = arguments.fractions(given.pose)
        png = picture(product, pose, view=given.view, item=given.item, cut=given.cut)
    except LiftcadError as error:
        parser.error(str(error))
    given.out.write_bytes(png)


if __name__ == "__main__":
    main()
