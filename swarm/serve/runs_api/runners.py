"""The table of runners that have registered."""

import hashlib
import json
import sqlite3
import time
from dataclasses import asdict, dataclass

from swarm.serve.refusals import RefusalError
from swarm.serve.runs_api.wire import Demands, Registration, timestamp
from swarm.store.database import Store
from swarm.store.events import Json

_SEEN_AT_PRECISION_SECONDS = 0.1
"""A runner that calls more often than this does not cost a write each time."""


@dataclass(frozen=True)
class KnownRunner:
    runner_id: str
    hostname: str
    project_dir: str
    executor_type: str
    tags: list[str]
    seen_at: float
    dismissed: int
    """1 once it has been told to leave."""

    def meets(self, demands: Demands | None) -> bool:
        if demands is None:
            return True
        return (
            demands.hostname in (None, self.hostname)
            and demands.project_dir in (None, self.project_dir)
            and demands.executor_type in (None, self.executor_type)
            and set(demands.tags or ()) <= set(self.tags)
        )

    def is_stale(self, stale_after: float) -> bool:
        return time.time() - self.seen_at >= stale_after

    def to_json(self, stale_after: float) -> Json:
        status = "online"
        if self.is_stale(stale_after):
            status = "stale"
        return asdict(self) | {"seen_at": timestamp(self.seen_at), "status": status}


def runner_id(registration: Registration) -> str:
    """The same host, folder and executor always give the same id."""
    identity = json.dumps([registration.hostname, registration.project_dir, registration.executor_type])
    return f"lnch_{hashlib.sha256(identity.encode()).hexdigest()[:12]}"


def get(store: Store, runner: str) -> KnownRunner | None:
    row = store.execute("SELECT * FROM runners WHERE runner_id = ?", (runner,)).fetchone()
    if row is None:
        return None
    return _from_row(row)


def every(store: Store) -> list[KnownRunner]:
    rows = store.execute("SELECT * FROM runners WHERE NOT dismissed ORDER BY rowid")
    return [_from_row(row) for row in rows]


def silent_since(store: Store, moment: float) -> list[str]:
    rows = store.execute("SELECT runner_id FROM runners WHERE seen_at < ?", (moment,))
    return [row["runner_id"] for row in rows]


def register(store: Store, registration: Registration, stale_after: float) -> str:
    runner = runner_id(registration)
    identity = registration.model_dump(exclude={"tags"})
    known = get(store, runner)
    if known and not known.dismissed and not known.is_stale(stale_after):
        message = "A runner with this host, folder and executor is online: stop it, or wait until it is stale."
        raise RefusalError(409, message, error="DuplicateRunnerError", runner_id=runner, **identity)
    store.execute(
        """INSERT OR REPLACE INTO runners (runner_id, hostname, project_dir, executor_type, tags, seen_at)
        VALUES (?, ?, ?, ?, ?, ?)""",
        (
            runner,
            registration.hostname,
            registration.project_dir,
            registration.executor_type,
            json.dumps(registration.tags or []),
            time.time(),
        ),
    )
    return runner


def heard_from(store: Store, runner: str) -> KnownRunner:
    """Notes that the runner is alive."""
    known = get(store, runner)
    if known is None:
        raise RefusalError(401, f"There is no runner {runner}: register first.")
    if time.time() - known.seen_at > _SEEN_AT_PRECISION_SECONDS:
        store.execute("UPDATE runners SET seen_at = ? WHERE runner_id = ?", (time.time(), runner))
    return known


def dismiss(store: Store, runner: str) -> None:
    """Marks the runner, so that its next poll tells it to leave."""
    store.execute("UPDATE runners SET dismissed = 1 WHERE runner_id = ?", (runner,))


def remove(store: Store, runner: str) -> None:
    store.execute("DELETE FROM runners WHERE runner_id = ?", (runner,))


def _from_row(row: sqlite3.Row) -> KnownRunner:
    columns = dict(row)
    columns["tags"] = json.loads(row["tags"])
    return KnownRunner(**columns)
