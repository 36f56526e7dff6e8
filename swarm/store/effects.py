"""The journal of what a run does to the world outside the database: pushes, merges and pull requests.

An effect is written down before it is done. One without a result may or may not have happened, so whoever finds it
asks git or the forge.

Each kind of effect is an `EffectKind`, which gives its arguments and its result their types. The plain functions below
it are for code that handles effects of every kind, such as an export.
"""

import hashlib
import json
import sqlite3
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Generic, NamedTuple, TypedDict, TypeVar, cast

from swarm.store.database import Store, placeholders
from swarm.store.events import Json

Args = TypeVar("Args", bound=Mapping[str, object])
Returned = TypeVar("Returned", bound=Mapping[str, object])


class TypedEffect(NamedTuple, Generic[Args, Returned]):
    id: str
    kind: str
    args: Args
    result: Returned | None


Effect = TypedEffect[Json, Json]


class Nothing(TypedDict):
    """The result of a kind of effect that has none to tell."""


@dataclass(frozen=True)
class EffectKind(Generic[Args, Returned]):
    """One kind of effect. Both of its types are TypedDicts, whose keys are stored."""

    stored_as: str

    def begin(self, store: Store, run: str, args: Args) -> TypedEffect[Args, Returned]:
        return cast(TypedEffect[Args, Returned], begin(store, run, self.stored_as, dict(args)))

    def complete(self, store: Store, effect: TypedEffect[Args, Returned], result: Returned) -> None:
        complete(store, cast(Effect, effect), dict(result))

    def record(self, store: Store, run: str, args: Args, result: Returned) -> None:
        """For what has happened already. It replaces an earlier result."""
        self.complete(store, self.begin(store, run, args), result)

    def result_of(self, store: Store, run: str, args: Args) -> Returned | None:
        row = store.execute("SELECT * FROM effects WHERE id = ?", (_id_of(run, self.stored_as, args),)).fetchone()
        return cast(Returned | None, row and _effect(row).result)

    def recorded(self, store: Store, run: str) -> list[TypedEffect[Args, Returned]]:
        return cast(list[TypedEffect[Args, Returned]], recorded(store, run, self.stored_as))


def begin(store: Store, run: str, kind: str, args: Json) -> Effect:
    """Record the intent. The same run, kind and arguments give the same effect, with its result if it has one."""
    args_text = json.dumps(args, sort_keys=True)
    effect_id = _id_of(run, kind, args)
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
    """The run's effects of every kind, oldest first."""
    return [_effect(row) for row in store.execute("SELECT * FROM effects WHERE run = ? ORDER BY rowid", (run,))]


def delete_naming(store: Store, run: str, names: Sequence[str]) -> None:
    """Deletes the effects that have one of these texts as an argument."""
    is_named = f"SELECT 1 FROM json_each(args) WHERE type = 'text' AND value IN ({placeholders(names)})"
    store.execute(f"DELETE FROM effects WHERE run = ? AND EXISTS ({is_named})", (run, *names))


def _id_of(run: str, kind: str, args: Mapping[str, object]) -> str:
    return hashlib.sha256(f"{run}\0{kind}\0{json.dumps(args, sort_keys=True)}".encode()).hexdigest()


def _effect(row: sqlite3.Row) -> Effect:
    result = None
    if row["result"]:
        result = json.loads(row["result"])
    return TypedEffect(row["id"], row["kind"], json.loads(row["args"]), result)
