"""How far a run's merge queue has come, for the live view, the dashboard and `swarm stats`."""

from dataclasses import dataclass

from swarm.coordinator.state.run_state import RunState


@dataclass(frozen=True)
class QueueFacts:
    """`swarm stats --json` prints these fields."""

    branch: str
    tip: str
    landed: list[str]
    queue: list[str]
    """The scopes that land next, in order."""
    mending: list[str]
    mends: dict[str, int]
    """How often each scope has gone back to its agent because of other scopes' work."""
    landing_attempts: int
    """How often an actor was given a batch to verify, or a queued change to push."""

    @classmethod
    def of(cls, state: RunState) -> "QueueFacts | None":
        """The run's facts, or None if its branches stay independent."""
        if not state.config.integrate:
            return None
        queue = state.queue
        scopes = state.scopes.values()
        return cls(
            branch=state.merged_branch,
            tip=queue.tip,
            landed=[name for name in queue.order() if queue.has_merged(name)],
            queue=list(queue.places),
            mending=[
                scope.id
                for scope in scopes
                if scope.is_in_merge_retry and scope.status in ("pending", "running", "done")
            ],
            mends={scope.id: scope.merge_retries for scope in scopes if scope.merge_retries},
            landing_attempts=sum(attempt.step in ("land", "verify") for scope in scopes for attempt in scope.history),
        )
