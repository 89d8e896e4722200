"""The platform, from the pit's floor up: base, drive, column with deck, head, rope.

z = 0 is the top of the base's beams, on the column's axis. The deck's longer side lies along y,
with the drive under its -y end.
"""

from functools import partial

from liftcad.calculation.settling import Calculation, settle
from liftcad.devices.platform import fittings
from liftcad.devices.platform.anchorage import GROUT
from liftcad.devices.platform.base import BuiltBase, weld_base
from liftcad.devices.platform.carriage import fit_sheaves, fit_wheels, sheave_rise, weld_column
from liftcad.devices.platform.deck import weld_deck
from liftcad.devices.platform.deflectors import fit_deflectors
from liftcad.devices.platform.description import describe, pit_of
from liftcad.devices.platform.equaliser import STOP_PLATE, fit_equaliser
from liftcad.devices.platform.loading import LIFT
from liftcad.devices.platform.requirements import PlatformRequirements
from liftcad.devices.platform.rope_drive import route
from liftcad.devices.platform.sizes import Masses, PlatformSizes, choose_sizes
from liftcad.devices.platform.top_frame import cap_posts, fit_top_frame
from liftcad.elements.rope.sizing import rope_part
from liftcad.elements.winch.twin_drums import build_twin_winch
from liftcad.geometry.placement import SIDES, X, Y, Z, at, neg
from liftcad.model.builder import Group, Node, Piece
from liftcad.model.features import Hole
from liftcad.model.motion import Slide
from liftcad.model.product import Product
from liftcad.model.tree import Assembly, Cut

_ASSEMBLY_NOTES = (
    "Lower the column between the posts; then fit wheels, equaliser beam, deflection axle and "
    "top frame. Reeve and test it outside the pit.",
    "Set the anchors by a template before the platform goes in.",
    f"Level the lowered deck with the floor, on about {GROUT:g} of grout under the feet.",
    "Two dead turns must stay on each drum with the deck lowered.",
    "Fit three limit switches, two slack-rope switches and an overload limiter.",
    "Before work in the pit, unload the deck and rest it on both props: their pegs enter the "
    "holes in the top frame and in the spine.",
)


def size(requirements: PlatformRequirements) -> Product:
    _, (calculation, sizes, root) = settle({}, partial(_weigh, requirements, {}))
    return describe(requirements, calculation, sizes, root)


def _weigh(
    requirements: PlatformRequirements,
    start: dict[str, float],
    weighing: Calculation,
) -> tuple[Calculation, PlatformSizes, Assembly]:
    """Building takes far longer than choosing, so the sizes settle first, for the masses assumed.

    Each round goes on from `start`, the figures that the round before found.
    """
    capacity, area = (
        requirements.capacity_kg,
        requirements.deck_length_mm * requirements.deck_width_mm,
    )
    # Only a first guess, and a light one, so that no size starts too large.
    guess = round(50 + 0.1 * capacity + 1e-4 * area)
    masses = Masses(
        weighing.assume("moving", guess),
        weighing.assume("whole", 2 * guess),
        weighing.assume("y", 0),
    )

    def choose(calculation: Calculation) -> PlatformSizes:
        for name, figure in start.items():
            calculation.assume(name, figure)
        return choose_sizes(calculation, requirements, masses)

    calculation, sizes = settle(requirements.choices.model_dump(), choose, weighing.floors)
    weighing.adopt_choices(calculation)
    weighing.record(calculation.checks)
    start.update(calculation.found)
    group, platform = _assemble(sizes)
    root = group.freeze()
    moving = round(root.children[platform.index].item.mass_kg, 1)
    # A stouter part may make a lighter platform, and so swing. Then the heavier mass is kept.
    weighing.find_load("moving", moving)
    weighing.find("whole", round(root.mass_kg))
    weighing.find("y", round(root.centre_of_gravity({LIFT: 0})[1]))
    return calculation, sizes, root


