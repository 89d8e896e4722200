"""What the general arrangement adds: data, end positions, the rope's way, weight and loads."""

import math
from collections.abc import Iterator

from liftcad.assemblies.motion import Motion
from liftcad.assemblies.product import Product
from liftcad.assemblies.tree import Leaf
from liftcad.drawing.assemblies.projection import outline_of
from liftcad.drawing.assemblies.shot import axis_along
from liftcad.drawing.assemblies.views import Scene
from liftcad.drawing.parts.needs import Statement
from liftcad.drawing.sheet import symbols
from liftcad.drawing.sheet.annotate import Block
from liftcad.drawing.sheet.lettering import figure, mass_figure
from liftcad.drawing.sheet.marks import Layer, box_around, loop
from liftcad.drawing.sheet.tables import table
from liftcad.drawing.sheet.view import FRONT, ISOMETRIC, Linear, Pointer, Tag, Target, View
from liftcad.geometry.placement import Vec, sub
from liftcad.parts.rope import Arc, Pose, Rope, Winding

_TURNS_DRAWN = 6


def data_tables(scene: Scene, product: Product) -> list[Block]:
    rows = [*product.technical_data]
    tables = [table("Technical data", (), rows)] if rows else []
    scene.needs += [Statement(name, "technical data", tabled=True) for name, _ in rows]
    centre = scene.assembly.centre_of_gravity(scene.pose)
    for view in scene.views[:3]:
        view.symbols.append((view.camera.see(centre), symbols.centre_of_gravity()))
    plan, loads = scene.views[2], []
    datum = product.supports[0].at if product.supports else scene.bounds[0]
    for number, support in enumerate(product.supports, 1):
        plan.add(Tag(f"F{number}", plan.camera.see(support.at), large=True))
        plan.crosses.append((plan.camera.see(support.at), math.dist(*scene.bounds) / 150))
        forces = (support.greatest_n, support.least_n, support.horizontal_n)
        where = (figure(each, 0) for each in sub(support.at, datum)[:2])
        loads.append(
            [f"F{number}", support.name, *where, *(f"{each / 1000:.1f}" for each in forces)]
        )
    if loads:
        head = ("", "Support", "X", "Y", "Most down", "Least down", "Horizontal")
        tables.append(table("Loads on the foundation in kN, with dynamic factors", head, loads))
    weight = [
        mass_figure(scene.assembly.mass_kg),
        *(figure(each, 0) for each in sub(centre, datum)),
    ]
    origin = "F1" if loads else "the lowest corner"
    title = f"Centre of gravity as drawn, from {origin}"
    tables.append(
        table(title, ("Mass in kg", "X, to the right", "Y, up in the plan", "Z, up"), [weight])
    )
    label = symbols.words("Centre of gravity")
    scene.views[1].add(Pointer(label, (Target(scene.views[1].camera.see(centre)),)))
    return tables


