"""Changes the plan of a run that has begun, so that overlapping scopes still take turns."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

from swarm.coordinator.state.paths import scope_file
from swarm.coordinator.state.records import ScopeState, scope_to_json
from swarm.coordinator.state.run_state import RunState
from swarm.plan.overlap import link_overlaps
from swarm.plan.scope import Scope
from swarm.plan.scopefile import fingerprint
from swarm.store.database import Store
from swarm.store.events import Event
from swarm_runner.system.files import write_atomically


def replan(state: RunState, changed: Sequence[Scope] = ()) -> list[Scope]:
    """The specs that differ once `changed` is in the plan. What is done or running goes first, as it already has."""
    specs = {name: scope.spec for name, scope in state.scopes.items()} | {spec.id: spec for spec in changed}
    begun = sorted((scope for scope in state.scopes.values() if scope.status in ("done", "running")), key=_turn)
    fixed = {scope.id: _as_it_ran(specs[scope.id], scope) for scope in begun}
    waiting = [spec for name, spec in specs.items() if name not in fixed]
    linked = {spec.id: spec for spec in link_overlaps([*fixed.values(), *waiting], state.settings["shared"])} | fixed
    return [linked[name] for name in specs if name not in state.scopes or linked[name] != state.scopes[name].spec]


def plan_updated(
    store: Store,
    state: RunState,
    changed: Sequence[Scope] = (),
    texts: Mapping[str, str] | None = None,
    task_titles: Mapping[str, str] | None = None,
    followups: int = 0,
) -> Event:
    """Also puts `texts` into the run's own copy of the scope files."""
    for name, text in (texts or {}).items():
        write_atomically(scope_file(store, state.run, name), text)
    data = {
        "scopes": [scope_to_json(spec) for spec in replan(state, changed)],
        "fingerprints": {name: fingerprint(text) for name, text in (texts or {}).items()},
        "task_titles": dict(task_titles or {}),
        "followups": followups,
    }
    return Event("plan.updated", data)


def _turn(scope: ScopeState) -> float:
    return scope.history[-1].ended or float("inf")


def _as_it_ran(spec: Scope, scope: ScopeState) -> Scope:
    return replace(spec, after=tuple(name for name in scope.parents if name not in spec.depends_on))
