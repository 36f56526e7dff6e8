"""Reads a run's log as it grows."""

import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import partial

from swarm.store import events, runs
from swarm.store.database import Store
from swarm.store.doorbell import Doorbell
from swarm.store.events import LogEntry


def follow(store: Store, run: str, *also: str, after: int = 0, tick: float = 1.0) -> Iterator[list[LogEntry]]:
    """Yield the new events in batches until the run is over.

    A batch, which may be empty, also comes every `tick` seconds and whenever a topic in `also` rings.
    """
    with store.listen(events.topic(run), *also) as bell:
        while True:
            # Decided before the log is read, so that the last batch holds the last event.
            is_last = not runs.is_finalizing(store, run) and runs.is_over(store, run)
            new = list(events.read(store, run, after=after))
            if new:
                after = new[-1].seq
            yield new
            if is_last:
                return
            bell.wait(tick)


@contextmanager
def tailing(
    store: Store, run: str, on_events: Callable[[list[LogEntry]], None], *, tick: float = 1.0
) -> Iterator[None]:
    """Hand the events that are appended during the block to `on_events`, in a thread of its own."""
    leaving = threading.Event()

    def tail(after: int, bell: Doorbell) -> None:
        while True:
            is_last = leaving.is_set()
            new = list(events.read(store, run, after=after))
            if new:
                after = new[-1].seq
            on_events(new)
            if is_last:
                return
            leaving.wait(0.05)  # gathers a burst, and leaves the processor to the coordinator
            bell.wait(tick)

    with listening_thread(store, run, partial(tail, events.last_seq(store, run)), leaving):
        yield


@contextmanager
def listening_thread(
    store: Store, run: str, work: Callable[[Doorbell], None], leaving: threading.Event, patience: float | None = None
) -> Iterator[None]:
    """Do `work` beside the block, with a bell for the run's events.

    The block's end sets `leaving`, wakes the bell, and waits for `work` to return, for at most `patience` seconds.
    """
    bell = store.listen(events.topic(run))

    def listen() -> None:
        with bell:
            work(bell)

    thread = threading.Thread(target=listen, daemon=True)
    thread.start()
    try:
        yield
    finally:
        leaving.set()
        bell.wake()
        thread.join(patience)
