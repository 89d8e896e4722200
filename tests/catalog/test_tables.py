"""Computed catalogue figures against those that the standards and mills print."""

import pytest

from liftcad.catalog.bearings import bearings
from liftcad.catalog.duty import duty, duty_groups
from liftcad.catalog.fasteners import circlip_for, threads
from liftcad.catalog.hooks import hook_classes, hooks
from liftcad.catalog.ropes import wire_ropes
from liftcad.catalog.sections import sections
from liftcad.catalog.table import table, table_names
from liftcad.elements.rope.formulas import breaking_force
from liftcad.errors import InputError


@pytest.mark.parametrize("name", table_names())
def test_each_table_is_whole_and_names_its_source(name):
    found = table(name)
    assert found.title and found.source and found.rows
    assert all(None not in row and None not in row.values() for row in found.rows)


@pytest.mark.parametrize(
    ("designation", "area_cm2", "inertia_cm4", "weak_cm4"),
    [
        ("HEB 120", 34.01, 864.4, 317.5),
        ("HEB 300", 149.1, 25_170, 8563),
        ("RHS 120x80x8", 28.8, 525, 273),
        ("RHS 250x150x12.5", 92.1, 7387, 3265),
    ],
)
def test_section_properties(designation, area_cm2, inertia_cm4, weak_cm4):
    section = sections(designation[:3])[designation]
    computed = (section.area / 1e2, section.inertia / 1e4, section.weak_inertia / 1e4)
    assert computed == pytest.approx((area_cm2, inertia_cm4, weak_cm4), rel=0.005)


@pytest.mark.parametrize(
    ("number", "strength", "group", "capacity"),
    [
        ("025", "P", "2m", 400),
        ("1.6", "M", "1Bm", 3200),
        ("4", "V", "1Am", 16_000),
        ("10", "M", "2m", 12_500),
        ("10", "S", "1Dm", 32_000),
        ("63", "P", "5m", 50_000),
        ("10", "T", "5m", 0),
    ],
)
def test_hook_capacities(number, strength, group, capacity):
    assert hooks()[number].capacity_kg(hook_classes()[strength], duty(group)) == capacity


def test_duty_groups_go_by_both_names():
    names = ["1Dm", "1Cm", "1Bm", "1Am", "2m", "3m", "4m", "5m"]
    assert [duty(f"m{number}").name for number in range(1, 9)] == names
    assert len(duty_groups()) == 8
    with pytest.raises(InputError, match="M8"):
        duty("M9")


def test_rope_of_16_mm_matches_the_makers_tables():
    rope = wire_ropes(1770)[16]
    assert (breaking_force(rope) / 1000, rope.mass_kg_m) == pytest.approx((161, 1.05), rel=0.005)


def test_thread_areas():
    m12 = threads()["M12"]
    assert (m12.stress_area, m12.core_area) == pytest.approx((84.3, 76.25), rel=0.002)


def test_every_drum_bearing_has_its_circlip():
    assert all(
        circlip_for(each.bore).groove_diameter < each.bore
        for each in bearings("spherical").values()
    )
