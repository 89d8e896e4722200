#!/usr/bin/env bash
# Installs liftcad with the lowest version that pyproject.toml allows of each dependency, in a fresh
# environment outside the checkout, and runs every command there. It needs the package index.
set -euo pipefail
checkout=$(cd "$(dirname "$0")/.." && pwd)
place=$(mktemp -d)
scheduler='' worker=''
trap 'kill $scheduler $worker 2>/dev/null || true; wait; rm -rf "$place"' EXIT
cd "$place"
unset PYTHONPATH
export LIFTCAD_CACHE_DIR=$place/cache

"${PYTHON:-python3}" -m venv venv
export PATH=$place/venv/bin:$PATH
# Exact pins, and not the lowest versions that resolve, so that a bound which cannot be met fails.
python - "$checkout/pyproject.toml" > lowest.txt <<'END'
import sys, tomllib
with open(sys.argv[1], "rb") as file:
    project = tomllib.load(file)["project"]
for requirement in project["dependencies"] + project["optional-dependencies"]["cluster"]:
    assert ">=" in requirement, f"{requirement} has no lower bound"
    print(requirement.replace(">=", "=="))
END
pip install --quiet uv
mkdir source  # a copy, so that building the wheel leaves nothing in the checkout
cp -R "$checkout"/{liftcad,pyproject.toml,README.md} source
uv pip install --quiet --python venv/bin/python --requirement lowest.txt "./source[cluster]"

set -x
liftcad --version
for command in '' new check build sweep bom diff catalog; do
    liftcad $command --help > /dev/null
done
liftcad catalog > /dev/null
liftcad catalog bearings > /dev/null
liftcad new hoist > hoist.toml
liftcad new sheave > sheave.toml
for design in "$checkout"/{assemblies,parts}/*.toml; do
    liftcad check "$design" > /dev/null
done
liftcad check hoist.toml --json --report report.pdf > /dev/null
for mistake in 'hoist.toml --set capacity_kg=heavy' 'hoist.toml --no-such-flag' ''; do
    liftcad check $mistake && exit 1 || test $? = 2
done

python - <<'END'
import openpyxl
book = openpyxl.Workbook()
book.active.append(["item", "price", "per"])
book.active.append(["*", 2, "kg"])
book.save("prices.xlsx")
END
liftcad bom hoist.toml=2 sheave.toml > /dev/null
liftcad bom hoist.toml --prices prices.xlsx --out order.xlsx
liftcad build hoist.toml --prices prices.xlsx --out hoist
liftcad diff hoist sheave.toml > /dev/null
liftcad sweep sheave.toml --vary bends=2,4 --build --only bom --out here
python -c "import liftcad; liftcad.load('sheave.toml').size().to_cadquery().export('sheave.step')"

loopback=(--host 127.0.0.1 --dashboard-address 127.0.0.1:0 --no-dashboard --scheduler-file dask.json)
dask scheduler "${loopback[@]}" --port 0 2> scheduler.log & scheduler=$!
dask worker "${loopback[@]}" --nthreads 1 2> worker.log & worker=$!
until test -s dask.json; do
    kill -0 "$scheduler" || { cat scheduler.log; exit 1; }
    sleep 1
done
address=$(python -c "import json; print(json.load(open('dask.json'))['address'])")
liftcad sweep sheave.toml --vary bends=2,4 --out there --scheduler "$address"
set +x
echo "Every command runs with $(tr '\n' ' ' < lowest.txt)"
