"""Parts of every shape, with every feature between them."""

import math

from liftcad.catalog.sections import sections
from liftcad.drawing.sheet.frame import Heading
from liftcad.geometry.outline import bulge_of, circle, outline, rectangle, rounded
from liftcad.geometry.placement import X, Y, Z, neg
from liftcad.model.features import (
    End,
    FaceSlot,
    HelicalGroove,
    Hole,
    Keyway,
    Notch,
    Seat,
    SheaveGroove,
    Slot,
)
from liftcad.model.part import Part
from liftcad.model.shapes import Member, Plate, Rolled, Trunnioned, Turned

HEADING = Heading("T-001", "Sample", "Part drawing", "S355J2", 1.5, 2, "ISO 2768-mK")


def drilled(x, y, diameter, thickness, **more):
    return Hole((x, y, thickness), neg(Z), diameter, thickness, **more)


def ring_of(count, diameter, first_deg=0):
    angles = (math.radians(first_deg + 360 * index / count) for index in range(count))
    return [(diameter / 2 * math.cos(each), diameter / 2 * math.sin(each)) for each in angles]


def stepped(*steps, start=0):
    """The points of (length, diameter) steps."""
    points = []
    for length, diameter in steps:
        points += [(start, diameter / 2), (start + length, diameter / 2)]
        start += length
    return points


def solid_bar(points, **features):
    return Turned(outline([(points[0][0], 0), *points, (points[-1][0], 0)]), **features)


def shaft(middle):
    end = 251 + middle
    points = stepped((7, 50), (2.15, 47), (123.85, 50), (41, 55), (middle, 64), (43, 55), (34, 48))
    points[:1] = [(0, 23.5), (1.5, 25)]
    return solid_bar(
        points,
        seats=(
            Seat(9.15, 133, 50, "k6", roughness_um=1.6, purpose="gearbox"),
            Seat(133, 174, 55, "m6", roughness_um=0.8, purpose="bearing"),
            Seat(end - 77, end - 34, 55, "j6", roughness_um=0.4, purpose="bearing"),
        ),
        keyways=(Keyway(24, 90, 14, 5.5, 50),),
        holes=(Hole((end, 0, 0), neg(X), 16, 36, through=False, thread="M16"),),
    )


def sheave():
    flank = math.radians(22.5)
    half = 7.5 / math.cos(flank) + 17.5 * math.tan(flank)
    tangent = (7.5 * math.cos(flank), 150 + 7.5 * (1 - math.sin(flank)))
    side = [(27, 45), (27, 58), (6, 58), (6, 137), (21, 150), (21, 175), (half, 175)]
    points = [*side, (*tangent, -bulge_of(135)), *((-x, r) for x, r in (tangent, *side[::-1]))]
    return Turned(
        outline([*points, (-4, 45), (-4, 41), (4, 41), (4, 45)]),
        seats=(Seat(-27, -4, 90, "N7", roughness_um=1.6), Seat(4, 27, 90, "N7", roughness_um=1.6)),
        groove=SheaveGroove(0, 14, 314, 7.5, 25, round(2 * half, 1), 45),
    )


def drum():
    outside = stepped((70, 306), (328, 320), (104, 306), (328, 320), (70, 306))
    return Turned(
        outline([*stepped((12, 290), (876, 284), (12, 290)), *outside[::-1]]),
        seats=(Seat(0, 12, 290, "H8"), Seat(888, 900, 290, "H8")),
        helices=(
            HelicalGroove(70, 20.5, 16, 7.5, 5.5, 320, "right"),
            HelicalGroove(502, 20.5, 16, 7.5, 5.5, 320, "left"),
        ),
        holes=tuple(
            Hole((x, -153 * sin, 153 * cos), (0, sin, -cos), 12, 11, thread="M12")
            for x in (37, 863)
            for sin, cos in ((0, 1), (math.sin(math.pi / 3), 0.5))
        ),
    )


