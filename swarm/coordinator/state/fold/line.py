"""What each event in `events/line.py` does to the state."""

from swarm.coordinator.state import events as ev
from swarm.coordinator.state.fold.base import apply
from swarm.coordinator.state.line import Deferral, Place
from swarm.coordinator.state.run_state import RunState


@apply.register
def _line_finished(event: ev.LineFinished, state: RunState) -> None:
    scope = state.scopes[event.scope]
    scope.is_next_step_free = True
    scope.is_mending = False
    state.line.finished[scope.id] = event.work
    state.move(scope, "pending")


@apply.register
def _line_queued(event: ev.LineQueued, state: RunState) -> None:
    line = state.line
    line.drop(event.scope)  # a place that it held
    line.deferred.pop(event.scope, None)
    line.queue.append(Place(event.scope, event.onto, event.commit, event.regenerate))


@apply.register
def _line_passed(event: ev.LinePassed, state: RunState) -> None:
    place = state.line.place_of(event.scope)
    assert place
    place.commit = event.commit
    place.has_passed = True
    state.move(state.scopes[event.scope], "pending")


@apply.register
def _line_landed(event: ev.LineLanded, state: RunState) -> None:
    line = state.line
    line.queue.pop(0)
    del line.finished[event.scope]
    line.landed[event.scope] = event.commit
    line.green.add(event.commit)
    scope = state.scopes[event.scope]
    scope.latest.has_landed = True
    if scope.verdict == "rejected":  # it was started again with its whole stage
        line.is_outdated = True


@apply.register
def _line_deferred(event: ev.LineDeferred, state: RunState) -> None:
    state.line.drop(event.scope)
    state.line.deferred[event.scope] = Deferral(event.onto, event.failure)
    state.move(state.scopes[event.scope], "pending")


@apply.register
def _line_mending(event: ev.LineMending, state: RunState) -> None:
    line = state.line
    scope = state.scopes[event.scope]
    work = line.finished.pop(scope.id)
    scope.before_mend = work
    if event.feedback:
        work = work.model_copy(update={"state": "unfinished"})
    scope.work = work
    scope.sound_work = work
    scope.feedback = event.feedback or ""
    scope.mends += 1
    scope.is_mending = True
    scope.conflicts = event.conflicts
    scope.is_next_step_free = True
    if scope.verdict == "approved":
        scope.verdict = None
    line.deferred.pop(scope.id, None)
    if event.holds and line.tail:
        line.queue.append(Place(scope.id, line.tail))


@apply.register
def _line_dropped(event: ev.LineDropped, state: RunState) -> None:
    state.line.drop(event.scope)


@apply.register
def _line_rewound(event: ev.LineRewound, state: RunState) -> None:
    line = state.line
    line.is_outdated = False
    if not event.scopes:
        return
    again = []
    unchanged = {}
    for name in event.scopes:
        commit = line.landed.pop(name)
        scope = state.scopes[name]
        is_wanted = scope.verdict != "rejected" and state.is_on_line(scope)
        if is_wanted and scope.work and scope.work.is_finished:
            again.append(scope)
            if scope.work.commit == commit:  # otherwise a person has added to it, and an attempt takes that in
                unchanged[name] = scope.work
    line.finished = unchanged | line.finished
    line.queue = []
    line.deferred = {}
    state.forget_frontier()
    for scope in again:
        scope.is_next_step_free = True
        scope.merged_into = None
        state.unreviewed.discard(scope.id)
        state.move(scope, "pending")
    # A scope that is being revised keeps its turn, since those after it were written on top of its change.
    first = state.scopes[event.scopes[0]]
    if first.status == "pending" and first.id not in unchanged:
        line.queue.append(Place(first.id, line.tip))
