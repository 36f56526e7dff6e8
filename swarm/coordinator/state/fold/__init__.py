"""Adds a run's events up to its state.

There is one function for each event that changes anything, in the module of its subject. Importing a module registers
its functions with `apply`.
"""

from collections.abc import Iterable

from swarm.coordinator.state.events import CATALOG
from swarm.coordinator.state.fold import actors, attempts, evidence, queue, review, runs, scopes, standing  # noqa: F401
from swarm.coordinator.state.fold.base import apply
from swarm.coordinator.state.run_state import RunState
from swarm.coordinator.state.upgrade import upgraded
from swarm.store import events as log
from swarm.store.database import Store
from swarm.store.events import Event, LogEntry


def load_state(store: Store, run: str) -> RunState:
    state = RunState(run)
    # Unlike `catch_up`, this keeps no list of the events, which for a large run would outweigh the state.
    for entry in log.read(store, run):
        apply_entries(store, state, [entry])
    return state


def catch_up(store: Store, state: RunState) -> list[Event]:
    """Apply what has been appended since the state was last read, and return it."""
    return apply_entries(store, state, log.read(store, state.run, after=state.seq))


def apply_entries(store: Store, state: RunState, entries: Iterable[LogEntry]) -> list[Event]:
    events = []
    for stored in entries:
        state.seq = stored.seq
        state.now = stored.at
        for entry in upgraded(store, state, stored):
            event = CATALOG.decode(entry)
            if event is not None:
                apply(event, state)
                events.append(event)
    return events
