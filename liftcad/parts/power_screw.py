"""Trapezoidal screws and their flanged bronze nuts, along x."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from liftcad.catalog.fasteners import Thread, threads
from liftcad.catalog.materials import BRONZE, BRONZE_KG_MM3
from liftcad.catalog.screws import Trapezoid
from liftcad.catalog.series import round_up
from liftcad.parts.features import Keyway
from liftcad.parts.part import Part
from liftcad.parts.shapes import Turned
from liftcad.parts.turning import Step, turned
from liftcad.sizing.screw import GRADE, nut_length


def bronze_part(name: str, shape: Turned, *notes: str) -> Part:
    mass = round(shape.volume * BRONZE_KG_MM3, 4)
    return Part(name, BRONZE, shape, "bearing", stated_mass_kg=mass, notes=notes)


def _thread_data(
    thread: Trapezoid, tolerance: str, major: float, minor: float
) -> tuple[tuple[str, str], ...]:
    return (
        ("Thread", f"{thread.name}-{tolerance}, DIN 103"),
        ("Starts, hand", "1, right"),
        ("Major diameter", f"{major:g}"),
        ("Flank diameter", f"{thread.flank_diameter:g}"),
        ("Minor diameter", f"{minor:g}"),
    )


def screw_part(
    name: str, thread: Trapezoid, steps: Sequence[Step], keyways: tuple[Keyway, ...]
) -> Part:
    return Part(
        name,
        GRADE,
        replace(turned(steps, chamfer=0.5), keyways=keyways),
        "machined",
        uncut=True,
        table=_thread_data(thread, "7e", thread.diameter, thread.core),
        notes=("Straight within 0.1 in 300; pitch error at most 0.1 in 300. Flanks Ra 0.8.",),
    )


@dataclass(frozen=True)
class FlangedNut:
    """Its flange bears at x = 0, and its body lies toward +x."""

    thread: Trapezoid

    @property
    def length(self) -> float:
        return nut_length(self.thread)

    @property
    def body(self) -> float:
        return round_up(1.5 * self.thread.diameter + 4, 2)

    @property
    def screw(self) -> Thread:
        return threads()["M6" if self.thread.diameter < 36 else "M8"]

    @property
    def circle(self) -> float:
        return self.body + self.screw.washer_outside + 4

    @property
    def flange(self) -> float:
        return self.circle + self.screw.washer_outside + 2

    @property
    def flange_thickness(self) -> float:
        return round_up(0.3 * self.thread.diameter + 3)

    def part(self, name: str) -> Part:
        thread, thickness = self.thread, self.flange_thickness
        outside = [Step(thickness, self.flange), Step(self.length - thickness, self.body)]
        bore = [Step(self.length, thread.diameter, thread=thread.name)]
        major, minor = thread.diameter + 2 * thread.crest_clearance, thread.diameter - thread.pitch
        note = f"Replace it when the axial play reaches {thread.pitch / 4:g} mm."
        part = bronze_part(name, turned(outside, bore, 1), note)
        return replace(part, table=_thread_data(thread, "7H", major, minor))
