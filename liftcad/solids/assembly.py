"""The product tree as a CadQuery assembly."""

from collections import Counter

import cadquery as cq

from liftcad.model.part import Part
from liftcad.model.product import Product
from liftcad.model.rope import Pose
from liftcad.model.tree import Assembly
from liftcad.solids import solid
from liftcad.solids.colours import COLOURS
from liftcad.solids.sketch import location


def assembly(product: Product, pose: Pose) -> cq.Assembly:
    # The caller may change its solids, so it gets copies. CadQuery stores a part once only if
    # its instances share both the solid and the colour.
    parts = [item for item in product.numbers if isinstance(item, Part)]
    solids = {part: solid(part.shape, pose).copy() for part in parts}
    colours = {name: cq.Color(*(each / 255 for each in rgb)) for name, rgb in COLOURS.items()}

    def node(item: Part | Assembly) -> cq.Assembly:
        if isinstance(item, Part):
            return cq.Assembly(solids[item], color=colours[item.finish])
        made, seen = cq.Assembly(name=product.label(item)), Counter[str]()
        for child in item.children:
            name = product.label(child.item)
            seen[name] += 1
            unique = name if seen[name] == 1 else f"{name} ({seen[name]})"
            made.add(node(child.item), name=unique, loc=location(child.placement(pose)))
        return made

    return node(product.root)
