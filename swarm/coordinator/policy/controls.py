"""What follows from an operator's `control.*` message. Pure, so that a sender can try it on a state first."""

from swarm.coordinator.policy.outcomes import halt
from swarm.coordinator.state.records import Json, ScopeState
from swarm.coordinator.state.run_state import RunState
from swarm.settings.model import MAX_AGENTS
from swarm.store.events import Event
from swarm_runner.errors import SwarmError

DECISIONS = ("resume", "skip", "restart", "abort")


def apply_control(state: RunState, kind: str, body: Json) -> list[Event]:
    """Raises SwarmError if it cannot be done."""
    match kind.removeprefix("control."):
        case "cancel" if body.get("scope"):
            return _cancel(state, state.find(body["scope"]))
        case "cancel":
            return halt(state, "cancelled", "It was cancelled.", "cancel", stop=True)
        case "kill":
            return halt(state, "killed", "It was killed.", "kill", stop=True)
        case "pause":
            return [Event("run.paused", {"paused": True})]
        case "continue":
            return [Event("run.paused", {"paused": False})]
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
    if decision not in DECISIONS:
        raise SwarmError(f"{decision!r} is not a decision: choose {', '.join(DECISIONS)}.")
    if not state.undecided:
        raise SwarmError(f"Run {state.run} is not waiting for a decision: `swarm status` shows what it is doing.")
    failed = state.scopes[state.undecided[0]]
    decided = [Event("run.decided", {"scope": failed.id, "decision": decision})]
    if decision == "resume":
        return [*decided, Event("scope.requeued", {"scope": failed.id})]
    if decision == "restart":
        stage = [s for s in state.scopes.values() if s.spec.stage == failed.spec.stage and s.status != "pending"]
        return decided + [Event("scope.requeued", {"scope": scope.id, "fresh": True}) for scope in stage]
    if decision == "abort":
        return decided + halt(state, "failed", f"The critical scope {failed.id} failed.", "abort", stop=True)
    return decided


def _cancel(state: RunState, scope: ScopeState) -> list[Event]:
    if scope.has_ended:
        raise SwarmError(f"{scope.id} has ended already ({scope.status}), so there is nothing to cancel.")
    return [Event("attempt.stopping" if scope.id in state.running else "scope.cancelled", {"scope": scope.id})]


def _scale(agents: object) -> list[Event]:
    if not isinstance(agents, int) or not 1 <= agents <= MAX_AGENTS:
        raise SwarmError(f"The number of agents is a whole number from 1 to {MAX_AGENTS:,}.")
    return [Event("run.scaled", {"agents": agents})]


def _assign(state: RunState, actor: str, scope: ScopeState) -> list[Event]:
    if state.actors.get(actor, "leaving") == "leaving":
        raise SwarmError(f"Run {state.run} has no actor {actor!r}: it has {', '.join(state.actors) or 'none yet'}.")
    if scope.status in ("running", "done"):
        raise SwarmError(f"{scope.id} is {scope.status} already: only a scope that waits or failed can be assigned.")
    requeued = [Event("scope.requeued", {"scope": scope.id})] if scope.has_ended else []
    return [*requeued, Event("scope.pinned", {"scope": scope.id, "actor": actor})]
