"""Opens the model.step of built folders in FreeCAD, and counts its valid solids.

    python tests/in_freecad.py outputs/hoist outputs/platform

Needs FreeCAD's command `freecadcmd`, which Debian has in freecad-python3.
"""

import json
import os
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

import liftcad

# FreeCAD has a Python of its own. Instances share their solid, so each is validated once.
INSIDE_FREECAD = """
import json, os, Part
solids, kinds = Part.read(os.environ["STEP_FILE"]).Solids, []
for solid in solids:
    if not any(solid.isPartner(each) for each in kinds):
        kinds.append(solid)
invalid = [each for each in kinds if not (each.isValid() and each.Volume > 0)]
with open(os.environ["COUNT_FILE"], "w") as file:
    json.dump([len(solids), len(kinds), len(invalid)], file)
"""


def counted(step):
    """Return the numbers of all solids, of distinct ones, and of invalid ones among those."""
    with tempfile.TemporaryDirectory() as place:
        script, count = Path(place, "count.py"), Path(place, "count.json")
        script.write_text(INSIDE_FREECAD)
        names = {"STEP_FILE": str(step.resolve()), "COUNT_FILE": str(count), "HOME": place}
        run = subprocess.run(
            ["freecadcmd", script], env=os.environ | names, capture_output=True, text=True
        )
        if not count.exists():
            sys.exit(f"FreeCAD cannot open {step}.\n{run.stdout}{run.stderr}")
        return json.loads(count.read_text())


def opens_whole(folder):
    pose = json.loads((folder / "result.json").read_bytes())["pose"]
    design = liftcad.load(folder / "design.toml").size()
    parts = sum(row["quantity"] for row in design.bom())
    # A rope has further solids for its turns on the drum.
    built = len(design.to_cadquery(**pose).toCompound().Solids())
    solids, distinct, invalid = counted(folder / "model.step")
    print(
        f"{folder}: {parts} parts in {built} solids. "
        f"FreeCAD finds {solids}, of {distinct} kinds, {invalid} invalid.",
        flush=True,
    )
    return solids == built and not invalid


def main():
    if not sys.argv[1:] or not shutil.which("freecadcmd"):
        sys.exit(__doc__)
    faulty = [folder for folder in sys.argv[1:] if not opens_whole(Path(folder))]
    sys.exit(f"Faults in: {', '.join(faulty)}" if faulty else None)


if __name__ == "__main__":
    main()
