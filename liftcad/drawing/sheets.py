"""The checked sheets of one part or assembly."""

from collections.abc import Sequence
from dataclasses import replace
from functools import lru_cache
from typing import NamedTuple

from liftcad.assemblies.product import Product
from liftcad.assemblies.tree import Assembly
from liftcad.drawing.assemblies.shot import Picture, setting_of, shots_of
from liftcad.drawing.assemblies.subject import Subject
from liftcad.drawing.check import check_balloons, check_extents, check_legibility, check_needs
from liftcad.drawing.parts.draft import draft_part
from liftcad.drawing.parts.needs import Need, Statement, needs
from liftcad.drawing.sheet.frame import Heading
from liftcad.drawing.sheet.layout import Draft, Sheet, lay_out
from liftcad.errors import BuildError
from liftcad.parts.part import Part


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


def heading_of(product: Product, item: Part | Assembly, *, watermark: bool = False) -> Heading:
    block = product.requirements.title_block
    heading = Heading(
        number=product.numbers[item],
        name=item.name,
        document_type="Part drawing",
        material=item.material if isinstance(item, Part) else "See the parts list",
        mass_kg=item.mass_kg,
        quantity=product.quantities[item],
        tolerances="ISO 2768-mK",
        project=product.requirements.title,
        company=block.company,
        author=block.author,
        date=block.date,
        revision=block.revision,
        watermark=watermark,
    )
    if isinstance(item, Part):
        return heading
    if item.welds:
        return replace(heading, document_type="Weldment drawing", tolerances="ISO 13920-BF")
    arrangement = item == product.root and product.motions
    return replace(
        heading, document_type="General arrangement" if arrangement else "Assembly drawing"
    )


def remarks_on(product: Product, part: Part) -> list[str]:
    """Where the part goes, and which of its bores wait until it is welded in."""
    parents = [
        item
        for item in product.numbers
        if isinstance(item, Assembly) and any(child.item == part for child in item.children)
    ]
    names = ", ".join(product.label(each) for each in parents)
    remarks = [f"Goes into {names}."] if parents else []
    if not any(parent.machining for parent in parents):
        return remarks
    fits = [
        need.text for need in needs(part) if isinstance(need, Statement) and need.what == "limits"
    ]
    return remarks + [
        f"Leave stock on {fit}: it is finished after welding, to {product.numbers[parent]}."
        for parent in parents
        for fit in fits
        if any(fit in callout.text for callout in parent.machining)
    ]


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
