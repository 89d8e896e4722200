import errno
import os
import subprocess
import sys
import time
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace
from pathlib import Path

import chores
import numpy as np
import pytest
from toys import block, pinned_plate, winch

from liftcad.build.resources import Resources
from liftcad.cache import stamps
from liftcad.cache.folder import CacheFolder, user_cache_folder
from liftcad.cache.results import BuildCache, UserCache, cache_key
from liftcad.calculation.formula import Formula
from liftcad.solids import sharing
from liftcad.solids.mesh import Mesh
from liftcad.workers.pool import Workers

A, B, C = ("a" * 64, "b" * 64, "c" * 64)
posix = pytest.mark.skipif(os.name == "nt", reason="needs file modes")


def key(value):
    return cache_key(value, None)


def test_values_that_differ_have_different_keys():
    plate, zeros = block("Plate", 9, 9, 9), np.zeros((2, 3))
    force = Formula("Force", "F = a*b", "N", a="one", b="other")
    values = [
        *(None, 1, 1.0, True, "1", b"1", (1,), [1], {1}, {1: 1}, ((1,),), (1, 1), ("1,1",)),
        *("x" * 2000, "x" * 2001, b"x" * 2000, 6.0, force(a=2, b=3), force(a=3, b=2)),
        *(plate, replace(plate, notes=("Deburr",)), block("Plate", 9, 9, 9 + 1e-12)),
        *(zeros, zeros.T, zeros.astype(np.int64), Mesh(zeros, zeros, zeros)),
        *(Mesh(zeros + 1e-300, zeros, zeros), abs, cache_key, sharing.built_once),
    ]
    keys = [key(each) for each in values]
    assert None not in keys and len(set(keys)) == len(values)


def test_a_key_depends_on_content_alone():
    fresh, used = pinned_plate().root, pinned_plate().root
    assert used.mass_kg > 0  # now cached in the record
    assert key(fresh) == key(used)
    script = "from liftcad.cache.results import cache_key; print(cache_key({*'abcdefgh'}, None))"
    for seed in "12":
        environment = {**os.environ, "PYTHONHASHSEED": seed}
        said = subprocess.check_output([sys.executable, "-c", script], env=environment, text=True)
        assert said.strip() == key({*"hgfedcba"})


@pytest.mark.parametrize("value", [winch().root, chores.square, lambda: 1, Path("a.csv"), [].pop])
def test_users_code_and_files_have_no_key(value):
    assert key(("task", value)) is None


@pytest.fixture
def package(tmp_path, monkeypatch):
    """A stand-in for liftcad's own files, beside one library."""
    for folder in ("liftcad/tables", "site/kernel-1.0.dist-info"):
        (tmp_path / folder).mkdir(parents=True)
    (tmp_path / "liftcad/tables/ropes.csv").write_text("10")
    monkeypatch.syspath_prepend(tmp_path / "site")
    monkeypatch.setattr(stamps, "AT_IMPORT", stamps.Stamps(str(tmp_path / "liftcad")))
    time.sleep(0.02)  # a tick of the file system's clock
    return tmp_path


def edit_keeping_size_and_date(package, text="11"):
    table = package / "liftcad/tables/ropes.csv"
    before = table.stat()
    table.write_text(text)
    os.utime(table, ns=(before.st_atime_ns, before.st_mtime_ns))


def upgrade_library(package):
    (package / "site/kernel-1.0.dist-info").rename(package / "site/kernel-1.1.dist-info")


@pytest.mark.parametrize("change", [edit_keeping_size_and_date, upgrade_library])
def test_a_changed_program_finds_and_keeps_nothing(change, package, tmp_path):
    build_cache = BuildCache(CacheFolder(tmp_path), UserCache.open())
    assert cache_key("task", UserCache.open()) == build_cache.key("task")
    build_cache.put(build_cache.key("task"), b"result")
    change(package)
    build_cache.commit()
    assert not build_cache.user_cache.folder.keys()
    with pytest.warns(UserWarning, match="changed since it was imported"):
        assert UserCache.open() is None
    stamps.AT_IMPORT = stamps.Stamps(str(package / "liftcad"))  # as in a new process
    assert cache_key("task", UserCache.open()) != build_cache.key("task")


@posix
def test_an_edit_that_is_undone_during_a_build_keeps_nothing(package, tmp_path):
    build_cache = BuildCache(CacheFolder(tmp_path), UserCache.open())
    build_cache.put(build_cache.key("task"), b"made while the table said 11")
    edit_keeping_size_and_date(package)
    edit_keeping_size_and_date(package, "10")
    build_cache.commit()
    assert not build_cache.user_cache.folder.keys()


@pytest.mark.parametrize(
    "damage",
    [
        lambda entry, _: entry.write_bytes(entry.read_bytes()[:-1]),
        lambda entry, _: entry.write_bytes(b""),
        lambda entry, _: entry.write_bytes(entry.read_bytes().replace(b"one", b"two")),
        lambda entry, other: other.replace(entry),
        pytest.param(lambda entry, _: entry.chmod(0o666), marks=posix),
    ],
)
def test_a_damaged_entry_is_a_miss_and_is_mended(damage, tmp_path):
    cache = CacheFolder(tmp_path)
    cache.put(A, b"one")
    cache.put(B, b"two")
    damage(*sorted(tmp_path.iterdir()))
    assert cache.get(A) is None
    cache.put(A, b"one")
    assert cache.get(A) == b"one"


