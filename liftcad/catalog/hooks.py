"""Single hooks of DIN 15401, and their capacities by DIN 15400."""

from dataclasses import dataclass
from functools import cache

from liftcad.catalog.duty import Duty, duty
from liftcad.catalog.series import preferred, round_down
from liftcad.catalog.table import figures, table

# DIN 15400 prints the R10 series with 320 for 315.
_CAPACITIES = [
    round(each * 320 / 315) if f"{each:g}".startswith("315") else each
    for each in preferred(10, 100, 800_000)
]


@dataclass(frozen=True)
class HookClass:
    name: str
    yield_strength: float
    step: float
    highest_group: Duty


@dataclass(frozen=True)
class Hook:
    """A hook's sizes. `seat` and the shanks are diameters, and `mouth` is the opening's width.

    The back is the section beside the seat's centre, and the saddle the one below it.
    """

    number: str
    thread: str
    base_capacity_kg: float
    seat: float
    mouth: float
    back_width: float
    saddle_width: float
    back_depth: float
    saddle_depth: float
    forged_shank: float
    shank: float
    pitch: float

    @property
    def thread_root(self) -> float:
        return self.shank - self.pitch * (1.0 if self.thread.startswith("Rd") else 1.227)

    @property
    def neck(self) -> float:
        """The diameter of the undercut below the thread."""
        return round_down(self.thread_root - 0.2 * self.pitch, 0.5)

    def capacity_kg(self, strength: HookClass, group: Duty) -> float:
        """Return the capacity after DIN 15400 for a class and duty, or 0 if it gives none."""
        steps = int(strength.step - group.hook_step)
        index = _CAPACITIES.index(self.base_capacity_kg) + steps
        listed = index >= 0 and group.hook_step <= strength.highest_group.hook_step
        return _CAPACITIES[index] if listed else 0


@cache
def hooks() -> dict[str, Hook]:
    return {
        row["number"]: Hook(row["number"], row["thread"], *figures(row, "number", "thread"))
        for row in table("hooks").rows
    }


@cache
def hook_classes() -> dict[str, HookClass]:
    return {
        row["class"]: HookClass(
            row["class"], float(row["Re_n_mm2"]), float(row["step"]), duty(row["highest_group"])
        )
        for row in table("hook-classes").rows
    }
