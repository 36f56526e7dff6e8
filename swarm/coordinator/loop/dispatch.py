"""Turns the messages in a run's room and inbox into events."""

import time

from swarm.coordinator.loop.agent_requests import RefusedError, add_followup, grant_zone
from swarm.coordinator.loop.collisions import Collisions
from swarm.coordinator.loop.ledger import Ledger
from swarm.coordinator.loop.lost_attempts import lost_result
from swarm.coordinator.policy.controls import apply_control
from swarm.coordinator.policy.outcomes import after_attempt, halt
from swarm.coordinator.state.records import Json, ScopeState
from swarm.store import mailbox
from swarm.store.events import Event
from swarm.store.mailbox import Envelope
from swarm_runner.errors import SwarmError
from swarm_runner.model import Result, Work

_ABOUT_AN_ATTEMPT = ("task.", "zone.request", "agent.question")
_FALSE_STARTS = 5


class Dispatcher:
    def __init__(self, ledger: Ledger) -> None:
        self._ledger, self._state, self._store = ledger, ledger.state, ledger.store
        self._collisions = Collisions()
        self._false_starts: dict[str, int] = {}

    def read_mail(self, *, leftovers: bool = False) -> None:
        """Of an earlier owner's `leftovers` only the work counts: its actors are gone, and its orders have lapsed."""
        addresses = (f"room:{self._state.run}", f"run:{self._state.run}")
        for message in mailbox.select(self._store, "recipient IN (?, ?) AND status = 'queued'", *addresses):
            envelope = message.envelope
            try:
                if not leftovers or envelope.type in ("task.claim", "task.checkpoint", "task.result"):
                    self._handle(envelope)
            except (SwarmError, ValueError, LookupError) as error:
                mailbox.nack(self._store, envelope.id, str(error), final=True)
            else:
                mailbox.ack(self._store, envelope.id)

    def lose_work_of(self, actor: str, *, blameless: bool = False) -> None:
        """Its scope is tried again. That costs an attempt if the actor had begun on it, which may be what killed it."""
        for scope in [scope for scope in self._state.running.values() if scope.history[-1].actor == actor]:
            crashed = scope.history[-1].claimed and not blameless
            result = lost_result(self._store, self._state, scope, crashed)
            self._ledger.record(after_attempt(self._state, result, time.time()))

    def _handle(self, envelope: Envelope) -> None:
        body = envelope.body if isinstance(envelope.body, dict) else {}
        actor = envelope.sender.removeprefix(f"branch:{self._state.run}/")
        if actor in self._state.actors and envelope.type.startswith(_ABOUT_AN_ATTEMPT):
            scope = self._state.running.get(str(body.get("scope")))
            # The fence: whatever comes from an assignment that has been superseded is dropped.
            if scope and (scope.number, scope.history[-1].actor) == (body.get("number"), actor):
                self._on_attempt_message(envelope, scope, body)
        elif actor in self._state.actors and envelope.to.startswith("room:"):
            self._on_actor_message(envelope.type, actor, body)
        elif envelope.to.startswith("run:") and not envelope.type.startswith(_ABOUT_AN_ATTEMPT):
            self._ledger.record(apply_control(self._state, envelope.type, body))

    def _on_actor_message(self, kind: str, actor: str, body: Json) -> None:
        record, state = self._ledger.record, self._state
        is_working = any(scope.history[-1].actor == actor for scope in state.running.values())
        if kind == "actor.join" and "pid" in body:
            record([Event("actor.joined", {"actor": actor, "pid": body["pid"], "started": body["started"]})])
        elif kind == "awaiting_assignment" and state.actors[actor] != "leaving" and not is_working:
            self._false_starts.pop(actor, None)
            record([Event("actor.idle", {"actor": actor})])
        elif kind == "actor.leave":
            self.lose_work_of(actor, blameless=True)
            record([Event("actor.left", {"actor": actor})])
        elif kind == "actor.lost":
            self.lose_work_of(actor)
            record([Event("actor.lost", {"actor": actor})])
            self._false_starts[actor] = self._false_starts.get(actor, 0) + 1
            if self._false_starts[actor] >= _FALSE_STARTS:
                error = f"{actor} dies as it starts: see its log under {self._store.run_dir(state.run) / 'actors'}."
                record([*halt(state, "failed", error, "environment"), Event("actor.left", {"actor": actor})])

    def _on_attempt_message(self, envelope: Envelope, scope: ScopeState, body: Json) -> None:
        record, about = self._ledger.record, {"scope": scope.id}
        match envelope.type:
            case "task.claim":
                record([Event("attempt.claimed", about)])
            case "task.checkpoint":
                record([Event("attempt.checkpoint", about | {"work": Work(**body["work"]).model_dump()})])
            case "task.result":
                record(after_attempt(self._state, Result(**body).model_dump(mode="json"), time.time()))
            case "task.touched":
                record([Event("attempt.touched", about | {"touched": dict(body["touched"])})])
                for warning in self._collisions.new_for(self._state, scope):
                    record([Event("run.warned", {"text": warning})])
                    self._ledger.announce("zone.collision", warning)
            case "agent.question":
                record([Event("agent.asked", about | {"id": body["question"], "text": body["text"]})])
            case "zone.request" | "task.propose":
                self._answer(envelope, scope, body)

    def _answer(self, request: Envelope, scope: ScopeState, body: Json) -> None:
        actor, grant = scope.history[-1].actor, grant_zone if request.type == "zone.request" else add_followup
        try:
            event, answer = grant(self._store, self._state, scope, body)
        except RefusedError as refusal:
            kind, answer = "request.refused", str(refusal)
        else:
            kind = "request.granted"
            self._ledger.record([event])
        self._ledger.tell(actor, kind, answer, reply_to=request.id)
        self._ledger.announce(kind, f"to {actor}: {answer}")
