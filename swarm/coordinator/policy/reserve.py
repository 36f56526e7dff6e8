"""Keeps a share of each agent's subscription for its user.

Agents report how much of each usage window is used, and the state keeps the latest figures. A turn that is due while
one is over the limit pauses its provider until that window resets, as a rate limit would. A running turn may finish.
"""

from swarm.coordinator.policy.model_choice import Route, role_for, route_of_reviewer, routes
from swarm.coordinator.state.events import ProviderLimited, RunWarned, WindowsReported
from swarm.coordinator.state.records import ScopeState
from swarm.coordinator.state.run_state import RunState
from swarm.store.events import Event
from swarm_runner.failures import Trait, traits
from swarm_runner.model import Result
from swarm_runner.model.windows import Windows, latest_windows, overused_window


def pause_for_reserve(state: RunState, route: Route, now: float, just_seen: Windows = ()) -> ProviderLimited | None:
    windows = latest_windows(state.windows, just_seen)
    window = overused_window(windows, route.agent, state.settings.usable_share, now)
    if window is None:
        return None
    error = f"{window}, and `reserve` keeps {state.settings.reserve} for you."
    return ProviderLimited(provider=route.provider, until=window.ends_at, error=error, cause="reserve")


def after_report(state: RunState, reported: Windows) -> list[Event]:
    """What follows from the usage that an agent reports while it works."""
    windows = latest_windows(state.windows, reported)
    if windows == state.windows:
        return []
    return [WindowsReported(windows=windows)]


def warn_of_unknown_shares(state: RunState, scope: ScopeState, result: Result) -> list[Event]:
    """Once for each agent that has got through a turn without saying how much of its subscription is used."""
    was_cut_short = traits(result.failure) & (Trait.REFUNDED | Trait.CUTS_SHORT)
    if state.settings.usable_share is None or result.usage is None or was_cut_short:
        return []
    agents = []
    if "agent" in result.seconds:
        agents.append(routes(role_for(state, scope), attempts_made=0)[0].agent)
    if "review" in result.seconds:
        agents += [route_of_reviewer(state, role).agent for role in state.settings.reviewers]
    windows = latest_windows(state.windows, result.usage.windows)
    warnings = [_warning(agent, windows) for agent in dict.fromkeys(agents)]
    return [RunWarned(text=text) for text in warnings if text and text not in state.warnings]


def _warning(agent: str | None, windows: Windows) -> str | None:
    own = [window for window in windows if window.agent == agent]
    if any(window.model is None for window in own):
        return None
    advice = "A `budget` such as 5M/day limits it instead."
    if own:
        return f"{agent} reports only the share of {own[0].model}, so `reserve` keeps none of the rest. {advice}"
    name = agent or "The agent command"
    return f"{name} reports no share of a subscription, so `reserve` does not hold it back. {advice}"
