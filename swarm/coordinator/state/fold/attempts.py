"""What each event in `events/attempts.py` does to the state."""

from itertools import takewhile

from swarm.coordinator.state import events as ev
from swarm.coordinator.state.fold.base import add_usage, apply, keep_work
from swarm.coordinator.state.records import AttemptRecord, ScopeState
from swarm.coordinator.state.run_state import RunState
from swarm_runner.failures import Trait, traits


@apply.register
def _attempt_assigned(event: ev.AttemptAssigned, state: RunState) -> None:
    scope = state.scopes[event.scope]
    is_free = scope.is_next_step_free or (scope.status == "done" and event.step != "work")
    if not is_free:
        scope.attempts += 1
    name = scope.next_assignment_name()
    attempt = AttemptRecord(
        number=event.number,
        name=name,
        stored_as=name if state.config.version >= 3 else str(event.number),  # earlier runs numbered them through
        actor=event.actor,
        model=event.model,
        provider=event.provider,
        began=state.now,
        push_later=event.push_later,
        allowance=event.allowance,
        step=event.step,
        start=event.start,
        is_free=is_free,
        for_queue=event.for_queue,
    )
    scope.history.append(attempt)
    place = state.queue.place_of(scope.id)
    if place and event.step in ("land", "verify"):
        place.attempt = event.number
        place.is_pushed = False  # a scope is done with the result of its push, so that has to come last
    if place and event.step == "verify":
        unverified = [one.scope for one in state.queue.unverified]
        attempt.batch = (*takewhile(lambda name: name != scope.id, unverified), scope.id)
    scope.parents = tuple(event.parents)
    if event.step in ("work", "whole"):
        scope.touched = {}
    scope.stale = False
    scope.stopping = False
    state.set_actor(event.actor, "busy")
    if event.for_queue:
        state.running[scope.id] = scope
    else:
        state.move(scope, "running")


@apply.register
def _attempt_claimed(event: ev.AttemptClaimed, state: RunState) -> None:
    state.scopes[event.scope].latest.claimed = True


@apply.register
def _attempt_touched(event: ev.AttemptTouched, state: RunState) -> None:
    state.scopes[event.scope].touched = event.touched


@apply.register
def _attempt_checkpoint(event: ev.AttemptCheckpoint, state: RunState) -> None:
    scope = state.scopes[event.scope]
    if scope.id not in state.running or _is_about_work(scope):
        keep_work(scope, event.work)


@apply.register
def _attempt_stopping(event: ev.AttemptStopping, state: RunState) -> None:
    scope = state.scopes[event.scope]
    if event.superseded:
        scope.latest.is_superseded = True
    else:
        scope.stopping = True


@apply.register
def _attempt_ended(event: ev.AttemptEnded, state: RunState) -> None:
    scope = state.scopes[event.scope]
    result = event.result
    scope.latest.ended = state.now
    scope.latest.result = result
    if Trait.REFUNDED in traits(result.failure) and not scope.latest.is_free:
        scope.attempts -= 1
    if Trait.PAUSES_PROVIDER not in traits(result.failure) and scope.latest.step != "verify":
        state.limit_streak.pop(scope.latest.provider, None)
    add_usage(state, result.usage, scope.id)
    if scope.latest.step == "verify" and result.failure is None:
        state.queue.batch_seconds = state.now - scope.latest.began
    if result.pushed:
        state.end_trouble("remote")
    state.checks_collide |= result.has_collided
    scope.notes = tuple(dict.fromkeys([*scope.notes, *result.notes]))
    if scope.latest.for_queue:
        _queue_assignment_ended(event, state)
    else:
        _own_attempt_ended(event, state)


def _own_attempt_ended(event: ev.AttemptEnded, state: RunState) -> None:
    scope = state.scopes[event.scope]
    result = event.result
    if scope.stale:  # it was queued again while it ran
        scope.earlier_attempts = scope.attempts
    if result.usage is not None:  # an agent has been at it
        scope.evidence = None
        scope.withdraw_approval()
    if result.failure is None:
        scope.before_mend = None
        scope.question = None
    if result.failure is None and scope.latest.step == "verify":
        scope.is_next_step_free = True
    _leave_work(scope, event)
    if event.work is None or not event.work.is_finished:
        state.queue.finished.pop(scope.id, None)
    if result.failure is None and scope.latest.step == "whole":
        scope.parents = result.parents
        scope.verified_at = result.commit
    if result.commit and result.verified_by is not None:
        state.queue.note_passed(result.commit, result.verified_by)


def _queue_assignment_ended(event: ev.AttemptEnded, state: RunState) -> None:
    scope = state.running.pop(event.scope)
    if scope.latest.step == "verify":
        state.queue.verify_runs += event.result.verify_runs
    place = state.queue.place_of(scope.id)
    if place and place.attempt == scope.number:
        place.attempt = None
    if _is_about_work(scope):
        _leave_work(scope, event)
        request = state.queue.request
        is_allowed = request is not None and request.approved_only  # that retries only if the user asks for it
        if event.result.failure is None and not is_allowed:
            scope.withdraw_approval()


def _is_about_work(scope: ScopeState) -> bool:
    """Whether the scope's next assignment would carry on from what its latest one makes."""
    attempt = scope.latest
    if not attempt.for_queue:
        return True
    return attempt.step == "work" and scope.status == "done" and scope.is_in_merge_retry and not attempt.is_superseded


def _leave_work(scope: ScopeState, event: ev.AttemptEnded) -> None:
    scope.work = event.work
    if Trait.CUTS_SHORT not in traits(event.result.failure):
        scope.sound_work = event.work


@apply.register
def _push_queued(event: ev.PushQueued, state: RunState) -> None:
    scope = state.running.pop(event.scope)
    state.unpushed[scope.id] = scope
    place = state.queue.place_of(scope.id)
    if place and scope.result:
        place.commit = scope.result.commit
