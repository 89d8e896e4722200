"""Chooses paper and scale, and arranges views and tables on one or more sheets."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import cache
from itertools import product
from typing import NamedTuple

from liftcad.drawing.sheet.annotate import Block, annotate
from liftcad.drawing.sheet.details import with_details
from liftcad.drawing.sheet.frame import PAPERS, Heading, Paper, banner_box, frame, title_block_box
from liftcad.drawing.sheet.marks import Box, Layer, Map, Mark, box_around
from liftcad.drawing.sheet.scales import SCALES, at_least, at_most, ratio
from liftcad.drawing.sheet.view import View

_DETAIL_LETTERS = "ZYXWVUTSRPNMLK"
_FINER = {0.5: 0.35, 0.25: 0.18, 0.18: 0.13}
_MOST_ENLARGED = 3
_EDGE = 4.0
_GAPS = (40.0, 28.0, 18.0, 12.0)


@dataclass
class Draft:
    """The content of a drawing, before it has a paper or a scale.

    `least_size` is the length on paper below which the largest view would be hard to read.
    `side` and `plan` are projected from `front`; `others` stand wherever there is room.
    `dense` views show many parts.
    """

    front: View
    side: View | None = None
    plan: View | None = None
    others: list[View] = field(default_factory=list)
    parts_list: Block | None = None
    tables: list[Block] = field(default_factory=list)
    least_size: float = 70.0
    dense: bool = False


@dataclass(frozen=True)
class Sheet:
    """`stem` names its file."""

    stem: str
    title: str
    paper: Paper
    scale: float
    marks: tuple[Mark, ...]
    fine: bool = False

    def weight(self, layer: Layer) -> float:
        """A `fine` sheet has its views in line group 0.35, so that small parts stay open."""
        framing = layer in (Layer.FRAME, Layer.TABLES, Layer.WARNING, Layer.TEXT)
        return _FINER[layer.value.weight] if self.fine and not framing else layer.value.weight


class _Placed(NamedTuple):
    block: Block
    dx: float = 0.0
    dy: float = 0.0

    @property
    def box(self) -> Box:
        return self.block.box.moved(self.dx, self.dy)

    def moved(self, dx: float, dy: float) -> "_Placed":
        return _Placed(self.block, self.dx + dx, self.dy + dy)


class _Views(NamedTuple):
    front: Block | None
    side: Block | None
    plan: Block | None
    others: list[Block]
    side_on_the_left: bool = False


class _Page(NamedTuple):
    placed: list[_Placed]
    views_left: list[Block]
    tables_left: list[Block]

    @property
    def complete(self) -> bool:
        return not self.views_left and not self.tables_left


def lay_out(draft: Draft, heading: Heading) -> list[Sheet]:
    """The smallest paper that takes a legible scale, then the largest scale that it takes.

    What finds no room on an A1 beside the projected views goes on further sheets.
    """
    boxes = [view.box for view in (draft.front, draft.side, draft.plan) if view]
    longest = max(max(box.width, box.height) for box in boxes)
    views = cache(lambda scale: _annotated(draft, scale))

    def page(paper: Paper, scale: float) -> _Page | None:
        space, front = paper.drawing_space, boxes[0]
        if front.width * scale > space.width - 20 or front.height * scale > space.height - 20:
            return None
        return _arrange(paper, views(scale), draft.parts_list, draft.tables, heading.watermark)

    legible = at_least(draft.least_size / longest)
    # A0 is unwieldy, so a second A1 comes first.
    choices = [*((paper, True) for paper in PAPERS[:-1]), (PAPERS[-2], False), (PAPERS[-1], False)]
    paper, scale, first = next(
        (paper, scale, found)
        for scale in SCALES[SCALES.index(legible) :]
        for paper, whole in choices
        if (found := page(paper, scale)) and (found.complete or not whole)
    )
    for larger in reversed(SCALES[: SCALES.index(scale)]):
        if not (found := page(paper, larger)) or not found.complete:
            break
        scale, first = larger, found
    pages = [(paper, first)]
    while not pages[-1][1].complete:
        pages.append(_further_page(pages[-1][1], heading.watermark))
    return [
        Sheet(
            heading.number + (f"_{index}" if index > 1 else ""),
            f"{heading.number} {heading.name}" + (f", sheet {index}" if index > 1 else ""),
            paper,
            scale,
            (
                *frame(paper, heading, scale, index, len(pages)),
                *(
                    mark.mapped(Map(1, dx, dy))
                    for block, dx, dy in each.placed
                    for mark in block.marks
                ),
            ),
            draft.dense and scale < 0.5,
        )
        for index, (paper, each) in enumerate(pages, 1)
    ]


def _further_page(before: _Page, watermark: bool) -> tuple[Paper, _Page]:
    rest = _Views(None, None, None, before.views_left)
    for paper in PAPERS:
        page = _arrange(paper, rest, None, before.tables_left, watermark)
        if page and (page.complete or (paper is PAPERS[-1] and page.placed)):
            return paper, page
    raise ValueError("a view or a table is larger than an A0 sheet")


def _annotated(draft: Draft, scale: float) -> _Views:
    letters, others = iter(_DETAIL_LETTERS), []

    def block(view: View, own: float) -> Block:
        blocks = [
            annotate(each, its, _caption(each, its, scale))
            for each, its in with_details(view, own, letters)
        ]
        others.extend(blocks[1:])
        return blocks[0]

    front, side, plan = (
        block(view, scale) if view else None for view in (draft.front, draft.side, draft.plan)
    )
    for view in draft.others:
        box = view.box
        own = at_most(view.size / max(box.width, box.height)) if view.size else scale
        if view.no_smaller:
            own = max(scale, min(own, at_most(_MOST_ENLARGED * scale) if draft.dense else own))
        others.append(block(view, own))
    on_the_left = bool(draft.side and draft.side.camera == draft.front.camera.from_right)
    return _Views(front, side, plan, others, on_the_left)


def _caption(view: View, own: float, scale: float) -> str:
    if view.schematic:
        return f"{view.caption} (not to scale)"
    return view.caption if own == scale else f"{view.caption} ({ratio(own)})"


def _projected(views: _Views, gap: float) -> list[_Placed]:
    if not views.front:
        return []
    group = [_Placed(views.front)]
    if views.side and views.side_on_the_left:
        group.append(_Placed(views.side, views.front.box.left - gap - views.side.box.right, 0))
    elif views.side:
        group.append(_Placed(views.side, views.front.box.right + gap - views.side.box.left, 0))
    if views.plan:
        above = [each.box for each in group if each.box.left < views.plan.box.right + gap / 2]
        drop = min(box.bottom for box in above) - gap - views.plan.box.top
        group.append(_Placed(views.plan, 0, drop))
    return group


def _arrange(
    paper: Paper, views: _Views, parts_list: Block | None, tables: Sequence[Block], watermark: bool
) -> _Page | None:
    """Leaves the views as far apart as the paper allows. None if the projected ones fail."""
    space, title = paper.drawing_space.grown(-_EDGE), title_block_box(paper)
    fixed = [_Placed(parts_list, title.left, title.top)] if parts_list else []
    frozen = [title, *([banner_box(paper)] if watermark else []), *(each.box for each in fixed)]
    if any(each.box.top > space.top for each in fixed):
        return None
    others = sorted(views.others, key=lambda each: -each.box.width * each.box.height)
    pages = []
    for tables_first, gap in product((True, False), _GAPS):
        projected = _fit(_projected(views, gap), space, frozen, _EDGE) if views.front else []
        if projected is None:
            continue
        page, taken = _Page([*fixed], [], []), frozen + [each.box for each in projected]
        groups = [projected] if projected else []
        for block in [*tables, *others] if tables_first else [*others, *tables]:
            if any(block is each for each in tables):
                spot = _fit([_Placed(block)], space, taken, _EDGE + 1, beside=title)
                page.placed.extend(spot or [])
                page.tables_left.extend([] if spot else [block])
            elif spot := _fit([_Placed(block)], space, taken, max(gap / 2, 6)):
                groups.append(spot)
            else:
                page.views_left.append(block)
            taken += [each.box for each in spot or []]
        page.placed.extend(_spread(groups, space, frozen + [each.box for each in page.placed]))
        if page.complete:
            return page
        pages.append(page)
    return max(pages, key=lambda page: len(page.placed), default=None)


def _fit(
    group: list[_Placed], space: Box, taken: list[Box], gap: float, beside: Box | None = None
) -> list[_Placed] | None:
    """In the first free spot from the top left, or in the one nearest to the title block."""
    whole = box_around(corner for each in group for corner in each.box.corners)
    lefts = {space.left, space.right - whole.width}
    tops = {space.top, space.bottom + whole.height}
    for box in taken:
        lefts |= {box.left, box.right + gap, box.left - gap - whole.width}
        tops |= {box.bottom - gap, box.top + gap + whole.height}

    def order(spot: tuple[float, float]) -> tuple[float, float]:
        left, top = spot
        if not beside:
            return (-round(top), left)
        aside = (
            0
            if abs(left - beside.left) < 1e-6
            else 0.3 * space.height + 0.2 * abs(beside.left - left)
        )
        return (aside + top, -left)

    for left, top in sorted(((left, top) for left in lefts for top in tops), key=order):
        moved = [each.moved(left - whole.left, top - whole.top) for each in group]
        if _is_clear(moved, space, taken, gap - 1e-6):
            return moved
    return None


def _is_clear(group: list[_Placed], space: Box, taken: list[Box], gap: float) -> bool:
    return all(
        space.holds(*box.corners[::2]) and not any(box.grown(gap).overlaps(each) for each in taken)
        for box in (each.box for each in group)
    )


def _spread(groups: list[list[_Placed]], space: Box, taken: list[Box]) -> list[_Placed]:
    """Moves each group to the middle of its play, over and over, which evens out the gaps."""
    for _, axis, index in product(range(6), (1, 0), reversed(range(len(groups)))):
        others = [each.box for group in groups if group is not groups[index] for each in group]
        back, forth = [], []
        for box in (each.box for each in groups[index]):
            lane = box.grown(_EDGE)
            in_the_way = [
                other
                for other in (*taken, *others)
                if other[1 - axis] < lane[3 - axis] - 0.01
                and lane[1 - axis] < other[3 - axis] - 0.01
            ]
            behind = (other[axis + 2] for other in in_the_way if other[axis + 2] <= box[axis])
            ahead = (other[axis] for other in in_the_way if other[axis] >= box[axis + 2])
            back.append(box[axis] - max(behind, default=space[axis]))
            forth.append(min(ahead, default=space[axis + 2]) - box[axis + 2])
        step = (min(forth) - min(back)) / 2
        groups[index] = [each.moved(step * (1 - axis), step * axis) for each in groups[index]]
    return [each for group in groups for each in group]