def test_a_cache_that_cannot_be_written_raises_nothing(tmp_path):
    (tmp_path / f"{A}.entry").mkdir()
    for cache in (CacheFolder(tmp_path, 10), CacheFolder(tmp_path / "gone", 10)):
        cache.put(A, b"one")
        cache.trim()
        assert cache.get(A) is None
    assert os.listdir(tmp_path) == [f"{A}.entry"]


@pytest.mark.parametrize("other_disk", [False, True])
def test_entries_pass_to_another_cache_unless_too_large(other_disk, tmp_path, monkeypatch):
    def replace_within(path, target):
        if path.parent != target.parent:
            raise OSError(errno.EXDEV, "Invalid cross-device link")
        os.replace(path, target)

    if other_disk:
        monkeypatch.setattr(Path, "replace", replace_within)
    (tmp_path / "fresh").mkdir()
    pending, cache = CacheFolder(tmp_path / "fresh"), CacheFolder(tmp_path, 100)
    pending.put(A, b"small")
    pending.put(B, bytes(101))
    cache.take_from(pending)
    assert cache.keys() == [A] and cache.get(A) == b"small"


def test_trimming_takes_the_least_recently_used_and_only_entries(tmp_path):
    cache = CacheFolder(tmp_path, 250_000)
    (tmp_path / "mine.entry").write_bytes(bytes(300_000))
    for age, each in enumerate((A, B, C)):
        cache.put(each, bytes(100_000))
        os.utime(tmp_path / f"{each}.entry", (age, age))
    cache.get(A)
    cache.trim()
    assert sorted(cache.keys()) == [A, C]
    assert (tmp_path / "mine.entry").exists()


def test_readers_see_whole_entries_while_others_write_and_trim(tmp_path):
    contents = [bytes([n]) * 200_000 for n in range(4)]

    def use(content):
        cache, seen = CacheFolder(tmp_path, 300_000), set()
        for each in (A, B) * 20:
            cache.put(each, content)
            seen.add(cache.get(each))
            cache.trim()
        return seen

    with ThreadPoolExecutor(4) as pool:
        seen = set().union(*pool.map(use, contents)) - {None}
    assert seen and seen <= set(contents)


@posix
@pytest.mark.parametrize("mode", [0o770, 0o1777])
def test_a_folder_that_others_can_write_to_is_not_used(mode, cache_folder):
    assert user_cache_folder().path == cache_folder
    cache_folder.chmod(mode)
    with pytest.warns(UserWarning, match="other users"):
        assert user_cache_folder() is None


@posix
def test_another_users_folder_is_not_used(monkeypatch):
    monkeypatch.setattr(os, "geteuid", lambda: os.getuid() + 1)
    with pytest.warns(UserWarning, match="other users"):
        assert user_cache_folder() is None


def test_bad_settings_only_warn(cache_folder, monkeypatch):
    monkeypatch.setenv("LIFTCAD_CACHE_MB", "lots")
    with pytest.warns(UserWarning, match="LIFTCAD_CACHE_MB"):
        assert user_cache_folder().limit_bytes == 1e9
    cache_folder.rmdir()
    cache_folder.write_text("a file")
    with pytest.warns(UserWarning, match="cannot be made"):
        assert user_cache_folder() is None


def test_only_missing_tasks_are_run_and_a_late_one_is_not_kept(package, tmp_path):
    told = []
    with Workers(1, lambda *step: told.append(step)) as workers:
        resources = Resources(
            tmp_path, BuildCache(CacheFolder(tmp_path), UserCache.open()), workers, None
        )
        assert resources.runner(0)(abs, [0, -1]) == [0, 1]
        assert resources.runner(0)(abs, [-2, 0, -1], stage="Sizes", labels="abc") == [2, 0, 1]
        assert told[-1] == ("Sizes", 1, 1) and resources.repeatable

        kept = resources.cache.pending.keys()
        endless = range(10**15)
        assert resources.runner(0)(sum, [endless], limit_s=0.1, fallback=len) == [10**15]
        assert resources.cache.key((sum, endless)) and resources.cache.pending.keys() == kept
        assert not resources.repeatable


def test_a_solid_is_built_by_one_process_and_read_by_the_next(tmp_path, monkeypatch):
    from liftcad.solids import bodies, solid

    monkeypatch.setattr("liftcad.cache.results._active", BuildCache(CacheFolder(tmp_path)))
    shape = block("Plate", 10, 20, 3.21).shape
    assert solid(shape).Volume() == pytest.approx(642)
    sharing.built_once.cache_clear()
    monkeypatch.setattr(bodies, "drilled", None)
    assert solid(shape).Volume() == pytest.approx(642)
