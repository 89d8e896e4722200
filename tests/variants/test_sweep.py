"""Sweeps on local processes."""

import csv
import os
import signal
import subprocess
import sys
import time

import openpyxl
import pytest
from variants.fragile import CRASHES, KILLED_ONCE, RAISES, WAITS, fragile, sizings

import liftcad
from liftcad.purchasing.reading import read_prices
from liftcad.variants import local
from liftcad.variants.plan import plan
from liftcad.variants.variant import figures_of

SHEAVE = liftcad.Sheave(rope_force_n=25_000)


def written(folder):
    with (folder / "variants.csv").open(encoding="utf-8-sig", newline="") as file:
        return list(csv.DictReader(file))


@pytest.mark.parametrize(
    ("given", "values"),
    [
        ("1:2:0.1", [1, 1.1, 1.2, 1.3, 1.4, 1.5, 1.6, 1.7, 1.8, 1.9, 2]),
        ("10:20:4", [10, 14, 18, 20]),
        ("20:10:5", [20, 15, 10]),
        ("5:5:1", [5]),
        (" 4, 6.5 ,fast", [4, 6.5, "fast"]),
        (range(2, 5), [2, 3, 4]),
    ],
)
def test_a_range_has_both_its_ends(given, values):
    _, variants = plan(liftcad.Sheave, {"Rope_Speed_m_min": given}, None)
    assert [each.settings["rope_speed_m_min"] for each in variants] == values


@pytest.mark.parametrize(
    ("arguments", "said"),
    [
        ({}, "nothing to vary"),
        ({"vary": {"bend": [1]}}, "Did you mean bends"),
        ({"vary": {"bends": []}}, "no values"),
        ({"vary": {"bends": "1:5"}}, "FROM:TO:STEP"),
        ({"vary": {"bends": "1:5:0"}}, "step of 0"),
        ({"vary": {"rope_force_n": "1,000,2,000"}}, "not 1,000"),
        ({"vary": {"rope_force_n": "1:1e30:1e-30"}}, "100000 variants"),
        ({"vary": {"rope_force_n": range(400), "bends": range(400)}}, "100000 variants"),
        ({"vary": {"bends": range(10**12)}}, "100000 variants"),
        ({"vary": {"bends": [1]}, "table": [{"bends": 2}]}, "varied twice"),
        ({"vary": {"bends": [1]}, "build": True}, "needs a folder"),
        ({"vary": {"bends": [1]}, "only": ["bom"]}, "Add build"),
        ({"vary": {"bends": [1]}, "jobs": 0}, "out of range"),
        ({"vary": {"bends": [1]}, "scheduler": " "}, "no address"),
    ],
)
def test_a_bad_sweep_is_refused_before_any_work(arguments, said):
    with pytest.raises(liftcad.InputError, match=said):
        liftcad.sweep(SHEAVE, **arguments)


def test_rows_match_single_designs_and_failures_have_their_reasons(tmp_path):
    (tmp_path / "table.csv").write_text(
        "name;rope_force_n;choices.rope_diameter_mm\n=1+1;9000,5;\nThin;25000;4\nLow;5;\nOdd;x;\n"
    )
    (tmp_path / "prices.csv").write_text("item,price,per\n*bearing,10,piece\nRound *,2,kg\n")
    (tmp_path / "base.toml").write_text('kind = "sheave"\n')  # the table completes it
    rows = liftcad.sweep(
        tmp_path / "base.toml",
        table=tmp_path / "table.csv",
        prices=tmp_path / "prices.csv",
        out=tmp_path / "out",
        jobs=1,
    )
    alone = liftcad.Sheave(rope_force_n=9000.5).size()
    assert [row["ok"] for row in rows] == [True, False, False, False]
    assert rows[0]["mass_kg"] == pytest.approx(alone.mass_kg)
    assert rows[0]["choices.rope_diameter_mm"] == alone.values["rope_diameter_mm"]
    assert rows[0]["cost"] > 2 * 10 + 2 * (alone.mass_kg - 2)
    assert rows[1]["governing_check"].startswith("rope.") and rows[1]["utilisation"] > 1
    assert "rope.diameter fails" in rows[1]["error"]
    assert "rope_force_n = 5 is out of range" in rows[2]["error"]
    assert 'Cell B5: rope_force_n = "x"' in rows[3]["error"]

    saved = written(tmp_path / "out")
    assert [list(each) for each in saved] == [list(each) for each in rows]
    assert (saved[0]["name"], saved[0]["ok"], saved[2]["mass_kg"]) == ("'=1+1", "true", "")
    sheet = openpyxl.load_workbook(tmp_path / "out/variants.xlsx").active
    assert (sheet["B2"].value, sheet["B2"].data_type, sheet["C2"].value) == ("=1+1", "s", 9000.5)
    assert sheet.freeze_panes and sheet.auto_filter.ref


