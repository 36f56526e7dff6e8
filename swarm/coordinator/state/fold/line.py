"""What each event in `events/line.py` does to the state."""

from dataclasses import replace

from swarm.coordinator.state import events as ev
from swarm.coordinator.state.fold.base import apply, end_mend
from swarm.coordinator.state.line import Deferral, LeftOut, Line, QueueEntry, QueuePlace, Snapshot
from swarm.coordinator.state.merge_order import in_merge_order
from swarm.coordinator.state.records import ScopeState
from swarm.coordinator.state.run_state import RunState
from swarm_runner.model import Work, updated


@apply.register
def _line_requested(event: ev.LineRequested, state: RunState) -> None:
    line = state.line
    previous = line.last_request
    entries = {name: replace(entry) for name, entry in line.entries.items()}
    line.before_request = Snapshot(line.base, set(line.held), dict(line.landed), entries)
    line.request = event
    line.last_request = event
    line.requested_at = state.now
    line.verify_runs = 0
    if event.tries_again:
        line.forget_failures()
    if previous and previous.squash != event.squash:
        line.landed = {}
    line.is_outdated = True
    _empty_queue(line)


@apply.register
def _line_released(event: ev.LineReleased, state: RunState) -> None:
    line = state.line
    before = line.before_request
    line.request = None
    line.before_request = None
    line.is_outdated = True
    if not event.is_called_off or before is None:
        return
    line.base = before.base
    line.held = before.held
    line.landed = before.landed
    for name, earlier in before.entries.items():
        entry = line.entries[name]
        if entry.work != earlier.work:  # otherwise it keeps a mend that has been paid for
            line.entries[name] = earlier
        elif earlier.is_replaced:
            entry.is_replaced = True
    line.forget_failures()
    _empty_queue(line)


@apply.register
def _line_targeted(event: ev.LineTargeted, state: RunState) -> None:
    line = state.line
    if event.base != line.base:
        line.base = event.base
        line.tips.add(event.base)
        line.landed = {}
        line.forget_failures()
    line.held = set(event.held)
    for name, change in event.changes.items():
        scope = state.scopes[name]
        if scope.status == "done":  # unless it has been sent back since git was asked
            end_mend(scope)
            work = Work(start=change.start, commit=change.commit, state="finished", summary=scope.summary)
            line.entries[name] = QueueEntry(work, is_replaced=True)
    for name, entry in line.entries.items():
        entry.obstacle = event.obstacles.get(name)
    line.entries = {name: line.entries[name] for name in in_merge_order(state)}
    line.is_outdated = True
    _empty_queue(line)


@apply.register
def _line_finished(event: ev.LineFinished, state: RunState) -> None:
    scope = state.scopes[event.scope]
    scope.is_next_step_free = True
    scope.is_mending = False
    line = state.line
    line.finished[scope.id] = event.work
    if scope.id in line.sent_back:  # it has kept its turn
        line.finished = {name: line.finished[name] for name in (*line.entries, *line.finished) if name in line.finished}
    state.move(scope, "pending")


@apply.register
def _line_mended(event: ev.LineMended, state: RunState) -> None:
    line = state.line
    end_mend(state.scopes[event.scope])
    entry = line.entries[event.scope]
    entry.mended = event.work
    entry.mend_flags = event.flags
    entry.uses_mend = True
    if event.scope in line.finished:
        line.finished[event.scope] = event.work


@apply.register
def _line_queued(event: ev.LineQueued, state: RunState) -> None:
    line = state.line
    is_done = state.scopes[event.scope].status == "done"
    line.drop(event.scope)  # a place that it held
    line.deferred.pop(event.scope, None)
    line.places[event.scope] = QueuePlace(event.scope, event.onto, event.commit, event.regenerate, is_done=is_done)
    if is_done:
        line.entries[event.scope].uses_mend = event.uses_mend


@apply.register
def _line_passed(event: ev.LinePassed, state: RunState) -> None:
    scope = state.scopes[event.scope]
    place = state.line.places[scope.id]
    place.commit = event.commit
    place.attempt = None
    place.is_pushed = True
    if scope.id in state.unpushed:
        scope.note_pushed()
    state.move(scope, "pending")


@apply.register
def _batch_passed(event: ev.BatchPassed, state: RunState) -> None:
    line = state.line
    last = line.places[event.scope]
    if last.commit != event.commit:  # files were written anew, and those behind stand on the commit without them
        line.drop_behind(last.scope)
    last.commit = event.commit
    line.note_passed(event.commit, event.commands)
    for place in line.places.values():
        place.verified_at = place.verified_at or event.commit
        place.failure = None
        if place is last:
            break
    _end_trial(state, last)


@apply.register
def _batch_failed(event: ev.BatchFailed, state: RunState) -> None:
    places = state.line.places
    places[event.scope].failure = event.error
    _end_trial(state, places[event.scope])
    if event.suspect and event.suspect.scope in places:
        places[event.suspect.scope].failing_files = event.suspect.files


