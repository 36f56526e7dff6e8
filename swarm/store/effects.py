"""The journal of what a run does to the world outside the database: pushes, merges and pull requests.

An effect is written down before it is done. One without a result may or may not have happened, so whoever finds it
asks git or the forge.
"""

import hashlib
import json
from typing import Any, NamedTuple

from swarm.store.database import Store


class Effect(NamedTuple):
    id: str
    args: dict[str, Any]
    result: dict[str, Any] | None


def begin(store: Store, run: str, kind: str, args: dict[str, Any]) -> Effect:
    """Record the intent. The same run, kind and arguments give the same effect, with its result if it has one."""
    spelled = json.dumps(args, sort_keys=True)
    effect_id = hashlib.sha256(f"{run}\0{kind}\0{spelled}".encode()).hexdigest()
    store.execute("INSERT OR IGNORE INTO effects VALUES (?, ?, ?, ?, NULL)", (effect_id, run, kind, spelled))
    return _select(store, "id = ?", effect_id)[0]


def complete(store: Store, effect: Effect, result: dict[str, Any]) -> None:
    store.execute("UPDATE effects SET result = ? WHERE id = ?", (json.dumps(result), effect.id))


def recorded(store: Store, run: str, kind: str) -> list[Effect]:
    return _select(store, "run = ? AND kind = ?", run, kind)


def _select(store: Store, condition: str, *parameters: object) -> list[Effect]:
    rows = store.execute(f"SELECT id, args, result FROM effects WHERE {condition} ORDER BY rowid", parameters)
    return [Effect(row[0], json.loads(row[1]), json.loads(row[2] or "null")) for row in rows]
