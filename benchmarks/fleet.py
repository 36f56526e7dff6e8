"""A fleet on one machine: `python benchmarks/fleet.py`. Needs the extra `fleet`."""

import sys
import time
from pathlib import Path
from typing import NamedTuple

import psutil

sys.path.insert(0, str(Path(__file__).parents[1] / "tests"))

from support.fleet import AT_WORK, Fleet
from support.project import throwaway_project, wait_for
from support.runs import HOLD, calls, outcome, release, start, wait_until_held

TASKS = 60
IN_FLIGHT = 250
WINDOW_SECONDS = 10


class CpuSeconds(NamedTuple):
    coordinator: float
    server: float
    workers: float


def cpu(pid: int) -> float:
    """Seconds, with those of its descendants, living or not."""
    process = psutil.Process(pid)
    return sum(sum(one.cpu_times()[:4]) for one in (process, *process.children(recursive=True)))


def cpu_so_far(fleet: Fleet) -> CpuSeconds:
    """The coordinator is a child of this process, and counts once it has ended."""
    own = psutil.Process().cpu_times()
    return CpuSeconds(
        coordinator=own.children_user + own.children_system,
        server=cpu(fleet.server.pid),
        workers=sum(cpu(worker.pid) for worker in fleet.workers.values()),
    )


def three_workers(project, agents: int) -> Fleet:
    fleet = Fleet(project)
    for name in ("one", "two", "three"):
        fleet.hire(name, agents=agents)
    fleet.wait_for_workers()
    return fleet


def task_ids(count: int) -> list[str]:
    return [f"T-{number}" for number in range(count)]


def throughput(project) -> None:
    fleet = three_workers(project, agents=4)
    before = cpu_so_far(fleet)
    began = time.perf_counter()
    summary = outcome(start(project, task_ids(TASKS), AT_WORK, *fleet.flag, "--agents", 12))
    seconds = time.perf_counter() - began
    after = cpu_so_far(fleet)
    assert summary["status"] == "done"
    print(
        f"{TASKS} instant tasks on 3 workers of 4 agents: {TASKS / seconds:.1f} a second. CPU for each: "
        f"coordinator {(after.coordinator - before.coordinator) / TASKS * 1000:.0f} ms, "
        f"Temporal {(after.server - before.server) / TASKS * 1000:.0f} ms, "
        f"worker {(after.workers - before.workers) / TASKS * 1000:.0f} ms",
        flush=True,
    )


def killed_worker(project) -> None:
    fleet = three_workers(project, agents=1)
    run = start(project, ["A-1"], AT_WORK + HOLD, *fleet.flag)
    wait_until_held(project, "a-1")
    worker = calls(project)[0].partition("@")[2]
    fleet.workers[worker].kill()
    began = time.perf_counter()
    wait_for(lambda: len(calls(project)) == 2)
    print(f"A killed worker's scope was at work on another after {time.perf_counter() - began:.0f} s", flush=True)
    release(project)
    outcome(run)


def many_in_flight(project) -> None:
    """No worker takes them, so this is the cost of following attempts, without their heartbeats."""
    fleet = Fleet(project)
    log_file = project.scratch / "run.log"
    patient = {"SWARM_WORKER_WAIT": "1h"}
    with log_file.open("w") as log:
        run = start(project, task_ids(IN_FLIGHT), AT_WORK, *fleet.flag, "--agents", IN_FLIGHT, env=patient, stderr=log)
    began = time.perf_counter()
    while project.swarm("events", code=None).stdout.count("fleet.waiting") < IN_FLIGHT:
        assert run.poll() is None, log_file.read_text()[-2000:]
        time.sleep(2)
    seconds = time.perf_counter() - began

    coordinator_before = cpu(run.pid)
    server_before = cpu(fleet.server.pid)
    time.sleep(WINDOW_SECONDS)
    coordinator = (cpu(run.pid) - coordinator_before) / WINDOW_SECONDS
    server = (cpu(fleet.server.pid) - server_before) / WINDOW_SECONDS
    megabytes = psutil.Process(run.pid).memory_info().rss / 1e6
    print(
        f"{IN_FLIGHT:,} attempts were in flight after {seconds:.0f} s. Following them takes {coordinator:.0%} of a "
        f"core and {megabytes:.0f} MB in the coordinator, and {server:.0%} of a core in Temporal",
        flush=True,
    )


if __name__ == "__main__":
    for measure in (throughput, killed_worker, many_in_flight):
        with throwaway_project() as throwaway:
            measure(throwaway)
