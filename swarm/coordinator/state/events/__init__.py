"""Everything that can happen in a backlog run, by subject. `fold/` says what each event does to the state.

The stored names and fields are public: users' hooks and listeners read them, and old runs hold them.
"""

from swarm.coordinator.state.events.actors import (
    ActorDismissed,
    ActorHired,
    ActorIdle,
    ActorJoined,
    ActorLeft,
    ActorLost,
)
from swarm.coordinator.state.events.attempts import (
    AgentAsked,
    AttemptAssigned,
    AttemptCheckpoint,
    AttemptClaimed,
    AttemptEnded,
    AttemptStopping,
    AttemptTouched,
    FleetWaiting,
    PushQueued,
)
from swarm.coordinator.state.events.base import BacklogEvent
from swarm.coordinator.state.events.evidence import EvidenceAssigned, EvidenceGathered
from swarm.coordinator.state.events.line import (
    LineDeferred,
    LineDropped,
    LineFinished,
    LineLanded,
    LineMending,
    LinePassed,
    LineQueued,
    LineRewound,
)
from swarm.coordinator.state.events.review import MergeNoted, Rejection, RunIntegrated, ScopeApproved, ScopeRejected
from swarm.coordinator.state.events.runs import (
    PlanUpdated,
    ProviderLimited,
    RunConfigured,
    RunCreated,
    RunDecided,
    RunHalting,
    RunPaused,
    RunScaled,
    RunSynced,
    RunWarned,
    UsageAdded,
)
from swarm.coordinator.state.events.scopes import (
    BranchEdited,
    ScopeCancelled,
    ScopeDone,
    ScopeFailed,
    ScopeMoved,
    ScopePinned,
    ScopeRequeued,
    ScopeRetrying,
    ScopeSentBack,
    ScopeSkipped,
)
from swarm.store.events import Catalog
from swarm.store.lifecycle import LIFECYCLE

__all__ = [
    "CATALOG",
    "ActorDismissed",
    "ActorHired",
    "ActorIdle",
    "ActorJoined",
    "ActorLeft",
    "ActorLost",
    "AgentAsked",
    "AttemptAssigned",
    "AttemptCheckpoint",
    "AttemptClaimed",
    "AttemptEnded",
    "AttemptStopping",
    "AttemptTouched",
    "BranchEdited",
    "EvidenceAssigned",
    "EvidenceGathered",
    "FleetWaiting",
    "LineDeferred",
    "LineDropped",
    "LineFinished",
    "LineLanded",
    "LineMending",
    "LinePassed",
    "LineQueued",
    "LineRewound",
    "MergeNoted",
    "PlanUpdated",
    "ProviderLimited",
    "PushQueued",
    "Rejection",
    "RunConfigured",
    "RunCreated",
    "RunDecided",
    "RunHalting",
    "RunIntegrated",
    "RunPaused",
    "RunScaled",
    "RunSynced",
    "RunWarned",
    "ScopeApproved",
    "ScopeCancelled",
    "ScopeDone",
    "ScopeFailed",
    "ScopeMoved",
    "ScopePinned",
    "ScopeRejected",
    "ScopeRequeued",
    "ScopeRetrying",
    "ScopeSentBack",
    "ScopeSkipped",
    "UsageAdded",
]

CATALOG = Catalog([*LIFECYCLE, *BacklogEvent.__subclasses__()])
