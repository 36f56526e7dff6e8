"""Real projects' changes, replayed as a backlog: `python benchmarks/replay.py [--agents 4] [WORKLOAD...]`.

Each time is compared with one agent that does every turn and every verify in a row. Needs npm, for ralphy.
"""

import argparse
import json
import statistics
import sys
import time
from collections import Counter
from collections.abc import Callable
from dataclasses import dataclass
from itertools import product
from pathlib import Path

from arena import SWARM, Arena, arena, installed_ralphy
from replay_agent import TURN_SECONDS, Tags, render

VERIFY_SECONDS = 0.6
WORKLOADS = Path(__file__).with_name("workloads")
AGENT = Path(__file__).with_name("replay_agent.py")


class Workload:
    def __init__(self, path: Path) -> None:
        footprints = json.loads(path.read_text())
        self.path = path.resolve()
        self.sizes: dict[str, int] = footprints["files"]
        self.tasks: list[dict[str, list[int]]] = footprints["tasks"]

    def final_files(self) -> dict[str, str]:
        tags: dict[str, Tags] = {}
        for number, edits in enumerate(self.tasks, 1):
            for name, lines in edits.items():
                for line in lines:
                    tags.setdefault(name, {}).setdefault(line, set()).add(f"R-{number}")
        return {name: render(self.sizes[name], tags[name]) for name in tags}


@dataclass
class Outcome:
    speedup: float
    is_exact: bool
    calls: Counter[str]
    """How many turns, merge retries and verify runs it took."""


def lay_out(field: Arena, workload: Workload, declared: bool) -> None:
    """Commit the project's files, and its tasks for both tools."""
    for name, size in workload.sizes.items():
        if size:
            (field.repo / name).parent.mkdir(parents=True, exist_ok=True)
            (field.repo / name).write_text(render(size, {}))
    backlog = []
    tasks = ["tasks:"]
    for number, edits in enumerate(workload.tasks, 1):
        backlog.append(f"- [ ] R-{number}: Make change number {number}")
        if declared:
            backlog.append("  - Files: " + ", ".join(f"`{name}`" for name in edits))
        tasks += [f"  - title: Make change number {number}", "    completed: false", "    parallel_group: 1"]
    (field.repo / "replayed.md").write_text("\n".join(backlog) + "\n")
    (field.repo / "tasks.yaml").write_text("\n".join(tasks) + "\n")
    field.run("git", "rm", "-q", "backlog.md")  # a workload may have a folder of that name
    field.run("git", "add", "-Af")
    field.run("git", "commit", "-qm", "Lay out the workload")
    field.run("git", "push", "-q", "origin", "main")
    command = f'{sys.executable} -S {AGENT} {workload.path} {field.folder / "calls"} "$@"'
    field.agent.write_text(f"#!/bin/sh\nexec {command}\n")


def swarm(field: Arena, agents: int) -> str:
    verify = f"echo verify >> {field.folder / 'calls'}; sleep {VERIFY_SECONDS}"
    options = ("--run-id", "r", "--agents", str(agents), "--agent-cmd", "claude", "--verify", verify)
    # The one agent that it is compared with gathers no evidence either.
    field.run(SWARM, "run", "replayed.md", "--evidence", "off", *options)
    return "swarm/r-merged"


def ralphy(field: Arena, agents: int) -> str:
    """It runs no verify of its own, which is to its advantage here."""
    field.run(installed_ralphy(), "--yaml", "tasks.yaml", "--parallel", "--max-parallel", str(agents), "--no-browser")
    return "main"


def replay(workload: Workload, declared: bool, contender: Callable[[Arena, int], str], agents: int) -> Outcome:
    with arena(1, []) as field:
        lay_out(field, workload, declared)
        began = time.perf_counter()
        merged = contender(field, agents)
        seconds = time.perf_counter() - began
        held = field.run("git", "ls-tree", "-r", "-z", "--name-only", merged).split("\0")
        is_exact = all(
            name in held and field.run("git", "show", f"{merged}:{name}") == text
            for name, text in workload.final_files().items()
        )
        calls = Counter((field.folder / "calls").read_text().split())
    alone = len(workload.tasks) * (TURN_SECONDS + VERIFY_SECONDS)
    return Outcome(alone / seconds, is_exact, calls)


def row(labels: list[str], outcomes: list[Outcome], tasks: int) -> str:
    speedups = [outcome.speedup for outcome in outcomes]
    speedup = f"{statistics.median(speedups):.2f}×"
    if len(outcomes) > 1:
        speedup += f" ({min(speedups):.2f}–{max(speedups):.2f})"
    cells = [*labels, speedup]
    for kind in ("turn", "retry", "verify"):
        cells.append(f"{statistics.median(outcome.calls[kind] for outcome in outcomes) / tasks:.2f}")
    cells.append("yes" if all(outcome.is_exact for outcome in outcomes) else "NO")
    return f"| {' | '.join(cells)} |"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("workloads", nargs="*", type=Path, default=sorted(WORKLOADS.glob("*.json")))
    parser.add_argument("--agents", type=int, nargs="+", default=[4, 8])
    parser.add_argument("--rounds", type=int, default=1)
    parser.add_argument("--only", nargs="+", choices=["files", "prose", "ralphy"], default=["files", "prose", "ralphy"])
    options = parser.parse_args()
    contenders = {"files": ("swarm, `Files:`", swarm), "prose": ("swarm, prose", swarm), "ralphy": ("ralphy", ralphy)}
    if "ralphy" in options.only:
        installed_ralphy()
    print("| Workload | Agents | Tool | Sooner than one agent | Turns a task | Retries | Verify runs | Exact tree |")
    print("|---" * 8 + "|")
    for agents, path, style in product(options.agents, options.workloads, options.only):
        workload = Workload(path)
        label, contender = contenders[style]
        outcomes = [replay(workload, style == "files", contender, agents) for _ in range(options.rounds)]
        print(row([path.stem, str(agents), label], outcomes, len(workload.tasks)), flush=True)


if __name__ == "__main__":
    main()
