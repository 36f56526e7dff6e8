"""Which model an attempt gets."""

from pathlib import PurePath
from typing import NamedTuple

from swarm.coordinator.state.records import ScopeState
from swarm.coordinator.state.run_state import RunState
from swarm.settings.model import Role
from swarm.settings.roles import agent_spec, role_of

DEFAULT_ROLE = "implementer"
RESOLVER_ROLE = "resolver"


class Route(NamedTuple):
    model: str | None
    """None is the agent's own default."""
    provider: str
    """What a rate limit pauses: the agent with this model."""
    agent: str | None
    """Whose subscription it uses. None for a plain command."""


def role_for(state: RunState, scope: ScopeState) -> Role:
    """The scope's role. For the merge retries of `swarm integrate`, the user may have set up the role `resolver`."""
    roles = state.config.roles
    if state.queue.request and scope.status == "done" and scope.is_in_merge_retry and RESOLVER_ROLE in roles:
        return roles[RESOLVER_ROLE]
    return roles[scope.spec.role or DEFAULT_ROLE]


def choose_model(state: RunState, scope: ScopeState, now: float) -> Route | None:
    """The first route that is not paused. None also while the scope waits for a reviewer whose provider is."""
    reviewer = awaited_reviewer(state, scope)
    if reviewer and state.is_provider_paused(reviewer.provider, now):
        return None
    attempts_made = scope.attempts
    if scope.is_next_step_free:  # it carries on its latest attempt, with the same model
        attempts_made -= 1
    for route in routes(role_for(state, scope), attempts_made):
        if not state.is_provider_paused(route.provider, now):
            return route
    return None


def awaited_reviewer(state: RunState, scope: ScopeState) -> Route | None:
    """The reviewer who could not be asked in the scope's last attempt."""
    result = scope.result
    if result is None or result.reviewer is None:
        return None
    return route_of_reviewer(state, result.reviewer)


def route_of_reviewer(state: RunState, name: str) -> Route:
    """A reviewer always uses the first of its role's models."""
    role = state.config.roles.get(name) or role_of(state.settings, name, detect=False)
    if role.agent is None:  # nothing says that its command shares a limit with the author's
        return Route(None, f"the agent command of {name}", None)
    return routes(role, attempts_made=0)[0]


def routes(role: Role, attempts_made: int) -> list[Route]:
    """The role's models in order of preference. From the second attempt on, `escalate` comes first."""
    models: list[str | None] = list(role.models) or [None]
    reached = role.escalate[:attempts_made]
    if reached:
        models.insert(0, reached[-1])
    return [Route(model, _provider(role, model), role.agent) for model in models]


def _provider(role: Role, model: str | None) -> str:
    agent = role.agent or "the agent command"
    if role.agent and role.agent_cmd:  # two ACP agents do not share a limit
        agent += f" {PurePath(agent_spec(role).command[0]).name}"
    if model:
        return f"{agent} {model}"
    return agent
