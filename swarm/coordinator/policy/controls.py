"""What follows from an operator's `control.*` message. Pure, so that a sender can try it on a state first."""

from typing import get_args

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
from swarm.coordinator.state.run_state import RunState
from swarm.settings.model import MAX_AGENTS, Decision
from swarm.store.events import Event, Json
from swarm_runner.errors import SwarmError

DECISIONS: tuple[Decision, ...] = get_args(Decision)


def apply_control(state: RunState, kind: str, body: Json) -> list[Event]:
    """`body` is whatever the sender wrote. Raises SwarmError if it cannot be done."""
    match kind.removeprefix("control."):
        case "cancel" if body.get("scope"):
            return _cancel(state, state.find(body["scope"]))
        case "cancel":
            return halt(state, "cancelled", "It was cancelled.", "cancel", stop=True)
        case "kill":
            return halt(state, "killed", "It was killed.", "kill", stop=True)
        case "pause":
            return [RunPaused(paused=True)]
        case "continue":
            return [RunPaused(paused=False)]
        case "scale":
            return _scale(body.get("agents"))
        case "assign":
            return _assign(state, str(body.get("actor")), state.find(str(body.get("scope"))))
        case "decide":
            return decide_on_failure(state, str(body.get("decision")))
    raise SwarmError(
        f"A backlog run does not take {kind}: it takes control.cancel, kill, pause, continue, scale, assign and "
        f"decide. Send a note for an agent to branch:{state.run}/ACTOR."
    )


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
    if scope.id in state.running:
        return [AttemptStopping(scope=scope.id)]
    return [ScopeCancelled(scope=scope.id)]


def _scale(agents: object) -> list[Event]:
    if not isinstance(agents, int) or not 1 <= agents <= MAX_AGENTS:
        raise SwarmError(f"The number of agents is a whole number from 1 to {MAX_AGENTS:,}.")
    return [RunScaled(agents=agents)]


def _assign(state: RunState, actor: str, scope: ScopeState) -> list[Event]:
    if state.actors.get(actor, "leaving") == "leaving":
        raise SwarmError(f"Run {state.run} has no actor {actor!r}: it has {', '.join(state.actors) or 'none yet'}.")
    if scope.status in ("running", "done"):
        raise SwarmError(f"{scope.id} is {scope.status} already: only a scope that waits or failed can be assigned.")
    pinned = ScopePinned(scope=scope.id, actor=actor)
    if scope.has_ended:
        return [ScopeRequeued(scope=scope.id), pinned]
    return [pinned]
