"""`apply`, which each subject adds its events to, and the steps that several subjects share."""

from functools import singledispatch

from swarm.coordinator.state.records import ScopeState
from swarm.coordinator.state.run_state import RunState
from swarm.store.events import Event
from swarm_runner.model import Usage, Work
from swarm_runner.model.windows import latest_windows


@singledispatch
def apply(event: Event, state: RunState) -> None:
    """An event with no function of its own is only news, for people and hooks."""


def add_usage(state: RunState, usage: Usage | None, scope: str | None) -> None:
    if usage is None:
        return
    state.cost.add(usage)
    state.day = state.day.at(state.now)
    state.day.cost.add(usage)
    state.windows = latest_windows(state.windows, usage.windows)
    if scope:
        state.scopes[scope].cost.add(usage)


def keep_work(scope: ScopeState, work: Work) -> None:
    scope.work = work
    scope.sound_work = work
    # The push comes next, and may succeed without our hearing of it.
    if work.state == "verified" and work.commit not in scope.offered:
        scope.offered += (work.commit,)


def end_merge_retry(scope: ScopeState) -> None:
    """A scope that is done goes back to its own work, however the merge retry of its change has ended."""
    if scope.status != "done" or not scope.is_in_merge_retry:
        return
    scope.work = scope.own_work
    scope.sound_work = scope.own_work
    scope.own_work = None
    scope.before_mend = None
    scope.feedback = ""
    scope.is_in_merge_retry = False
    scope.is_next_step_free = False
