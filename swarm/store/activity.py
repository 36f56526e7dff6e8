"""What each actor is doing right now. Writing it is also the actor's heartbeat."""

import json
import time

from swarm.store.database import Store
from swarm.store.events import Json
from swarm_runner.model import Model, Usage


class Beat(Model):
    """What an actor last said about its attempt."""

    at: float
    scope: str
    number: int
    phase: str = "prepare"
    line: str = ""
    """The latest line of the attempt's output."""
    usage: Usage | None = None

    def is_about(self, scope: str, number: int) -> bool:
        """An actor's last beat outlives its attempt, so check this before believing it."""
        return self.scope == scope and self.number == number


def beat(store: Store, run: str, actor: str, doing: Json) -> None:
    """`doing` holds the fields of a `Beat`, except `at`."""
    store.execute("INSERT OR REPLACE INTO activity VALUES (?, ?, ?, ?)", (run, actor, time.time(), json.dumps(doing)))


def latest(store: Store, run: str) -> dict[str, Beat]:
    """Each actor's last beat."""
    rows = store.execute("SELECT actor, at, data FROM activity WHERE run = ?", (run,))
    return {actor: Beat(at=at, **json.loads(data)) for actor, at, data in rows}
