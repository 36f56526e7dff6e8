"""Events about the line, on which finished work lands while the run goes on."""

from swarm.coordinator.state.events.base import BacklogEvent
from swarm_runner.model import Work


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
    conflicts: tuple[str, ...] = ()


class LineDropped(BacklogEvent):
    """The scope gives up the place that it held."""

    stored_as = "line.dropped"
    scope: str


class LineRewound(BacklogEvent):
    """These scopes are taken off the end of the line. Those that are still wanted land again."""

    stored_as = "line.rewound"
    scopes: list[str]
