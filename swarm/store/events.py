"""The event log: the only record of what a run has done."""

import json
import time
from collections.abc import Iterator, Sequence
from typing import Any, NamedTuple

from swarm.store.database import Store
from swarm_runner.errors import SwarmError

ANY_RUN = "events"
"""The doorbell topic that rings for every run's events."""
_PARSED_AT_ONCE = 500  # in one document they share their keys, which saves time and memory


class Event(NamedTuple):
    type: str
    data: dict[str, Any]
    at: float = 0
    """Set, like `seq`, when it is appended."""
    seq: int = 0

    def to_json(self, run: str) -> dict[str, Any]:
        return {"run": run, "seq": self.seq, "at": self.at, "type": self.type, "data": self.data}


class ConcurrentAppendError(SwarmError):
    """The log has grown since the writer last read it."""


def topic(run: str) -> str:
    return f"events:{run}"


def append(store: Store, run: str, *new: Event, expected_seq: int | None = None) -> list[Event]:
    """Append events. A writer that decided from the log passes the last `seq` it read."""
    with store.transaction():
        last = last_seq(store, run)
        if expected_seq is not None and expected_seq != last:
            raise ConcurrentAppendError(f"Run {run} changed while this command worked on it: try again.")
        now = time.time()
        stored = [event._replace(at=now, seq=seq) for seq, event in enumerate(new, last + 1)]
        for event in stored:
            row = (run, event.seq, event.at, event.type, json.dumps(event.data, separators=(",", ":")))
            store.execute("INSERT INTO events VALUES (?, ?, ?, ?, ?)", row)
        store.ring(topic(run))
        store.ring(ANY_RUN)
    return stored


def read(
    store: Store, run: str, *, after: int = 0, types: Sequence[str] = (), without: Sequence[str] = ()
) -> Iterator[Event]:
    """Only events of these `types`, if any are given, or else all but those of the types in `without`."""
    names = types or without
    only = f"AND type {'' if types else 'NOT'} IN ({', '.join('?' * len(names))})" if names else ""
    query = f"SELECT type, data, at, seq FROM events WHERE run = ? AND seq > ? {only} ORDER BY seq"
    rows = store.execute(query, (run, after, *names)).fetchall()
    for first in range(0, len(rows), _PARSED_AT_ONCE):
        kinds, texts, times, numbers = zip(*rows[first : first + _PARSED_AT_ONCE], strict=True)
        yield from map(Event, kinds, json.loads(f"[{','.join(texts)}]"), times, numbers)


def last_seq(store: Store, run: str) -> int:
    return int(store.execute("SELECT max(seq) FROM events WHERE run = ?", (run,)).fetchone()[0] or 0)
