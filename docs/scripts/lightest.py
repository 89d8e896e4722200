"""The lightest five-tonne hoist whose drum is at most 800 mm long."""

import liftcad

base = liftcad.Hoist(capacity_kg=5000, lift_height_mm=9000, lift_speed_m_min=8)
rows = liftcad.sweep(base, {"falls": [2, 4, 8], "drum_ropes": [1, 2], "frame_section": "HEB,RHS"})

short = [row for row in rows if row["ok"] and row["values.drum_length_mm"] <= 800]
best = min(short, key=lambda row: row["mass_kg"])

for key in ("falls", "drum_ropes", "frame_section", "values.drum_length_mm", "mass_kg"):
    print(key, best[key])
