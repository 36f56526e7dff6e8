"""Events about the evidence that is gathered for a scope that is done."""

from swarm.coordinator.state.events.base import BacklogEvent
from swarm_runner.model import Evidence


class EvidenceAssigned(BacklogEvent):
    """An actor that has nothing better to do gathers the evidence for a scope that is done."""

    stored_as = "evidence.assigned"
    scope: str
    actor: str
    number: int
    """Counted apart from the scope's attempts."""
    commit: str


class EvidenceStopping(BacklogEvent):
    """The scope was revised or rejected, so the actor is told to stop gathering its evidence."""

    stored_as = "evidence.stopping"
    scope: str
    actor: str


class EvidenceGathered(BacklogEvent):
    """The evidence holds for the scope's change wherever that is moved, until an agent or a person alters it."""

    stored_as = "evidence.gathered"
    scope: str
    evidence: Evidence
    seconds: float = 0
    """Of an actor's time, unless an attempt has counted them already."""
    verify_runs: int = 0
    quick_checks: int = 0
    """How often it started the whole of verify, and the quick check, unless an attempt has counted them already."""