def _platform(
    root: Group, sizes: PlatformSizes, slide: Slide
) -> tuple[Group, list[Node], list[Node]]:
    """All that moves, with its wheels and its sheaves. Its z = 0 is the lower row of wheels."""
    plan, deck, top = sizes.plan, sizes.deck, sizes.levels.deck - sizes.levels.lower_row
    platform = root.group("Platform", at(z=sizes.levels.lower_row), slide)
    weldment = platform.group("Deck on its column")
    column = weld_column(weldment, sizes.carriage, top - deck.plate)
    plate, spines = weld_deck(weldment, deck, column.group, top)
    sizes.lifting_bar.weld_in(weldment, column.group, plate, top)
    for side, spine in zip(SIDES, spines, strict=True):
        seat = (0, side * plan.post_y, top - deck.depth)
        spine.drill(weldment, Hole(seat, Z, fittings.PEG_HOLE, deck.spine.web))
    weldment.measure("Deck above the lower row", (0, 0, 0), (0, 0, top))
    weldment.cuts.append(Cut((0, 0, 0), X))
    wheels = fit_wheels(platform, plan.mount, column, plan.pad)
    return platform, wheels, fit_sheaves(platform, sizes.carriage)


def _head(root: Group, base: BuiltBase, sizes: PlatformSizes) -> tuple[list[Node], list[Piece]]:
    """Returns the sheaves, and the two channels that the props stand on."""
    plan, levels, frame, buffer = sizes.plan, sizes.levels, sizes.top_frame, sizes.upper_buffer
    front, rear = base.posts[:2], base.posts[2:]
    sheaves = fit_deflectors(root, base.group, plan, levels.deflector, sizes.axle_plates, front)
    beam = fit_equaliser(root, plan, levels.equaliser, sizes.drive.equaliser, rear, buffer.diameter)
    for side in SIDES:
        seat = (side * (buffer.diameter / 2 + 2), plan.fall_y, levels.stop + buffer.height)
        buffer.screw_on(root, beam.stop_plate, STOP_PLATE, seat, neg(Z))
    caps = cap_posts(base.group, plan, levels, frame, base.posts)
    return [*sheaves, *beam.sheaves], fit_top_frame(root, plan, levels, frame, caps)


def _safety_fittings(
    root: Group, base: BuiltBase, sizes: PlatformSizes, seats: list[Piece]
) -> None:
    plan, levels, web = sizes.plan, sizes.levels, sizes.top_frame.channel.web
    fittings.lower_buffers(
        root, base.group, base.stop_beam, plan, sizes.lower_buffer, sizes.seat.plate
    )
    travel = (sizes.loading.lift, sizes.drive.overtravel)
    fittings.switch_mounts(base.group, plan, levels, travel, base.posts)
    top = levels.posts - 2 * fittings.PEG_LENGTH
    fittings.stow_props(root, base.group, plan, top, sizes.prop, base.posts[2:])
    for side, channel in zip(SIDES, seats, strict=True):
        channel.drill(
            root, Hole((0, side * plan.post_y, levels.top_frame), Z, fittings.PEG_HOLE, web)
        )


def _assemble(sizes: PlatformSizes) -> tuple[Group, Group]:
    plan, levels, drive, lift = sizes.plan, sizes.levels, sizes.drive, sizes.loading.lift
    root, slide = Group("Lifting platform"), Slide(LIFT, (0, 0, lift))
    base = weld_base(root, sizes.tower, sizes.seat, sizes.anchorage, sizes.rail_length)
    axis = (0, sizes.seat.drum_y, levels.drum)
    winch = build_twin_winch(root, drive.winch, axis, base.bearing_pads, base.gear_foot, LIFT)
    platform, wheels, moving_sheaves = _platform(root, sizes, slide)
    root.turns_on(wheels, base.rails)
    sheaves, prop_seats = _head(root, base, sizes)
    _safety_fittings(root, base, sizes, prop_seats)

    carriage, equaliser = sizes.carriage, drive.equaliser.sheave
    axle = levels.lower_row + carriage.collar / 2 + sheave_rise(carriage.sheave)
    reeving = route(
        drive.rope,
        winch.drums,
        ((-plan.rope_x, -plan.post_y, levels.deflector), sizes.axle_plates.sheave),
        ((-plan.rope_x, 0, axle), carriage.sheave),
        ((equaliser.pitch_diameter / 2 - plan.rope_x, plan.fall_y, levels.equaliser), equaliser),
        slide,
    )
    rope = root.add(rope_part(drive.rope, reeving, {LIFT: 0}))
    root.runs_on(rope, *winch.holding, *sheaves, *moving_sheaves)

    floor = sizes.pit_floor
    root.measure("Pit depth", (0, 0, floor), (0, 0, levels.deck))
    root.measure("Drum axis", (0, 0, floor), (0, axis[1], floor))
    root.cuts += [Cut((-plan.rope_x, 0, 0), X), Cut(axis, Y)]
    root.notes += [f"Pit: {pit_of(sizes)}.", *_ASSEMBLY_NOTES, sizes.lifting_bar.note]
    return root, platform
