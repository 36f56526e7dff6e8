"""Keeps two live runs from taking the same task.

A live run claims the tasks of its scopes that have not ended. There is no table of claims: they are read from the
runs' logs, and so lapse when a run ends or dies. Whoever checks and then takes a task does both in one transaction.
"""

import os
from collections.abc import Iterable, Mapping, Sequence

from pydantic import BaseModel, ValidationError

from swarm.coordinator.state.fold import load_state
from swarm.coordinator.state.run_state import RunState
from swarm.plan.plan import Plan
from swarm.plan.scope import Scope
from swarm.plan.scopefile import fingerprint
from swarm.store import events, runs
from swarm.store.database import Store
from swarm.store.lifecycle import RunStarted
from swarm_runner.errors import SwarmError
from swarm_runner.system.files import write_atomically
from swarm_runner.system.output import listed
from swarm_runner.system.reaper import ProcessId

_STARTER_FILE = "starter.lock"  # the suffix keeps it out of exports


class _Starter(BaseModel):
    """The process that has created or reopened a run, which has no owner for a moment after that."""

    pid: int
    started: float
    seq: int


class Claims:
    """The tasks that the live runs other than `run` have claimed."""

    def __init__(self, store: Store, run: str) -> None:
        self._by_fingerprint: dict[str, str] = {}
        self._by_task: dict[tuple[str, str], str] = {}
        """By backlog and id, since two runs may group one task in different ways."""
        for other in _other_backlog_runs(store, run):
            if _is_live(store, other):
                self._add(load_state(store, other))

    def holder_of(self, spec: Scope, asked: str, source: str | None) -> str | None:
        """The run that has a task of this scope. `asked` is the scope's fingerprint, and `source` its backlog."""
        if asked in self._by_fingerprint:
            return self._by_fingerprint[asked]
        keys = [(source, task) for task in spec.tasks if source]
        return next((self._by_task[key] for key in keys if key in self._by_task), None)

    def taken_from(self, plan: Plan, scopes: Sequence[Scope]) -> dict[str, str]:
        """For each of these scopes that is claimed, or that needs one that is, the run that has it."""
        if not self._by_fingerprint:
            return {}
        source = plan.options.source if plan.options else None
        taken = {}
        for spec in scopes:
            if holder := self.holder_of(spec, fingerprint(plan.texts[spec.id]), source):
                taken[spec.id] = holder
        return _with_dependents(taken, scopes)

    def _add(self, state: RunState) -> None:
        source = _source_of(state)
        for scope in state.scopes.values():
            if scope.has_ended:
                continue
            self._by_fingerprint[scope.fingerprint] = state.run
            for task in scope.spec.tasks:
                if source and task in state.task_titles:
                    self._by_task[source, task] = state.run


def claim_for_resume(store: Store, state: RunState) -> None:
    """Call it in the transaction that queues the run's scopes again. Raises SwarmError if another run has one."""
    claims = Claims(store, state.run)
    source = _source_of(state)
    taken = {}
    for scope in state.scopes.values():
        if scope.status != "done" and (holder := claims.holder_of(scope.spec, scope.fingerprint, source)):
            taken[scope.id] = holder
    if taken:
        raise SwarmError(f"{describe(taken)}: wait for that to end, or cancel it.")
    note_starter(store, state.run)


def taken_while_watching(store: Store, state: RunState, plan: Plan, new: Sequence[Scope]) -> dict[str, str]:
    """Of a watched backlog's `new` scopes, those that another run has, or has finished since this one began."""
    if not new:
        return {}
    taken = Claims(store, state.run).taken_from(plan, new)
    wanted = {fingerprint(plan.texts[spec.id]): spec.id for spec in new}
    for other in _other_backlog_runs(store, state.run):
        if _last_active(store, other) < state.created:
            continue
        for scope in load_state(store, other).scopes.values():
            if scope.is_usable and scope.fingerprint in wanted:
                taken[wanted[scope.fingerprint]] = other
    return _with_dependents(taken, new)


def note_starter(store: Store, run: str) -> None:
    """Make the run count as live from here until it has an owner, or until this process dies."""
    me = ProcessId.of(os.getpid())
    starter = _Starter(pid=me.pid, started=me.started, seq=events.last_seq(store, run))
    write_atomically(store.run_dir(run) / _STARTER_FILE, starter.model_dump_json())


def describe(taken: Mapping[str, str]) -> str:
    """The start of a sentence."""
    holders = sorted(set(taken.values()))
    return f"Another run ({listed(holders)}) is still working on {listed(list(taken))}, or on what that depends on"


def _other_backlog_runs(store: Store, run: str) -> list[str]:
    return [other.id for other in runs.of_kind(store, "backlog") if other.id != run]


def _is_live(store: Store, run: str) -> bool:
    # In this order, since a run has its owner before it logs its start.
    return _is_starting(store, run) or runs.is_owned(store, run)


def _is_starting(store: Store, run: str) -> bool:
    try:
        starter = _Starter.model_validate_json((store.run_dir(run) / _STARTER_FILE).read_bytes())
    except (OSError, ValidationError):
        return False
    if ProcessId(starter.pid, starter.started).find() is None:
        return False
    return not events.of_kind(store, run, RunStarted, after=starter.seq)


def _last_active(store: Store, run: str) -> float:
    latest = events.last_entry(store, run)
    if latest is None:
        return 0
    return latest.at


def _source_of(state: RunState) -> str | None:
    options = state.config.source
    if options is None or options.source == "-":  # what came from standard input is another backlog each time
        return None
    return options.source


def _with_dependents(taken: Mapping[str, str], scopes: Iterable[Scope]) -> dict[str, str]:
    dependents: dict[str, list[str]] = {}
    for spec in scopes:
        for needed in spec.depends_on:
            dependents.setdefault(needed, []).append(spec.id)
        if spec.on_failure:  # a stand-in has no use without the scope that it stands in for, nor that without it
            dependents.setdefault(spec.id, []).append(spec.on_failure)
            dependents.setdefault(spec.on_failure, []).append(spec.id)

    found = dict(taken)
    unvisited = list(taken)
    while unvisited:
        name = unvisited.pop()
        for dependent in dependents.get(name, ()):
            if dependent not in found:
                found[dependent] = found[name]
                unvisited.append(dependent)
    return found
