"""The temperatures of the mast, its shield, the lifting screws and the motors."""

import pytest
from thermal_model import around, temperatures

from liftcad.devices.mobile_lifter.device import size

MOTORS = ("Lifting brake gearmotor", "Trolley gearmotor")


def ambients_of(product):
    tables = [dict(each.table) for each in product.numbers if each.name in MOTORS]
    return [float(table["Ambient"].split()[2]) for table in tables]


# Low down the hot base adds to the screws' heat. Higher up the load shines on the lifting motor.
@pytest.mark.parametrize(("lift", "top"), [(0.4, 2400), (0.7, 2500)])
def test_the_masts_temperatures_bound_those_of_its_solids(lifter, sizes, meshes, lift, top):
    pose = {"lift": lift, "reach": 0}
    solids, load = around(lifter, meshes, pose, (-600, -450, top - 2250), (450, 450, top))
    large = [
        (part, solid) for part, solid in solids if solid.volume() > 3e4 or "A4" in part.material
    ]
    found = temperatures(large, load, 800, 40, 60, spacing=30, rays=2, closely=["Lifting screw"])
    taken = {check.id: check.demand for check in lifter.checks}
    for names, limit in (
        (["Lifting screw"], taken["heat.screw"]),
        (["Mast heat shield", "Hexagon screw M6x12"], taken["heat.mast_shield"]),
        (["Mast guide"], sizes.conditions.mast_c),
        (MOTORS, min(ambients_of(lifter))),
    ):
        assert 0.6 * limit < max(cell for name in names for cell in found[name]) < limit, names


def test_motors_are_ordered_for_the_room_if_the_load_is_cold(asked):
    assert ambients_of(size(asked(load_temperature_c=20))) == [40, 40]
