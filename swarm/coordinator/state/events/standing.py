"""Events of a run that opens pull requests itself: its target, its requests, and the issues that its scopes are for."""

from typing import Literal

from swarm.coordinator.state.events.base import BacklogEvent
from swarm.forge.model import RequestState

Withdrawal = Literal["closed", "unlabelled", "confidential"]


class TargetMoved(BacklogEvent):
    """New work starts from this commit."""

    stored_as = "target.moved"
    commit: str


class TargetFailed(BacklogEvent):
    """Verify fails on this commit, so no work starts while it is the target's."""

    stored_as = "target.failed"
    commit: str
    warning: str


class ConcernsListed(BacklogEvent):
    """All that one of the run's threads now finds in its way."""

    stored_as = "concerns.listed"
    source: str
    texts: list[str]
    new: list[str]
    """Those that its last list did not have."""


class PullChanged(BacklogEvent):
    """The scope's pull request was opened, merged or closed. It is `merged` only once the target holds it."""

    stored_as = "pull.changed"
    scope: str
    url: str
    state: RequestState


class ScopeWithdrawn(BacklogEvent):
    """The scope's issue no longer asks for it. Its work is kept, and no agent gets it."""

    stored_as = "scope.withdrawn"
    scope: str
    reason: Withdrawal


class ScopeRestored(BacklogEvent):
    """The scope's issue asks for it again."""

    stored_as = "scope.restored"
    scope: str


class ScopeRetired(BacklogEvent):
    """The scope was merged some time ago, and the run forgets it. See `state/compaction.py`."""

    stored_as = "scope.retired"
    scope: str
    number: int
    """How many scopes the run has retired, with this one."""
