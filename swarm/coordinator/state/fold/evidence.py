"""What each event in `events/evidence.py` does to the state."""

from swarm.coordinator.state import events as ev
from swarm.coordinator.state.fold.base import apply
from swarm.coordinator.state.run_state import RunState


@apply.register
def _evidence_assigned(event: ev.EvidenceAssigned, state: RunState) -> None:
    state.scopes[event.scope].evidence_number = event.number
    state.without_evidence.pop(event.scope, None)
    state.set_actor(event.actor, "busy")
    state.gathering[event.actor] = event
    state.told_to_stop_gathering.discard(event.actor)


@apply.register
def _evidence_stopping(event: ev.EvidenceStopping, state: RunState) -> None:
    state.told_to_stop_gathering.add(event.actor)


@apply.register
def _evidence_gathered(event: ev.EvidenceGathered, state: RunState) -> None:
    scope = state.scopes[event.scope]
    scope.evidence = event.evidence
    state.end_trouble("evidence", scope.id)
    scope.evidence_seconds += event.seconds
    scope.evidence_runs += event.verify_runs
    scope.evidence_checks += event.quick_checks
    state.without_evidence.pop(event.scope, None)
