"""What follows when a model's provider, and not the work, is why an attempt failed."""

from swarm.coordinator.policy.halting import halt
from swarm.coordinator.policy.model_choice import role_for
from swarm.coordinator.state.events import ProviderLimited
from swarm.coordinator.state.records import ScopeState
from swarm.coordinator.state.run_state import RunState
from swarm.store.events import Event
from swarm_runner.model import Result

LONGEST_BACKOFF_SECONDS = 15 * 60
_MODEL_FAILURES_EACH = 4
_STALE_RESET_SECONDS = 60
"""A stated reset that lies further in the past than this is not believed."""


def pause_provider(state: RunState, scope: ScopeState, result: Result, now: float) -> list[Event]:
    provider = scope.latest.provider
    until = _end_of_pause(state, provider, result.retry_at or 0, now)
    events: list[Event] = [ProviderLimited(provider=provider, until=until, error=result.error)]
    # A limit lifts by itself. A model that does not exist never will.
    if _is_model_missing(state, scope, result):
        events += halt(state, "failed", result.error or "", "environment")
    return events


def _end_of_pause(state: RunState, provider: str, stated: float, now: float) -> float:
    if stated > now - _STALE_RESET_SECONDS:
        return max(stated, now + 1)
    doublings = min(state.limit_streak[provider], 20)
    return now + min(state.settings.limit_backoff * (1 << doublings), LONGEST_BACKOFF_SECONDS)


def _is_model_missing(state: RunState, scope: ScopeState, result: Result) -> bool:
    tries = _MODEL_FAILURES_EACH * max(1, len(role_for(state, scope).models))
    earlier = [attempt.failure for attempt in scope.history[-tries:-1] if attempt.began >= state.started]
    return [*earlier, result.failure] == ["model"] * tries
