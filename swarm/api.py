"""swarm from Python. Each function does what the command of its name does, and returns what `--json` prints.

Bad usage, input or environment raises `SwarmError`. Work that fails does not: read the result's `status`.
"""

import logging
from collections.abc import Callable, Iterable, Sequence
from os import PathLike, fspath
from pathlib import Path
from typing import Any, Literal, TypedDict, cast

from swarm.coordinator.launch.prepare import RunRequest, create_run, prepare
from swarm.forge.sources import is_forge_source
from swarm.plan.folder import default_folder, write_plan
from swarm.plan.options import PlanOptions
from swarm.plan.planner import make_plan
from swarm.runs import control
from swarm.runs.kinds import summarize
from swarm.settings.load import load_settings
from swarm.store import events, ownership, runs
from swarm.store.database import Store
from swarm.store.following import follow, tailing
from swarm_runner.errors import SwarmError
from swarm_runner.locations import find_repository

__all__ = [
    "Event",
    "Integration",
    "Listener",
    "Plan",
    "PlannedScope",
    "PlannedTask",
    "Rejection",
    "Run",
    "RunScope",
    "SwarmError",
    "integrate",
    "plan",
    "run",
    "status",
]

_Path = str | PathLike[str]


class PlannedTask(TypedDict):
    id: str
    title: str
    status: Literal["open", "done", "parked"]
    depends_on: list[str]
    zone: list[str]


class PlannedScope(TypedDict):
    id: str
    file: str
    tasks: list[str]
    zone: list[str]
    depends_on: list[str]
    after: list[str]


class Plan(TypedDict):
    tasks: list[PlannedTask]
    scopes: list[PlannedScope]
    warnings: list[str]


class RunScope(TypedDict):
    id: str
    tasks: list[str]
    status: Literal["pending", "running", "done", "failed", "skipped", "cancelled"]
    branch: str | None
    commit: str | None
    attempts: int
    error: str | None


class Run(TypedDict):
    run: str
    status: Literal["running", "suspended", "done", "degraded", "failed", "cancelled", "killed", "exited"]
    scopes: list[RunScope]


class Rejection(TypedDict):
    id: str
    reason: str


class Integration(TypedDict):
    branch: str
    commit: str | None
    merged: list[str]
    rejected: list[Rejection]


class Event(TypedDict):
    run: str
    seq: int
    at: float
    type: str
    data: dict[str, Any]


Listener = Callable[[Event], object]
"""Called with each event, in order. What it raises is logged, and changes nothing."""


def plan(backlog: _Path, *, repo: _Path = ".", out: _Path | None = None, only: Sequence[str] = ()) -> Plan:
    """Write a scope file for each open task. Relative paths start at `repo`."""
    repository = find_repository(Path(repo))
    made = make_plan(repository, load_settings(repository), _options(backlog, repo, only))
    return cast(Plan, write_plan(made, Path(repo, out) if out else default_folder(repository)).to_json())


def run(
    backlog: _Path | None = None,
    *,
    repo: _Path = ".",
    run_id: str | None = None,
    only: Sequence[str] = (),
    again: bool = False,
    detach: bool = False,
    listeners: Iterable[Listener] = (),
    **settings: object,
) -> Run:
    """Run a backlog, or the planned scopes, in a process of its own. `settings` are named as in `swarm.toml`.

    Returns when the run has ended, or with `detach` when it has started. KeyboardInterrupt cancels it.
    """
    store = Store.open(Path(repo))
    request = RunRequest(_options(backlog, repo, only) if backlog else None, settings, run_id, again)
    started, tell = create_run(store, prepare(store, request)), _teller(listeners)
    try:
        ownership.start_detached(store, started)
        for new in () if detach else follow(store, started):
            tell(started, new)
    except KeyboardInterrupt:
        control.cancel_run(store, started)
        raise
    return status(started, repo=repo)


def status(run: str | None = None, *, repo: _Path = ".") -> Run:
    """How a run stands. Default: the latest."""
    store = Store.open(Path(repo))
    return cast(Run, summarize(store, runs.find(store, run).id))


def integrate(
    run: str | None = None,
    *,
    repo: _Path = ".",
    verify: str | None = None,
    into: str | None = None,
    repair: bool = True,
    listeners: Iterable[Listener] = (),
) -> Integration:
    """Merge a run's finished branches into one that passes verify. Default: the latest run."""
    from swarm.integrate.command import MergeOptions
    from swarm.runs.drive import integrate_with_hooks

    store = Store.open(Path(repo))
    found, tell = runs.find(store, run, "backlog").id, _teller(listeners)
    with tailing(store, found, lambda new: tell(found, new)):
        return cast(Integration, integrate_with_hooks(store, found, MergeOptions(verify, into, repair)).to_data())


def _options(backlog: _Path, repo: _Path, only: Sequence[str]) -> PlanOptions:
    source = fspath(backlog)
    is_path = source != "-" and not is_forge_source(source)
    return PlanOptions(str(Path(repo, source)) if is_path else source, only=tuple(only))


def _teller(listeners: Iterable[Listener]) -> Callable[[str, list[events.Entry]], None]:
    kept = list(listeners)

    def tell(run: str, new: list[events.Entry]) -> None:
        for event in new:
            for listener in kept:
                try:
                    listener(cast(Event, event.to_json(run)))
                except Exception:
                    logging.getLogger("swarm").exception("A listener failed on %s", event.type)

    return tell
