import tomllib
from pathlib import Path

import pytest

from liftcad.devices.conveyor.device import size
from liftcad.devices.conveyor.requirements import ConveyorRequirements

EXAMPLE = Path(__file__).parents[3] / "assemblies" / "conveyor.toml"


@pytest.fixture(scope="session")
def sized():
    """Return a function that sizes the example with some keys changed."""
    keys = tomllib.loads(EXAMPLE.read_text(encoding="utf-8"))
    assert keys.pop("kind") == ConveyorRequirements.kind
    return lambda **changes: size(ConveyorRequirements(**keys | changes))


@pytest.fixture(scope="session")
def conveyor(sized):
    return sized()
