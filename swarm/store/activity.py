"""What each actor is doing right now. Writing it is also the actor's heartbeat."""

import json
import time
from typing import Any

from swarm.store.database import Store


def beat(store: Store, run: str, actor: str, doing: dict[str, Any]) -> None:
    """`doing` holds scope, number, phase, line and usage."""
    store.execute("INSERT OR REPLACE INTO activity VALUES (?, ?, ?, ?)", (run, actor, time.time(), json.dumps(doing)))


def read(store: Store, run: str) -> dict[str, dict[str, Any]]:
    """Each actor's last beat, with its time under "at"."""
    rows = store.execute("SELECT actor, at, data FROM activity WHERE run = ?", (run,))
    return {actor: json.loads(data) | {"at": at} for actor, at, data in rows}
