"""The registry of runners."""

import hashlib
import json
import time
from typing import Any

from swarm.serve.runs_api.wire import RefusalError, Registration
from swarm.store.database import Store

Row = dict[str, Any]
IDENTITY = ("hostname", "project_dir", "executor_type")


def runner_id(registration: Registration) -> str:
    identity = json.dumps([getattr(registration, name) for name in IDENTITY])
    return f"lnch_{hashlib.sha256(identity.encode()).hexdigest()[:12]}"


def get(store: Store, runner: str) -> Row | None:
    row = store.execute("SELECT * FROM runners WHERE runner_id = ?", (runner,)).fetchone()
    return row and dict(row) | {"tags": json.loads(row["tags"])}


def every(store: Store) -> list[Row]:
    rows = store.execute("SELECT * FROM runners WHERE NOT dismissed ORDER BY rowid")
    return [dict(row) | {"tags": json.loads(row["tags"])} for row in rows]


def register(store: Store, registration: Registration, stale_after: float) -> str:
    runner, identity = runner_id(registration), registration.model_dump(include=set(IDENTITY))
    known = get(store, runner)
    if known and not known["dismissed"] and time.time() - known["seen_at"] < stale_after:
        message = "A runner with this host, folder and executor is online: stop it, or wait until it is stale."
        raise RefusalError(409, message, error="DuplicateRunnerError", runner_id=runner, **identity)
    row = (runner, *(identity[name] for name in IDENTITY), json.dumps(registration.tags or []), time.time())
    store.execute("INSERT OR REPLACE INTO runners VALUES (?, ?, ?, ?, ?, ?, 0)", row)
    return runner


def heard_from(store: Store, runner: str) -> Row:
    known = get(store, runner)
    if known is None:
        raise RefusalError(401, f"There is no runner {runner}: register first.")
    if time.time() - known["seen_at"] > 0.1:
        store.execute("UPDATE runners SET seen_at = ? WHERE runner_id = ?", (time.time(), runner))
    return known


def dismiss(store: Store, runner: str) -> None:
    """Its next poll tells it to leave."""
    store.execute("UPDATE runners SET dismissed = 1 WHERE runner_id = ?", (runner,))


def remove(store: Store, runner: str) -> None:
    store.execute("DELETE FROM runners WHERE runner_id = ?", (runner,))


def meets(runner: Row, demands: Row | None) -> bool:
    if demands is None:
        return True
    return all(demands[name] in (None, runner[name]) for name in IDENTITY) and {*demands["tags"]} <= {*runner["tags"]}
