"""The one way in which a coordinator changes a run: append to the log, fold, and tell the actors concerned."""

import logging
from collections.abc import Iterator, Sequence
from contextlib import contextmanager

from swarm.coordinator.actors.orders import actor_address, clear_orders
from swarm.coordinator.launch.assignments import build_assignment
from swarm.coordinator.launch.evidence import evidence_assignment
from swarm.coordinator.messages.actors import AttemptId
from swarm.coordinator.state.events import (
    ActorDismissed,
    ActorHired,
    AttemptAssigned,
    AttemptStopping,
    EvidenceAssigned,
    EvidenceStopping,
    RunWarned,
    Trouble,
    TroubleEnded,
)
from swarm.coordinator.state.fold import apply_entries, catch_up, load_state
from swarm.store import events, mailbox
from swarm.store.database import Store
from swarm.store.events import Event
from swarm.store.mailbox import Envelope

_log = logging.getLogger("swarm.decisions")


class Ledger:
    def __init__(self, store: Store, run: str) -> None:
        self.store = store
        self.run = run
        self.state = load_state(store, run)

    @contextmanager
    def transaction(self) -> Iterator[None]:
        """Inside it the state is up to date, and events commit together with the orders that follow from them."""
        with self.store.transaction():
            catch_up(self.store, self.state)
            yield

    def record(self, new: Sequence[Event]) -> None:
        """Call inside `transaction`."""
        if not new:
            return
        for entry in events.append(self.store, self.run, *new, expected_seq=self.state.seq):
            _log.debug("%s %s", entry.type, entry.data)
            # Folding what was stored, and not what was passed, keeps this state the same as one that is loaded later.
            for event in apply_entries(self.store, self.state, [entry]):
                self._give_orders(event)

    def warn(self, warnings: Sequence[str], about: Trouble | None = None) -> None:
        if not warnings:
            return
        with self.transaction():
            self.record([RunWarned(text=text, about=about) for text in warnings])

    def end_trouble(self, about: Trouble) -> None:
        if self.state.warnings_about(about):
            with self.transaction():
                self.record([TroubleEnded(about=about)])

    def tell(self, actor: str, kind: str, summary: str, body: object = None, reply_to: str | None = None) -> None:
        address = actor_address(self.run, actor)
        mailbox.send(self.store, Envelope(address, kind, f"run:{self.run}", summary, body, reply_to))

    def announce(self, kind: str, summary: str) -> None:
        mailbox.send(self.store, Envelope(f"room:{self.run}", kind, f"run:{self.run}", summary))

    def _give_orders(self, event: Event) -> None:
        match event:
            case AttemptAssigned():
                assignment = build_assignment(self.store, self.state, self.state.scopes[event.scope])
                self.tell(event.actor, "task.assign", f"assigns {event.scope}", assignment.model_dump(mode="json"))
            case EvidenceAssigned():
                assignment = evidence_assignment(self.store, self.state, event)
                summary = f"asks for the evidence of {event.scope}"
                self.tell(event.actor, "task.assign", summary, assignment.model_dump(mode="json"))
            case EvidenceStopping():
                attempt = AttemptId(scope=event.scope, number=self.state.gathering[event.actor].number)
                self.tell(event.actor, "control.cancel", f"needs no evidence of {event.scope}", attempt.model_dump())
            case AttemptStopping():
                scope = self.state.scopes[event.scope]
                attempt = AttemptId(scope=scope.id, number=scope.number)
                self.tell(scope.latest.actor, "control.cancel", f"cancels {scope.id}", attempt.model_dump())
            case ActorDismissed():
                self.tell(event.actor, "control.kill", "no more work")
            case ActorHired():
                for actor in event.actors:
                    clear_orders(self.store, self.run, actor)
