"""Where a backlog run stands. Only `fold/` changes it, and only by applying an event."""

from collections import Counter
from typing import Literal

from swarm.coordinator.state.config import RunConfig
from swarm.coordinator.state.cost import Day, Tally
from swarm.coordinator.state.events import (
    ActorJoined,
    EvidenceAssigned,
    ProviderLimited,
    RunHalting,
    RunIntegrated,
    RunSynced,
    RunWarned,
    TargetFailed,
    Trouble,
)
from swarm.coordinator.state.frontier import Frontier
from swarm.coordinator.state.merge_queue import MergeQueue
from swarm.coordinator.state.records import ScopeState
from swarm.settings.model import Settings
from swarm.store.lifecycle import RunEnded
from swarm.store.summary import ScopeStatus
from swarm_runner.branch_names import BranchNames
from swarm_runner.errors import SwarmError
from swarm_runner.model.windows import Windows
from swarm_runner.system.output import listed

ActorCondition = Literal["hired", "idle", "busy", "leaving"]


QUEUE_ACTOR = "resolver"
"""Verifies batches and retries done changes. It is hired beside the others, so a merge waits for no agent."""


def queue_actors(slots: int) -> list[str]:
    """The names of the merge queue's actors, one for each verify slot."""
    return [QUEUE_ACTOR, *(f"{QUEUE_ACTOR}-{number}" for number in range(2, slots + 1))]


def is_queue_actor(actor: str) -> bool:
    return actor.startswith(QUEUE_ACTOR)


