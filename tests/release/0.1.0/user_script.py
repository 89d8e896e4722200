"""A user's program against release 0.1.0. It uses every name in that release's docs/python.md.

It runs in an empty folder, and must run unchanged in every later release.
"""

import csv
import json
import math
from pathlib import Path

import cadquery

import liftcad
from liftcad import kit


def raises(error, call):
    try:
        call()
    except error as caught:
        return isinstance(caught, liftcad.LiftcadError) and bool(str(caught))
    return False


# Requirements
devices = [
    liftcad.Hoist(capacity_kg=5000, lift_height_mm=9000, lift_speed_m_min=8, duty_group="M5"),
    liftcad.Platform(
        capacity_kg=1000,
        lift_height_mm=800,
        lift_speed_m_min=6,
        deck_length_mm=1400,
        deck_width_mm=1200,
    ),
    liftcad.MobileLifter(capacity_kg=400, reach_mm=1200, lift_height_mm=3000),
    liftcad.BoomCrane(capacity_kg=1000, max_reach_mm=7000),
    liftcad.Conveyor(length_mm=4000, max_width_mm=900, min_rise_mm=600, max_rise_mm=2400),
    liftcad.Drum(rope_force_n=16000, rope_length_mm=20000),
    liftcad.HookBlock(capacity_kg=5000),
    liftcad.Frame(length_mm=2400, width_mm=1200, load_kg=8000),
    liftcad.WheelMount(wheel_load_n=10000),
    liftcad.Sheave(rope_force_n=25000),
]
designs = [device.size() for device in devices]
assert all(isinstance(design, liftcad.Design) and design.ok for design in designs)
assert devices[0].capacity_kg == 5000
assert len(set(devices)) == len(devices)

Path("gearmotors.csv").write_text(
    "designation,power_w,motor_speed_rpm,ratio,torque_nm,brake_torque_nm,mass_kg\n"
    "Own unit,4000,1440,37.5,1500,55,70\n"
)
own = liftcad.Hoist(
    capacity_kg=3200,
    lift_height_mm=6000,
    lift_speed_m_min=5,
    choices={"rope_grade": 1770},
    factors={"brake_safety": 2.2},
    title_block={"prefix": "WH"},
    catalog={"gearmotors": "gearmotors.csv"},
).size()
assert any(row["size"] == "Own unit" and row["number"].startswith("WH-") for row in own.bom())

Path("sheave.toml").write_text('kind = "sheave"\nrope_force_n = 25000\n')
Path("sheave.json").write_text(json.dumps({"kind": "sheave", "rope_force_n": 25000}))
assert liftcad.load("sheave.toml") == liftcad.load(Path("sheave.json")) == devices[-1]

# Design
hoist, sheave = designs[0], designs[-1]
worst = max(hoist.checks, key=lambda check: check.utilisation)
assert worst.ok and worst.id and worst.title and worst.source and isinstance(worst.unit, str)
assert math.isclose(worst.utilisation, worst.demand / worst.limit)
assert hoist.values["rope_diameter_mm"] > 0
assert math.isclose(sum(row["total_mass_kg"] for row in hoist.bom()), hoist.mass_kg, rel_tol=1e-4)
assert isinstance(sheave.to_cadquery(), cadquery.Assembly)
assert isinstance(designs[6].to_cadquery(), cadquery.Assembly)

Path("prices.csv").write_text("item,price,per\nRound *,2.00,kg\n")
flags = {"only": ["step", "bom"], "pose": {}, "jobs": 1, "cache": False, "prices": "prices.csv"}
assert sheave.build("sheave", force=False, **flags) is True
assert {"model.step", "model.glb", "bom.csv", "bom.xlsx", "result.json", "design.toml"} <= {
    path.name for path in Path("sheave").iterdir()
}
with open("sheave/bom.csv", encoding="utf-8-sig") as file:
    assert [row["number"] for row in csv.DictReader(file)] == [r["number"] for r in sheave.bom()]

# Variants
rows = liftcad.sweep(devices[-1], {"rope_force_n": [10000, 20000]}, jobs=1)
assert [(row["rope_force_n"], row["ok"]) for row in rows] == [(10000, True), (20000, True)]

# A device of your own
section = kit.section("HEB 160")
sizes = (section.designation, section.height_mm, section.width_mm, section.flange_mm)
assert sizes == ("HEB 160", 160, 160, 13)
assert math.isclose(section.modulus_mm3, section.inertia_mm4 / 80)
assert math.isclose(section.mass_kg_m, section.area_mm2 * 7.85e-3, rel_tol=0.01)

device = kit.Assembly("Lifting beam")
beam = device.add(kit.member("Beam", "HEB 160", 1000, material="S235JR"))
outline = [(0, 0), (120, 0), (120, 120, 40), (0, 120, 40)]
lug = kit.plate("Lug", outline, 20, holes=[(60, 70, 30)], material="S355J2")
placed_lug = device.add(lug, (440, 10, 80), x=(1, 0, 0), y=(0, 0, 1))
device.weld(beam, placed_lug, (500, 10, 80), throat_mm=5, length_mm=120, both_sides=True)
pad = device.add(kit.plate("Pad", [(0, -80), (100, -80), (100, 80), (0, 80)], 10), (50, 0, -90))
device.bolt("M12", [(100, -50, -90), (100, 50, -90)], (0, 0, 1), [(pad, 10), (beam, 13)])
device.add(
    kit.round_bar("Pin", 30, 60, bore_mm=10, material="S355J2"), (500, -30, 150), x=(0, 1, 0)
)
device.check("Bending of the beam", 100, 150, "N/mm²", source="By hand")
scripted = device.design(title_block={"prefix": "LB"})
assert scripted.ok and scripted.checks[0].title == "Bending of the beam"
assert scripted.build("beam", only=["bom"], jobs=1, cache=False) is True
assert json.loads(Path("beam/result.json").read_text())["kind"] == "custom"

holder = kit.Assembly("Holder")
holder.add(sheave)
assert len(holder.design().checks) == len(sheave.checks)

# Errors
assert raises(liftcad.InputError, lambda: liftcad.Sheave(rope_force_n=-1))
assert raises(ValueError, lambda: hoist.to_cadquery(lift=2))
weak = liftcad.Sheave(rope_force_n=25000, choices={"rope_diameter_mm": 10}).size()
assert not weak.ok
assert raises(liftcad.DesignError, lambda: weak.build("weak", only=["bom"], jobs=1, cache=False))
assert weak.build("weak", only=["bom"], jobs=1, cache=False, force=True) is False
assert issubclass(liftcad.BuildError, liftcad.LiftcadError)
print("done")
