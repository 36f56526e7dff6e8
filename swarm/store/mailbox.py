"""Rooms and inboxes. Delivery is idempotent by id, and in order for each sender."""

import json
import sqlite3
import time
import uuid
from collections.abc import Sequence
from dataclasses import dataclass, field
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
        state = {"seq": self.seq, "received_at": self.at, "status": self.status, "error": self.error}
        return self.envelope.to_json() | state


def run_of(address: str) -> str | None:
    kind, _, name = address.partition(":")
    return name.partition("/")[0] if kind in ("run", "room", "branch") else None


def send(store: Store, envelope: Envelope) -> bool:
    """Store the envelope and ring the doorbell whose topic is its address. False if that id was delivered before."""
    row = (envelope.id, run_of(envelope.to), envelope.to, envelope.sender, envelope.type, time.time())
    with store.transaction():
        added = store.execute(
            "INSERT OR IGNORE INTO messages (id, run, recipient, sender, type, at, envelope) VALUES (?,?,?,?,?,?,?)",
            (*row, json.dumps(envelope.to_json(), separators=(",", ":"))),
        ).rowcount
        store.ring(envelope.to)
    return bool(added)


def queued(store: Store, address: str) -> list[Message]:
    """What waits at `address`, without claiming it."""
    return select(store, "recipient = ? AND status = 'queued'", address)


def claim(store: Store, address: str, claimer: str, *, types: Sequence[str] = (), limit: int = 1) -> list[Message]:
    """Take the oldest messages. A sender's later ones wait while someone else holds an earlier one."""
    if not queued(store, address):  # idle readers never take the write lock
        return []
    with store.transaction():
        held = select(store, "recipient = ? AND status = 'claimed' AND claimer != ?", address, claimer)
        busy = {message.envelope.sender for message in held}
        free = [message for message in queued(store, address) if message.envelope.sender not in busy]
        taken = [message for message in free if not types or message.envelope.type in types][:limit]
        for message in taken:
            store.execute("UPDATE messages SET status = 'claimed', claimer = ? WHERE seq = ?", (claimer, message.seq))
    return taken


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


def history(store: Store, address: str, *, after: int = 0) -> list[Message]:
    """All that was sent to `address`, whatever became of it."""
    return select(store, "recipient = ? AND seq > ?", address, after)


def select(store: Store, condition: str, *parameters: object) -> list[Message]:
    query = f"SELECT envelope, seq, at, status, failures, error FROM messages WHERE {condition} ORDER BY seq"
    return [_message(row) for row in store.execute(query, parameters).fetchall()]


def _message(row: sqlite3.Row) -> Message:
    return Message(Envelope.from_json(json.loads(row[0])), *row[1:])
