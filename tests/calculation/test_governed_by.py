"""What result.json says of the next smaller option is what pinning that option shows."""

import pytest

import liftcad
from liftcad.api.kinds import KINDS
from liftcad.catalog.series import size_before
from liftcad.export.result import result


@pytest.mark.parametrize(
    ("size", "sizes", "before"),
    [
        (10, (6, 8, 10), 8),
        (6, (6, 8, 10, 12), 5),  # plates
        (16, (16, 20, 25, 30), 12),  # pins
        (200, (200, 250, 315), 160),  # R10
        (820, (820, 870, 920), 770),
        (47.5, (47.5,), 45),  # R40
        (9, (6, 8, 10), 8),  # a pinned size
        (4, (4, 5, 6, 8), None),
        (0, (0, 50, 100), None),
        (0.5, (0.5, 0.4, 0.3), None),  # in order of preference
    ],
)
def test_the_size_before_follows_the_series(size, sizes, before):
    assert size_before(size, sizes) == before


@pytest.mark.parametrize("kind", ["hoist", "platform", "hook-block", "frame", "wheel-mount"])
def test_pinning_the_smaller_option_fails_as_said_or_passes(kind):
    model = KINDS[kind]
    product = model(**model._example).size()._product
    governed_by = result(product)["governed_by"]
    assert set(governed_by) == set(result(product)["choices"])
    for choice in (each for each in product.choices if each.smaller is not None):
        smaller = model(**model._example, choices={choice.key: choice.smaller}).size()
        said = governed_by[choice.key]
        if said is None:
            assert smaller.ok, choice.key
        else:
            assert said["option"] == choice.smaller and said["utilisation"] > 1
            assert not smaller.ok, choice.key


def test_the_deck_plate_names_what_five_millimetres_fails(request):
    file = request.config.rootpath / "assemblies" / "platform.toml"
    said = result(liftcad.load(file).size()._product)["governed_by"]["deck_plate_mm"]
    keys = liftcad.load(file).model_dump(exclude_unset=True)
    thinner = liftcad.Platform(**keys, choices={"deck_plate_mm": 5}).size()
    (check,) = (each for each in thinner.checks if each.id == said["check"])
    assert said["option"] == 5
    assert said["utilisation"] == pytest.approx(check.utilisation, rel=0.02)
