"""Builds seeded random designs in full. Each must be clean, or refused with a reason.

A crash, a hang, a clearance finding and any warning about a sheet are faults. A second run into
the same folder builds only the designs that are missing or had a fault.
"""

import argparse
import json
import os
import re
import shutil
import subprocess
import sys
import time
from collections import Counter
from concurrent.futures import ThreadPoolExecutor, as_completed
from pathlib import Path

import tomli_w
from random_designs import DEVICES, random_keys

from liftcad.workers.pool import default_jobs

CLEAN, REFUSED, FAULT = "clean", "refused", "FAULT"
LONGEST_S = 3600
LINES_SHOWN = 12
PROGRESS_BAR = re.compile(r"\d+/\d+ +\d+:\d\d:\d\d")
# A reason names a failed check or a key, and then says what to do.
CAUSE = re.compile(r"\w\.\w+ fails|[a-z]_[a-z]")
REMEDY = re.compile(r"\b(ease|use|change|remove|pin|give|needs|raise|lower|reduce)\b", re.I)


def liftcad(*words, folder):
    environment = {"LIFTCAD_CACHE_DIR": str(folder / "cache"), **os.environ, "PYTHONUTF8": "1"}
    command = [sys.executable, "-m", "liftcad", *map(str, words)]
    return subprocess.run(
        command, env=environment, capture_output=True, encoding="utf-8", timeout=LONGEST_S
    )


def judge_refusal(status, said):
    lines = [each for each in said.splitlines() if not PROGRESS_BAR.search(each)]
    reason = "\n".join(each for each in lines if "warning: " not in each)
    if status not in (1, 2) or "Clearance: " in reason:
        return FAULT, [f"Exit status {status}", *lines]
    if not (CAUSE.search(reason) and REMEDY.search(reason)):
        return FAULT, ["The refusal names no cause, or no remedy", *lines]
    return REFUSED, lines


def judge_folder(built, sized):
    """Both are results: whatever warning the build adds to those of sizing is about its sheets."""
    faults = [each for each in built["warnings"] if each not in sized["warnings"]]
    faults += [each["message"] for each in built["clearances"]["findings"]]
    return (FAULT, faults) if faults or not built["ok"] else (CLEAN, sized["warnings"])


def build_and_judge(file, folder):
    out = file.with_suffix("")
    shutil.rmtree(out, ignore_errors=True)
    try:
        run = liftcad("build", file, "--out", out, "--jobs", 1, folder=folder)
    except subprocess.TimeoutExpired:
        return FAULT, [f"It ran for over {LONGEST_S} s"]
    if run.returncode:
        return judge_refusal(run.returncode, run.stderr.replace(f"{file}: ", ""))
    sized = liftcad("check", file, "--json", folder=folder)
    if sized.returncode:
        return FAULT, ["It builds, but `check` refuses it", sized.stderr]
    return judge_folder(json.loads((out / "result.json").read_bytes()), json.loads(sized.stdout))


def soak(kind, seed, folder):
    name, keys = f"{kind}-{seed}", random_keys(kind, seed)
    note, file = folder / f"{name}.verdict.json", folder / f"{name}.toml"
    if note.exists():
        earlier = json.loads(note.read_bytes())
        if earlier["keys"] == keys and earlier["verdict"] != FAULT:
            return earlier
    file.write_text(tomli_w.dumps({"kind": kind, **keys}), encoding="utf-8")
    start = time.monotonic()
    verdict, lines = build_and_judge(file, folder)
    record = {"name": name, "kind": kind, "keys": keys, "verdict": verdict, "lines": lines}
    record["seconds"] = round(time.monotonic() - start)
    partial = note.with_suffix(".partial")
    partial.write_text(json.dumps(record, indent=2))
    partial.replace(note)
    return record


def show(record):
    keys = " ".join(f"{key}={value}" for key, value in record["keys"].items())
    lines = record["lines"]
    if len(lines) > LINES_SHOWN:
        lines = [*lines[:LINES_SHOWN], f"and {len(lines) - LINES_SHOWN} more lines"]
    head = f"{record['name']}: {record['verdict']} ({record['seconds']} s)  {keys}"
    print(head, *lines, sep="\n    ", flush=True)


def options():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--kinds", nargs="+", choices=DEVICES, default=list(DEVICES))
    parser.add_argument("--count", type=int, default=20, help="designs of each kind")
    parser.add_argument("--seed", type=int, default=1, help="of the first design")
    parser.add_argument("--out", type=Path, default=Path("outputs/soak"), help="keeps the builds")
    parser.add_argument("--jobs", type=int, default=default_jobs(), help="builds at a time")
    return parser.parse_args()


def main():
    asked = options()
    folder, records = asked.out.resolve(), []
    folder.mkdir(parents=True, exist_ok=True)
    seeds = range(asked.seed, asked.seed + asked.count)
    pool = ThreadPoolExecutor(asked.jobs)
    try:
        running = [pool.submit(soak, kind, seed, folder) for seed in seeds for kind in asked.kinds]
        for each in as_completed(running):
            records.append(each.result())
            show(records[-1])
    finally:
        pool.shutdown(cancel_futures=True)
    for kind in asked.kinds:
        count = Counter(each["verdict"] for each in records if each["kind"] == kind)
        print(f"{kind}: {count[CLEAN]} clean, {count[REFUSED]} refused, {count[FAULT]} with faults")
    faulty = sorted(each["name"] for each in records if each["verdict"] == FAULT)
    sys.exit(f"Faults in {folder}: {', '.join(faulty)}" if faulty else None)


if __name__ == "__main__":
    main()
