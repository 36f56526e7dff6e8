"""The one way in which a coordinator changes a run: append to the log, fold, and tell the actors concerned."""

from collections.abc import Sequence

from swarm.coordinator.actors.orders import actor_address, clear_orders
from swarm.coordinator.launch.assignments import build_assignment
from swarm.coordinator.state.records import Json
from swarm.coordinator.state.run_state import RunState
from swarm.store import events, mailbox
from swarm.store.database import Store
from swarm.store.events import Event
from swarm.store.mailbox import Envelope


class Ledger:
    def __init__(self, store: Store, run: str) -> None:
        self.store, self.run = store, run
        self.state = RunState.load(store, run)

    def record(self, new: Sequence[Event]) -> None:
        """Call inside a transaction that began with `state.catch_up`, so that events and orders commit together."""
        for event in events.append(self.store, self.run, *new, expected_seq=self.state.seq) if new else ():
            self.state.apply([event])
            self._give_orders(event.type, event.data)

    def tell(self, actor: str, kind: str, summary: str, body: object = None, reply_to: str | None = None) -> None:
        address = actor_address(self.run, actor)
        mailbox.send(self.store, Envelope(address, kind, f"run:{self.run}", summary, body, reply_to))

    def announce(self, kind: str, summary: str) -> None:
        mailbox.send(self.store, Envelope(f"room:{self.run}", kind, f"run:{self.run}", summary))

    def _give_orders(self, kind: str, data: Json) -> None:
        if kind == "attempt.assigned":
            assignment = build_assignment(self.store, self.state, self.state.scopes[data["scope"]])
            self.tell(data["actor"], "task.assign", f"assigns {assignment.scope}", assignment.model_dump(mode="json"))
        elif kind == "attempt.stopping":
            scope = self.state.scopes[data["scope"]]
            attempt = {"scope": scope.id, "number": scope.number}
            self.tell(scope.history[-1].actor, "control.cancel", f"cancels {scope.id}", attempt)
        elif kind == "actor.dismissed":
            self.tell(data["actor"], "control.kill", "no more work")
        elif kind == "actor.hired":
            for actor in data["actors"]:
                clear_orders(self.store, self.run, actor)
