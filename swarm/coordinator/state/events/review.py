"""Events about review and integration."""

from typing import Literal

from swarm.coordinator.state.events.base import BacklogEvent
from swarm_runner.model import Model, Vote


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
