"""What each event in `events/queue.py` does to the state."""

from dataclasses import replace

from swarm.coordinator.state import events as ev
from swarm.coordinator.state.fold.base import apply, end_merge_retry
from swarm.coordinator.state.merge_order import in_merge_order
from swarm.coordinator.state.merge_queue import Deferral, LeftOut, MergeQueue, QueueEntry, QueuePlace, Snapshot
from swarm.coordinator.state.records import ScopeState
from swarm.coordinator.state.run_state import RunState
from swarm_runner.model import Work, updated


@apply.register
def _queue_requested(event: ev.QueueRequested, state: RunState) -> None:
    queue = state.queue
    previous = queue.last_request
    entries = {name: replace(entry) for name, entry in queue.entries.items()}
    queue.before_request = Snapshot(queue.base, set(queue.held), dict(queue.landed), entries)
    queue.request = event
    queue.last_request = event
    queue.requested_at = state.now
    queue.verify_runs = 0
    if event.tries_again:
        queue.forget_failures()
    if previous and previous.squash != event.squash:
        queue.landed = {}
    queue.is_outdated = True
    _empty_queue(queue)


@apply.register
def _queue_released(event: ev.QueueReleased, state: RunState) -> None:
    queue = state.queue
    before = queue.before_request
    queue.request = None
    queue.before_request = None
    queue.is_outdated = True
    if not event.is_called_off or before is None:
        return
    queue.base = before.base
    queue.held = before.held
    queue.landed = before.landed
    for name, earlier in before.entries.items():
        entry = queue.entries[name]
        if entry.work != earlier.work:  # otherwise it keeps a merge retry that has been paid for
            queue.entries[name] = earlier
        elif earlier.is_replaced:
            entry.is_replaced = True
    queue.forget_failures()
    _empty_queue(queue)


@apply.register
def _queue_targeted(event: ev.QueueTargeted, state: RunState) -> None:
    queue = state.queue
    if event.base != queue.base:
        queue.base = event.base
        queue.tips.add(event.base)
        queue.landed = {}
        queue.forget_failures()
    queue.held = set(event.held)
    for name, change in event.changes.items():
        scope = state.scopes[name]
        if scope.status == "done":  # unless it has been sent back since git was asked
            end_merge_retry(scope)
            work = Work(start=change.start, commit=change.commit, state="finished", summary=scope.summary)
            queue.entries[name] = QueueEntry(work, is_replaced=True)
    for name, entry in queue.entries.items():
        entry.obstacle = event.obstacles.get(name)
    queue.entries = {name: queue.entries[name] for name in in_merge_order(state)}
    queue.is_outdated = True
    _empty_queue(queue)


@apply.register
def _change_finished(event: ev.ChangeFinished, state: RunState) -> None:
    scope = state.scopes[event.scope]
    scope.is_next_step_free = True
    scope.is_in_merge_retry = False
    queue = state.queue
    queue.finished[scope.id] = event.work
    if scope.id in queue.sent_back:  # it has kept its turn
        queue.finished = {
            name: queue.finished[name] for name in (*queue.entries, *queue.finished) if name in queue.finished
        }
    state.move(scope, "pending")


@apply.register
def _merge_retried(event: ev.MergeRetried, state: RunState) -> None:
    queue = state.queue
    end_merge_retry(state.scopes[event.scope])
    entry = queue.entries[event.scope]
    entry.retried = event.work
    entry.retry_flags = event.flags
    entry.uses_retried = True
    if event.scope in queue.finished:
        queue.finished[event.scope] = event.work


@apply.register
def _change_queued(event: ev.ChangeQueued, state: RunState) -> None:
    queue = state.queue
    is_done = state.scopes[event.scope].status == "done"
    queue.drop(event.scope)  # a place that it held
    queue.deferred.pop(event.scope, None)
    queue.places[event.scope] = QueuePlace(event.scope, event.onto, event.commit, event.regenerate, is_done=is_done)
    if is_done:
        queue.entries[event.scope].uses_retried = event.uses_mend


@apply.register
def _change_pushed(event: ev.ChangePushed, state: RunState) -> None:
    scope = state.scopes[event.scope]
    place = state.queue.places[scope.id]
    place.commit = event.commit
    place.attempt = None
    place.is_pushed = True
    if scope.id in state.unpushed:
        scope.note_pushed()
    state.move(scope, "pending")


@apply.register
def _batch_passed(event: ev.BatchPassed, state: RunState) -> None:
    queue = state.queue
    last = queue.places[event.scope]
    if last.commit != event.commit:  # files were written anew, and those behind stand on the commit without them
        queue.drop_behind(last.scope)
    last.commit = event.commit
    queue.note_passed(event.commit, event.commands)
    for place in queue.places.values():
        place.verified_at = place.verified_at or event.commit
        place.failure = None
        if place is last:
            break
    _end_trial(state, last)


@apply.register
def _batch_failed(event: ev.BatchFailed, state: RunState) -> None:
    places = state.queue.places
    places[event.scope].failure = event.error
    _end_trial(state, places[event.scope])
    if event.suspect and event.suspect.scope in places:
        places[event.suspect.scope].failing_files = event.suspect.files


