"""Answers what an agent asks of the plan: more zone, or a follow-up task."""

from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

from swarm.backlog.task import Task
from swarm.coordinator.loop.replanning import plan_updated
from swarm.coordinator.state.events import PlanUpdated
from swarm.coordinator.state.records import ScopeState
from swarm.coordinator.state.run_state import RunState
from swarm.plan.fields import zone_entries
from swarm.plan.names import scope_id
from swarm.plan.overlap import zones_overlap
from swarm.plan.scope import Scope
from swarm.plan.scopefile import render_scope
from swarm.store.database import Store
from swarm_runner.system.output import one_line

MAX_PATHS = 100


class Grant(NamedTuple):
    event: PlanUpdated
    answer: str


class RefusedError(Exception):
    """The message tells the sender why."""


def grant_zone(store: Store, state: RunState, scope: ScopeState, paths: Sequence[str]) -> Grant:
    wanted = _zone(paths)
    if not wanted:
        raise RefusedError("Name at least one path.")
    if not state.config.integrate:  # with the merge queue, scopes may share files
        _check_unclaimed(state, scope, wanted)
    wider = replace(scope.spec, zone=tuple(dict.fromkeys([*scope.spec.zone, *wanted])))
    if wider.zone_kind == "unknown":
        wider = replace(wider, zone_kind="inferred")
    return Grant(plan_updated(store, state, [wider]), f"Granted: {', '.join(wanted)}.")


def add_followup(
    store: Store, state: RunState, scope: ScopeState, title: str, body: str, paths: Sequence[str]
) -> Grant:
    """Adds a task on top of its proposer's work. An agent supplies words and paths, and never a command."""
    title = one_line(title)
    _check_followup(state, title)
    name = scope_id(f"followup-{state.followups + 1}", state.scopes)
    zone = _zone(paths)
    spec = Scope(
        name,
        title,
        tasks=(name,),
        zone=zone,
        zone_kind="declared" if zone else "unknown",
        depends_on=(scope.id,),
        role=scope.spec.role,
        tags=scope.spec.tags,
        stage=scope.spec.stage,
    )
    text = render_scope(spec, [Task(name, title, body=body, source=f"the agent of {scope.id}")])
    return Grant(plan_updated(store, state, [spec], {name: text}, followups=1), f"Added as {name}.")


def _check_unclaimed(state: RunState, scope: ScopeState, wanted: Sequence[str]) -> None:
    for other in state.running.values():
        if other is not scope and zones_overlap(wanted, [*other.spec.zone, *other.touched], state.settings.shared):
            raise RefusedError(f"{other.id} is working there. Stay inside your zone, or propose a follow-up task.")


def _check_followup(state: RunState, title: str) -> None:
    if not title:
        raise RefusedError("A task needs a title.")
    most = state.settings.max_followups
    if state.followups >= most:
        raise RefusedError(f"This run takes {most} follow-up tasks (max_followups), and has them.")
    for other in state.scopes.values():
        if other.spec.title.lower() == title.lower():
            raise RefusedError(f"{other.id} is that task already.")


def _zone(paths: Sequence[str]) -> tuple[str, ...]:
    if len(paths) > MAX_PATHS:
        raise RefusedError(f"Name at most {MAX_PATHS} paths.")
    try:
        return tuple(entry for path in paths for entry in zone_entries(path))
    except ValueError as error:
        raise RefusedError(f"That is not a path in this repository: {error}.") from error
