"""The upper collar under its buffers, against solid finite elements."""

import math

import pytest

from liftcad.devices.platform.formulas import COLLAR_RESISTANCE, COLLAR_STRESS
from liftcad.model.tree import Assembly


# CalculiX, ten-node tetrahedra, with the collar fused to the column. The stress is the greatest
# that lies more than 8 mm from the column's wall.
@pytest.mark.parametrize(
    ("column", "wall", "core", "collar", "force", "lever", "solved"),
    [
        (200, 6.3, 125, 20, 10_825, 45, 131),
        (300, 8, 185, 20, 34_150, 55, 272),
        (150, 5, 95, 12, 8880, 45, 321),
        (200, 6.3, 125, 20, 19_180, 50, 252),
        (250, 6.3, 155, 15, 15_290, 50, 236),
    ],
)
def test_the_formula_meets_solid_elements(column, wall, core, collar, force, lever, solved):
    radius = 1.5 * wall
    neck = math.sqrt(2) * (core - column / 2 + radius) - radius
    modulus = COLLAR_RESISTANCE(n=neck, t=collar, b=column - 2 * radius, s=wall)
    assert COLLAR_STRESS(k=1, F=force, a=lever, W=modulus) == pytest.approx(solved, rel=0.06)


def test_a_collar_of_12_is_too_thin_for_the_reference(sized):
    """Plate elements give 243 N/mm² for this collar, if it is clamped at the wall."""
    checks = {each.id: each for each in sized(choices={"collar_mm": 12}).checks}
    stop = checks["column.collar_stop"]
    assert 243 <= stop.demand < 275 and stop.limit == pytest.approx(355 / 1.5)


def test_the_upper_collar_is_welded_on_both_faces(sized):
    product = sized(choices={"collar_mm": 15})
    groups = [item for item in product.quantities if isinstance(item, Assembly)]
    ids = ("column.collar_weld", "column.stop_weld")
    welds = [weld for group in groups for weld in group.welds if weld.check in ids]
    _, under, over = sorted(weld.at[2] for weld in welds)
    assert over - under == 15 and len({weld.throat for weld in welds}) == 1


def test_a_thin_weld_on_top_is_not_excused_by_a_thick_one_below(sized):
    def checks(top, below):
        throats = {"column.collar_weld": top, "column.stop_weld": below}
        product = sized(choices={"collar_mm": 15}, weld_throats_mm=throats)
        return {each.id: each for each in product.checks}

    both_thin = checks(3, 3)["column.stop_weld"]
    assert checks(3, 4)["column.collar_weld"].demand == pytest.approx(both_thin.demand)
