"""What the sandbox adds to an attempt: `python benchmarks/confinement.py`.

Instant tasks run one after another, each with an agent, a commit and a verify. Start-up is counted in.
"""

import statistics
import subprocess
import sys
import time
from pathlib import Path

sys.path.insert(0, str(Path(__file__).parents[1] / "tests"))

from arena import SWARM, arena

from support.seccomp import forbid_namespaces

TASKS = 15
FILES = 2000
ROUNDS = 3
WAYS = {"Off": ("false", None), "Namespaces": ("true", None), "Landlock": ("true", forbid_namespaces)}


def seconds_for_each(way: str) -> float:
    sandbox, before_start = WAYS[way]
    options = ["--agents", "1", "--agent-cmd", "claude", "--verify", "true", "--no-integrate", "--evidence", "off"]
    with arena(FILES, [0] * TASKS) as field:
        began = time.perf_counter()
        subprocess.run(
            [SWARM, "run", "backlog.md", *options],
            cwd=field.repo,
            env=field.env | {"SWARM_SANDBOX": sandbox},
            preexec_fn=before_start,
            capture_output=True,
            check=True,
        )
        return (time.perf_counter() - began) / TASKS


def main() -> None:
    rounds = [{way: seconds_for_each(way) for way in WAYS} for _ in range(ROUNDS)]
    medians = {way: statistics.median(times[way] for times in rounds) for way in WAYS}
    print("| Sandbox | An attempt | Added |\n|---|---|---|")
    for way, seconds in medians.items():
        print(f"| {way} | {seconds:.2f} s | {seconds - medians['Off']:.2f} s |")


if __name__ == "__main__":
    main()
