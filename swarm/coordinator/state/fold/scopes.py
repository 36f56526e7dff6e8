"""What each event in `events/scopes.py` does to the state."""

from dataclasses import replace

from swarm.coordinator.state import events as ev
from swarm.coordinator.state.fold.base import apply, end_merge_retry, keep_work
from swarm.coordinator.state.merge_queue import QueueEntry
from swarm.coordinator.state.records import Placement, ScopeState
from swarm.coordinator.state.run_state import RunState
from swarm_runner.model import Work, updated


@apply.register
def _scope_retrying(event: ev.ScopeRetrying, state: RunState) -> None:
    scope = state.scopes[event.scope]
    if scope.id in state.unpushed and not scope.latest.is_free:
        scope.attempts -= 1  # the attempt that pushes it only completes this one
    scope.not_before = event.not_before
    if event.feedback is not None:
        scope.feedback = event.feedback
        scope.is_next_step_free = False
    if scope.status == "done":  # only the merge retry of its change is tried again
        return
    place = state.queue.place_of(scope.id)
    if place and event.keeps_place and scope.work and scope.work.commit == place.commit:
        place.attempt = None
    else:
        state.queue.drop(scope.id)
    error = scope.result.error if scope.result else None
    state.move(scope, "pending", error)


@apply.register
def _scope_sent_back(event: ev.ScopeSentBack, state: RunState) -> None:
    scope = state.scopes[event.scope]
    scope.sent_back[event.reason] += 1
    scope.earlier_attempts += 1
    scope.feedback = event.feedback
    scope.is_next_step_free = False
    if scope.status == "done":  # only the merge retry of its change goes back
        return
    scope.before_mend = event.before_mend
    state.queue.drop(scope.id)
    state.move(scope, "pending")


@apply.register
def _scope_done(event: ev.ScopeDone, state: RunState) -> None:
    scope = state.scopes[event.scope]
    if scope.id in state.unpushed:
        scope.note_pushed()
    result = scope.result
    is_independent = not state.queue.has_merged(scope.id)
    if is_independent and result and result.start and result.commit:
        work = Work(start=result.start, commit=result.commit, state="finished", summary=result.summary)
        state.queue.entries[scope.id] = QueueEntry(work)
        state.queue.is_outdated = True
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
    scope.is_skipped_for_rejection = event.for_rejection
    state.move(scope, "skipped", event.error)


@apply.register
def _scope_cancelled(event: ev.ScopeCancelled, state: RunState) -> None:
    scope = state.scopes[event.scope]
    state.move(scope, "cancelled", scope.why_withdrawn or "It was cancelled.")


@apply.register
def _scope_requeued(event: ev.ScopeRequeued, state: RunState) -> None:
    scope = state.scopes[event.scope]
    is_running = scope.id in state.running
    if is_running and not scope.latest.for_queue:
        scope.stale = True  # it is queued again when its attempt ends
        return
    was_done = scope.status == "done"
    if was_done:
        _leave_queue(state, scope)
    if event.fresh:
        scope.work = None
        scope.sound_work = None
    elif event.revision and scope.work:
        scope.work = updated(scope.work, state="unfinished")
        scope.sound_work = scope.work
    if event.revision:
        scope.revision = event.revision
        scope.last_revision = event.revision
        state.end_trouble("task", scope.id)
    if event.revision and scope.outcome != "blocked" and scope.status != "cancelled":  # then it answers no question
        scope.question = None
    if event.fresh or event.revision:
        scope.notes = ()
        scope.before_mend = None
        state.queue.finished.pop(scope.id, None)
        state.queue.drop(scope.id)
    scope.earlier_attempts = scope.attempts
    scope.earlier_merge_retries = scope.merge_retries
    scope.sent_back.clear()
    scope.is_next_step_free = was_done and scope.id in state.queue.finished
    scope.outcome = None
    scope.needed = True
    scope.is_skipped_for_rejection = False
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
    if is_running:  # the queue's assignment has yet to be stopped
        state.running[scope.id] = scope


def _leave_queue(state: RunState, scope: ScopeState) -> None:
    """For a scope that is done no longer."""
    queue = state.queue
    entry = queue.entries[scope.id]
    end_merge_retry(scope)
    queue.drop(scope.id)
    queue.finished.pop(scope.id, None)
    queue.deferred.pop(scope.id, None)
    queue.left_out.pop(scope.id, None)
    if not state.lands_by_queue(scope):
        return
    queue.is_outdated = True
    queue.sent_back.add(scope.id)
    if scope.work is None or scope.work.commit != scope.commit:
        return  # a person has added to it, and an attempt takes that in
    if entry.retried and entry.uses_retried:
        scope.work = entry.retried
        scope.sound_work = entry.retried
    queue.finished[scope.id] = scope.work


@apply.register
def _scope_moved(event: ev.ScopeMoved, state: RunState) -> None:
    scope = state.scopes[event.scope]
    end_merge_retry(scope)
    scope.placement = Placement(event.base, event.parents, event.for_pull_request)
    scope.parents = event.parents
    keep_work(scope, event.work)
    # After a failed revision too: the request still holds the commit that passed before.
    good = next((result for result in scope.results if result.status == "done"), None)
    if event.work.state == "verified" and scope.has_ended and good:
        scope.latest_own.result = updated(good, start=event.work.start, commit=event.work.commit, parents=event.parents)
        scope.revision = ""
        scope.feedback = ""
        state.forget_frontier()
        state.move(scope, "done")


@apply.register
def _branch_edited(event: ev.BranchEdited, state: RunState) -> None:
    scope = state.scopes[event.scope]
    end_merge_retry(scope)
    keep_work(scope, event.work)
    scope.offered += event.tips
    scope.evidence = None
    scope.before_mend = None
    scope.spec = replace(scope.spec, zone=(*scope.spec.zone, *event.paths))
    # Only one commit can join the queue, so an attempt has to make it first.
    if scope.status != "done":
        state.queue.finished.pop(scope.id, None)
    state.forget_frontier()


@apply.register
def _scope_pinned(event: ev.ScopePinned, state: RunState) -> None:
    state.scopes[event.scope].pinned_to = event.actor
    state.forget_frontier()
