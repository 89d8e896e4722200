"""An assembly under construction: joints may still drill its parts. `freeze` ends that."""

from __future__ import annotations

from dataclasses import dataclass, field, replace

from liftcad.assemblies.motion import Mover
from liftcad.assemblies.tree import (
    Assembly,
    Callout,
    Contact,
    Cut,
    Distance,
    Instance,
    Path,
    Tightening,
    Weld,
)
from liftcad.geometry.placement import HERE, Placement, Vec, Z, along, tidy
from liftcad.parts.features import Hole
from liftcad.parts.part import Part
from liftcad.parts.rope import Rope
from liftcad.parts.shapes import Plate


@dataclass(eq=False)
class Node:
    parent: Group | None = field(default=None, init=False)
    index: int = field(default=0, init=False)
    at: Placement = field(default=HERE, init=False)
    mover: Mover | None = field(default=None, init=False)

    def placement_in(self, ancestor: Group) -> Placement:
        if self is ancestor:
            return HERE
        return self.at if self.parent is ancestor else self._parent.placement_in(ancestor) @ self.at

    def path_in(self, ancestor: Group) -> Path:
        return () if self is ancestor else (*self._parent.path_in(ancestor), self.index)

    @property
    def _parent(self) -> Group:
        if self.parent is None:
            raise LookupError("a joint reaches outside its group")
        return self.parent

    def freeze(self) -> Part | Assembly:
        raise NotImplementedError

    @property
    def mass_kg(self) -> float:
        return self.freeze().mass_kg


@dataclass(eq=False)
class Piece(Node):
    part: Part
    holes: list[Hole] = field(default_factory=list)

    def drill(self, within: Group, hole: Hole) -> None:
        """`hole` is given in the axes of the ancestor `within`."""
        at = self.placement_in(within)
        start, direction = at.local_point(hole.start), at.local_vector(hole.direction)
        if hole.through and isinstance(self.part.shape, Plate) and direction[2] < -0.999:
            # A plate drilled from its other face is the same plate.
            start, direction = along(start, direction, hole.depth), Z
        details = (hole.through, hole.thread, hole.fit, hole.roughness_um)
        depth = round(hole.depth, 4)
        self.holes.append(Hole(tidy(start), tidy(direction, 9), hole.diameter, depth, *details))

    def freeze(self) -> Part:
        shape = self.part.shape
        if self.holes and not isinstance(shape, Rope):
            # Sorted, so that the order of drilling does not tell equal parts apart.
            holes = sorted([*shape.holes, *self.holes], key=lambda hole: (hole.start, hole.depth))
            self.part = replace(self.part, shape=replace(shape, holes=tuple(holes)))
            self.holes = []
        return self.part


@dataclass(eq=False)
class Finished(Node):
    assembly: Assembly

    def freeze(self) -> Assembly:
        return self.assembly


@dataclass(eq=False)
class Group(Node):
    name: str
    children: list[Node] = field(default_factory=list)
    welds: list[Weld] = field(default_factory=list)
    contacts: list[Contact] = field(default_factory=list)
    tightenings: list[Tightening] = field(default_factory=list)
    distances: list[Distance] = field(default_factory=list)
    fits: list[Callout] = field(default_factory=list)
    machining: list[Callout] = field(default_factory=list)
    cuts: list[Cut] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)

    def add(self, part: Part, at: Placement = HERE, mover: Mover | None = None) -> Piece:
        piece = Piece(part)
        self.adopt(piece, at, mover)
        return piece

    def include(self, assembly: Assembly, at: Placement = HERE, mover: Mover | None = None) -> Node:
        return self.adopt(Finished(assembly), at, mover)

    def group(self, name: str, at: Placement = HERE, mover: Mover | None = None) -> Group:
        group = Group(name)
        self.adopt(group, at, mover)
        return group

    def adopt(self, node: Node, at: Placement = HERE, mover: Mover | None = None) -> Node:
        node.parent, node.index, node.mover = self, len(self.children), mover
        node.at = Placement(tidy(at.origin), at.x, at.y, at.z)
        self.children.append(node)
        return node

    def runs_on(self, first: Node, *others: Node) -> None:
        self.contacts += [Contact(first.path_in(self), other.path_in(self)) for other in others]

    def measure(self, label: str, start: Vec, end: Vec) -> None:
        self.distances.append(Distance(label, tidy(start), tidy(end)))

    @property
    def mass_kg(self) -> float:
        return sum(child.mass_kg for child in self.children)

    def freeze(self) -> Assembly:
        counts: dict[Tightening, int] = {}
        for each in self.tightenings:
            same = replace(each, count=0)
            counts[same] = counts.get(same, 0) + each.count
        return Assembly(
            self.name,
            tuple(Instance(child.freeze(), child.at, child.mover) for child in self.children),
            tuple(self.welds),
            tuple(self.contacts),
            tuple(replace(each, count=count) for each, count in counts.items()),
            tuple(self.distances),
            tuple(self.fits),
            tuple(self.machining),
            tuple(self.cuts),
            tuple(dict.fromkeys(self.notes)),
        )
