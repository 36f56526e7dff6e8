"""Answers what an agent asks of the plan: more zone, or a follow-up task."""

from dataclasses import replace

from swarm.backlog.task import Task
from swarm.coordinator.loop.replanning import plan_updated
from swarm.coordinator.state.records import Json, ScopeState
from swarm.coordinator.state.run_state import RunState
from swarm.plan.fields import zone_entries
from swarm.plan.names import scope_id
from swarm.plan.overlap import zones_overlap
from swarm.plan.scope import Scope
from swarm.plan.scopefile import render_scope
from swarm.store.database import Store
from swarm.store.events import Event
from swarm_runner.system.output import one_line

MAX_PATHS = 100


class RefusedError(Exception):
    """The message tells the sender why."""


def grant_zone(store: Store, state: RunState, scope: ScopeState, request: Json) -> tuple[Event, str]:
    paths = _zone(request["paths"])
    if not paths:
        raise RefusedError("Name at least one path.")
    for other in state.running.values():
        if other is not scope and zones_overlap(paths, [*other.spec.zone, *other.touched], state.settings["shared"]):
            raise RefusedError(f"{other.id} is working there. Stay inside your zone, or propose a follow-up task.")
    spec = scope.spec
    kind = "inferred" if spec.zone_kind == "unknown" else spec.zone_kind
    wider = replace(spec, zone=tuple(dict.fromkeys([*spec.zone, *paths])), zone_kind=kind)
    return plan_updated(store, state, [wider]), f"Granted: {', '.join(paths)}."


def add_followup(store: Store, state: RunState, scope: ScopeState, request: Json) -> tuple[Event, str]:
    """It starts on top of its proposer's work. An agent supplies words and paths, and never a command."""
    title, cap = one_line(request["text"]), state.settings["max_followups"]
    if not title:
        raise RefusedError("A task needs a title.")
    if state.followups >= cap:
        raise RefusedError(f"This run takes {cap} follow-up tasks (max_followups), and has them.")
    if twin := next((other for other in state.scopes.values() if other.spec.title.lower() == title.lower()), None):
        raise RefusedError(f"{twin.id} is that task already.")
    name, zone = scope_id(f"followup-{state.followups + 1}", state.scopes), _zone(request["paths"])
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
    text = render_scope(spec, [Task(name, title, body=request["body"], source=f"the agent of {scope.id}")])
    return plan_updated(store, state, [spec], {name: text}, followups=1), f"Added as {name}."


def _zone(paths: list[str]) -> tuple[str, ...]:
    if len(paths) > MAX_PATHS:
        raise RefusedError(f"Name at most {MAX_PATHS} paths.")
    try:
        return tuple(entry for path in paths for entry in zone_entries(path))
    except ValueError as error:
        raise RefusedError(f"That is not a path in this repository: {error}.") from error
