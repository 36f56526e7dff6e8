"""What follows when the agent or its model's provider, and not the work, is why an attempt failed."""

from itertools import pairwise, takewhile
from typing import NamedTuple

from swarm.coordinator.policy.halting import halt
from swarm.coordinator.policy.model_choice import role_for, routes
from swarm.coordinator.state.events import ProviderLimited, ScopeRequeued, ScopeRetrying
from swarm.coordinator.state.records import ScopeState
from swarm.coordinator.state.run_state import RunState
from swarm.store.events import Event
from swarm_runner.model import Result
from swarm_runner.system.output import one_line

LONGEST_BACKOFF_SECONDS = 15 * 60
_STALE_RESET_SECONDS = 60
"""A stated reset that lies further in the past than this is not believed."""
_LONGEST_GAP_SECONDS = 60 * 60
"""Of a longer time between two tries, the rest is no waiting: the machine slept, or the run was paused."""
_TRIES_OF_AN_UNKNOWN_MODEL = 2
_SCOPES_THAT_SHOW_A_BROKEN_AGENT = 3


class _Ending(NamedTuple):
    """The end of an attempt in which an agent ran."""

    at: float
    provider: str
    scope: ScopeState
    result: Result


def pause_provider(state: RunState, scope: ScopeState, result: Result, now: float) -> list[Event]:
    """After a limit or an outage. The run stops once none of the scope's models is worth waiting for."""
    provider = scope.latest.provider
    endings = _endings(state, scope, result, now)
    until = _end_of_pause(state, provider, result.retry_at or 0, now)

    patience_left = state.settings.outage_wait - _length(_outage(endings, provider))
    if result.failure == "model" and patience_left > 0:
        until = min(until, now + patience_left)  # the last try comes when the wait is up
    events: list[Event] = [ProviderLimited(provider=provider, until=until, error=result.error)]

    choices = routes(role_for(state, scope), scope.attempts - 1)
    if all(_is_given_up(state, _outage(endings, route.provider)) for route in choices):
        events += halt(state, "failed", _reason_to_give_up(result), "environment")
    return events


def stop_for_broken_agent(state: RunState, scope: ScopeState, result: Result, now: float) -> list[Event]:
    """The net under every agent: scopes that crash one after another, having done nothing, are not at fault.

    Returns nothing unless this result shows that. The run then stops, and those scopes get their attempts back.
    """
    has_work_to_spare = state.counts["pending"] or state.halt
    if not _is_idle_crash(result) or not has_work_to_spare:
        return []
    newest_first = [
        one for one in reversed(_endings(state, scope, result, now)) if one.provider == scope.latest.provider
    ]
    crashed = {one.scope.id: one.scope for one in takewhile(lambda one: _is_idle_crash(one.result), newest_first)}
    # Scopes that stopped the run once do not count again, or three bad ones could hold up the rest for ever.
    witnesses = [one for one in crashed.values() if not _crashed_before_resume(state, one)]
    if len(witnesses) < _SCOPES_THAT_SHOW_A_BROKEN_AGENT:
        return []

    error = f"The agent crashed on {len(crashed)} scopes in a row before it did anything. {result.error}"
    if output := result.output.strip():
        error += f" It last printed: {one_line(output.splitlines()[-1]).rstrip('.')}."
    error += " Repair it, then `swarm resume`."
    events: list[Event] = [*halt(state, "failed", error, "environment"), ScopeRetrying(scope=scope.id)]
    for one in crashed.values():
        if one is scope or one.status in ("pending", "failed"):
            events.append(ScopeRequeued(scope=one.id))
    return events


def _endings(state: RunState, scope: ScopeState, result: Result, now: float) -> list[_Ending]:
    """Since the run was last started, oldest first. The last is `result`, which the state does not hold yet."""
    endings = []
    for other in state.scopes.values():
        for attempt in other.history:
            if attempt.began < state.started or attempt.ended is None or attempt.result is None:
                continue
            if attempt.result.usage is not None and attempt.failure != "stopped":
                endings.append(_Ending(attempt.ended, attempt.provider, other, attempt.result))
    endings.sort(key=lambda ending: ending.at)
    return [*endings, _Ending(now, scope.latest.provider, scope, result)]


def _end_of_pause(state: RunState, provider: str, stated: float, now: float) -> float:
    if stated > now - _STALE_RESET_SECONDS:
        return max(stated, now + 1)
    doublings = min(state.limit_streak[provider], 20)
    return now + min(state.settings.limit_backoff * (1 << doublings), LONGEST_BACKOFF_SECONDS)


def _outage(endings: list[_Ending], provider: str) -> list[_Ending]:
    """The provider's failures since it last served an attempt."""
    outage = []
    for ending in endings:
        if ending.provider != provider:
            continue
        if ending.result.failure in ("model", "unknown_model"):
            outage.append(ending)
        else:
            outage.clear()
    return outage


def _length(outage: list[_Ending]) -> float:
    return sum(min(later.at - earlier.at, _LONGEST_GAP_SECONDS) for earlier, later in pairwise(outage))


def _is_given_up(state: RunState, outage: list[_Ending]) -> bool:
    if not outage:
        return False
    # An outage passes. A model that does not exist never will.
    latest = [ending.result.failure for ending in outage[-_TRIES_OF_AN_UNKNOWN_MODEL:]]
    if latest == ["unknown_model"] * _TRIES_OF_AN_UNKNOWN_MODEL:
        return True
    return _length(outage) >= state.settings.outage_wait


def _reason_to_give_up(result: Result) -> str:
    if result.failure == "unknown_model":
        return result.error or ""
    return f"{result.error} That has outlasted outage_wait: check the provider's status, then `swarm resume`."


def _is_idle_crash(result: Result) -> bool:
    """The agent itself crashed, and not its actor, with nothing written and no answer from its model."""
    if result.failure != "crash" or "agent" not in result.seconds or result.commit:
        return False
    return not (result.usage and result.usage.input_tokens)


def _crashed_before_resume(state: RunState, scope: ScopeState) -> bool:
    earlier = [attempt.result for attempt in scope.history if attempt.began < state.started]
    return any(_is_idle_crash(result) for result in earlier if result)
