"""Has the evidence for a finished scope gathered: by an actor during the run, or in this process afterwards."""

from collections.abc import Callable, Iterable

from swarm.coordinator.launch.assignments import plain_assignment, provision_for
from swarm.coordinator.policy.model_choice import role_for
from swarm.coordinator.state.events import EvidenceAssigned, EvidenceGathered
from swarm.coordinator.state.fold import catch_up
from swarm.coordinator.state.paths import evidence_dir
from swarm.coordinator.state.records import ScopeState
from swarm.coordinator.state.run_state import RunState
from swarm.settings.roles import agent_spec
from swarm.store import events
from swarm.store.database import Store
from swarm_runner.attempt.run import run_attempt
from swarm_runner.errors import Stopped, SwarmError
from swarm_runner.model import Assignment, Work, updated
from swarm_runner.observer import Stoppable
from swarm_runner.worktree.pool import claim_worktree

_AFTERWARDS = 0
"""The number of a gathering that is no part of the run, which counts its own from 1."""


def evidence_assignment(store: Store, state: RunState, event: EvidenceAssigned) -> Assignment:
    assignment = _assignment(store, state, state.scopes[event.scope], event.number)
    return updated(assignment, actor=event.actor)


def gather_missing(store: Store, state: RunState, scopes: Iterable[str], is_stopped: Callable[[], bool]) -> None:
    """Gathers evidence for the `scopes` that are done and have none. Each is recorded at once, and `state` follows.

    Raises Stopped when stopped, and SwarmError if a scope's evidence cannot be gathered.
    """
    due = [state.scopes[name] for name in scopes]
    due = [scope for scope in due if scope.commit and scope.evidence is None]
    if not due:
        return
    with claim_worktree(store.repository) as worktree:
        for scope in due:
            commit = scope.commit
            if commit is None:  # it has been sent back meanwhile
                continue
            result = run_attempt(_assignment(store, state, scope, _AFTERWARDS), worktree, Stoppable(is_stopped))
            if is_stopped():
                raise Stopped
            if result.evidence is None:
                raise SwarmError(f"No evidence could be gathered for {scope.id}. {result.error}")
            with store.transaction():
                catch_up(store, state)
                if scope.commit == commit:
                    events.append(store, state.run, EvidenceGathered(scope=scope.id, evidence=result.evidence))
            catch_up(store, state)


def _assignment(store: Store, state: RunState, scope: ScopeState, number: int) -> Assignment:
    result = scope.result
    assert result and result.start and result.commit, "only a scope that is done has evidence"
    role = role_for(state, scope)
    last_turn = scope.latest_turn.result
    work = Work(
        start=result.start,
        commit=result.commit,
        state="verified" if scope.verified_at == result.commit else "finished",
        passed_quick_check=last_turn is not None and last_turn.passed_quick_check,
    )
    plain = plain_assignment(
        state.settings,
        scope.spec,
        run=state.run,
        text="",
        agent=agent_spec(role),
        checkout=state.config.checkout_in(store.repository),
        folder=evidence_dir(store, state.run, scope.id, number),
        base=result.start,
        branch=state.branch(scope.id),
    )
    return updated(
        plain,
        step="evidence",
        purpose="evidence",
        number=number,
        tags=tuple(sorted({*scope.spec.tags, *role.tags})),
        work=work,
        provision=provision_for(state),
    )
