"""A check that recalls pairs from the cache ends as one that measures them all."""

import pytest
from toys import bar, block, winch

from liftcad.cache import results
from liftcad.cache.folder import CacheFolder
from liftcad.clearance import survey
from liftcad.clearance.check import check
from liftcad.geometry.placement import Y, at, place
from liftcad.model.motion import Slide
from liftcad.model.tree import Instance
from liftcad.solids.tasks import envelopes


def with_needle(x=400, length=70, travel=0):
    """The rope walks from x = 60 to 160, and hangs at y = 101.2."""
    slide = Slide("lift", (travel, 0, 0)) if travel else None
    needle = Instance(bar("Needle", 1, length), place((x, 150 - length, -140), Y), slide)
    return winch(Instance(block("Shelf", 500, 20, 20), at(0, 150, -150)), needle)


@pytest.mark.parametrize(
    ("sound", "faulty"),
    [
        (with_needle(x=50), with_needle(x=87)),
        (with_needle(x=87, length=35), with_needle(x=87)),
        (with_needle(x=50, travel=-10), with_needle(x=50, travel=200)),
    ],
    ids=["place", "shape", "motion"],
)
def test_only_a_changed_pair_is_measured_anew(sound, faulty, tmp_path, monkeypatch):
    meshes = {**envelopes(sound), **envelopes(faulty)}
    expected = check(faulty, meshes=meshes)
    assert ("overlap", "Rope", "Needle") in {
        (each.kind, each.first.name, each.second.name) for each in expected.findings
    }
    monkeypatch.setattr(results, "_active", results.BuildCache(CacheFolder(tmp_path)))
    monkeypatch.setattr("liftcad.cache.digest._FINGERPRINTED", {"liftcad", "numpy", "toys"})
    assert "Rope" not in {each.first.name for each in check(sound, meshes=meshes).findings}
    assert check(faulty, meshes=meshes) == expected
    monkeypatch.setattr(survey, "search", None)
    assert check(faulty, meshes=meshes) == expected
