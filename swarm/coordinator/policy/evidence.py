"""When the evidence for a scope that is done gets gathered: by an actor that no other scope could need."""

from swarm.coordinator.policy.choosing import awaits_review
from swarm.coordinator.state.events import EvidenceAssigned, EvidenceGathered, EvidenceStopping, RunWarned
from swarm.coordinator.state.run_state import RunState, is_queue_actor
from swarm.store.events import Event
from swarm_runner.model import Result


def outstanding(state: RunState) -> int:
    """For how many scopes the run still has to gather evidence, or is doing so."""
    if state.settings.evidence == "off":
        return 0
    return len(state.without_evidence) + len(state.gathering)


def next_gathering(state: RunState, now: float) -> list[Event]:
    if state.settings.evidence == "off" or not state.without_evidence or not state.idle:
        return []
    if len(state.idle) <= _actors_to_keep_free(state, now):
        return []
    scope = next(iter(state.without_evidence.values()))
    assert scope.commit
    actor = next(iter(state.idle))
    return [EvidenceAssigned(scope=scope.id, actor=actor, number=scope.evidence_number + 1, commit=scope.commit)]


def stop_needless(state: RunState) -> list[Event]:
    """Other work would otherwise wait for the evidence of a version that was revised or rejected."""
    stops: list[Event] = []
    for actor, assigned in state.gathering.items():
        scope = state.scopes[assigned.scope]
        is_needless = scope.commit != assigned.commit or scope.verdict == "rejected"
        if is_needless and actor not in state.told_to_stop_gathering:
            stops.append(EvidenceStopping(scope=scope.id, actor=actor))
    return stops


def _actors_to_keep_free(state: RunState, now: float) -> float:
    """No other scope interrupts a gathering, so this many actors stay free for those that may start before it ends."""
    if state.held_back(now) and not state.running:
        return 0
    if awaits_review(state):  # nothing new starts, and the person who reviews wants the evidence
        return len(state.frontier.retries)
    may_come_back = sum(is_queue_actor(scope.latest.actor) for scope in state.running.values())
    return may_come_back + min(state.counts["pending"], state.frontier.most_ready_soon(state.running.values()))


def after_gathering(state: RunState, actor: str, result: Result) -> list[Event]:
    assigned = state.gathering[actor]
    scope = state.scopes[assigned.scope]
    if (result.scope, result.number) != (assigned.scope, assigned.number):
        return []
    if scope.commit != assigned.commit or result.failure == "stopped":  # it was revised, or the run is ending
        return []
    if result.evidence is None:
        text = f"{scope.id}: No evidence could be gathered. {result.error}"
        return [RunWarned(text=text, about="evidence", scope=scope.id)]
    seconds = round(sum(result.seconds.values()), 3)
    gathered = EvidenceGathered(
        scope=scope.id,
        evidence=result.evidence,
        seconds=seconds,
        verify_runs=result.verify_runs,
        quick_checks=result.quick_checks,
    )
    return [gathered]