def end_positions(scene: Scene, motion: Motion) -> list[View]:
    """A small view of its own, since a travel may be many times the size of the machine."""
    poses = [{**scene.pose, motion.name: fraction} for fraction in (0.0, 1.0)]
    first, last = (list(scene.assembly.leaves(pose)) for pose in poses)

    def way(pair: tuple[Leaf, Leaf]) -> float:
        return math.dist(*map(_centre, pair))

    moving = [pair for pair in zip(first, last, strict=True) if way(pair) > 1]
    if not moving:
        return []
    start, end = map(
        _centre, max(moving, key=lambda pair: (round(way(pair)), -_centre(pair[0])[2]))
    )
    cameras = (FRONT, FRONT.from_left, FRONT.from_above)
    camera = max(cameras, key=lambda each: round(math.dist(each.see(start), each.see(end))))
    view = View(camera, f"End positions: {motion.title.lower()}", size=330)
    solid = [leaf for leaf in scene.assembly.leaves(scene.pose) if _shapes_the_outline(leaf)]
    view.geometry += [loop(Layer.THIN, each) for each in outline_of(solid, scene.pose, camera)]
    feet = []
    for index, (pose, value) in enumerate(zip(poses, (motion.start, motion.end), strict=True)):
        leaves = [pair[index] for pair in moving if _shapes_the_outline(pair[index])]
        region = outline_of(leaves or [pair[index] for pair in moving], pose, camera)
        if pose != scene.pose:
            view.geometry += [loop(Layer.PHANTOM, each) for each in region]
        for strand in _strands(scene, pose):
            view.line(
                *map(camera.see, strand), layer=Layer.THIN if pose == scene.pose else Layer.PHANTOM
            )
        corners = [vertex[:2] for each in region for vertex in each.vertices]
        feet.append(min(corners, key=lambda at: at[1]))
        wording = f"{motion.title} {figure(value)} {motion.unit}"
        targets = (Target(pick(corners)) for pick in (min, max))
        view.add(Pointer(symbols.words(wording), tuple(targets)))
        scene.needs.append(Statement(wording, "end position"))
    travel = box_around(feet)
    if axis_along(camera.up) == 2 and travel.height > 1:
        view.add(Linear(feet[0], feet[1], "left", decimals=0))
    if travel.width > 1:
        view.add(Linear(feet[0], feet[1], "bottom", decimals=0))
    return [view]


def _centre(leaf: Leaf) -> Vec:
    shape = leaf.part.shape
    return leaf.at.origin if isinstance(shape, Rope) else leaf.at.point(shape.centroid)


def _shapes_the_outline(leaf: Leaf) -> bool:
    return leaf.part.finish not in ("fastener", "bearing", "soft", "rope")


def _ropes(scene: Scene, pose: Pose) -> Iterator[tuple[Leaf, Rope]]:
    for leaf in scene.assembly.leaves(pose):
        if isinstance(leaf.part.shape, Rope):
            yield leaf, leaf.part.shape


def _strands(scene: Scene, pose: Pose) -> Iterator[list[Vec]]:
    for leaf, rope in _ropes(scene, pose):
        for segment in rope.route.lay(pose).strand:
            count = math.ceil(segment.angle_deg / 6) + 1 if isinstance(segment, Arc) else 1
            yield [leaf.at.point(segment.point_at(step / count)) for step in range(count + 1)]


def rope_paths(scene: Scene) -> Iterator[View]:
    """The rope's centre line alone, with its bends numbered in the order of reeving."""
    for leaf, rope in _ropes(scene, scene.pose):
        lay, view = (
            rope.route.lay(scene.pose),
            View(ISOMETRIC, f"{leaf.part.name}: reeve in this order", size=210),
        )

        def see(point: Vec, leaf: Leaf = leaf) -> tuple[float, float]:
            return ISOMETRIC.see(leaf.at.point(point))

        for strand in _strands(scene, scene.pose):
            view.line(*map(ISOMETRIC.see, strand))
        bends = [each for each in lay.strand if isinstance(each, Arc) and each.angle_deg > 30]
        for number, bend in enumerate(bends, 1):
            view.add(
                Pointer(
                    symbols.words(f"Bend {number}"),
                    tuple(Target(see(bend.point_at(at))) for at in (0.5, 0.3, 0.7)),
                    "caption",
                )
            )
        for winding in lay.windings:
            rings = list(_rings(winding))
            for ring in rings:
                view.line(*map(see, ring), layer=Layer.THIN)
            view.axes.append(
                (
                    see(winding.at.point((winding.start, 0, 0))),
                    see(winding.at.point((winding.end, 0, 0))),
                )
            )
            view.add(
                Pointer(
                    symbols.words("Drum"), tuple(Target(see(at)) for at in rings[0][::6]), "caption"
                )
            )
        yield view


def _rings(winding: Winding) -> Iterator[list[Vec]]:
    angles = [math.tau * step / 48 for step in range(49)]
    radius = winding.tail_radius
    for index in range(_TURNS_DRAWN):
        x = winding.start + (winding.end - winding.start) * index / (_TURNS_DRAWN - 1)
        yield [winding.at.point((x, radius * math.cos(at), radius * math.sin(at))) for at in angles]
