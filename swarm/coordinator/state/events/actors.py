"""Events about the actors: who is hired, idle, lost or gone."""

from swarm.coordinator.state.events.base import BacklogEvent


class ActorHired(BacklogEvent):
    stored_as = "actor.hired"
    actors: list[str]


class ActorJoined(BacklogEvent):
    stored_as = "actor.joined"
    actor: str
    pid: int
    started: float
    worktree: str | None = None


class ActorIdle(BacklogEvent):
    stored_as = "actor.idle"
    actor: str


class ActorLost(BacklogEvent):
    """The actor's process died, and another takes its name."""

    stored_as = "actor.lost"
    actor: str


class ActorDismissed(BacklogEvent):
    stored_as = "actor.dismissed"
    actor: str


class ActorLeft(BacklogEvent):
    stored_as = "actor.left"
    actor: str
