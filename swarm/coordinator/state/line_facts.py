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
    """How often an actor was given a queued change to verify and push."""

    @classmethod
    def of(cls, state: RunState) -> "LineFacts | None":
        """None for a run that has no line."""
        if not state.config.line:
            return None
        tip = state.line.tip
        landed = list(state.line.landed)
        rebuilt = state.integration
        if state.end and state.line.is_outdated and rebuilt and (rebuilt.commit or not rebuilt.merged):
            tip = rebuilt.commit or state.line.base  # a rejection has rebuilt the line, or emptied it
            landed = rebuilt.merged
        scopes = state.scopes.values()
        return cls(
            branch=state.merged_branch,
            tip=tip,
            landed=landed,
            queue=[place.scope for place in state.line.queue],
            mending=[scope.id for scope in scopes if scope.is_mending and not scope.has_ended],
            mends={scope.id: scope.mends for scope in scopes if scope.mends},
            landing_attempts=sum(attempt.step == "land" for scope in scopes for attempt in scope.history),
        )
