"""The scheduler alone, on random graphs with a made-up clock: `python benchmarks/scheduling.py [MOST_GRAPHS]`."""

import random
import statistics
import sys
import time
from pathlib import Path

sys.path.insert(0, str(Path(__file__).parents[1] / "tests"))

from support.simulation import Simulation
from swarm.plan.scope import Scope

SIZES = ((100, 4, 21), (1_000, 16, 21), (10_000, 100, 5), (10_000, 1_000, 5), (100_000, 1_000, 3))
"""Tasks, agents and graphs."""


def simulate(tasks: int, agents: int, seed: int) -> tuple[float, float]:
    """Seconds of real time, and the finish over the lower bound. The scheduler does not know the tasks' lengths."""
    chance = random.Random(seed)
    scopes = []
    lengths = {}
    earliest_end = {}
    for number in range(tasks):
        name = f"t{number}"
        needs = tuple({f"t{chance.randrange(number)}" for _ in range(chance.randint(0, 3) if number else 0)})
        scopes.append(Scope(name, depends_on=needs))
        lengths[name] = chance.uniform(1, 10)
        earliest_end[name] = lengths[name] + max((earliest_end[other] for other in needs), default=0)
    bound = max(*earliest_end.values(), sum(lengths.values()) / agents)
    began = time.process_time()
    finish = Simulation(scopes, seconds=lambda scope: lengths[scope.id], agents=agents).run().now
    return time.process_time() - began, finish / bound


def main(most_graphs: int = 21) -> None:
    print("| Tasks | Agents | Graphs | Time a task | Over the bound, median | Worst |\n|---|---|---|---|---|---|")
    for tasks, agents, usual_graphs in SIZES:
        graphs = min(usual_graphs, most_graphs)
        seconds, ratios = zip(*(simulate(tasks, agents, seed) for seed in range(graphs)), strict=True)
        print(
            f"| {tasks:,} | {agents:,} | {graphs} | {statistics.median(seconds) / tasks * 1e6:.0f} µs "
            f"| {statistics.median(ratios) - 1:.1%} | {max(ratios) - 1:.1%} |",
            flush=True,
        )


if __name__ == "__main__":
    main(*map(int, sys.argv[1:]))
