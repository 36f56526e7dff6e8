"""Events about the merge queue: its input, the changes on their way, and what has landed."""

from typing import Literal

from swarm.coordinator.state.events.base import BacklogEvent
from swarm_runner.model import Change, Suspect, Work

LeftOutCause = Literal[
    "rejected",  # it was, or one that it depends on
    "unapproved",  # the request is for approved work only
    "dependency",  # one that it depends on is left out for another cause
    "obstacle",  # the target has reverted it, or its branch has gone two ways
    "needs_agent",  # it needs a merge retry, and none may start
    "failed",  # it cannot be merged, even with an agent's help
    "red_target",  # verify fails without it too
]


class QueueRequested(BacklogEvent):
    """A command waits for the queue to merge the scopes that are done. Meanwhile no other scope lands."""

    stored_as = "line.requested"
    pid: int
    started: float
    """With `pid`, this names the command's process. The request lapses if that dies."""
    verify: str | None = None
    """Takes the place of the run's command."""
    approved_only: bool = False
    outgrown: tuple[str, ...] = ()
    """The scopes whose branches have changed since they were approved."""
    squash: bool = False
    """For independent branches: a plain commit for each, and no merge commits."""
    may_mend: bool = True
    tries_again: bool = True
    """Whether what was left out for a failure gets another try."""


class QueueReleased(BacklogEvent):
    """The command waits no longer."""

    stored_as = "line.released"
    is_called_off: bool = False
    """The merged branch goes back to how the request found it."""


class QueueTargeted(BacklogEvent):
    """What git says of the target, and of the branches of the scopes that are done."""

    stored_as = "line.targeted"
    base: str
    held: tuple[str, ...] = ()
    changes: dict[str, Change] = {}  # noqa: RUF012 (pydantic copies it)
    """For each scope whose change is not the one that the queue has."""
    obstacles: dict[str, str] = {}  # noqa: RUF012


class ChangeFinished(BacklogEvent):
    """The agent has finished, and the work waits for a place in the queue."""

    stored_as = "line.finished"
    scope: str
    work: Work


class MergeRetried(BacklogEvent):
    """An agent has fitted the change of a scope that is done to other work."""

    stored_as = "line.mended"
    scope: str
    work: Work
    flags: tuple[str, ...] = ()
    """What a reviewer should know of it."""


class ChangeQueued(BacklogEvent):
    """The change has been moved onto the last commit in the queue, and is to be verified there."""

    stored_as = "line.queued"
    scope: str
    onto: str
    commit: str
    regenerate: tuple[str, ...] = ()
    uses_mend: bool = False


class ChangePushed(BacklogEvent):
    """The remote holds the queued commit. It lands with its batch, when those ahead of it have."""

    stored_as = "line.passed"
    scope: str
    commit: str


class BatchPassed(BacklogEvent):
    """The batch that ends with this scope has passed the commands."""

    stored_as = "batch.passed"
    scope: str
    commit: str
    commands: tuple[str, ...]


class BatchFailed(BacklogEvent):
    """The batch that ends with this scope has failed. Nobody is blamed yet."""

    stored_as = "batch.failed"
    scope: str
    error: str
    suspect: Suspect | None = None


class BatchUndecided(BacklogEvent):
    """A trial that ends with this scope has shown nothing new. The scope keeps its place."""

    stored_as = "batch.undecided"
    scope: str


class ChangeLanded(BacklogEvent):
    stored_as = "line.landed"
    scope: str
    commit: str


class ChangeDeferred(BacklogEvent):
    """The change did not fit on top of `onto`, or added nothing to it. What follows depends on whether that lands."""

    stored_as = "line.deferred"
    scope: str
    onto: str
    failure: str | None = None
    conflicts: tuple[str, ...] = ()
    error: str = ""


class MergeRetrying(BacklogEvent):
    """The work goes back to its agent, at the cost of no attempt."""

    stored_as = "line.mending"
    scope: str
    reason: str
    feedback: str | None
    """None for a conflict, which the agent finds marked in the files."""
    holds: bool
    """Nothing else joins the queue until it is back."""
    conflicts: tuple[str, ...] = ()


class PlaceHeld(BacklogEvent):
    """The turn has come of a scope that is being revised. Nothing else joins the queue until it is back."""

    stored_as = "line.held"
    scope: str


class PlaceDropped(BacklogEvent):
    """The scope gives up the place that it held."""

    stored_as = "line.dropped"
    scope: str


class ChangeLeftOut(BacklogEvent):
    """A scope that is done stays off the merged branch. Its own branch is as it was."""

    stored_as = "line.left_out"
    scope: str
    reason: str
    cause: LeftOutCause


class QueueRewound(BacklogEvent):
    """These scopes are taken off the end of the merged branch. Those that are still wanted land again."""

    stored_as = "line.rewound"
    scopes: list[str]
