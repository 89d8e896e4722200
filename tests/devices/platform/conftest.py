import pytest

from liftcad.devices.platform.device import size
from liftcad.devices.platform.requirements import PlatformRequirements

REFERENCE = {
    "capacity_kg": 1300,
    "lift_height_mm": 750,
    "lift_speed_m_min": 8.4,
    "duty_group": "1Bm",
    "deck_length_mm": 1250,
    "deck_width_mm": 1250,
    "eccentricity_mm": 750,
}
LARGE = {
    "capacity_kg": 4000,
    "lift_height_mm": 1800,
    "duty_group": "2m",
    "deck_length_mm": 2400,
    "deck_width_mm": 1600,
}


@pytest.fixture(scope="session")
def sized():
    """Return a function that sizes the reference design, with some keys changed."""
    return lambda **keys: size(PlatformRequirements(**REFERENCE | keys))


@pytest.fixture(scope="session")
def reference(sized):
    return sized()


@pytest.fixture(scope="session", params=["reference", "large"])
def platform(request, sized, reference):
    return reference if request.param == "reference" else sized(**LARGE)


@pytest.fixture(scope="session")
def placed():
    """Return a function that lists the (part, placement) of every built part with a given name."""
    return lambda product, name, lift=0: [
        (part, at) for _, part, at in product.root.leaves({"lift": lift}) if part.name == name
    ]
