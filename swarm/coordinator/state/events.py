"""Everything that can happen in a backlog run. `fold.py` says what each event does to the state.

The stored names and fields are public: users' hooks and listeners read them, and old runs hold them.
"""

from typing import Literal

from pydantic import field_serializer

from swarm.coordinator.state.config import Checks, RunConfig
from swarm.plan.options import PlanOptions
from swarm.plan.scope import Scope
from swarm.settings.model import Decision, Role, Settings
from swarm.store.events import Catalog, Event, Json
from swarm.store.lifecycle import LIFECYCLE, Status
from swarm_runner.model import Evidence, Model, Result, Step, Usage, Work
from swarm_runner.model import Vote as Vote
from swarm_runner.observer import Touched


class BacklogEvent(Event):
    """The base of the events below. `CATALOG` holds each of its subclasses."""


# The run.


class RunCreated(RunConfig, BacklogEvent):
    stored_as = "run.created"


class RunConfigured(BacklogEvent):
    """Replaces the fields of the `RunConfig` that are given, and no others."""

    stored_as = "run.configured"
    settings: Settings | None = None
    roles: dict[str, Role] | None = None
    in_files: Checks | None = None
    remote: str | None = None
    push_url: str | None = None
    push_batch: int | None = None
    checkout: str | None = None
    source: PlanOptions | None = None
    watch: bool | None = None
    sync: bool | None = None
    live: bool = False
    """The run's process was there, and goes on with the change."""


class RunScaled(BacklogEvent):
    stored_as = "run.scaled"
    agents: int


class RunPaused(BacklogEvent):
    stored_as = "run.paused"
    paused: bool


class RunDecided(BacklogEvent):
    """Someone, or the `on_critical_failure` setting, chose what follows a critical scope's failure."""

    stored_as = "run.decided"
    scope: str
    decision: Decision


class RunHalting(BacklogEvent):
    """Nothing more starts. Once nothing runs, the run ends with this status, error and cause."""

    stored_as = "run.halting"
    status: Status
    error: str
    cause: str


class RunWarned(BacklogEvent):
    stored_as = "run.warned"
    text: str


class RunSynced(BacklogEvent):
    """The results were written into the backlog."""

    stored_as = "run.synced"
    marked: list[str]
    noted: list[str]
    missing: list[str]
    changed: list[str]
    """The files that were written."""
    commands: list[str]
    """What the user has to run, for a backlog that another tool owns."""
    unmerged: tuple[str, ...] = ()
    """The marked tasks whose work is not in the base branch yet."""


class PlanUpdated(BacklogEvent):
    """Adds scopes, or replaces their specs."""

    stored_as = "plan.updated"
    scopes: list[Scope]
    fingerprints: dict[str, str]
    """A hash of what each new or rewritten scope asks for."""
    task_titles: dict[str, str]
    followups: int | None = None
    """How many of the scopes an agent proposed. None for the run's first plan."""

    @field_serializer("scopes")
    def _without_defaults(self, scopes: list[Scope]) -> list[Json]:
        blank = Scope("")
        return [
            {name: getattr(scope, name) for name in Scope.__slots__ if getattr(scope, name) != getattr(blank, name)}
            for scope in scopes
        ]


class UsageAdded(BacklogEvent):
    """What an agent used outside an attempt, as a reviewer or a resolver."""

    stored_as = "usage.added"
    usage: Usage | None
    scope: str | None = None


class ProviderLimited(BacklogEvent):
    """No attempt starts with this agent and model until the time has passed."""

    stored_as = "provider.limited"
    provider: str
    until: float
    error: str | None


# Actors.


class ActorHired(BacklogEvent):
    stored_as = "actor.hired"
    actors: list[str]


class ActorJoined(BacklogEvent):
    stored_as = "actor.joined"
    actor: str
    pid: int
    started: float
    worktree: str | None = None


class ActorIdle(BacklogEvent):
    stored_as = "actor.idle"
    actor: str


