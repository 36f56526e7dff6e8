"""Which model an attempt gets."""

from typing import NamedTuple

from swarm.coordinator.state.records import Json, ScopeState
from swarm.coordinator.state.run_state import RunState

DEFAULT_ROLE = "implementer"


class Route(NamedTuple):
    model: str | None
    provider: str
    """What a rate limit pauses: the agent with this model."""


def role_for(state: RunState, scope: ScopeState) -> Json:
    role: Json = state.config["roles"][scope.spec.role or DEFAULT_ROLE]
    return role


def choose_model(state: RunState, scope: ScopeState, now: float) -> Route | None:
    """The first of the role's models that is not limited. From the second attempt on, `escalate` comes first."""
    role = role_for(state, scope)
    stronger = role["escalate"][: scope.attempts][-1:]
    for model in [*stronger, *(role["models"] or [None])]:
        provider = " ".join(filter(None, [role["agent"] or "the agent command", model]))
        if state.limited_until.get(provider, 0) <= now:
            return Route(model, provider)
    return None
