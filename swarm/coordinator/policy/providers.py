"""When a provider is paused, and what follows when it or its agent, and not the work, is why an attempt failed."""

from collections.abc import Iterator
from itertools import pairwise, takewhile
from typing import NamedTuple

from swarm.coordinator.policy.budgets import pause_for_budget
from swarm.coordinator.policy.halting import halt
from swarm.coordinator.policy.model_choice import awaited_reviewer, choose_model, role_for, route_of_reviewer, routes
from swarm.coordinator.policy.reserve import pause_for_reserve
from swarm.coordinator.state.events import ProviderLimited, ScopeRequeued, ScopeRetrying
from swarm.coordinator.state.records import ScopeState
from swarm.coordinator.state.run_state import RunState
from swarm.store.events import Event
from swarm_runner.model import Failure, Result
from swarm_runner.system.output import one_line

LONGEST_BACKOFF_SECONDS = 15 * 60
_STALE_RESET_SECONDS = 60
"""A stated reset that lies further in the past than this is not believed."""
_LONGEST_GAP_SECONDS = 60 * 60
"""Of a longer time between two tries, the rest is no waiting: the machine slept, or the run was paused."""
_TRIES_OF_AN_UNKNOWN_MODEL = 2
_SCOPES_THAT_SHOW_A_BROKEN_AGENT = 3


class _Ending(NamedTuple):
    """The end of an attempt in which an agent ran, as one provider saw it."""

    at: float
    provider: str
    scope: ScopeState
    result: Result
    failure: Failure | None
    """None if that provider served the attempt, though another may have failed it."""


def pause_before_turn(state: RunState, scope: ScopeState, now: float) -> ProviderLimited | None:
    """The pause that the user's own limits call for, in place of the scope's next turn."""
    route = choose_model(state, scope, now) or routes(role_for(state, scope), attempts_made=0)[0]
    pause = pause_for_budget(state, route, now) or pause_for_reserve(state, route, now)
    if pause is None and (reviewer := awaited_reviewer(state, scope)):
        return pause_for_reserve(state, reviewer, now)
    return pause


def pause_provider(state: RunState, scope: ScopeState, result: Result, now: float) -> list[Event]:
    """Pauses a provider after a limit or an outage. The run stops once no model of the scope is worth waiting for."""
    if result.reviewer and result.usage:
        reviewer = route_of_reviewer(state, result.reviewer)
        if pause := pause_for_reserve(state, reviewer, now, result.usage.windows):
            return [pause]
    endings = _endings(state, scope, result, now)
    provider = endings[-1].provider
    streak = state.limit_streak[provider]
    choices = [route.provider for route in routes(role_for(state, scope), scope.attempts - 1)]
    if result.reviewer:
        choices = [provider]
        streak = min(streak, _failures_in_a_row(endings, provider) - 1)  # the state only sees authors being served
    until = _end_of_pause(state, streak, result.retry_at or 0, now)

    patience_left = state.settings.outage_wait - _length(_outage(endings, provider))
    if result.failure == "model" and patience_left > 0:
        until = min(until, now + patience_left)  # the last try comes when the wait is up
    events: list[Event] = [ProviderLimited(provider=provider, until=until, error=result.error)]

    if all(_is_given_up(state, _outage(endings, choice)) for choice in choices):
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
    error += " Fix that, then `swarm resume`."
    events: list[Event] = [*halt(state, "failed", error, "environment"), ScopeRetrying(scope=scope.id)]
    for one in crashed.values():
        if one is scope or one.status in ("pending", "failed"):
            events.append(ScopeRequeued(scope=one.id))
    return events


def _endings(state: RunState, scope: ScopeState, result: Result, now: float) -> list[_Ending]:
    """Since the run was last started, oldest first. The last is `result`, which the state does not hold yet."""
    endings: list[_Ending] = []
    for other in state.scopes.values():
        for attempt in other.history:
            if attempt.began < state.started or attempt.ended is None or attempt.result is None:
                continue
            if attempt.result.usage is not None and attempt.failure != "stopped":
                endings += _for_each_provider(state, other, attempt.provider, attempt.result, attempt.ended)
    endings.sort(key=lambda ending: ending.at)
    return [*endings, *_for_each_provider(state, scope, scope.latest.provider, result, now)]


def _for_each_provider(state: RunState, scope: ScopeState, author: str, result: Result, at: float) -> Iterator[_Ending]:
    """One attempt's endings. The provider that failed it comes last."""
    if result.reviewer:
        provider = route_of_reviewer(state, result.reviewer).provider
        if "agent" in result.seconds and author != provider:
            yield _Ending(at, author, scope, result, None)
        yield _Ending(at, provider, scope, result, result.failure)
        return
    if result.votes or result.failure == "review":
        for role in state.settings.reviewers:
            yield _Ending(at, route_of_reviewer(state, role).provider, scope, result, None)
    yield _Ending(at, author, scope, result, result.failure)


def _failures_in_a_row(endings: list[_Ending], provider: str) -> int:
    newest_first = (ending for ending in reversed(endings) if ending.provider == provider)
    return len(list(takewhile(lambda ending: ending.failure, newest_first)))


def _end_of_pause(state: RunState, streak: int, stated: float, now: float) -> float:
    if stated > now - _STALE_RESET_SECONDS:
        return max(stated, now + 1)
    doublings = min(streak, 20)
    return now + min(state.settings.limit_backoff * (1 << doublings), LONGEST_BACKOFF_SECONDS)


def _outage(endings: list[_Ending], provider: str) -> list[_Ending]:
    """The provider's failures since it last served an attempt."""
    outage = []
    for ending in endings:
        if ending.provider != provider:
            continue
        if ending.failure in ("model", "unknown_model"):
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
    latest = [ending.failure for ending in outage[-_TRIES_OF_AN_UNKNOWN_MODEL:]]
    if latest == ["unknown_model"] * _TRIES_OF_AN_UNKNOWN_MODEL:
        return True
    return _length(outage) >= state.settings.outage_wait


def _reason_to_give_up(result: Result) -> str:
    if result.failure == "unknown_model" and result.reviewer:
        return f"{result.error} Set `models` under [roles.{result.reviewer}] in swarm.toml, then `swarm resume`."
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
