"""Events about review and integration."""

from typing import Literal

from swarm.coordinator.state.events.base import BacklogEvent
from swarm.coordinator.state.events.queue import LeftOutCause
from swarm_runner.model import Change, Model, Vote


class ScopeApproved(BacklogEvent):
    stored_as = "scope.approved"
    scope: str
    start: str | None = None
    commit: str | None = None
    """The change that was approved is `start..commit`. None for a task that was done already."""
    note: str = ""
    by: Literal["person", "reviewers"] = "person"
    votes: tuple[Vote, ...] = ()


class ScopeRejected(BacklogEvent):
    stored_as = "scope.rejected"
    scope: str
    note: str = ""
    by: Literal["person", "reviewers"] = "person"
    votes: tuple[Vote, ...] = ()


class ScopeRejectedEarlier(BacklogEvent):
    """An earlier run did the same task, and its change was rejected."""

    stored_as = "scope.rejected_earlier"
    scope: str
    run: str
    note: str
    change: Change


class MergeNoted(BacklogEvent):
    """A line of progress from the merge queue."""

    stored_as = "merge.noted"
    text: str


class Rejection(Model):
    id: str
    reason: str
    cause: LeftOutCause = "failed"


class RunIntegrated(BacklogEvent):
    """How an integration ended. `swarm integrate --json` prints these fields."""

    stored_as = "run.integrated"
    run: str
    branch: str
    commit: str | None
    """None when nothing was merged."""
    merged: list[str]
    rejected: list[Rejection]
    """All that was left out, for whatever cause."""
    repaired: list[str]
    """The merged scopes that an agent retried after they were done."""
    unfinished: list[str]
    base: str
    verified: bool
    verify_runs: int
    log: str | None
    pushed: bool
    into: str | None
    """The user's branch that was moved to the commit."""
    error: str | None
    held: tuple[str, ...] = ()
    """The merged scopes that the target had already."""
    to_revert: tuple[str, ...] = ()
    """The scopes that were rejected after the target had got them."""
    warnings: tuple[str, ...] = ()

    @property
    def has_failed(self) -> bool:
        """Whether anything went otherwise than the user had asked. A rejection is what they asked for."""
        if self.error or any(left.cause != "rejected" for left in self.rejected):
            return True
        return self.commit is None and not self.rejected
