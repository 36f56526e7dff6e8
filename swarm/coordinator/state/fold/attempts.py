"""What each event in `events/attempts.py` does to the state."""

from swarm.coordinator.state import events as ev
from swarm.coordinator.state.fold.base import add_usage, apply, keep_work
from swarm.coordinator.state.records import CRASHES, REFUNDED, AttemptRecord, ScopeState
from swarm.coordinator.state.run_state import RunState


@apply.register
def _attempt_assigned(event: ev.AttemptAssigned, state: RunState) -> None:
    scope = state.scopes[event.scope]
    attempt = AttemptRecord(
        number=event.number,
        actor=event.actor,
        model=event.model,
        provider=event.provider,
        began=state.now,
        push_later=event.push_later,
        allowance=event.allowance,
        step=event.step,
        start=event.start,
        is_free=scope.is_next_step_free,
    )
    scope.history.append(attempt)
    if not attempt.is_free:
        scope.attempts += 1
    place = state.line.place_of(scope.id)
    if place and event.step == "land":
        place.attempt = event.number
    scope.parents = tuple(event.parents)
    scope.touched = {}
    scope.stale = False
    scope.stopping = False
    state.set_actor(event.actor, "busy")
    state.move(scope, "running")


@apply.register
def _attempt_claimed(event: ev.AttemptClaimed, state: RunState) -> None:
    state.scopes[event.scope].latest.claimed = True


@apply.register
def _attempt_touched(event: ev.AttemptTouched, state: RunState) -> None:
    state.scopes[event.scope].touched = event.touched


@apply.register
def _attempt_checkpoint(event: ev.AttemptCheckpoint, state: RunState) -> None:
    keep_work(state.scopes[event.scope], event.work)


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
    if result.failure in REFUNDED and not scope.latest.is_free:
        scope.attempts -= 1
    if scope.stale:  # it was queued again while it ran
        scope.earlier_attempts = scope.attempts
    if result.usage is not None:  # an agent has been at it
        _forget_what_was_known(scope)
    if result.failure is None:
        scope.before_mend = None
        scope.question = None
    scope.work = event.work
    if result.failure not in CRASHES:
        scope.sound_work = event.work
    if event.work is None or not event.work.is_finished:
        state.line.finished.pop(scope.id, None)
    if result.failure is None and scope.latest.step == "whole":
        scope.parents = result.parents
    if result.failure not in ("rate_limit", "model", "unknown_model"):
        state.limit_streak.pop(scope.latest.provider, None)
    add_usage(state, result.usage, scope.id)


def _forget_what_was_known(scope: ScopeState) -> None:
    scope.evidence = None
    if scope.verdict == "approved":
        scope.verdict = None


@apply.register
def _push_queued(event: ev.PushQueued, state: RunState) -> None:
    state.unpushed[event.scope] = state.running.pop(event.scope)
