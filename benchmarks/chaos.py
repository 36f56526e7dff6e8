"""Seeded fault trials: `python benchmarks/chaos.py [--trials 200] [--first 0]`. Exits 1 if a promise broke."""

import argparse
import os
import sys
import tempfile
import time
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

sys.path.insert(0, str(Path(__file__).parents[1] / "tests"))

from support.chaos import FAULTS, design, run_trial


def trial(seed: int) -> str:
    with tempfile.TemporaryDirectory(prefix="swarm-chaos-") as folder:
        broken = run_trial(seed, Path(folder))
    if broken:
        print(f"seed {seed}, {' at '.join(design(seed))}:", *broken, sep="\n  ", flush=True)
    return "skipped" if broken is None else "failed" if broken else "passed"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--trials", type=int, default=200)
    parser.add_argument("--first", type=int, default=0, help="the first seed")
    parser.add_argument("--jobs", type=int, default=os.cpu_count())
    options = parser.parse_args()
    seeds, began = range(options.first, options.first + options.trials), time.monotonic()
    with ThreadPoolExecutor(options.jobs) as pool:
        verdicts = list(pool.map(trial, seeds))
    counts = Counter(zip((design(seed)[0] for seed in seeds), verdicts, strict=True))
    print("| Fault | Passed | Failed | Skipped |\n|---|---|---|---|")
    for fault in FAULTS:
        print(f"| {fault} | {counts[fault, 'passed']} | {counts[fault, 'failed']} | {counts[fault, 'skipped']} |")
    print(f"{len(seeds)} trials in {time.monotonic() - began:.0f} s")
    sys.exit("failed" in verdicts)


if __name__ == "__main__":
    main()
