"""When a change that does not fit goes back to an agent, and when the queue gives up on it.

In a *merge retry* an agent fits a finished change to other work. Messages call it a retry like any other, and the code
tells it apart because it costs no attempt. Stored events and JSON keys call it a "mend".

A scope that has lost the race to land before holds its place meanwhile, and after `MAX_MERGE_RETRIES` it fails,
with its work kept. Merge retries of one file take turns (`policy/overlaps.py`).
"""

from swarm.coordinator.queue import revisions
from swarm.coordinator.state.events import ChangeLeftOut, MergeRetrying, ScopeFailed
from swarm.coordinator.state.merge_queue import Deferral
from swarm.coordinator.state.records import ScopeState
from swarm.coordinator.state.run_state import RunState
from swarm.store.events import Event
from swarm_runner.system.output import listed

MAX_MERGE_RETRIES = 5
HOLD_AFTER_RETRIES = 1


def for_conflict(state: RunState, scope: ScopeState, paths: tuple[str, ...]) -> Event:
    return _retry(state, scope, _conflict_in(paths), failure=None, conflicts=paths)


def for_failure(state: RunState, scope: ScopeState, deferral: Deferral) -> Event:
    """What becomes of a change that git merges, and that cannot land all the same."""
    reason = "It fails verify together with other work."
    if deferral.conflicts:
        reason = deferral.error
    elif scope.status == "done":
        reason = f"It no longer passes on the merged branch. {deferral.error}"
    return _retry(state, scope, reason, deferral.failure, deferral.conflicts)


def bar(state: RunState, scope: ScopeState) -> str | None:
    """Why no agent may retry the change of a scope that is done."""
    request = state.queue.request
    settings = state.settings
    if request and (revised := revisions.under_way_ahead_of(state, scope)):
        return f"No agent retries it while {revised[0]} is being revised, since it may fit once that has landed."
    if request and not request.may_mend:
        return "`swarm integrate` has an agent retry it."
    if state.cost.exhausts(settings.budget):
        return f"No agent retries it, since the budget of {settings.budget} is spent."
    if scope.cost.exhausts(settings.scope_budget):
        return f"No agent retries it, since its budget of {settings.scope_budget} is spent."
    is_waiting = state.paused or state.undecided or state.halt
    if request and is_waiting and not state.is_only_merging:
        return "No agent retries it while the run is paused or stopping."
    return None


def give_up_if_barred(state: RunState, scope: ScopeState) -> list[Event]:
    """Leaves out a scope that is done, if its merge retry was decided on before the bar came."""
    if not scope.is_in_merge_retry or scope.id in state.running:
        return []
    why_not = bar(state, scope)
    if why_not is None:
        return []
    return [ChangeLeftOut(scope=scope.id, reason=f"{scope.merge_retry_reason} {why_not}", cause="needs_agent")]


def give_up(scope: ScopeState, error: str) -> Event:
    """Leaves out a scope that is done, and whose merge retry has failed."""
    return ChangeLeftOut(scope=scope.id, reason=f"{scope.merge_retry_reason} The retry failed. {error}", cause="failed")


def _retry(
    state: RunState, scope: ScopeState, reason: str, failure: str | None, conflicts: tuple[str, ...] = ()
) -> Event:
    is_done = scope.status == "done"
    if is_done and (why_not := bar(state, scope)):
        return ChangeLeftOut(scope=scope.id, reason=f"{reason} {why_not}", cause="needs_agent")
    retries = scope.merge_retries - scope.earlier_merge_retries
    # Nothing gets ahead of a scope that is done, so its merge retries differ only in what the agent tries.
    if is_done and retries >= state.settings.retry:
        return ChangeLeftOut(scope=scope.id, reason=f"{reason} It still does after {retries} retries.", cause="failed")
    if retries >= MAX_MERGE_RETRIES and not is_done:
        error = f"It could not land, though it was retried {retries} times. {reason}"
        return ScopeFailed(scope=scope.id, error=error, feedback=failure)
    holds = not is_done and retries >= HOLD_AFTER_RETRIES and state.queue.tail is not None
    return MergeRetrying(scope=scope.id, reason=reason, feedback=failure, holds=holds, conflicts=conflicts)


def _conflict_in(paths: tuple[str, ...]) -> str:
    return f"It conflicts with other work in {listed(paths)}."
