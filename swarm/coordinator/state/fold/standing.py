"""What each event in `events/standing.py` does to the state."""

from swarm.coordinator.state import events as ev
from swarm.coordinator.state.fold.base import apply
from swarm.coordinator.state.run_state import RunState

_MOST_WARNINGS = 20


@apply.register
def _target_moved(event: ev.TargetMoved, state: RunState) -> None:
    state.config = state.config.starting_from(event.commit)


@apply.register
def _target_failed(event: ev.TargetFailed, state: RunState) -> None:
    state.red_target = event


@apply.register
def _concerns_listed(event: ev.ConcernsListed, state: RunState) -> None:
    state.concerns[event.source] = event.texts


@apply.register
def _pull_changed(event: ev.PullChanged, state: RunState) -> None:
    scope = state.scopes[event.scope]
    scope.pull = event
    if scope.has_ended_pull:
        state.unreviewed.discard(scope.id)
        state.without_evidence.pop(scope.id, None)


@apply.register
def _scope_withdrawn(event: ev.ScopeWithdrawn, state: RunState) -> None:
    state.scopes[event.scope].withdrawn = event.reason
    state.unreviewed.discard(event.scope)


@apply.register
def _scope_restored(event: ev.ScopeRestored, state: RunState) -> None:
    state.scopes[event.scope].withdrawn = None


@apply.register
def _scope_retired(event: ev.ScopeRetired, state: RunState) -> None:
    state.retired = event.number
    state.warnings = dict(list(state.warnings.items())[-_MOST_WARNINGS:])
    if event.scope not in state.scopes:  # the log has been compacted
        return
    scope = state.scopes.pop(event.scope)
    state.counts[scope.status] -= 1
    state.without_evidence.pop(scope.id, None)
    state.own_verify.pop(scope.id, None)
    state.queue.entries.pop(scope.id, None)
    for commit in scope.offered:
        state.queue.passed.pop(commit, None)
    if not any(other.spec.tasks == scope.spec.tasks for other in state.scopes.values()):
        for task in scope.spec.tasks:
            state.task_titles.pop(task, None)
    state.forget_frontier()