def test_a_cost_with_unpriced_items_is_not_a_cost(tmp_path):
    (tmp_path / "prices.csv").write_text("item,price,per\n*bearing,10,piece\n")
    row = figures_of(SHEAVE.size()._product, read_prices(tmp_path / "prices.csv"))
    assert (row["cost"], row["known_cost"], row["unpriced_items"]) == (None, 20, 2)


def test_a_part_number_that_stands_for_different_parts_is_said(tmp_path):
    hoist, capacities = liftcad.Hoist(**liftcad.Hoist._example), [1000, 12_000]
    names = []
    for capacity in capacities:
        product = liftcad.Hoist(**hoist._example | {"capacity_kg": capacity}).size()._product
        names.append({number: part.name for part, number in product.numbers.items()})
    shifting = next(each for each in sorted(names[0]) if names[0][each] != names[1][each])
    (tmp_path / "p.csv").write_text(f"item,price,per\n{shifting},300,piece\n")
    with pytest.warns(UserWarning, match=f"{shifting}.* in one variant and .* in another"):
        liftcad.sweep(hoist, {"capacity_kg": capacities}, prices=tmp_path / "p.csv", jobs=1)


def test_a_killed_worker_loses_nothing_and_a_crash_only_its_own_variant(tmp_path):
    log, bends = tmp_path / "log", [1, KILLED_ONCE, 2, CRASHES, RAISES, 3]
    rows = liftcad.sweep(fragile(log), {"bends": bends}, out=tmp_path / "out", jobs=1)
    assert [row["ok"] for row in rows] == [True, True, True, False, False, True]
    assert "died" in rows[3]["error"]
    assert "ZeroDivisionError: a slip" in rows[4]["error"]

    before = len(sizings(log))
    liftcad.sweep(fragile(log), {"bends": [1, RAISES, 4]}, out=tmp_path / "out", jobs=1)
    assert set(sizings(log)[before:]) == {RAISES, 4}


def test_a_variant_that_hangs_is_stopped(tmp_path, monkeypatch):
    monkeypatch.setattr(local, "SIZING_LIMIT_S", 3)
    (row,) = liftcad.sweep(fragile(tmp_path / "log"), {"bends": [WAITS]})
    assert row["ok"] and sizings(tmp_path / "log") == [WAITS, WAITS]


@pytest.mark.parametrize("stop", [signal.SIGINT, signal.SIGKILL])
def test_an_interrupted_sweep_resumes_without_redoing_anything(tmp_path, stop):
    log, out, bends = tmp_path / "log", tmp_path / "out", [1, 2, 3, WAITS, 5]
    script = (
        "import signal, liftcad, variants.fragile as f\n"
        "signal.signal(signal.SIGINT, signal.default_int_handler)\n"
        f"liftcad.sweep(f.fragile({str(log)!r}), {{'bends': {bends}}}, out={str(out)!r}, jobs=1)"
    )
    environment = {**os.environ, "PYTHONPATH": os.pathsep.join(sys.path), "TMPDIR": str(tmp_path)}
    journal = out / ".liftcad-sweep/journal.jsonl"
    with subprocess.Popen([sys.executable, "-c", script], env=environment) as first:
        try:
            while WAITS not in sizings(log) or len(journal.read_text().splitlines()) < 1 + 3:
                assert first.poll() is None
                time.sleep(0.02)
            with pytest.raises(liftcad.InputError, match="Another sweep"):
                liftcad.sweep(fragile(log), {"bends": [1]}, out=out)
        finally:
            first.send_signal(stop)
    with journal.open("a") as file:
        file.write('["a line cut sh')
    rows = liftcad.sweep(fragile(log), {"bends": bends}, out=out, jobs=1)
    assert sizings(log) == [1, 2, 3, WAITS, WAITS, 5]
    masses = [liftcad.Sheave(rope_force_n=25_000, bends=each).size().mass_kg for each in bends]
    assert [row["mass_kg"] for row in rows] == pytest.approx(masses)


def test_another_base_is_not_mistaken_for_the_finished_one(tmp_path):
    (light,) = liftcad.sweep(liftcad.Sheave(rope_force_n=2000), {"bends": [5]}, out=tmp_path)
    (heavy,) = liftcad.sweep(SHEAVE, {"bends": [5]}, out=tmp_path)
    assert heavy["mass_kg"] > 2 * light["mass_kg"]


def test_a_users_file_is_never_written_over(tmp_path):
    (tmp_path / "variants.csv").write_text("bends\n5\n")
    for arguments in ({"table": tmp_path / "variants.csv"}, {"vary": {"bends": [5]}}):
        with pytest.raises(liftcad.InputError, match=r"variants\.csv"):
            liftcad.sweep(SHEAVE, out=tmp_path, **arguments)
    assert [each.read_text() for each in tmp_path.iterdir()] == ["bends\n5\n"]