class ActorLost(BacklogEvent):
    """Its process died, and another takes its name."""

    stored_as = "actor.lost"
    actor: str


class ActorDismissed(BacklogEvent):
    stored_as = "actor.dismissed"
    actor: str


class ActorLeft(BacklogEvent):
    stored_as = "actor.left"
    actor: str


# Attempts.


class AttemptAssigned(BacklogEvent):
    stored_as = "attempt.assigned"
    scope: str
    actor: str
    number: int
    parents: list[str]
    model: str | None
    provider: str
    push_later: bool = False
    """The coordinator pushes the branch, together with others."""
    allowance: float | None = None
    """The part of the run's budget that is set aside for this attempt, in the budget's unit."""
    step: Step = "whole"
    start: str | None = None
    """The commit of the line that it stands on."""


class AttemptClaimed(BacklogEvent):
    """The actor has begun on it."""

    stored_as = "attempt.claimed"
    scope: str


class AttemptTouched(BacklogEvent):
    stored_as = "attempt.touched"
    scope: str
    touched: Touched


class AttemptCheckpoint(BacklogEvent):
    """The work has reached a state that need not be paid for again."""

    stored_as = "attempt.checkpoint"
    scope: str
    work: Work
    from_run: str | None = None
    """The earlier run that finished this work, if this run only takes it over."""


class AttemptStopping(BacklogEvent):
    stored_as = "attempt.stopping"
    scope: str
    superseded: bool = False
    """It verifies a commit that has left the line's queue. The scope itself goes on."""


class AttemptEnded(BacklogEvent):
    stored_as = "attempt.ended"
    scope: str
    result: Result
    work: Work | None
    """What the next attempt would carry on from."""

    @field_serializer("result")
    def _without_bulk(self, result: Result) -> Json:
        # The attempt's own folder has these.
        return result.model_dump(mode="json", exclude={"output", "files"})


class PushQueued(BacklogEvent):
    """The actor has moved on, and the scope waits for the coordinator to push it."""

    stored_as = "push.queued"
    scope: str


class AgentAsked(BacklogEvent):
    stored_as = "agent.asked"
    scope: str
    id: str
    text: str


class FleetWaiting(BacklogEvent):
    """No worker could take the scope."""

    stored_as = "fleet.waiting"
    scope: str
    reason: str


# Scopes.


class ScopeRetrying(BacklogEvent):
    stored_as = "scope.retrying"
    scope: str
    feedback: str | None = None
    """For the agent. None when the work was not at fault, and the last feedback still holds."""
    not_before: float = 0


class ScopeSentBack(BacklogEvent):
    """The work goes back to its agent for more, which uses up no retry."""

    stored_as = "scope.sent_back"
    scope: str
    reason: Literal["unproven", "review", "lost_lines"]
    feedback: str
    before_mend: Work | None = None
    """The change whose lines were lost."""


class ScopeDone(BacklogEvent):
    stored_as = "scope.done"
    scope: str
    branch: str
    commit: str | None


class ScopeFailed(BacklogEvent):
    stored_as = "scope.failed"
    scope: str
    error: str
    feedback: str | None = None
    question: str | None = None
    """What its agent needs to know, if that is why."""


class ScopeSkipped(BacklogEvent):
    stored_as = "scope.skipped"
    scope: str
    error: str
    needed: bool = True
    """False when the plan has no use for it, which is no failure."""
    outcome: Literal["already_done"] | None = None


class ScopeCancelled(BacklogEvent):
    stored_as = "scope.cancelled"
    scope: str


class ScopeRequeued(BacklogEvent):
    """The scope is pending again. Finished work is kept and needs no agent, unless one of the fields says otherwise."""

    stored_as = "scope.requeued"
    scope: str
    revision: str = ""
    """What the agent is to change."""
    fresh: bool = False
    """The agent starts from nothing."""


class ScopeMoved(BacklogEvent):
    """Its branch was moved for a pull request. From here on it is worked on there, apart from the rest of the run."""

    stored_as = "scope.moved"
    scope: str
    base: str
    parents: tuple[str, ...]
    work: Work


