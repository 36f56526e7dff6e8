"""What each event in `events/review.py` does to the state."""

from swarm.coordinator.state import events as ev
from swarm.coordinator.state.fold.base import apply
from swarm.coordinator.state.run_state import RunState
from swarm_runner.model import Work


@apply.register
def _scope_approved(event: ev.ScopeApproved, state: RunState) -> None:
    scope = state.scopes[event.scope]
    request = state.queue.request
    if scope.verdict == "rejected" or (request and request.approved_only):
        state.queue.is_outdated = True
    was_rejected = scope.verdict == "rejected"
    scope.verdict = "approved"
    if was_rejected and scope.wants_evidence:
        state.without_evidence[scope.id] = scope
    scope.approved_change = None
    if event.start and event.commit:
        scope.approved_change = Work(start=event.start, commit=event.commit)
    _note_judged(state, event)


@apply.register
def _scope_rejected(event: ev.ScopeRejected, state: RunState) -> None:
    scope = state.scopes[event.scope]
    scope.verdict = "rejected"
    state.without_evidence.pop(scope.id, None)
    state.queue.drop(scope.id)
    state.queue.is_outdated = True
    scope.approved_change = None
    _note_judged(state, event)


@apply.register
def _scope_rejected_earlier(event: ev.ScopeRejectedEarlier, state: RunState) -> None:
    state.scopes[event.scope].earlier_rejections += (event,)


def _note_judged(state: RunState, event: ev.ScopeApproved | ev.ScopeRejected) -> None:
    scope = state.scopes[event.scope]
    scope.verdict_note = event.note
    scope.verdict_by = event.by
    state.unreviewed.discard(scope.id)
    state.forget_frontier()


@apply.register
def _run_integrated(event: ev.RunIntegrated, state: RunState) -> None:
    state.integration = event
    if not event.error and not event.warnings:
        state.end_trouble("merged_branch")
    if event.into:
        state.merged_into[event.into] = None
    for name in event.merged:
        state.scopes[name].merged_into = event.commit
        state.unreviewed.discard(name)
