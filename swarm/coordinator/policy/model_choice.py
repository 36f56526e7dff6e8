"""Which model an attempt gets."""

from typing import NamedTuple

from swarm.coordinator.state.records import ScopeState
from swarm.coordinator.state.run_state import RunState
from swarm.settings.model import Role

DEFAULT_ROLE = "implementer"


class Route(NamedTuple):
    model: str | None
    """None is the agent's own default."""
    provider: str
    """What a rate limit pauses: the agent with this model."""


def role_for(state: RunState, scope: ScopeState) -> Role:
    return state.config.roles[scope.spec.role or DEFAULT_ROLE]


def choose_model(state: RunState, scope: ScopeState, now: float) -> Route | None:
    """The first of the role's models that is not limited. From the second attempt on, `escalate` comes first."""
    role = role_for(state, scope)
    models: list[str | None] = list(role.models) or [None]
    reached = role.escalate[: scope.attempts]
    if reached:
        models.insert(0, reached[-1])
    for model in models:
        provider = role.agent or "the agent command"
        if model:
            provider += f" {model}"
        if state.limited_until.get(provider, 0) <= now:
            return Route(model, provider)
    return None
