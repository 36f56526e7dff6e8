"""`swarm plan` on large backlogs against 20,000 files: `python benchmarks/planning.py [RUNS]`."""

import os
import random
import shutil
import statistics
import subprocess
import sys
import time

from arena import SWARM, Arena, arena


def task(number: int, chance: random.Random) -> str:
    """A third declare their files, a third mention one, and a third name none. A quarter have a dependency."""
    file = chance.randrange(20_000)
    path = f"src/part{file // 100}/file{file}.py"
    detail = (f"- Files: `{path}`", f"The fault is in {path}.", "It is slow at times.")[number % 3]
    needs = f"  - Depends on: T-{chance.randrange(number)}\n" if number % 4 == 3 else ""
    return f"- [ ] T-{number}: Mend fault number {number}\n  {detail}\n{needs}"


def plan_afresh(field: Arena) -> tuple[float, float]:
    """Seconds, and peak megabytes."""
    shutil.rmtree(field.repo / ".swarm", ignore_errors=True)
    os.sync()
    quiet = {"stdout": subprocess.DEVNULL, "stderr": subprocess.DEVNULL}
    began = time.perf_counter()
    plan = subprocess.Popen([SWARM, "plan", "backlog.md"], cwd=field.repo, env=field.env, **quiet)
    _, status, used = os.wait4(plan.pid, 0)
    assert status == 0
    return time.perf_counter() - began, used.ru_maxrss / 1000


def main(runs: int = 9) -> None:
    print("| Tasks | Time | Peak memory |\n|---|---|---|")
    with arena(20_000, []) as field:
        for tasks in (1_000, 10_000, 30_000):
            chance = random.Random(tasks)
            (field.repo / "backlog.md").write_text("".join(task(number, chance) for number in range(tasks)))
            seconds, megabytes = zip(*sorted(plan_afresh(field) for _ in range(runs)), strict=True)
            spread = f"{statistics.median(seconds):.1f} s ({seconds[0]:.1f}–{seconds[-1]:.1f})"
            print(f"| {tasks:,} | {spread} | {max(megabytes):.0f} MB |", flush=True)


if __name__ == "__main__":
    main(*map(int, sys.argv[1:]))
