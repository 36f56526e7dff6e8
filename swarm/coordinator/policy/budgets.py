"""Keeps a run and its scopes within their budgets.

Each attempt is given a share of what is left of the run's budget, and its agent is ended once that is spent. The shares
of the running attempts never add up to more than is left, so the budget holds however many agents work at once. An
attempt that has spent its share costs its scope nothing: it goes on with a new one, while there is any to give.

A daily budget is shared out in the same way. Once it is spent, each provider that is due a turn is paused until
midnight. An attempt's cost counts on the day on which it ends.
"""

import time
from dataclasses import replace

from swarm.coordinator.policy.model_choice import Route
from swarm.coordinator.state.cost import Tally
from swarm.coordinator.state.events import ProviderLimited, ScopeFailed, ScopeRetrying
from swarm.coordinator.state.records import ScopeState
from swarm.coordinator.state.run_state import RunState
from swarm.settings.units import Budget, allowance_within
from swarm.store.events import Event
from swarm_runner.model import Allowance, Result

_SMALLEST_SHARE = 0.25
"""Of an even share. Less than that would buy little more than the reading of the prompt."""


def left_to_spend(state: RunState, budget: Budget, now: float) -> float:
    """What the attempts that have ended leave of the run's budget, or of today's, in its unit."""
    if budget.is_daily:
        return _left(budget, state.day.at(now).cost)
    return _left(budget, state.cost)


def pause_for_budget(state: RunState, route: Route, now: float) -> ProviderLimited | None:
    budget = state.settings.budget
    if budget is None or not budget.is_daily or left_to_spend(state, budget, now) > 0:
        return None
    error = f"The budget of {budget} is spent for today."
    return ProviderLimited(provider=route.provider, until=state.day.at(now).ends_at, error=error, cause="budget")


def next_share(state: RunState, now: float) -> float | None:
    """What the next attempt may spend, in the budget's unit. None without a budget."""
    budget = state.settings.budget
    if budget is None:
        return None
    set_aside = sum(scope.latest.allowance or 0 for scope in state.running.values())
    at_work = sum(scope.latest.step != "verify" for scope in state.running.values())
    could_start = state.agents - at_work
    if not state.config.watch:  # or more tasks may come at any time
        could_start = min(could_start, state.counts["pending"])
    return (left_to_spend(state, budget, now) - set_aside) / max(1, could_start)


def waits_for_budget(state: RunState, now: float) -> bool:
    """Whether the running attempts hold so much of the budget that the next has to wait for one of them."""
    budget = state.settings.budget
    if budget is None or not state.running:
        return False
    even_share = left_to_spend(state, budget, now) / max(1, state.agents)
    return (next_share(state, now) or 0) < even_share * _SMALLEST_SHARE


def allowance_of(state: RunState, scope: ScopeState) -> Allowance:
    """What the scope's latest attempt may spend: its share of the run's budget, and what is left of its own."""
    return _allowance(state, scope, scope.latest.allowance)


def allowance_beside_attempts(state: RunState, scope: ScopeState) -> Allowance:
    """What an agent that the scheduler does not start may spend: all that the running attempts leave."""
    share = None
    if budget := state.settings.budget:
        set_aside = sum(one.latest.allowance or 0 for one in state.running.values())
        share = left_to_spend(state, budget, time.time()) - set_aside
    return _allowance(state, scope, share)


def _allowance(state: RunState, scope: ScopeState, share: float | None) -> Allowance:
    limits = []
    if state.settings.budget and share is not None:
        limits.append(Budget(share, state.settings.budget.unit))
    if own := state.settings.scope_budget:
        limits.append(Budget(_left(own, scope.cost), own.unit))
    most = allowance_within(*limits)
    return Allowance(
        tokens=most.tokens, dollars=most.dollars, usable_share=state.settings.usable_share, windows=state.windows
    )


def after_allowance(state: RunState, scope: ScopeState, result: Result) -> Event:
    """What follows when an attempt has spent its allowance. If the run's budget is spent, the scheduler says so."""
    own = state.settings.scope_budget
    spent = replace(scope.cost)
    spent.add(result.usage)
    if spent.exhausts(own):
        error = f"Its budget of {own} is spent: `swarm resume --scope-budget MORE` goes on with its work."
        return ScopeFailed(scope=scope.id, error=error, feedback=None)
    if spent.tokens == scope.cost.tokens and spent.dollars == scope.cost.dollars:  # it would do the same for ever
        error = f"{result.error} It reported no usage."
        return ScopeFailed(scope=scope.id, error=error, feedback=None)
    return ScopeRetrying(scope=scope.id)


def _left(budget: Budget, cost: Tally) -> float:
    return budget.amount - (cost.spent(budget) or 0)
