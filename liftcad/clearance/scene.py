"""A product as bodies and strands, and which of them can come near each other."""

import math
from collections import defaultdict
from collections.abc import Iterator, Mapping
from itertools import combinations_with_replacement
from typing import NamedTuple

import manifold3d
import numpy as np

from liftcad.assemblies.product import Envelope, Product
from liftcad.assemblies.tree import Assembly, Path
from liftcad.clearance.bodies import Body
from liftcad.clearance.findings import Located
from liftcad.clearance.kinematics import Chain, apart, box_gaps, chained_leaves, swept_box
from liftcad.clearance.measure import TOUCH_MM, Solid
from liftcad.clearance.strand import Strand
from liftcad.geometry.placement import HERE, ORIGIN, Y, Z, place, sub, unit
from liftcad.parts.part import Part
from liftcad.parts.rope import Pose, Rope
from liftcad.solids.mesh import FINE_MM, Floats, Mesh


class Neighbours(NamedTuple):
    """No pose brings the two nearer than `floor`."""

    first: Body
    second: Body
    floor: float


class Scene:
    def __init__(self, product: Product, meshes: Mapping[Part, Mesh], base: Pose) -> None:
        solids = {part: Solid(mesh) for part, mesh in meshes.items()}
        self.parts: list[Located] = []
        self.bodies: list[Body] = []
        self.strands: list[Strand] = []
        for (path, part, rest), chain in chained_leaves(product.root):
            self.parts.append(located := Located(product.numbers[part], part.name, path))
            if isinstance(part.shape, Rope):
                self.strands.append(Strand(located, part.shape, rest, chain))
            else:
                self.bodies.append(Body(located, solids[part], rest, chain))
        chains = list(dict.fromkeys(body.chain for body in self.bodies))
        for strand in self.strands:
            self.bodies += strand.wound(chains, base)
        self._contacts = set(_contacts(product.root, ()))
        for index, envelope in enumerate(product.envelopes):
            self._add(envelope, (len(product.root.children) + index,))

    def _add(self, envelope: Envelope, path: Path) -> None:
        """`path` is one that no instance has."""
        carrier = envelope.carrier
        chain = next(
            body.chain for body in self.bodies if body.part.path[: len(carrier)] == carrier
        )
        self.parts.append(located := Located(envelope.name, "envelope", path))
        self.bodies.append(Body(located, Solid(_mesh(envelope)), HERE, chain))

    def in_contact(self, first: Located, second: Located) -> bool:
        """Whether the two, or assemblies that hold them, are declared to run on each other."""
        return any(
            (first.path[:one], second.path[:other]) in self._contacts
            for one in range(1, len(first.path) + 1)
            for other in range(1, len(second.path) + 1)
        )

    def neighbours(self, horizon: float) -> Iterator[Neighbours]:
        """Bodies that may touch if they move as one, or else may come within `horizon`."""
        groups: defaultdict[Chain, list[Body]] = defaultdict(list)
        for body in self.bodies:
            groups[body.chain].append(body)
        swept: dict[tuple[Chain, Chain], Floats] = {}

        def boxes(chain: Chain, own: Chain) -> Floats:
            if (chain, own) not in swept:
                swept[chain, own] = np.array([swept_box(body.box, own) for body in groups[chain]])
            return swept[chain, own]

        for one, other in combinations_with_replacement(groups, 2):
            first, second = map(boxes, (one, other), apart(one, other))
            for index, box in enumerate(first):
                gaps = box_gaps(box, second)
                near = gaps <= (TOUCH_MM if one == other else horizon)
                near[: index + 1] &= one != other
                for partner in np.flatnonzero(near):
                    yield Neighbours(groups[one][index], groups[other][partner], gaps.item(partner))


def _mesh(envelope: Envelope) -> Mesh:
    whole = manifold3d.Manifold()
    for start, end, diameter in envelope.cylinders:
        sides = math.ceil(math.pi * math.sqrt(diameter / (4 * FINE_MM)))
        upright = manifold3d.Manifold.cylinder(math.dist(start, end), diameter / 2, -1, sides)
        whole += upright.transform(
            (place(start, unit(sub(end, start))) @ place(ORIGIN, Y, Z)).rows()
        )
    return Mesh.of(whole)


def _contacts(assembly: Assembly, path: Path) -> Iterator[tuple[Path, Path]]:
    for contact in assembly.contacts:
        yield path + contact.first, path + contact.second
        yield path + contact.second, path + contact.first
    for index, child in enumerate(assembly.children):
        if isinstance(child.item, Assembly):
            yield from _contacts(child.item, (*path, index))
