"""A backlog on a project whose suite takes as long as a turn, and the whole machine: `python benchmarks/slow_suite.py`.

Each time is compared with one agent that runs the suite once after each turn. Needs npm, for ralphy.
"""

import argparse
import os
import sys
import time
from collections.abc import Callable
from itertools import product
from pathlib import Path

from arena import SWARM, Arena, arena, installed_ralphy
from slow_suite_agent import BAD_TASKS, RETRY_SECONDS, TASKS, TURN_SECONDS, module, tests

SUITE_SECONDS = 6.0
AGENT = Path(__file__).with_name("slow_suite_agent.py")

CONFTEST = """\
import fcntl, os, time
import pytest


def lock():
    with open({log!r}) as file:
        fcntl.flock(file, fcntl.LOCK_EX)
        time.sleep({share})


def burn():
    children = []
    for _ in range({cores}):
        children.append(os.fork())
        if not children[-1]:
            while time.process_time() < {share}:
                pass
            os._exit(0)
    for child in children:
        os.waitpid(child, 0)


@pytest.fixture(scope="module", autouse=True)
def the_whole_machine():
    with open({log!r}, "a") as log:
        log.write("file\\n")
    {load}()
"""
"""With `lock`, each test file holds one lock for its share of the time. With `burn`, it keeps every core that busy."""


def lay_out(field: Arena, load: str) -> None:
    log = field.folder / "calls"
    titles = [f"Add a fee to shop/part{number}.py" for number in range(TASKS)]
    for_ralphy = "".join(f"  - title: {title}\n    completed: false\n    parallel_group: 1\n" for title in titles)
    files = {
        ".gitignore": "__pycache__/\n.pytest_cache/\n",
        "pytest.ini": "[pytest]\npythonpath = .\n",
        "swarm.toml": 'verify = "pytest -q"\n',
        "shop/__init__.py": "",
        "tests/conftest.py": CONFTEST.format(
            log=str(log), share=SUITE_SECONDS / TASKS, cores=os.cpu_count(), load=load
        ),
        "backlog.md": "".join(f"- [ ] S-{number}: {title}\n" for number, title in enumerate(titles)),
        "tasks.yaml": f"tasks:\n{for_ralphy}",
    }
    for number in range(TASKS):
        files |= {f"shop/part{number}.py": module(number), f"tests/test_part{number}.py": tests(number)}
    for name, text in files.items():
        (field.repo / name).parent.mkdir(exist_ok=True)
        (field.repo / name).write_text(text)
    field.run("git", "add", "-A")
    field.run("git", "commit", "-qm", "Lay out the shop")
    field.run("git", "push", "-q", "origin", "main")
    field.agent.write_text(f'#!/bin/sh\nexec {sys.executable} -S {AGENT} {log} "$@"\n')
    field.env["PATH"] = f"{Path(sys.executable).parent}:{field.env['PATH']}"
    field.env["PYTEST_DISABLE_PLUGIN_AUTOLOAD"] = "1"  # swarm's own test tools are no part of this project


def swarm(field: Arena, agents: int) -> str:
    field.run(SWARM, "run", "backlog.md", "--run-id", "r", "--agents", str(agents), "--agent-cmd", "claude")
    return "swarm/r-merged"


def ralphy(field: Arena, agents: int) -> str:
    """It tells its agents to run the tests, and verifies nothing itself, so what it merges has not passed together."""
    field.run(installed_ralphy(), "--yaml", "tasks.yaml", "--parallel", "--max-parallel", str(agents), "--no-browser")
    return "main"


def row(load: str, contender: Callable[[Arena, int], str], agents: int) -> str:
    with arena(1, []) as field:
        lay_out(field, load)
        began = time.perf_counter()
        merged = contender(field, agents)
        seconds = time.perf_counter() - began
        suites = (field.folder / "calls").read_text().split().count("file") / TASKS
        is_whole = all(
            field.run("git", "show", f"{merged}:shop/part{number}.py").startswith(f"{module(number)}\n\ndef fee")
            for number in range(TASKS)
        )
    alone = TASKS * (TURN_SECONDS + SUITE_SECONDS) + len(BAD_TASKS) * (RETRY_SECONDS + SUITE_SECONDS)
    cells = [load, contender.__name__, f"{seconds:.0f} s", f"{alone / seconds:.2f}×", f"{suites / TASKS:.2f}"]
    return f"| {' | '.join(cells)} | {'yes' if is_whole else 'NO'} |"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--agents", type=int, default=4)
    parser.add_argument("--load", nargs="+", choices=["lock", "burn"], default=["lock", "burn"])
    parser.add_argument("--only", nargs="+", choices=["swarm", "ralphy"], default=["swarm", "ralphy"])
    options = parser.parse_args()
    if "ralphy" in options.only:
        installed_ralphy()
    print("| Load | Tool | Time | Sooner than one agent | Suites a task | All merged, and right |")
    print("|---" * 6 + "|")
    for load, name in product(options.load, options.only):
        print(row(load, {"swarm": swarm, "ralphy": ralphy}[name], options.agents), flush=True)


if __name__ == "__main__":
    main()
