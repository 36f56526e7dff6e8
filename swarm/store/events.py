"""The event log: the only record of what a run has done.

An `Event` is what happened, as a typed object. A `LogEntry` is a row of the log: the event's stored name and its fields
as JSON, with a time and a number. Hooks, listeners and exports get entries, so names and fields never change.
"""

import json
import time
from collections.abc import Iterable, Iterator, Sequence
from typing import Any, ClassVar, NamedTuple, TypeVar

from pydantic import BaseModel, ConfigDict

from swarm.store.database import Store, placeholders
from swarm_runner.errors import SwarmError

ANY_RUN = "events"
"""The doorbell topic that rings for every run's events."""

Json = dict[str, Any]


class Event(BaseModel):
    """A field that is added later needs a default, since older logs lack it."""

    model_config = ConfigDict(frozen=True, defer_build=True)

    stored_as: ClassVar[str]

    def to_data(self) -> Json:
        """The fields that were given, as JSON."""
        return self.model_dump(mode="json", include=self.model_fields_set)


class LogEntry(NamedTuple):
    type: str
    data: Json
    at: float = 0
    seq: int = 0

    def to_json(self, run: str) -> Json:
        return {"run": run, "seq": self.seq, "at": self.at, "type": self.type, "data": self.data}


AnEvent = TypeVar("AnEvent", bound=Event)


class Catalog:
    """The events that one kind of run can have."""

    def __init__(self, kinds: Iterable[type[Event]]) -> None:
        self.kinds = {kind.stored_as: kind for kind in kinds}

    def decode(self, entry: LogEntry) -> Event | None:
        """The entry's event. None for an entry of another kind of run."""
        kind = self.kinds.get(entry.type)
        if kind is None:
            return None
        return kind.model_validate(entry.data)


class ConcurrentAppendError(SwarmError):
    """The log has grown since the writer last read it."""


def topic(run: str) -> str:
    return f"events:{run}"


def append(store: Store, run: str, *new: Event, expected_seq: int | None = None) -> list[LogEntry]:
    """Append events. A writer that decided from the log passes the last `seq` it read."""
    with store.transaction():
        last = last_seq(store, run)
        if expected_seq is not None and expected_seq != last:
            raise ConcurrentAppendError(f"Run {run} changed while this command worked on it: try again.")
        now = time.time()
        entries = []
        for seq, event in enumerate(new, last + 1):
            entry = LogEntry(event.stored_as, event.to_data(), now, seq)
            insert(store, run, entry)
            entries.append(entry)
        store.ring(topic(run))
        store.ring(ANY_RUN)
    return entries


def insert(store: Store, run: str, entry: LogEntry) -> None:
    """Store an entry with the number and time that it has. To record what happens now, use `append`."""
    text = json.dumps(entry.data, separators=(",", ":"))
    store.execute("INSERT INTO events VALUES (?, ?, ?, ?, ?)", (run, entry.seq, entry.at, entry.type, text))


def delete(store: Store, run: str, seqs: Iterable[int]) -> None:
    """Removes entries, to compact a standing run's log. The latest has to stay, or its number would be reused."""
    for seq in seqs:
        store.execute("DELETE FROM events WHERE run = ? AND seq = ?", (run, seq))


def read(store: Store, run: str, *, after: int = 0, types: Sequence[str] = ()) -> Iterator[LogEntry]:
    """The entries in order. With `types`, only those with these stored names."""
    query = "SELECT type, data, at, seq FROM events WHERE run = ? AND seq > ?"
    if types:
        query += f" AND type IN ({placeholders(types)})"
    rows = store.execute(f"{query} ORDER BY seq", (run, after, *types)).fetchall()
    for name, text, at, seq in rows:
        yield LogEntry(name, json.loads(text), at, seq)


def of_kind(store: Store, run: str, *kinds: type[AnEvent], after: int = 0) -> list[AnEvent]:
    """The run's events of these classes, in order."""
    by_name = {kind.stored_as: kind for kind in kinds}
    entries = read(store, run, after=after, types=list(by_name))
    return [by_name[entry.type].model_validate(entry.data) for entry in entries]


def latest(store: Store, run: str, *kinds: type[AnEvent]) -> AnEvent | None:
    names = [kind.stored_as for kind in kinds]
    query = f"SELECT max(seq) FROM events WHERE run = ? AND type IN ({placeholders(names)})"
    (seq,) = store.execute(query, (run, *names)).fetchone()
    if seq is None:
        return None
    return of_kind(store, run, *kinds, after=seq - 1)[-1]


def last_entry(store: Store, run: str) -> LogEntry | None:
    entries = list(read(store, run, after=last_seq(store, run) - 1))
    if not entries:
        return None
    return entries[-1]


def last_seq(store: Store, run: str) -> int:
    (seq,) = store.execute("SELECT coalesce(max(seq), 0) FROM events WHERE run = ?", (run,)).fetchone()
    return int(seq)