@apply.register
def _batch_undecided(event: ev.BatchUndecided, state: RunState) -> None:
    _end_trial(state, state.line.places[event.scope])


def _end_trial(state: RunState, place: QueuePlace) -> None:
    place.attempt = None
    place.failing_files = None
    if not place.is_done:
        state.move(state.scopes[place.scope], "pending")


@apply.register
def _line_landed(event: ev.LineLanded, state: RunState) -> None:
    line = state.line
    scope = state.scopes[event.scope]
    place = line.places.pop(scope.id)
    line.finished.pop(scope.id, None)
    scope.earlier_mends = scope.mends
    line.landed[scope.id] = event.commit
    line.tips.add(event.commit)
    scope.verified_at = place.verified_at or event.commit
    if scope.status == "done":
        line.entries[scope.id].is_replaced = False
    else:
        scope.latest_own.has_landed = True
        work = Work(start=place.onto, commit=event.commit, state="finished", summary=scope.summary)
        line.entries[scope.id] = QueueEntry(work)
    line.entries[scope.id].landed_on = place.onto
    line.entries[scope.id].landed_after = len(line.landed) - 1
    line.sent_back.discard(scope.id)
    if scope.verdict == "rejected":  # it was started again with its whole stage
        line.is_outdated = True


@apply.register
def _line_deferred(event: ev.LineDeferred, state: RunState) -> None:
    scope = state.scopes[event.scope]
    state.line.drop(scope.id)
    state.line.deferred[scope.id] = Deferral(event.onto, event.failure, event.conflicts, event.error)
    if scope.status != "done":
        state.move(scope, "pending")


@apply.register
def _line_mending(event: ev.LineMending, state: RunState) -> None:
    line = state.line
    scope = state.scopes[event.scope]
    work = line.finished[scope.id]
    if scope.status == "done":  # it keeps its turn, since those after it may have been written on top of its change
        line.drop(scope.id)
        scope.own_work = scope.work
        scope.earlier_attempts = scope.attempts - 1
        scope.sent_back.clear()
    else:
        del line.finished[scope.id]
        scope.withdraw_approval()
    scope.before_mend = work
    if event.feedback:
        work = updated(work, state="unfinished")
    scope.work = work
    scope.sound_work = work
    scope.feedback = event.feedback or ""
    scope.mends += 1
    scope.is_mending = True
    scope.mend_reason = event.reason
    scope.conflicts = event.conflicts
    scope.is_next_step_free = True
    line.deferred.pop(scope.id, None)
    if event.holds and line.tail:
        line.places[scope.id] = QueuePlace(scope.id, line.tail)


@apply.register
def _line_held(event: ev.LineHeld, state: RunState) -> None:
    line = state.line
    assert line.tail
    line.places[event.scope] = QueuePlace(event.scope, line.tail)
    # What did not fit without this change may fit with it.
    line.deferred = {}
    for name in line.finished:
        _call_off_idle_mend(state, state.scopes[name])


@apply.register
def _line_dropped(event: ev.LineDropped, state: RunState) -> None:
    state.line.drop(event.scope)


@apply.register
def _line_left_out(event: ev.LineLeftOut, state: RunState) -> None:
    line = state.line
    scope = state.scopes[event.scope]
    end_mend(scope)
    scope.earlier_mends = scope.mends
    line.drop(event.scope)
    line.finished.pop(event.scope, None)
    line.deferred.pop(event.scope, None)
    line.left_out[event.scope] = LeftOut(event.reason, event.cause)


@apply.register
def _line_rewound(event: ev.LineRewound, state: RunState) -> None:
    line = state.line
    line.is_outdated = False
    line.entries = {name: line.entries[name] for name in line.order()}
    for name in event.scopes:
        line.landed.pop(name, None)
        state.scopes[name].merged_into = None
    if event.scopes:
        _empty_queue(line)
    # Only a failure is remembered. Every other reason is looked at afresh, as each scope's turn comes.
    line.left_out = {name: left for name, left in line.left_out.items() if left.is_failure}
    _line_up(state)


def _line_up(state: RunState) -> None:
    """The changes that have been done before go first, in their old order."""
    line = state.line
    again = {}
    for name, entry in line.entries.items():
        scope = state.scopes[name]
        if scope.status != "done":
            if name in line.finished:
                again[name] = line.finished[name]
        elif not line.has_merged(name) and name not in line.left_out:
            _call_off_idle_mend(state, scope)
            again[name] = entry.mended or entry.work
    others = {name: work for name, work in line.finished.items() if state.scopes[name].status != "done"}
    line.finished = again | others


def _call_off_idle_mend(state: RunState, scope: ScopeState) -> None:
    """With another input the change may fit as it is. A mend that an agent has begun goes on."""
    if scope.id in state.running or scope.work is None or scope.before_mend is None:
        return
    if scope.work.commit == scope.before_mend.commit:
        end_mend(scope)


def _empty_queue(line: Line) -> None:
    line.places = {}
    line.deferred = {}
