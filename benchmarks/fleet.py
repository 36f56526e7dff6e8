"""A fleet on one machine: `python benchmarks/fleet.py`. Needs the extra `fleet`."""

import sys
import time
from pathlib import Path

import psutil

sys.path.insert(0, str(Path(__file__).parents[1] / "tests"))

from support.fleet import AT_WORK, Fleet
from support.project import throwaway_project, wait_for
from support.runs import HOLD, calls, outcome, release, start, wait_until_held

TASKS, IN_FLIGHT, WINDOW_SECONDS = 300, 1000, 20


def cpu(pid: int) -> float:
    """Seconds, with those of its descendants, living or not."""
    process = psutil.Process(pid)
    return sum(sum(one.cpu_times()[:4]) for one in (process, *process.children(recursive=True)))


def staffed(project, agents: int) -> Fleet:
    fleet = Fleet(project)
    for name in ("one", "two", "three"):
        fleet.hire(name, agents=agents)
    fleet.wait_for_workers()
    return fleet


def throughput(project) -> None:
    fleet = staffed(project, 4)

    def spent() -> tuple[float, float, float]:
        workers = sum(cpu(worker.pid) for worker in fleet.workers.values())
        return sum(psutil.Process().cpu_times()[2:4]), cpu(fleet.server.pid), workers

    before, began = spent(), time.perf_counter()
    outcome(start(project, [f"T-{number}" for number in range(TASKS)], AT_WORK, *fleet.flag, "--agents", 12))
    seconds = time.perf_counter() - began
    coordinator, server, workers = ((now - then) / TASKS * 1000 for now, then in zip(spent(), before, strict=True))
    print(
        f"{TASKS} instant tasks on 3 workers of 4 agents: {TASKS / seconds:.1f} a second. CPU for each: "
        f"coordinator {coordinator:.0f} ms, Temporal {server:.0f} ms, worker {workers:.0f} ms"
    )


def killed_worker(project) -> None:
    fleet = staffed(project, 1)
    run = start(project, ["A-1"], AT_WORK + HOLD, *fleet.flag)
    wait_until_held(project, "a-1")
    fleet.workers[calls(project)[0].partition("@")[2]].kill()
    began = time.perf_counter()
    wait_for(lambda: len(calls(project)) == 2)
    print(f"A killed worker's scope was at work on another after {time.perf_counter() - began:.0f} s")
    release(project)
    outcome(run)


def many_in_flight(project) -> None:
    """No worker takes them, so this is the cost of following attempts, without their heartbeats."""
    fleet = Fleet(project)
    tasks, patient = [f"T-{number}" for number in range(IN_FLIGHT)], {"SWARM_WORKER_WAIT": "1h"}
    with (project.scratch / "run.log").open("w") as log:
        run = start(project, tasks, AT_WORK, *fleet.flag, "--agents", IN_FLIGHT, env=patient, stderr=log)
    began = time.perf_counter()
    while project.swarm("events", code=None).stdout.count("fleet.waiting") < IN_FLIGHT:
        assert run.poll() is None, (project.scratch / "run.log").read_text()[-2000:]
        time.sleep(2)
    seconds, before = time.perf_counter() - began, (cpu(run.pid), cpu(fleet.server.pid))
    time.sleep(WINDOW_SECONDS)
    coordinator, server = (
        (cpu(process.pid) - then) / WINDOW_SECONDS for process, then in zip((run, fleet.server), before, strict=True)
    )
    print(
        f"{IN_FLIGHT:,} attempts were in flight after {seconds:.0f} s. Following them takes {coordinator:.0%} of a "
        f"core and {psutil.Process(run.pid).memory_info().rss / 1e6:.0f} MB in the coordinator, and {server:.0%} of a "
        "core in Temporal"
    )


if __name__ == "__main__":
    for measure in (throughput, killed_worker, many_in_flight):
        with throwaway_project() as throwaway:
            measure(throwaway)
