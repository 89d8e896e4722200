"""Small products made by hand. They live in a module so that worker processes can load them."""

import math
from dataclasses import dataclass

from liftcad.geometry.outline import outline, rectangle
from liftcad.geometry.placement import HERE, ORIGIN, X, Y, Z, at, place
from liftcad.model.features import HelicalGroove, Hole
from liftcad.model.motion import Motion, Slide, Spin
from liftcad.model.part import Part
from liftcad.model.product import Product, bind_checks
from liftcad.model.requirements import Requirements
from liftcad.model.rope import Lay, Line, Rope, Winding
from liftcad.model.shapes import Plate, Turned
from liftcad.model.tree import Assembly, Contact, Instance


class Toy(Requirements):
    kind = "toy"


def product(*children, motions=(), contacts=(), checks=(), **more):
    root = Assembly("Toy", tuple(children), contacts=tuple(contacts))
    named = tuple(Motion(name, name, 0, 1, "") for name in motions)
    return Product(Toy(), root, bind_checks(checks, root), (), {}, motions=named, **more)


def block(name, x, y, z, holes=(), **more):
    """From the origin to (x, y, z)."""
    return Part(name, "S235JR", Plate(rectangle(0, 0, x, y), z, holes=tuple(holes)), **more)


def bar(name, diameter, length, bore=0, **more):
    return Part(name, "C45", Turned(rectangle(0, bore / 2, length, diameter / 2)), **more)


def upright(x, y, z):
    """Stands a turned part on its end."""
    return place((x, y, z), Z, Y)


def pinned_plate(name="Plate", pins=3):
    holes = [Hole((20 + 30 * index, 20, 10), (0, 0, -1), 12, 10) for index in range(pins)]
    return product(
        Instance(block(name, 30 * pins + 10, 40, 10, holes, finish="safety")),
        *(Instance(bar("Pin", 12, 30), upright(*hole.start[:2], 0)) for hole in holes),
    )


def drum(turns, hands=("right",), diameter=200.0, rope=10.0, holes=()):
    """Each band lies between lands 40 mm long."""
    pitch, crest, land = 1.15 * rope, diameter / 2, diameter / 2 - 0.5 * rope
    points, helices, x = [(0, land - rope), (0, land)], [], 40.0
    for hand in hands:
        helices.append(HelicalGroove(x, turns, pitch, 0.53 * rope, 0.38 * rope, diameter, hand))
        end = helices[-1].end
        points += [(x, land), (x, crest), (end, crest), (end, land)]
        x = end + 40
    points += [(x, land), (x, land - rope)]
    return Turned(outline(points), helices=tuple(helices), holes=tuple(holes))


@dataclass(frozen=True)
class Laid:
    """A rope that does not move."""

    fixed: Lay
    motions = ()

    def lay(self, pose):
        return self.fixed


def rope_part(route, diameter=10):
    shape = Rope(diameter, 1000, route)
    return Part("Rope", "steel", shape, "rope", designation="6x19", stated_mass_kg=1)


@dataclass(frozen=True)
class SingleFall:
    """From `drum(12)` down to a weight. It walks 100 mm along the drum as the weight rises."""

    height: float
    motions = ("lift",)

    def lay(self, pose):
        x, pitch_radius = 60 + 100 * pose["lift"], 101.2
        foot = (110, pitch_radius, -500 - self.height * (1 - pose["lift"]))
        slant = math.atan2(foot[0] - x, -foot[2])
        foot = (*foot[:2], foot[2] + 5 * abs(math.sin(slant)))
        winding = Winding(HERE, 40, x, 100, pitch_radius + 5, 11.5, (20,), 100)
        return Lay((Line((x, pitch_radius, 0), foot),), (winding,))


def winch(*extra, height=1000):
    """A drum on a post, and a weight on its rope."""
    weight = block("Weight", 60, 60, 60, finish="safety")
    return product(
        Instance(Part("Drum", "S355", drum(12), "machined"), mover=Spin("lift", ORIGIN, X, 9)),
        Instance(block("Post", 20, 600, 300), at(-20, -300, -150)),
        Instance(rope_part(SingleFall(height))),
        Instance(weight, at(80, 71.2, -560 - height), Slide("lift", (0, 0, height))),
        *extra,
        motions=("lift",),
        contacts=(Contact((0,), (1,)), Contact((0,), (2,)), Contact((2,), (3,))),
    )
