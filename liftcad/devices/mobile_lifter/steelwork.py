"""Plates, members and sheet boxes, as the lifter's weldments share them."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Literal

from liftcad.catalog.sections import Section
from liftcad.connections.axle import PLATE_GRADE
from liftcad.connections.welded import seal
from liftcad.elements.steelwork.members import GRADES, end_cap, weld_cap
from liftcad.geometry.outline import Outline, Point, outline, rectangle
from liftcad.geometry.placement import Vec, X, Y, Z, at, place
from liftcad.model.builder import Group, Piece
from liftcad.model.part import Finish, Part
from liftcad.model.shapes import Member, Plate

SHEET, CAP = 2.0, 5.0
_CUT_OUT_PLAY = 0.4


def plate(
    group: Group,
    name: str,
    shape: Outline,
    normal: Literal["x", "y", "z"],
    faces: tuple[float, float],
    cutouts: Sequence[Outline] = (),
    finish: Finish = "structure",
    material: str = PLATE_GRADE,
) -> Piece:
    """Between two `faces` along `normal`. Outlines are in the group's other two axes."""
    (u, v), _ = shape.bounds
    low, high = sorted(faces)

    def own(each: Outline) -> Outline:
        return outline((round(a - u, 3), round(b - v, 3), bulge) for a, b, bulge in each.vertices)

    body = Plate(own(shape), round(high - low, 3), tuple(map(own, cutouts)))
    where = {"x": place((low, u, v), Y, Z), "y": place((u, high, v), X, Z), "z": at(u, v, low)}
    return group.add(Part(name, material, body, finish), where[normal])


def cap(group: Group, tube: Piece, start: bool = False) -> None:
    """Closes the far end of a hollow member, or its start, against salt and water."""
    shape = tube.part.shape
    assert isinstance(shape, Member)
    section, x = shape.section, 0 if start else shape.length
    part = end_cap(section, CAP, section.radius)
    part = replace(part, name=f"{tube.part.name} cap", finish=tube.part.finish)
    face = tube.at @ place((-CAP if start else x, 0, 0), Y, Z)
    weld_cap(group, tube, part, face, tube.at.point((x, 0, (section.height - section.web) / 2)))


def grade_of(section: Section) -> str:
    return GRADES[section.family] if section.inner else PLATE_GRADE


def cut_out_for(section: Section, centre: Point) -> Outline:
    (u, v), play = centre, _CUT_OUT_PLAY
    across, up = section.width / 2 + play, section.height / 2 + play
    return rectangle(u - across, v - up, u + across, v + up, section.radius)


def flat(section: Section) -> float:
    """Of a hollow section's higher side, between its corners."""
    return section.height - 2 * section.radius


def sheet_box(
    group: Group,
    inside: tuple[Vec, Vec],
    thickness: float,
    finish: Finish,
    lid: Sequence[Outline] | None = None,
) -> tuple[list[Piece], Piece | None]:
    """Four welded walls round a space. With `lid`, a top too; its outlines are cut out of it.

    Returns the walls at -y and +y, and the top.
    """
    (x0, y0, z0), (x1, y1, z1) = inside
    t, name = thickness, group.name
    side, end = rectangle(x0 - t, z0, x1 + t, z1), rectangle(y0, z0, y1, z1)
    sides = [
        plate(group, f"{name} side", side, "y", (y, y + t), finish=finish) for y in (y0 - t, y1)
    ]
    ends = [plate(group, f"{name} end", end, "x", (x, x + t), finish=finish) for x in (x0 - t, x1)]

    for wall, y in zip(sides, (y0, y1), strict=True):
        for other, x in zip(ends, (x0, x1), strict=True):
            seal(group, wall, other, t, z1 - z0, (x, y, (z0 + z1) / 2), all_round=False)
    if lid is None:
        return sides, None
    plan = rectangle(x0 - t, y0 - t, x1 + t, y1 + t)
    top = plate(group, f"{name} top", plan, "z", (z1, z1 + t), lid, finish)
    for wall, y in zip(sides, (y0, y1), strict=True):
        seal(group, top, wall, t, x1 - x0, ((x0 + x1) / 2, y, z1), all_round=False)
    for wall, x in zip(ends, (x0, x1), strict=True):
        seal(group, top, wall, t, y1 - y0, (x, (y0 + y1) / 2, z1), all_round=False)
    return sides, top