@apply.register
def _batch_undecided(event: ev.BatchUndecided, state: RunState) -> None:
    _end_trial(state, state.queue.places[event.scope])


def _end_trial(state: RunState, place: QueuePlace) -> None:
    place.attempt = None
    place.failing_files = None
    if not place.is_done:
        state.move(state.scopes[place.scope], "pending")


@apply.register
def _change_landed(event: ev.ChangeLanded, state: RunState) -> None:
    queue = state.queue
    scope = state.scopes[event.scope]
    place = queue.places.pop(scope.id)
    queue.finished.pop(scope.id, None)
    scope.earlier_merge_retries = scope.merge_retries
    queue.landed[scope.id] = event.commit
    queue.tips.add(event.commit)
    scope.verified_at = place.verified_at or event.commit
    if scope.status == "done":
        queue.entries[scope.id].is_replaced = False
    else:
        scope.latest_own.has_landed = True
        work = Work(start=place.onto, commit=event.commit, state="finished", summary=scope.summary)
        queue.entries[scope.id] = QueueEntry(work)
    queue.entries[scope.id].landed_on = place.onto
    queue.entries[scope.id].landed_after = len(queue.landed) - 1
    queue.sent_back.discard(scope.id)
    if scope.verdict == "rejected":  # it was started again with its whole stage
        queue.is_outdated = True


@apply.register
def _change_deferred(event: ev.ChangeDeferred, state: RunState) -> None:
    scope = state.scopes[event.scope]
    state.queue.drop(scope.id)
    state.queue.deferred[scope.id] = Deferral(event.onto, event.failure, event.conflicts, event.error)
    if scope.status != "done":
        state.move(scope, "pending")


@apply.register
def _merge_retrying(event: ev.MergeRetrying, state: RunState) -> None:
    queue = state.queue
    scope = state.scopes[event.scope]
    work = queue.finished[scope.id]
    if scope.status == "done":  # it keeps its turn, since those after it may have been written on top of its change
        queue.drop(scope.id)
        scope.own_work = scope.work
        scope.earlier_attempts = scope.attempts - 1
        scope.sent_back.clear()
    else:
        del queue.finished[scope.id]
        scope.withdraw_approval()
    scope.before_mend = work
    if event.feedback:
        work = updated(work, state="unfinished")
    scope.work = work
    scope.sound_work = work
    scope.feedback = event.feedback or ""
    scope.merge_retries += 1
    scope.is_in_merge_retry = True
    scope.merge_retry_reason = event.reason
    scope.conflicts = event.conflicts
    scope.is_next_step_free = True
    queue.deferred.pop(scope.id, None)
    if event.holds and queue.tail:
        queue.places[scope.id] = QueuePlace(scope.id, queue.tail)


@apply.register
def _place_held(event: ev.PlaceHeld, state: RunState) -> None:
    queue = state.queue
    assert queue.tail
    queue.places[event.scope] = QueuePlace(event.scope, queue.tail)
    # What did not fit without this change may fit with it.
    queue.deferred = {}
    for name in queue.finished:
        _call_off_idle_retry(state, state.scopes[name])


@apply.register
def _place_dropped(event: ev.PlaceDropped, state: RunState) -> None:
    state.queue.drop(event.scope)


@apply.register
def _change_left_out(event: ev.ChangeLeftOut, state: RunState) -> None:
    queue = state.queue
    scope = state.scopes[event.scope]
    end_merge_retry(scope)
    scope.earlier_merge_retries = scope.merge_retries
    queue.drop(event.scope)
    queue.finished.pop(event.scope, None)
    queue.deferred.pop(event.scope, None)
    queue.left_out[event.scope] = LeftOut(event.reason, event.cause)


@apply.register
def _queue_rewound(event: ev.QueueRewound, state: RunState) -> None:
    queue = state.queue
    queue.is_outdated = False
    queue.entries = {name: queue.entries[name] for name in queue.order()}
    for name in event.scopes:
        queue.landed.pop(name, None)
        state.scopes[name].merged_into = None
    if event.scopes:
        _empty_queue(queue)
    # Only a failure is remembered. Every other reason is looked at afresh, as each scope's turn comes.
    queue.left_out = {name: left for name, left in queue.left_out.items() if left.is_failure}
    _order_finished(state)


def _order_finished(state: RunState) -> None:
    """The changes that have been done before go first, in their old order."""
    queue = state.queue
    again = {}
    for name, entry in queue.entries.items():
        scope = state.scopes[name]
        if scope.status != "done":
            if name in queue.finished:
                again[name] = queue.finished[name]
        elif not queue.has_merged(name) and name not in queue.left_out:
            _call_off_idle_retry(state, scope)
            again[name] = entry.retried or entry.work
    others = {name: work for name, work in queue.finished.items() if state.scopes[name].status != "done"}
    queue.finished = again | others


def _call_off_idle_retry(state: RunState, scope: ScopeState) -> None:
    """With another input the change may fit as it is. A merge retry that an agent has begun goes on."""
    if scope.id in state.running or scope.work is None or scope.before_mend is None:
        return
    if scope.work.commit == scope.before_mend.commit:
        end_merge_retry(scope)


def _empty_queue(queue: MergeQueue) -> None:
    queue.places = {}
    queue.deferred = {}
