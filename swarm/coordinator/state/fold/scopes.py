"""What each event in `events/scopes.py` does to the state."""

from dataclasses import replace

from swarm.coordinator.state import events as ev
from swarm.coordinator.state.fold.base import apply, keep_work, note_if_landed
from swarm.coordinator.state.records import Placement
from swarm.coordinator.state.run_state import RunState


@apply.register
def _scope_retrying(event: ev.ScopeRetrying, state: RunState) -> None:
    scope = state.scopes[event.scope]
    if scope.id in state.unpushed:
        scope.attempts -= 1  # the attempt that pushes it only completes this one
    scope.not_before = event.not_before
    if event.feedback is not None:
        scope.feedback = event.feedback
        scope.is_next_step_free = False
    state.line.drop(scope.id)
    error = scope.result.error if scope.result else None
    state.move(scope, "pending", error)


@apply.register
def _scope_sent_back(event: ev.ScopeSentBack, state: RunState) -> None:
    scope = state.scopes[event.scope]
    scope.sent_back[event.reason] += 1
    scope.earlier_attempts += 1
    scope.feedback = event.feedback
    scope.before_mend = event.before_mend
    scope.is_next_step_free = False
    state.line.drop(scope.id)
    state.move(scope, "pending")


@apply.register
def _scope_done(event: ev.ScopeDone, state: RunState) -> None:
    scope = state.scopes[event.scope]
    if scope.id in state.unpushed and scope.result:
        scope.latest.result = scope.result.model_copy(update={"pushed": True})
    scope.feedback = ""
    scope.revision = ""
    scope.is_next_step_free = False
    if scope.verdict is None:
        state.unreviewed.add(scope.id)
    if scope.spec.final:
        state.draining = True
    state.move(scope, "done")


@apply.register
def _scope_failed(event: ev.ScopeFailed, state: RunState) -> None:
    scope = state.scopes[event.scope]
    if event.feedback is not None:
        scope.feedback = event.feedback
    if event.question:
        scope.outcome = "blocked"
        scope.question = event.question
    if scope.spec.critical and not scope.spec.on_failure:
        state.undecided.append(scope.id)
    state.move(scope, "failed", event.error)


@apply.register
def _scope_skipped(event: ev.ScopeSkipped, state: RunState) -> None:
    scope = state.scopes[event.scope]
    scope.needed = event.needed
    scope.outcome = event.outcome
    state.move(scope, "skipped", event.error)


@apply.register
def _scope_cancelled(event: ev.ScopeCancelled, state: RunState) -> None:
    state.move(state.scopes[event.scope], "cancelled", "It was cancelled.")


@apply.register
def _scope_requeued(event: ev.ScopeRequeued, state: RunState) -> None:
    scope = state.scopes[event.scope]
    if scope.id in state.running:
        scope.stale = True  # it is queued again when its attempt ends
        return
    if event.fresh:
        scope.work = None
        scope.sound_work = None
    elif event.revision and scope.work:
        scope.work = scope.work.model_copy(update={"state": "unfinished"})
        scope.sound_work = scope.work
    if event.revision:
        scope.revision = event.revision
    if event.fresh or event.revision:
        scope.before_mend = None
        state.line.finished.pop(scope.id, None)
        state.line.drop(scope.id)
    note_if_landed(state, scope)
    scope.earlier_attempts = scope.attempts
    scope.earlier_mends = scope.mends
    scope.sent_back.clear()
    scope.is_next_step_free = False
    scope.outcome = None
    scope.needed = True
    scope.not_before = 0
    # A rejection holds until the work is revised. An approval survives a move if it says what it was of.
    is_approval_void = scope.verdict == "approved" and (event.fresh or scope.approved_change is None)
    if event.revision or is_approval_void:
        scope.verdict = None
    scope.merged_into = None
    state.unreviewed.discard(scope.id)
    if scope.spec.final:
        state.draining = False
    state.forget_frontier()
    state.move(scope, "pending")


@apply.register
def _scope_moved(event: ev.ScopeMoved, state: RunState) -> None:
    scope = state.scopes[event.scope]
    scope.placement = Placement(event.base, event.parents)
    scope.parents = event.parents
    keep_work(scope, event.work)
    # After a failed revision too: the request still holds the commit that passed before.
    good = next((result for result in scope.results if result.status == "done"), None)
    if event.work.state == "verified" and scope.has_ended and good:
        moved = {"start": event.work.start, "commit": event.work.commit, "parents": event.parents}
        scope.latest.result = good.model_copy(update=moved)
        scope.revision = ""
        scope.feedback = ""
        state.forget_frontier()
        state.move(scope, "done")


@apply.register
def _branch_edited(event: ev.BranchEdited, state: RunState) -> None:
    scope = state.scopes[event.scope]
    keep_work(scope, event.work)
    scope.offered += event.tips
    scope.evidence = None
    scope.before_mend = None
    scope.spec = replace(scope.spec, zone=(*scope.spec.zone, *event.paths))
    # Only one commit can join the line, so an attempt has to make it first.
    state.line.finished.pop(scope.id, None)
    state.forget_frontier()


@apply.register
def _scope_pinned(event: ev.ScopePinned, state: RunState) -> None:
    state.scopes[event.scope].pinned_to = event.actor
    state.forget_frontier()
