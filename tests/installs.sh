#!/usr/bin/env bash
# Installs the last commit from a wheel and from its git URL, each in a fresh environment outside
# the checkout, and builds every kind's template with it. Arguments name other kinds.
set -euo pipefail
checkout=$(git -C "$(dirname "$0")" rev-parse --show-toplevel)
kinds=${*:-hoist platform mobile-lifter boom-crane conveyor drum sheave hook-block frame wheel-mount}
place=$(mktemp -d)
trap 'rm -rf "$place"' EXIT
cd "$place"
unset PYTHONPATH

for source in wheel git; do
    "${PYTHON:-python3}" -m venv "$source"
    if [ "$source" = wheel ]; then
        git clone --quiet "$checkout" clone
        wheel/bin/pip wheel --quiet --no-deps --wheel-dir dist ./clone
        rm -rf clone
        wheel/bin/pip install --quiet dist/liftcad-*.whl
    else
        git/bin/pip install --quiet "git+file://$checkout"
    fi
    for kind in $kinds; do
        "$source/bin/liftcad" new "$kind" > x.toml
        printf '%s, %s: ' "$source" "$kind"
        "$source/bin/liftcad" build x.toml --no-cache 2> errors || { cat errors; exit 1; }
    done
    rm -rf "$source"
done
