from dataclasses import dataclass, replace

import pytest
from toys import Laid, bar, block, product, rope_part, winch

from liftcad.clearance.check import check
from liftcad.geometry.placement import X, Y, at, place
from liftcad.model.rope import Arc, Lay, Line
from liftcad.model.tree import Contact, Instance


def faults(result):
    return [(each.kind, each.first.name, each.second.name) for each in result.findings]


def test_sound_winch_passes_over_a_long_lift():
    result = check(winch(height=30000))
    assert faults(result) == []
    assert result.poses < 200


def with_bracket(*parts):
    """Parts on a shelf beside the fall, which hangs at y = 101.2."""
    return winch(Instance(block("Shelf", 300, 20, 20), at(0, 150, -150)), *parts)


def test_rope_that_walks_through_a_needle_is_found():
    needle = Instance(bar("Needle", 1, 70), place((87, 80, -140), Y))
    result = check(with_bracket(needle))
    assert faults(result) == [("overlap", "Rope", "Needle")]
    assert 0.1 < dict(result.findings[0].pose)["lift"] < 0.35
    assert result.findings[0].at == pytest.approx((87, 101.2, -140), abs=5)


@pytest.mark.parametrize(("space", "found"), [(2.5, []), (1, [("gap", "Rope", "Guard")])])
def test_rope_keeps_the_running_gap(space, found):
    guard = Instance(block("Guard", 200, 43.8 - space, 10), at(20, 106.2 + space, -145))
    result = check(with_bracket(guard))
    assert faults(result) == found
    assert result.gaps[0].gap_mm == pytest.approx(space, abs=0.01)


def test_full_drum_is_checked_whatever_the_pose():
    roof = Instance(block("Roof", 155, 20, 10), at(0, -10, 120))
    scraper = Instance(block("Scraper", 10, 20, 17), at(145, -10, 103))
    result = check(winch(roof, scraper), {"lift": 0})
    assert faults(result) == [("overlap", "Scraper", "Rope")]
    assert result.findings[0].pose == (("lift", 1),)


def over_a_roller(diameter):
    wrap = Arc((50, 55, 0), (50, 0, 0), X, 180)
    lay = Lay((Line((50, 55, -300), wrap.start), wrap, Line(wrap.end, (50, -55, -300))), ())
    parts = Instance(bar("Roller", diameter, 100)), Instance(rope_part(Laid(lay)))
    return product(*parts, contacts=(Contact((0,), (1,)),))


@pytest.mark.parametrize(("diameter", "found"), [(100, []), (100.6, ["overlap"]), (98, ["loose"])])
def test_rope_lies_on_its_wheel(diameter, found):
    assert [each.kind for each in check(over_a_roller(diameter)).findings] == found


def test_buried_rope_is_found():
    rope = Instance(rope_part(Laid(Lay((Line((20, 50, 50), (80, 50, 50)),), ()))))
    result = check(product(Instance(block("Lump", 100, 100, 100)), rope))
    assert faults(result) == [("containment", "Rope", "Lump")]


@dataclass(frozen=True)
class Scissors:
    """A level line that moves sideways through an upright one, a third of the way along."""

    motions = ("go",)

    def lay(self, pose):
        x = -333 + 1000 * pose["go"]
        return Lay((Line((x, -200, 300), (x, 200, 300)),), ())


def test_ropes_that_pass_through_each_other_are_found():
    upright = rope_part(Laid(Lay((Line((0, 0, 0), (0, 0, 600)),), ())))
    level = replace(rope_part(Scissors()), name="Level rope")
    toy = product(
        Instance(block("Floor", 40, 40, 10), at(-20, -20, -10)),
        Instance(upright),
        Instance(level),
        motions=["go"],
        contacts=(Contact((0,), (1,)),),
    )
    finding = check(toy).findings[0]
    assert finding.kind == "overlap"
    assert dict(finding.pose)["go"] == pytest.approx(0.333, abs=0.01)


@pytest.mark.parametrize("diameters", [(6, 20), (20, 6)])
@pytest.mark.parametrize(("space", "found"), [(3, []), (1, ["gap"]), (-1, ["overlap"])])
def test_ropes_of_two_sizes_are_apart_by_both_their_radii(diameters, space, found):
    lines = Line((0, 0, -300), (0, 0, 300)), Line((13 + space, -300, 0), (13 + space, 300, 0))
    ropes = map(rope_part, (Laid(Lay((line,), ())) for line in lines), diameters)
    floor = Instance(block("Floor", 40, 40, 10), at(-20, -20, -400))
    result = check(product(floor, *map(Instance, ropes)))
    assert [each.kind for each in result.findings if each.kind != "loose"] == found
    assert space < 0 or result.gaps[0].gap_mm == pytest.approx(space)


def test_falls_that_cross_are_found():
    wrap = Arc((50, 55, 0), (50, 0, 0), X, 270)
    lay = Lay((Line((50, 55, -300), wrap.start), wrap, Line(wrap.end, (50, 300, -55))), ())
    parts = Instance(bar("Roller", 100, 100)), Instance(rope_part(Laid(lay)))
    (finding,) = check(product(*parts, contacts=(Contact((0,), (1,)),))).findings
    assert "Rope overlaps itself" in str(finding)
    assert finding.at == pytest.approx((50, 55, -55))
