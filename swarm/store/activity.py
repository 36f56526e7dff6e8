"""What each actor is doing right now. Writing it is also the actor's heartbeat."""

import json
import time
from dataclasses import asdict, dataclass

from swarm.store.database import Store
from swarm_runner.model import Model, Phase, Usage


@dataclass
class Activity:
    """How far an attempt has come. Its actor keeps this up to date."""

    scope: str
    number: int
    phase: Phase = "prepare"
    line: str = ""
    """The latest line of the attempt's output."""
    usage: Usage | None = None


class Beat(Model):
    """An `Activity` as it was last written."""

    at: float
    scope: str
    number: int
    phase: str = "prepare"
    line: str = ""
    usage: Usage | None = None

    def is_about(self, scope: str, number: int) -> bool:
        """An actor's last beat outlives its attempt, so check this before believing it."""
        return self.scope == scope and self.number == number


def beat(store: Store, run: str, actor: str, doing: Activity) -> None:
    data = asdict(doing)
    if doing.usage:
        data["usage"] = doing.usage.model_dump()
    store.execute("INSERT OR REPLACE INTO activity VALUES (?, ?, ?, ?)", (run, actor, time.time(), json.dumps(data)))


def latest(store: Store, run: str) -> dict[str, Beat]:
    """Each actor's last beat."""
    rows = store.execute("SELECT actor, at, data FROM activity WHERE run = ?", (run,))
    return {actor: Beat(at=at, **json.loads(data)) for actor, at, data in rows}
