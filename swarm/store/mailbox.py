"""Rooms and inboxes. Delivery is idempotent by id, and in order for each sender."""

import json
import sqlite3
import time
import uuid
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from typing import Any

from swarm.store.database import Store

MAX_FAILURES = 3


@dataclass(frozen=True)
class Envelope:
    to: str
    type: str
    sender: str = "coordinator"
    summary: str = ""
    body: Any = None
    reply_to: str | None = None
    correlation_id: str | None = None
    metadata: dict[str, Any] = field(default_factory=dict)
    id: str = field(default_factory=lambda: uuid.uuid4().hex)

    def to_json(self) -> dict[str, Any]:
        return {"from" if name == "sender" else name: value for name, value in vars(self).items()}

    @classmethod
    def from_json(cls, document: dict[str, Any]) -> "Envelope":
        return cls(**{"sender" if name == "from" else name: value for name, value in document.items()})


@dataclass(frozen=True)
class Message:
    envelope: Envelope
    seq: int
    at: float
    status: str
    """queued, claimed, handled or dead."""
    failures: int
    error: str | None

    def to_json(self) -> dict[str, Any]:
        state = {"seq": self.seq, "received_at": self.at, "status": self.status}
        return self.envelope.to_json() | state | {"failures": self.failures, "error": self.error}


def run_of(address: str) -> str | None:
    kind, _, name = address.partition(":")
    return name.partition("/")[0] if kind in ("run", "room", "branch") else None


def send(store: Store, envelope: Envelope, *, ring: bool = True) -> bool:
    """Store the envelope and ring the doorbell whose topic is its address. False if that id was delivered before."""
    row = (envelope.id, run_of(envelope.to), envelope.to, envelope.sender, envelope.type, time.time())
    with store.transaction():
        added = store.execute(
            "INSERT OR IGNORE INTO messages (id, run, recipient, sender, type, at, envelope) VALUES (?,?,?,?,?,?,?)",
            (*row, json.dumps(envelope.to_json(), separators=(",", ":"))),
        ).rowcount
        if ring:
            store.ring(envelope.to)
    return bool(added)


def queued(store: Store, address: str) -> list[Message]:
    """What waits at `address`, without claiming it."""
    return select(store, "recipient = ? AND status = 'queued'", address)


def claimable(
    store: Store, address: str, claimer: str, *, types: Sequence[str] = (), skip: Sequence[str] = (), limit: int = 1
) -> list[Message]:
    """The oldest messages. A sender's later ones wait while someone else holds an earlier one. Types may hold `*`."""
    condition = f"""recipient = ? AND status = 'queued'
        AND ({" OR ".join(["type GLOB ?"] * len(types)) or "1"}) {"AND type NOT GLOB ? " * len(skip)}
        AND sender NOT IN (SELECT sender FROM messages WHERE recipient = ? AND status = 'claimed' AND claimer != ?)"""
    return select(store, condition, address, *types, *skip, address, claimer, limit=limit)


def claim(
    store: Store, address: str, claimer: str, *, types: Sequence[str] = (), skip: Sequence[str] = (), limit: int = 1
) -> list[Message]:
    if not claimable(store, address, claimer, types=types, skip=skip):  # idle readers never take the write lock
        return []
    with store.transaction():
        taken = claimable(store, address, claimer, types=types, skip=skip, limit=limit)
        for message in taken:
            store.execute("UPDATE messages SET status = 'claimed', claimer = ? WHERE seq = ?", (claimer, message.seq))
    return [replace(message, status="claimed") for message in taken]


def release(store: Store, claimers: str, error: str) -> None:
    """Nack what claimers that are gone still hold. `claimers` may hold `*`."""
    for message in select(store, "status = 'claimed' AND claimer GLOB ?", claimers):
        nack(store, message.envelope.id, error)


def ack(store: Store, message_id: str) -> None:
    store.execute("UPDATE messages SET status = 'handled' WHERE id = ?", (message_id,))


def nack(store: Store, message_id: str, error: str, *, final: bool = False) -> None:
    """Queue the message again in its old place, or move it to the dead letters after `MAX_FAILURES`."""
    with store.transaction():
        for message in select(store, "id = ? AND status IN ('queued', 'claimed')", message_id):
            status = "dead" if final or message.failures + 1 >= MAX_FAILURES else "queued"
            store.execute(
                "UPDATE messages SET status = ?, claimer = NULL, failures = failures + 1, error = ? WHERE id = ?",
                (status, error, message_id),
            )
            store.ring(message.envelope.to)


def requeue(store: Store, message_id: str) -> None:
    """Give a dead or claimed message a fresh set of tries, in its old place."""
    store.execute(
        "UPDATE messages SET status = 'queued', claimer = NULL, failures = 0, error = NULL WHERE id = ?", (message_id,)
    )


def get(store: Store, message_id: str) -> Message | None:
    return next(iter(select(store, "id = ?", message_id)), None)


def history(store: Store, address: str, *, after: int = 0) -> list[Message]:
    """All that was sent to `address`, whatever became of it."""
    return select(store, "recipient = ? AND seq > ?", address, after)


def select(store: Store, condition: str, *parameters: object, limit: int = -1) -> list[Message]:
    query = f"SELECT envelope, seq, at, status, failures, error FROM messages WHERE {condition} ORDER BY seq LIMIT ?"
    return [_message(row) for row in store.execute(query, (*parameters, limit)).fetchall()]


def _message(row: sqlite3.Row) -> Message:
    return Message(Envelope.from_json(json.loads(row[0])), *row[1:])
