"""The checked sheets of one part or assembly."""

from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

from liftcad.drawing.assemblies.shot import Picture, setting_of, shots_of
from liftcad.drawing.assemblies.subject import Subject
from liftcad.drawing.check import check_balloons, check_extents, check_legibility, check_needs
from liftcad.drawing.parts.draft import draft_part
from liftcad.drawing.parts.needs import Need, needs
from liftcad.drawing.sheet.frame import Heading
from liftcad.drawing.sheet.layout import Draft, Sheet, lay_out
from liftcad.errors import BuildError
from liftcad.model.part import Part


class Drawing(NamedTuple):
    """The sheets of one number, what they must say, and how many items they must list."""

    sheets: Sequence[Sheet]
    needs: Sequence[Need]
    items: int = 0
    pictures: Sequence[Picture] = ()

    def findings(self) -> list[str]:
        whole = [
            *check_needs(self.sheets, self.needs),
            *check_balloons(self.sheets, self.items),
            *check_extents(self.pictures),
        ]
        found = [f"{self.sheets[0].stem}: {each}" for each in whole]
        return found + [f"{sheet.stem}: {each}" for sheet in self.sheets for each in _faults(sheet)]


@lru_cache(maxsize=4)
def _faults(sheet: Sheet) -> tuple[str, ...]:
    return tuple(check_legibility(sheet))


def _legible(draft: Draft, heading: Heading) -> list[Sheet]:
    """If the annotations crowd each other, the next larger scale gives them more room."""

    def faults(sheets: list[Sheet]) -> int:
        return sum(len(_faults(sheet)) for sheet in sheets)

    first = lay_out(draft, heading)
    if not faults(first):
        return first
    return min(first, lay_out(draft, heading, above=first[0].scale), key=faults)


def draw_part(part: Part, heading: Heading, remarks: Sequence[str] = ()) -> Drawing:
    return Drawing(_legible(draft_part(part, remarks), heading), list(needs(part)))


def draw_assembly(subject: Subject, heading: Heading, *, exact: bool = True) -> Drawing:
    # These load the kernel, which part sheets do without.
    from liftcad.drawing.assemblies.draft import draft_assembly
    from liftcad.drawing.assemblies.projection import pictures_of

    assembly, pose = subject.assembly, subject.pose
    setting, shots = setting_of(assembly, pose, subject.meshes), shots_of(assembly, pose)
    pictures = pictures_of(setting, shots, exact=exact)
    if not all(each.lines for each in pictures):
        if not exact:
            raise BuildError(f"A view of {assembly.name} came out empty.")
        return draw_assembly(subject, heading, exact=False)
    draft, wanted = draft_assembly(subject, pictures)
    return Drawing(_legible(draft, heading), wanted, len(subject.numbers), pictures)
