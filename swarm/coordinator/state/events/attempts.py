"""Events about one attempt at a scope, from its assignment to its result."""

from pydantic import field_serializer

from swarm.coordinator.state.events.base import BacklogEvent
from swarm.store.events import Json
from swarm_runner.model import Result, Step, Work
from swarm_runner.observer import Touched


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
    """The commit of the merged branch that it stands on, or that of a standing run's target."""
    for_queue: bool = False
    """The scope is done and stays so. This verifies a batch that ends with its change, or retries that change."""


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
    """It verifies a commit that has left the merge queue. The scope itself goes on."""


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