SHAPES = {
    "side plate": Plate(
        outline([(-70, -260), (70, -260), (95, -90), (95, 0, 1), (-95, 0), (-95, -90)]),
        12,
        holes=(
            drilled(0, 0, 60, 12, fit="H8", roughness_um=3.2),
            drilled(0, -185, 45, 12),
            *(drilled(x, 47, 10, 12, thread="M10") for x in (-32, 32)),
        ),
    ),
    "stiffener": Plate(outline([(0, 18), (18, 0), (71, 0), (71, 134), (18, 134), (0, 116)]), 8),
    "slotted plate": Plate(
        rectangle(0, 0, 210, 120, 11),
        6,
        cutouts=(outline([(60, 43), (130, 43, 1), (130, 61), (60, 61, 1)]),),
        holes=(drilled(183, 93, 13.5, 6),),
    ),
    "flange": Plate(
        circle(290),
        14,
        holes=(
            drilled(0, 0, 95, 14, fit="H7"),
            *(drilled(x, y, 13.5, 14) for x, y in ring_of(8, 236, 22.5)),
        ),
    ),
    "crowded plate": Plate(
        rectangle(0, 0, 400, 250),
        10,
        holes=tuple(
            drilled(27 + 38 * n, 30 + (n * 71) % 190, 11 + 3 * (n % 2), 10) for n in range(10)
        ),
    ),
    "housing": Plate(
        rounded(
            [
                (-130, 0),
                (130, 0),
                (130, 28),
                (85, 28),
                (85, 175, 40),
                (-85, 175, 40),
                (-85, 28),
                (-130, 28),
            ]
        ),
        52,
        holes=(
            drilled(0, 92, 110, 52, fit="H7", roughness_um=1.6),
            *(drilled(x, y + 92, 8, 52, thread="M8") for x, y in ring_of(4, 136, 45)),
            *(Hole((x, 28, 26), neg(Y), 17.5, 28) for x in (-108, 108)),
        ),
    ),
    "shaft": shaft(310),
    "long shaft": shaft(4700),
    "axle": solid_bar(
        [(0, 28), (2, 30), (238, 30), (240, 28)],
        seats=(Seat(0, 240, 60, "h6", roughness_um=0.8),),
        slots=(Slot(9, 8.5, 7, 60), Slot(222.5, 8.5, 7, 60)),
    ),
    "spacer": Turned(rectangle(0, 30.25, 5, 37)),
    "cover": Turned(
        outline(
            [
                *[(0, 33), (3.5, 33), (4.5, 39), (9.5, 39), (10.5, 33), (14, 33)],
                *[(14, 49), (21, 49), (21, 55), (12, 55), (12, 79), (0, 79)],
            ]
        ),
        seats=(Seat(12, 21, 110, "h8"),),
        holes=tuple(Hole((0, y, z), X, 9, 12) for y, z in ring_of(4, 136, 45)),
    ),
    "hub": Turned(
        rectangle(0, 32.5, 85, 54),
        seats=(Seat(0, 85, 65, "H7", roughness_um=1.6),),
        keyways=(Keyway(0, 85, 18, 4.4, 65, internal=True, fit="JS9"),),
    ),
    "hook nut": Turned(
        rectangle(0, 25, 56, 47),
        seats=(Seat(0, 56, 50, thread="Rd 50x6"),),
        face_slot=FaceSlot(12, 9, 44),
        holes=tuple(Hole((47, y, 0), neg(X), 8, 17, through=False, thread="M8") for y in (-37, 37)),
    ),
    "sheave": sheave(),
    "drum": drum(),
    "beam": Member(
        sections("HEB")["HEB 160"],
        1450,
        (End(top=Notch(78, 13, 15), bottom=Notch(78, 13, 15)), End(mitre_deg=30)),
        holes=(
            *(Hole((x, y, 80), neg(Z), 18, 13) for x in (310, 525) for y in (-45, 45)),
            Hole((905, -4, 12), Y, 22, 8),
        ),
    ),
    "tube": Member(next(iter(sections("RHS").values())), 615),
    "band": Rolled(182, 3, 200, 135),
    "crosshead": Trunnioned(
        150,
        125,
        70,
        solid_bar(
            [(0, 27.5), (34, 27.5), (35, 26.5)],
            seats=(Seat(0, 35, 55, "f7", roughness_um=1.6),),
            slots=(Slot(17, 8.5, 6, 55),),
        ),
        holes=(
            Hole((0, 0, 35), neg(Z), 96, 9, through=False, fit="H8"),
            Hole((0, 0, 26), neg(Z), 62, 61),
        ),
    ),
}

PARTS = {name: Part(name.capitalize(), "S355J2", shape) for name, shape in SHAPES.items()}
