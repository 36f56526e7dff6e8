"""The journal of what a run does to the world outside the database: pushes, merges and pull requests.

An effect is written down before it is done. One without a result may or may not have happened, so whoever finds it
asks git or the forge.
"""

import hashlib
import json
import sqlite3
from typing import NamedTuple

from swarm.store.database import Store
from swarm.store.events import Json


class Effect(NamedTuple):
    id: str
    kind: str
    args: Json
    result: Json | None


def begin(store: Store, run: str, kind: str, args: Json) -> Effect:
    """Record the intent. The same run, kind and arguments give the same effect, with its result if it has one."""
    args_text = json.dumps(args, sort_keys=True)
    effect_id = hashlib.sha256(f"{run}\0{kind}\0{args_text}".encode()).hexdigest()
    store.execute("INSERT OR IGNORE INTO effects VALUES (?, ?, ?, ?, NULL)", (effect_id, run, kind, args_text))
    row = store.execute("SELECT * FROM effects WHERE id = ?", (effect_id,)).fetchone()
    return _effect(row)


def complete(store: Store, effect: Effect, result: Json) -> None:
    store.execute("UPDATE effects SET result = ? WHERE id = ?", (json.dumps(result), effect.id))


def recorded(store: Store, run: str, kind: str) -> list[Effect]:
    """The run's effects of one kind, oldest first."""
    rows = store.execute("SELECT * FROM effects WHERE run = ? AND kind = ? ORDER BY rowid", (run, kind))
    return [_effect(row) for row in rows]


def of_run(store: Store, run: str) -> list[Effect]:
    """Oldest first."""
    return [_effect(row) for row in store.execute("SELECT * FROM effects WHERE run = ? ORDER BY rowid", (run,))]


def _effect(row: sqlite3.Row) -> Effect:
    result = None
    if row["result"]:
        result = json.loads(row["result"])
    return Effect(row["id"], row["kind"], json.loads(row["args"]), result)
