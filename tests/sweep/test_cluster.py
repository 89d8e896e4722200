"""Sweeps on a Dask scheduler with two worker processes, all on the loopback address."""

import pytest
from distributed import LocalCluster
from sweep.fragile import CRASHES, KILLS_ITS_PARENT_ONCE, fragile

import liftcad


@pytest.fixture(scope="module")
def scheduler():
    unseen = {"dashboard": False, "dashboard_address": "127.0.0.1:0"}
    with LocalCluster(
        n_workers=2,
        threads_per_worker=1,
        host="127.0.0.1",
        protocol="tcp",
        dashboard_address=None,
        scheduler_kwargs=unseen,
    ) as cluster:
        yield cluster.scheduler_address


def test_a_cluster_matches_local_processes_without_seeing_the_users_files(
    scheduler, tmp_path, monkeypatch
):
    monkeypatch.chdir(tmp_path)  # the workers stay where they were, and cannot find these names
    (tmp_path / "frame.toml").write_text(
        'kind = "frame"\nlength_mm = 2400\nwidth_mm = 1200\nframe_section = "RHS"\n'
        '[catalog]\nsections-rhs = { file = "stock.csv", only = true }\n'
    )
    (tmp_path / "stock.csv").write_text("h_mm,b_mm,walls_mm\n130,70,5\n190,90,5 7\n")
    (tmp_path / "prices.csv").write_text("item,price,per\n*,2,kg\n")
    common = {"vary": {"load_kg": "0:4000:250"}, "prices": "prices.csv"}
    there = liftcad.sweep("frame.toml", out="there", scheduler=scheduler, **common)
    here = liftcad.sweep("frame.toml", out="here", jobs=1, **common)
    assert there == here
    assert [row["ok"] for row in there[:3]] == [False, True, True]
    assert there[1]["choices.side_beam_section"] == "RHS 130x70x5"
    for name in ("variants.csv", "index.html"):
        assert (tmp_path / "there" / name).read_bytes() == (tmp_path / "here" / name).read_bytes()


def test_built_folders_come_back_from_the_workers_and_are_not_built_twice(scheduler, tmp_path):
    sheave = liftcad.Sheave(rope_force_n=25_000)
    table = [{"name": "../Up & away"}, {"choices.rope_diameter_mm": 4}]
    arguments = {"table": table, "out": tmp_path, "build": True, "only": ["bom"]}
    sound, failing = liftcad.sweep(sheave, scheduler=scheduler, **arguments)
    assert [each.name for each in tmp_path.glob("[!.]*/")] == [sound["folder"]]
    assert sound["folder"].startswith("Up-away_") and failing["folder"] is None
    design = tmp_path / sound["folder"] / "design.toml"
    assert liftcad.load(design).size().bom() == sheave.size().bom()

    first = design.stat().st_mtime_ns
    assert liftcad.sweep(sheave, **arguments) == [sound, failing]
    assert design.stat().st_mtime_ns == first


def test_a_killed_dask_worker_loses_nothing(scheduler, tmp_path):
    bends = [1, KILLS_ITS_PARENT_ONCE, CRASHES, 2]
    rows = liftcad.sweep(fragile(tmp_path / "log"), {"bends": bends}, scheduler=scheduler)
    assert [row["ok"] for row in rows] == [True, True, False, True]