class RunState:
    config: RunConfig
    """Set by `run.created`, which is every run's first event."""

    def __init__(self, run: str) -> None:
        self.run = run
        self.seq = 0
        """The number of the latest event."""
        self.now = 0.0
        """The time of the latest event."""
        self.created = 0.0
        self.started = 0.0
        """When the latest process took charge."""

        self.scopes: dict[str, ScopeState] = {}
        self.task_titles: dict[str, str] = {}
        self.counts: Counter[ScopeStatus] = Counter()
        self.running: dict[str, ScopeState] = {}
        """The scopes that an actor holds. One that is held for the merge queue keeps the status `done`."""
        self.unpushed: dict[str, ScopeState] = {}
        """The scopes whose actors have moved on, and that count as running until the coordinator has pushed them."""
        self.unreviewed: set[str] = set()
        self.without_evidence: dict[str, ScopeState] = {}
        """The scopes that are done, and whose evidence nobody has set out to gather."""
        self.gathering: dict[str, EvidenceAssigned] = {}
        """By actor."""
        self.told_to_stop_gathering: set[str] = set()
        self.queue = MergeQueue()
        self.own_verify: dict[str, str] = {}
        """The `Verify:` command of each scope that has one."""
        self.checks_collide = False
        """Two checks have failed each other over a port or a database, so from then on all take turns."""
        self.cost = Tally()
        self.day = Day()
        """The last one on which anything was spent."""
        self.windows: Windows = ()
        self.warnings: dict[str, RunWarned] = {}
        """By their text."""
        self.followups = 0
        self.planned = 0
        """How many scopes it has ever had in its log."""
        self.retired = 0
        """How many merged scopes a standing run has forgotten."""
        self.red_target: TargetFailed | None = None
        """The latest failure of verify on a standing run's target."""
        self.concerns: dict[str, list[str]] = {}
        """What each thread of a standing run finds in its way."""
        self.integration: RunIntegrated | None = None
        self.merged_into: dict[str, None] = {}
        """The branches of the user's that `integrate --into` has moved."""
        self.sync: RunSynced | None = None

        self.agents = 0
        """How many actors there may be."""
        self.actors: dict[str, ActorCondition] = {}
        self.idle: dict[str, None] = {}
        """The idle actors that may take a scope, longest waiting first."""
        self.joined: dict[str, ActorJoined] = {}
        """How each actor last joined, which names its process."""
        self.holders: dict[str, str] = {}
        """The actor that last joined with each worktree."""
        self.pauses: dict[str, ProviderLimited] = {}
        """The latest of each provider, which may have passed."""
        self.limit_streak: Counter[str] = Counter()
        """How often in a row each provider has been paused."""

        self.is_driven = False
        """A process has taken charge, and has not logged its end."""
        self.is_only_merging = False
        """That process starts no scope. It serves a request to the merge queue, and leaves the run as it found it."""
        self.paused = False
        self.undecided: list[str] = []
        """The critical scopes that failed and await a decision."""
        self.decided: set[str] = set()
        """The critical scopes whose failure has had a decision since the run last ended."""
        self.draining = False
        """A final scope is done, so no other is started."""
        self.suspension: str | None = None
        self.halt: RunHalting | None = None
        self.end: RunEnded | None = None
        self.ended_at = 0.0

        self._frontier: Frontier | None = None

    @property
    def settings(self) -> Settings:
        return self.config.settings

    @property
    def frontier(self) -> Frontier:
        """Built when it is first needed, so that merely reading a run does not pay for it."""
        if self._frontier is None:
            self._frontier = Frontier(self.scopes, waits_for_overlaps=not self.config.integrate)
        return self._frontier

    @property
    def is_called_off(self) -> bool:
        """Someone cancelled or killed the run, and it is on its way out."""
        return self.halt is not None and self.halt.status in ("cancelled", "killed")

    @property
    def waits_for_target(self) -> bool:
        """Whether verify has failed on the commit from which a standing run's new work would start."""
        return self.red_target is not None and self.red_target.commit == self.config.base.commit

    @property
    def current_warnings(self) -> list[str]:
        """The warnings that are true now, and what stands in a standing run's way."""
        concerns = [text for texts in self.concerns.values() for text in texts]
        if self.red_target and self.waits_for_target:
            concerns.append(self.red_target.warning)
        return [*(text for text, warning in self.warnings.items() if warning.about != "start"), *concerns]

    def warnings_about(self, trouble: Trouble) -> list[str]:
        return [text for text, warning in self.warnings.items() if warning.about == trouble]

    @property
    def branch_names(self) -> BranchNames:
        return BranchNames(self.settings.branch_prefix, self.run)

    @property
    def merged_branch(self) -> str:
        return self.branch_names.merged

    def is_provider_paused(self, provider: str, now: float) -> bool:
        return provider in self.pauses and self.pauses[provider].until > now

    def held_back(self, now: float) -> list[str]:
        """The providers that `reserve` or a daily budget has paused, which may last for days."""
        return [name for name, pause in self.pauses.items() if pause.cause != "provider" and pause.until > now]

    def owns_branch(self, branch: str) -> bool:
        return self.branch_names.owns(branch, self.scopes)

    def lands_by_queue(self, scope: ScopeState) -> bool:
        """Whether it is done only once it has landed. One with a pull request of its own stays where that put it."""
        return self.config.integrate and scope.placement is None

    def branch(self, scope: str) -> str:
        return self.branch_names.of(scope)

    def find(self, name: str) -> ScopeState:
        """The scope that a user named: by its id or a unique start of it, its branch or one of its tasks."""
        wanted = name.removeprefix(self.branch("")).casefold()
        if wanted in self.scopes:
            return self.scopes[wanted]
        for scope in self.scopes.values():
            if wanted in map(str.casefold, scope.spec.tasks):
                return scope
        starting = [scope for scope in self.scopes.values() if wanted and scope.id.startswith(wanted)]
        if len(starting) == 1:
            return starting[0]
        if starting:
            names = listed([scope.id for scope in starting])
            raise SwarmError(f"Several scopes start with {name!r} ({names}): type more of the id.")
        raise SwarmError(f"Run {self.run} has no scope {name!r}: `swarm status {self.run}` lists its scopes.")

    def held_by(self, actor: str) -> list[ScopeState]:
        return [scope for scope in self.running.values() if scope.latest.actor == actor]

    # The rest is for the fold, and keeps the indexes above in step.

    def move(self, scope: ScopeState, status: ScopeStatus, error: str | None = None) -> None:
        self.counts[scope.status] -= 1
        self.counts[status] += 1
        scope.status = status
        scope.error = error
        self.unpushed.pop(scope.id, None)
        self.without_evidence.pop(scope.id, None)
        if scope.wants_evidence:
            self.without_evidence[scope.id] = scope
        if status == "running":
            self.running[scope.id] = scope
        else:
            self.running.pop(scope.id, None)
        if scope.has_ended and status != "done":
            self.queue.drop(scope.id)
            self.queue.deferred.pop(scope.id, None)
        if self._frontier is not None:
            self._frontier.update(scope)

    def end_trouble(self, about: Trouble, scope: str | None = None) -> None:
        for text in self.warnings_about(about):
            if self.warnings[text].scope == scope:
                del self.warnings[text]

    def set_actor(self, actor: str, condition: ActorCondition) -> None:
        self.actors[actor] = condition
        if condition in ("hired", "idle"):
            self.gathering.pop(actor, None)
        if condition == "idle" and not is_queue_actor(actor):
            self.idle[actor] = None
        else:
            self.idle.pop(actor, None)

    def forget_frontier(self) -> None:
        """Has the frontier built anew, after a change that `Frontier.update` cannot follow, such as a new plan."""
        self._frontier = None
