"""Finds a place on one sheet for each view and table."""

from collections.abc import Sequence
from itertools import product
from typing import NamedTuple

from liftcad.drawing.sheet.annotate import Block
from liftcad.drawing.sheet.frame import Paper, title_block_box
from liftcad.drawing.sheet.plane import Box, box_around

_EDGE = 4.0
_GAPS = (40.0, 28.0, 18.0, 12.0)


class Placed(NamedTuple):
    block: Block
    dx: float = 0.0
    dy: float = 0.0

    @property
    def box(self) -> Box:
        return self.block.box.moved(self.dx, self.dy)

    def moved(self, dx: float, dy: float) -> "Placed":
        return Placed(self.block, self.dx + dx, self.dy + dy)


class Views(NamedTuple):
    """The annotated views of a drawing. Each of `others` is a view with its details."""

    front: Block | None
    side: Block | None
    plan: Block | None
    others: list[list[Block]]
    side_on_the_left: bool = False


class Packed(NamedTuple):
    placed: list[Placed]
    views_left: list[list[Block]]
    tables_left: list[Block]

    @property
    def complete(self) -> bool:
        return not self.views_left and not self.tables_left


def _projected(views: Views, gap: float) -> list[Placed]:
    """Return the front, side and plan views in first-angle arrangement, `gap` apart."""
    if not views.front:
        return []
    group = [Placed(views.front)]
    if views.side and views.side_on_the_left:
        group.append(Placed(views.side, views.front.box.left - gap - views.side.box.right, 0))
    elif views.side:
        group.append(Placed(views.side, views.front.box.right + gap - views.side.box.left, 0))
    if views.plan:
        above = [each.box for each in group if each.box.left < views.plan.box.right + gap / 2]
        drop = min(box.bottom for box in above) - gap - views.plan.box.top
        group.append(Placed(views.plan, 0, drop))
    return group


def arrange(
    paper: Paper,
    views: Views,
    parts_list: Block | None,
    tables: Sequence[Block],
    banners: Block | None,
) -> Packed | None:
    """Place views and tables on one sheet, as far apart as it allows, and list what is left over.

    Return None if the projected views, the parts list or the banners do not fit.
    """
    space, title = paper.drawing_space.grown(-_EDGE), title_block_box(paper)
    fixed = [Placed(parts_list, title.left, title.top)] if parts_list else []
    if any(each.box.top > space.top for each in fixed):
        return None
    frozen = [title, *(each.box for each in fixed)]
    if banners:
        corner = Placed(banners, paper.drawing_space.left, paper.drawing_space.top)
        if corner.box.bottom < space.bottom or any(map(corner.box.overlaps, frozen)):
            return None
        fixed.append(corner)
        frozen.append(corner.box)
    others = sorted(views.others, key=lambda each: -each[0].box.width * each[0].box.height)
    pages = []
    for tables_first, gap in product((True, False), _GAPS):
        projected = _fit(_projected(views, gap), space, frozen, _EDGE) if views.front else []
        if projected is None:
            continue
        page, taken = Packed([*fixed], [], []), frozen + [each.box for each in projected]
        groups = [projected] if projected else []
        for tables_now in (tables_first, not tables_first):
            for table in tables if tables_now else ():
                spot = _fit([Placed(table)], space, taken, _EDGE + 1, beside=title) or []
                page.placed.extend(spot)
                page.tables_left.extend([] if spot else [table])
                taken += [each.box for each in spot]
            for family in () if tables_now else others:
                spots = _fit_each(family, space, taken, gap / 2)
                groups += [[each] for each in spots]
                page.views_left.extend([] if spots else [family])
                taken += [each.box for each in spots]
        pages.append((page, groups))
        if page.complete:
            break
    if not pages:
        return None
    if not pages[-1][0].complete:
        pages = [max(pages, key=lambda each: _packing_score(*each))]
    page, groups = pages[-1]
    page.placed.extend(_spread(groups, space, frozen + [each.box for each in page.placed]))
    return page


def _packing_score(page: Packed, groups: list[list[Placed]]) -> tuple[int, int]:
    return (-len(page.tables_left), len(page.placed) + sum(map(len, groups)))


def _fit_each(blocks: list[Block], space: Box, taken: list[Box], gap: float) -> list[Placed]:
    """Place all the blocks, or return an empty list if any of them does not fit."""
    placed: list[Placed] = []
    for block in blocks:
        spot = _fit([Placed(block)], space, taken + [each.box for each in placed], gap)
        if not spot:
            return []
        placed += spot
    return placed


def _fit(
    group: list[Placed], space: Box, taken: list[Box], gap: float, beside: Box | None = None
) -> list[Placed] | None:
    """Move a group to the first free spot from the top left, or to the lowest near `beside`."""
    boxes = [each.box for each in group]
    whole = box_around([corner for box in boxes for corner in box.corners[::2]])
    width, height, room = whole.width, whole.height, space.grown(1e-6)
    lefts, tops = {space.left, space.right - width}, {space.top, space.bottom + height}
    for box in taken:
        lefts |= {box.left, box.right + gap, box.left - gap - width}
        tops |= {box.bottom - gap, box.top + gap + height}
    lefts = {left for left in lefts if room.left <= left <= room.right - width}
    near = [box.moved(-whole.left, -whole.top).grown(gap - 1e-6) for box in boxes]
    # Where the group's top left corner must not be.
    barred = [
        (left - own.right, bottom - own.top, right - own.left, top - own.bottom)
        for left, bottom, right, top in taken
        for own in near
    ]
    spots = []
    for top in tops:
        if room.bottom + height <= top <= room.top:
            free = lefts
            for start, low, end, high in barred:
                if low < top < high:
                    free = {left for left in free if not start < left < end}
            spots += [(left, top) for left in free]

    def order(spot: tuple[float, float]) -> tuple[float, float]:
        left, top = spot
        if not beside:
            return (-round(top), left)
        offset = abs(left - beside.left)
        penalty = 0 if offset < 1e-6 else 0.3 * space.height + 0.2 * offset
        return (penalty + top, -left)

    if not spots:
        return None
    left, top = min(sorted(spots), key=order)
    return [each.moved(left - whole.left, top - whole.top) for each in group]


def _spread(groups: list[list[Placed]], space: Box, taken: list[Box]) -> list[Placed]:
    """Even out the gaps, by repeatedly centring each group between its neighbours."""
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
