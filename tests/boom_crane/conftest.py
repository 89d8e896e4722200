import tomllib
from pathlib import Path

import pytest

from liftcad.assemblies.boom_crane.device import size
from liftcad.assemblies.boom_crane.requirements import BoomCraneRequirements

EXAMPLE = Path(__file__).parents[2] / "assemblies" / "boom-crane.toml"


@pytest.fixture(scope="session")
def crane_with():
    """Sizes the example, with some keys changed."""
    keys = tomllib.loads(EXAMPLE.read_text(encoding="utf-8"))
    del keys["kind"]
    return lambda **changes: size(BoomCraneRequirements(**keys | changes))


@pytest.fixture(scope="session")
def crane(crane_with):
    return crane_with()