class BranchEdited(BacklogEvent):
    """A person changed the scope's branch. Its next attempt carries on from what they left."""

    stored_as = "branch.edited"
    scope: str
    work: Work
    tips: tuple[str, ...]
    """What the branch held, here and on the remote. `work` has all of it, so a push may replace these."""
    paths: tuple[str, ...] = ()
    """What the person changed outside the scope's declared zone, which grows by them."""


class ScopePinned(BacklogEvent):
    """`swarm assign` chose its actor."""

    stored_as = "scope.pinned"
    scope: str
    actor: str


# The line.


class LineFinished(BacklogEvent):
    """The agent has finished, and the work waits for a place in the queue."""

    stored_as = "line.finished"
    scope: str
    work: Work


class LineQueued(BacklogEvent):
    """The change has been moved onto the last commit in the queue, and is to be verified there."""

    stored_as = "line.queued"
    scope: str
    onto: str
    commit: str
    regenerate: tuple[str, ...] = ()


class LinePassed(BacklogEvent):
    """The queued commit is verified and pushed. It lands when those ahead of it have."""

    stored_as = "line.passed"
    scope: str
    commit: str


class LineLanded(BacklogEvent):
    stored_as = "line.landed"
    scope: str
    commit: str


class LineDeferred(BacklogEvent):
    """The change failed on top of `onto`, or added nothing to it. What follows depends on whether that lands."""

    stored_as = "line.deferred"
    scope: str
    onto: str
    failure: str | None


class LineMending(BacklogEvent):
    """The work goes back to its agent, at the cost of no attempt."""

    stored_as = "line.mending"
    scope: str
    reason: str
    feedback: str | None
    """None for a conflict, which the agent finds marked in the files."""
    holds: bool
    """Nothing else joins the queue until it is back."""


class LineDropped(BacklogEvent):
    """The scope gives up the place that it held."""

    stored_as = "line.dropped"
    scope: str


class LineRewound(BacklogEvent):
    """These scopes are taken off the end of the line. Those that are still wanted land again."""

    stored_as = "line.rewound"
    scopes: list[str]


# Evidence.


class EvidenceAssigned(BacklogEvent):
    """An actor that has nothing better to do gathers the evidence for a scope that is done."""

    stored_as = "evidence.assigned"
    scope: str
    actor: str
    number: int
    """Counted apart from the scope's attempts."""
    commit: str


class EvidenceGathered(BacklogEvent):
    """It holds for the scope's own change wherever that is moved, until an agent or a person alters it."""

    stored_as = "evidence.gathered"
    scope: str
    evidence: Evidence


# Review and integration.


class ScopeApproved(BacklogEvent):
    stored_as = "scope.approved"
    scope: str
    start: str | None = None
    commit: str | None = None
    """The change that was approved is `start..commit`. None where that was not recorded."""
    note: str = ""
    by: Literal["person", "reviewers"] = "person"
    votes: tuple[Vote, ...] = ()


class ScopeRejected(BacklogEvent):
    stored_as = "scope.rejected"
    scope: str
    note: str = ""
    by: Literal["person", "reviewers"] = "person"
    votes: tuple[Vote, ...] = ()


class MergeNoted(BacklogEvent):
    """A line of progress from the merge queue."""

    stored_as = "merge.noted"
    text: str


class Rejection(Model):
    id: str
    reason: str


class RunIntegrated(BacklogEvent):
    """How an integration ended. `swarm integrate --json` prints these fields."""

    stored_as = "run.integrated"
    run: str
    branch: str
    commit: str | None
    """None when nothing was merged."""
    merged: list[str]
    rejected: list[Rejection]
    repaired: list[str]
    unfinished: list[str]
    base: str
    verified: bool
    verify_runs: int
    log: str | None
    pushed: bool
    into: str | None
    """The user's branch that was moved to the commit."""
    error: str | None


CATALOG = Catalog([*LIFECYCLE, *BacklogEvent.__subclasses__()])
