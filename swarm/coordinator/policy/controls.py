"""What follows from an operator's `control.*` message. Pure, so that a sender can try it on a state first."""

from typing import assert_never, get_args

from swarm.coordinator.messages.operators import Assign, Cancel, Continue, Decide, Kill, Order, Pause, Scale
from swarm.coordinator.policy.halting import halt
from swarm.coordinator.state.events import (
    AttemptStopping,
    RunDecided,
    RunPaused,
    RunScaled,
    ScopeCancelled,
    ScopePinned,
    ScopeRequeued,
)
from swarm.coordinator.state.records import ScopeState
from swarm.coordinator.state.run_state import RunState, is_queue_actor
from swarm.settings.model import MAX_AGENTS, Decision
from swarm.store.events import Event
from swarm_runner.errors import SwarmError

DECISIONS: tuple[Decision, ...] = get_args(Decision)


def apply_control(state: RunState, order: Order) -> list[Event]:
    """Raises SwarmError if it cannot be done."""
    match order:
        case Cancel() if order.scope:
            return _cancel(state, state.find(order.scope))
        case Cancel():
            return halt(state, "cancelled", "It was cancelled.", "cancel", stop=True)
        case Kill():
            return halt(state, "killed", "It was killed.", "kill", stop=True)
        case Pause():
            return [RunPaused(paused=True)]
        case Continue():
            return [RunPaused(paused=False)]
        case Scale():
            return _scale(order.agents)
        case Assign():
            return _assign(state, order.actor, state.find(order.scope))
        case Decide():
            return decide_on_failure(state, order.decision)
        case _:
            assert_never(order)


def decide_by_setting(state: RunState, *, attended: bool) -> list[Event]:
    """What `on_critical_failure` says about a critical scope that failed. When `attended`, someone can be asked."""
    if not state.undecided or state.halt or state.is_only_merging:
        return []
    decision = state.settings.on_critical_failure
    if decision == "wait" or (decision is None and attended):
        return []
    # Trying again applies once to each scope, or the run might never end.
    if decision is None or (decision != "skip" and state.undecided[0] in state.decided):
        decision = "abort"
    return decide_on_failure(state, decision)


def decide_on_failure(state: RunState, decision: str) -> list[Event]:
    """Settle the first critical scope that failed."""
    if decision not in DECISIONS:
        raise SwarmError(f"{decision!r} is not a decision: choose {', '.join(DECISIONS)}.")
    if not state.undecided:
        raise SwarmError(f"Run {state.run} is not waiting for a decision: `swarm status` shows what it is doing.")
    failed = state.scopes[state.undecided[0]]
    events: list[Event] = [RunDecided(scope=failed.id, decision=decision)]
    if decision == "resume":
        events.append(ScopeRequeued(scope=failed.id))
    elif decision == "restart":
        for scope in state.scopes.values():
            if scope.spec.stage == failed.spec.stage and scope.status != "pending":
                events.append(ScopeRequeued(scope=scope.id, fresh=True))
    elif decision == "abort":
        events += halt(state, "failed", f"The critical scope {failed.id} failed.", "abort", stop=True)
    return events


def _cancel(state: RunState, scope: ScopeState) -> list[Event]:
    if scope.has_ended:
        raise SwarmError(f"{scope.id} has ended already ({scope.status}), so there is nothing to cancel.")
    return stop_scope(state, scope)


def stop_scope(state: RunState, scope: ScopeState) -> list[Event]:
    """Cancels it, with its work saved, unless it has ended."""
    if scope.has_ended:
        return []
    if scope.id in state.running:
        return [AttemptStopping(scope=scope.id)]
    return [ScopeCancelled(scope=scope.id)]


def _scale(agents: int) -> list[Event]:
    if not 1 <= agents <= MAX_AGENTS:
        raise SwarmError(Scale.advice)
    return [RunScaled(agents=agents)]


def _assign(state: RunState, actor: str, scope: ScopeState) -> list[Event]:
    if state.actors.get(actor, "leaving") == "leaving" or is_queue_actor(actor):
        raise SwarmError(f"Run {state.run} has no actor {actor!r}: it has {', '.join(state.actors) or 'none yet'}.")
    if scope.status in ("running", "done"):
        raise SwarmError(f"{scope.id} is {scope.status} already: only a scope that waits or failed can be assigned.")
    pinned = ScopePinned(scope=scope.id, actor=actor)
    if scope.has_ended:
        return [ScopeRequeued(scope=scope.id), pinned]
    return [pinned]
