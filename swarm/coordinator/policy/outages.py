"""Waits out a remote that has stopped answering, or a target that is red. The work needs no further agent."""

from itertools import takewhile

from swarm.coordinator.policy.halting import halt
from swarm.coordinator.state.events import RunWarned, ScopeFailed, ScopeRequeued, ScopeRetrying, TargetFailed
from swarm.coordinator.state.records import ScopeState
from swarm.coordinator.state.run_state import RunState
from swarm.store.events import Event
from swarm_runner.model import Result

_LONGEST_PAUSE_SECONDS = 60


def wait_for_remote(state: RunState, scope: ScopeState, result: Result, now: float) -> list[Event]:
    """Returns nothing for a remote that has never answered, whose URL may well be wrong."""
    has_pushed = any(other.result and other.result.pushed for other in state.scopes.values())
    may_give_up = not state.config.rules.waits_out_trouble
    if may_give_up and not state.config.remote_answered and not has_pushed:
        return []
    earlier = [attempt for attempt in reversed(scope.history[:-1]) if attempt.began >= state.started]
    failures = len(list(takewhile(lambda attempt: attempt.failure == "remote_down", earlier)))
    # Pauses are added up, and not read off the clock, since the machine may have slept.
    if may_give_up and sum(map(_pause, range(failures))) >= state.settings.outage_wait:
        error = f"{result.error} That has outlasted outage_wait: check the remote, then `swarm resume`."
        return [*halt(state, "failed", error, "environment"), ScopeRetrying(scope=scope.id)]

    events: list[Event] = [ScopeRetrying(scope=scope.id, not_before=now + _pause(failures), keeps_place=True)]
    warning = f"The remote {state.config.remote} stopped answering. Finished work waits, and is pushed when it is back."
    if warning not in state.warnings:
        events.append(RunWarned(text=warning, about="remote"))
    return events


def wait_for_target(state: RunState, scope: ScopeState, error: str) -> list[Event]:
    """Has a standing run wait while its base fails verify. The work is tried again on whatever comes next."""
    base = scope.latest.start
    if scope.placement or base is None:  # its request's base is not the target's tip, and stays as it is
        return [ScopeFailed(scope=scope.id, error=error, feedback=None)]
    warning = f"No new work starts until {state.config.base.ref} has moved on from {base[:10]}. {error}"
    # Queueing it afresh gives its attempts back.
    return [ScopeRetrying(scope=scope.id), ScopeRequeued(scope=scope.id), TargetFailed(commit=base, warning=warning)]


def _pause(failures: int) -> int:
    return min(1 << min(failures, 10), _LONGEST_PAUSE_SECONDS)
