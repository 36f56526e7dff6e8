"""Changes the plan of a run that has begun, so that overlapping scopes still take turns."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

from swarm.coordinator.state.events import PlanUpdated
from swarm.coordinator.state.paths import scope_file
from swarm.coordinator.state.records import ScopeState
from swarm.coordinator.state.run_state import RunState
from swarm.plan.overlap import link_overlaps, without_turn_taking
from swarm.plan.scope import Scope, Wording
from swarm.plan.scopefile import fingerprint
from swarm.store.database import Store
from swarm_runner.system.files import write_atomically


def replan(state: RunState, changed: Sequence[Scope] = ()) -> list[Scope]:
    """The specs that differ once `changed` is in the plan. What is done or running goes first, as it already has."""
    if not state.config.rules.stacks_scopes:  # a scope's pull request sorts out a conflict
        return [without_turn_taking(spec) for spec in changed]
    before = {name: scope.spec for name, scope in state.scopes.items()}
    specs = before | {spec.id: spec for spec in changed}

    begun = [scope for scope in state.scopes.values() if scope.status in ("done", "running")]
    begun.sort(key=_turn)
    fixed = {scope.id: _as_it_ran(specs[scope.id], scope) for scope in begun}
    waiting = [spec for name, spec in specs.items() if name not in fixed]

    linked = link_overlaps([*fixed.values(), *waiting], state.settings.shared)
    after = {spec.id: spec for spec in linked} | fixed
    return [after[name] for name in specs if after[name] != before.get(name)]


def plan_updated(
    store: Store,
    state: RunState,
    changed: Sequence[Scope] = (),
    texts: Mapping[str, str] | None = None,
    task_titles: Mapping[str, str] | None = None,
    followups: int = 0,
    in_backlog: Mapping[str, Wording] | None = None,
) -> PlanUpdated:
    """The event for a change of plan. This also puts `texts` into the run's own copy of the scope files."""
    texts = texts or {}
    for name, text in texts.items():
        write_atomically(scope_file(store, state.run, name), text)
    return PlanUpdated(
        scopes=replan(state, changed),
        fingerprints={name: fingerprint(text) for name, text in texts.items()},
        task_titles=dict(task_titles or {}),
        followups=followups,
        in_backlog=dict(in_backlog or {}),
    )


def _turn(scope: ScopeState) -> float:
    return scope.latest.ended or float("inf")


def _as_it_ran(spec: Scope, scope: ScopeState) -> Scope:
    return replace(spec, after=tuple(name for name in scope.parents if name not in spec.depends_on))
