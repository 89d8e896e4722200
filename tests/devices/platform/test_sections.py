"""Channels, IPE beams and square hollow sections against the mills' tables."""

import pytest

from liftcad.catalog.sections import sections
from liftcad.errors import InputError


@pytest.mark.parametrize(
    ("designation", "area_cm2", "inertia_cm4", "weak_cm4", "weak_cm3", "back_cm"),
    [
        ("UPN 100", 13.5, 206, 29.3, 8.49, 1.55),
        ("UPN 200", 32.2, 1910, 148, 27.0, 2.01),
        ("UPN 300", 58.8, 8030, 495, 67.8, 2.70),
        ("IPE 120", 13.21, 317.8, 27.67, 8.646, 3.2),
        ("IPE 400", 84.46, 23_130, 1318, 146.4, 9),
        ("SHS 100x100x6", 22.2, 323, 323, 64.6, 5),
        ("SHS 300x300x10", 115, 16_030, 16_030, 1068, 15),
    ],
)
def test_published_properties(designation, area_cm2, inertia_cm4, weak_cm4, weak_cm3, back_cm):
    section = sections(designation[:3])[designation]
    computed = (section.area / 1e2, section.inertia / 1e4, section.weak_inertia / 1e4)
    assert computed == pytest.approx((area_cm2, inertia_cm4, weak_cm4), rel=0.01)
    edge = (section.weak_modulus / 1e3, section.back / 10)
    assert edge == pytest.approx((weak_cm3, back_cm), rel=0.01)


def test_channels_lie_about_their_centroid():
    for section in sections("UPN").values():
        assert section.outer.centroid == pytest.approx((0, 0), abs=0.01)
        assert section.back + section.toe == pytest.approx(section.width)


def test_an_unknown_family_lists_the_known_ones():
    with pytest.raises(InputError, match="UPN"):
        sections("UPE")
