"""How far a run's line has come, for the live view, the dashboard and `swarm stats`."""

from dataclasses import dataclass

from swarm.coordinator.state.run_state import RunState


@dataclass(frozen=True)
class LineFacts:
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
    def of(cls, state: RunState) -> "LineFacts | None":
        """None for a run that has no line."""
        if not state.config.integrate:
            return None
        line = state.line
        scopes = state.scopes.values()
        return cls(
            branch=state.merged_branch,
            tip=line.tip,
            landed=[name for name in line.order() if line.has_merged(name)],
            queue=list(line.places),
            mending=[
                scope.id for scope in scopes if scope.is_mending and scope.status in ("pending", "running", "done")
            ],
            mends={scope.id: scope.mends for scope in scopes if scope.mends},
            landing_attempts=sum(attempt.step in ("land", "verify") for scope in scopes for attempt in scope.history),
        )
