"""A product family: four capacities, each in two lift heights."""

import liftcad

base = liftcad.Hoist(capacity_kg=1000, lift_height_mm=6000, lift_speed_m_min=8, duty_group="M5")
models = [
    {"name": f"H{kg}", "capacity_kg": kg, "title_block.prefix": f"H{kg}"}
    for kg in (1000, 2000, 3200, 5000)
]

# build=True would also write each one's model, drawings and report.
rows = liftcad.sweep(base, {"lift_height_mm": [6000, 12000]}, table=models, out="outputs/family")

for row in rows:
    figures = (
        row["error"] or f"{row['mass_kg']:.0f} kg, rope {row['choices.rope_diameter_mm']:g} mm"
    )
    print(f"{row['name']}, {row['lift_height_mm']} mm: {figures}")
