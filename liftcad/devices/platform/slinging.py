"""Two lifting points in the deck, by which a crane sets the whole platform into its pit.

No sling passes between the deck and the pit's wall. The base hangs on the upper buffers.
"""

from collections.abc import Iterator

from liftcad.calculation.check import Check
from liftcad.calculation.settling import Calculation
from liftcad.catalog.fasteners import Thread, threads_from
from liftcad.catalog.series import plate_of, round_down
from liftcad.connections.axle import PLATE_GRADE
from liftcad.connections.welded import Fillet
from liftcad.devices.platform.deck import COLUMN, Deck
from liftcad.devices.platform.loading import HOLLOW_GRADE
from liftcad.geometry.outline import rectangle
from liftcad.geometry.placement import SIDES, Z, at, neg
from liftcad.memo import record
from liftcad.model.builder import Group, Node, Piece
from liftcad.model.features import Hole
from liftcad.model.part import Part
from liftcad.model.shapes import Plate
from liftcad.standards.bolt import clamping_force
from liftcad.standards.plate import Flatwise, plate_check
from liftcad.standards.weld import SeamLoads, parallel_runs

LIFTING_BAR = "Lifting bar"
_RING_SHARE = 1 / 3
"""Of its screw's clamping force, that a hoist ring is taken to carry."""


@record
class LiftingBar:
    """Across the column's open top, with a thread near each wall. `load` is on one thread."""

    deck: Deck
    thread: Thread
    load: float

    @property
    def width(self) -> float:
        return 3 * self.thread.diameter

    @property
    def thickness(self) -> float:
        return plate_of(1.5 * self.thread.diameter)

    @property
    def half_length(self) -> float:
        return self.deck.column.width / 2 - self.deck.column.web

    @property
    def thread_x(self) -> float:
        return round_down(self.half_length - self.thread.diameter)

    @property
    def rating(self) -> float:
        return self.deck.loading.service.load_factor * self.load

    @property
    def weld(self) -> Fillet:
        """Down both sides of one end."""
        return Fillet(
            "deck.lifting_weld",
            "lifting bar to column",
            (LIFTING_BAR, COLUMN),
            parallel_runs(self.thickness, self.width),
            SeamLoads(shear=self.load),
            (self.thickness, self.deck.column.web),
            HOLLOW_GRADE,
            self.deck.loading.service,
        )

    def checks(self) -> Iterator[Check]:
        title, source = f"Lifting points {self.thread.name}", "Assumed for swivel hoist rings"
        limit = _RING_SHARE * clamping_force(self.thread)
        yield Check("deck.lifting_points", title, self.rating, limit, "N", source, (LIFTING_BAR,))
        section = Flatwise(self.thickness, self.width - self.thread.diameter)
        moment, service = self.load * (self.half_length - self.thread_x), self.deck.loading.service
        yield plate_check("deck.lifting_bar", LIFTING_BAR, PLATE_GRADE, section, 0, moment, service)
        yield self.weld.check

    @property
    def note(self) -> str:
        reach = self.deck.plate + self.thickness
        return (
            "Lift the whole platform, with its deck raised and empty, by two swivel hoist rings "
            f"{self.thread.name} x {reach:g} in the deck, each for {self.rating / 1000:.1f} kN. "
            "Then plug their holes."
        )

    def weld_in(self, group: Group, column: Node, plate: Piece, top: float) -> None:
        """Under the deck's `plate`, whose surface is at `top`."""
        half, side, thread = self.half_length, self.width / 2, self.thread
        level, down = top - self.deck.plate, neg(Z)
        shape = Plate(rectangle(-half, -side, half, side), self.thickness)
        bar = group.add(Part(LIFTING_BAR, PLATE_GRADE, shape), at(z=level - self.thickness))
        for end in SIDES:
            self.weld.join(group, bar, column, (end * half, side, level - self.thickness / 2))
            x = end * self.thread_x
            tapped = Hole((x, 0, level), down, thread.diameter, self.thickness, thread=thread.name)
            bar.drill(group, tapped)
            plate.drill(group, Hole((x, 0, top), down, thread.clearance_hole, self.deck.plate))


def choose_lifting_bar(calculation: Calculation, deck: Deck, weight: float) -> LiftingBar:
    options = threads_from(12)
    thread = calculation.choose(
        "lifting_thread", options, lambda each: LiftingBar(deck, each, weight / 2).checks()
    )
    return LiftingBar(deck, thread, weight / 2)
