"""Turns the messages in a run's room and inbox into events."""

import time
from collections import Counter

from swarm.coordinator.loop.agent_requests import RefusedError, add_followup, grant_zone
from swarm.coordinator.loop.collisions import Collisions
from swarm.coordinator.loop.ledger import Ledger
from swarm.coordinator.loop.lost_attempts import lost_result
from swarm.coordinator.messages.actors import (
    AttemptId,
    Checkpoint,
    Claim,
    FilesTouched,
    Join,
    Proposal,
    Question,
    WindowsSeen,
    ZoneRequest,
)
from swarm.coordinator.messages.operators import read_order
from swarm.coordinator.policy.controls import apply_control
from swarm.coordinator.policy.evidence import after_gathering
from swarm.coordinator.policy.halting import halt
from swarm.coordinator.policy.outcomes import after_attempt
from swarm.coordinator.policy.reserve import after_report
from swarm.coordinator.state.events import (
    ActorIdle,
    ActorJoined,
    ActorLeft,
    ActorLost,
    AgentAsked,
    AttemptCheckpoint,
    AttemptClaimed,
    AttemptTouched,
    RunWarned,
)
from swarm.coordinator.state.records import ScopeState
from swarm.store import mailbox
from swarm.store.events import Json
from swarm.store.mailbox import Envelope
from swarm_runner.errors import SwarmError
from swarm_runner.model import Result

_ABOUT_AN_ATTEMPT = ("task.", ZoneRequest.sent_as, Question.sent_as)
_ABOUT_WORK = (Claim.sent_as, Checkpoint.sent_as, WindowsSeen.sent_as, "task.result")
_MOST_FALSE_STARTS = 5


class Dispatcher:
    def __init__(self, ledger: Ledger) -> None:
        self._ledger = ledger
        self._state = ledger.state
        self._store = ledger.store
        self._collisions = Collisions()
        self._false_starts: Counter[str] = Counter()
        """How often in a row each actor has died before it was ready for work."""

    def read_mail(self, *, leftovers: bool = False) -> None:
        """Turns mail into events. Of an earlier owner's `leftovers` only the work counts: its orders have lapsed."""
        addresses = (f"room:{self._state.run}", f"run:{self._state.run}")
        for message in mailbox.queued(self._store, *addresses):
            envelope = message.envelope
            try:
                if not leftovers or envelope.type in _ABOUT_WORK:
                    self._handle(envelope)
            except (SwarmError, ValueError, LookupError) as error:  # anyone can send a run anything
                mailbox.nack(self._store, envelope.id, str(error), final=True)
            else:
                mailbox.ack(self._store, envelope.id)

    def lose_work_of(self, actor: str, *, blameless: bool = False) -> None:
        """Retries the actor's scope. That costs an attempt if the actor had begun, as the work may have killed it."""
        for scope in self._state.held_by(actor):
            crashed = scope.latest.claimed and not blameless
            result = lost_result(self._store, self._state, scope, crashed)
            self._ledger.record(after_attempt(self._state, result, time.time()))

    def _handle(self, envelope: Envelope) -> None:
        body = envelope.body if isinstance(envelope.body, dict) else {}
        actor = envelope.sender.removeprefix(f"branch:{self._state.run}/")
        is_from_actor = actor in self._state.actors
        if envelope.type.startswith(_ABOUT_AN_ATTEMPT):
            scope = self._current_scope(actor, AttemptId.model_validate(body))
            if is_from_actor and scope:
                self._on_attempt_message(envelope, scope, body)
            elif actor in self._state.gathering and envelope.type == "task.result":
                self._ledger.record(after_gathering(self._state, actor, Result.model_validate(body)))
        elif envelope.to.startswith("run:"):
            order = read_order(self._state.run, envelope.type, body)
            self._ledger.record(apply_control(self._state, order))
        elif is_from_actor:
            self._on_actor_message(envelope.type, actor, body)

    def _current_scope(self, actor: str, attempt: AttemptId) -> ScopeState | None:
        """The fence: None for a message from an assignment that has been superseded."""
        scope = self._state.running.get(attempt.scope)
        if scope and scope.number == attempt.number and scope.latest.actor == actor:
            return scope
        return None

    def _on_actor_message(self, kind: str, actor: str, body: Json) -> None:
        record = self._ledger.record
        match kind:
            case Join.sent_as:
                join = Join.model_validate(body)
                record([ActorJoined(actor=actor, pid=join.pid, started=join.started, worktree=join.worktree)])
            case "awaiting_assignment" if self._state.actors[actor] != "leaving" and not self._state.held_by(actor):
                del self._false_starts[actor]
                record([ActorIdle(actor=actor)])
            case "actor.leave":
                self.lose_work_of(actor, blameless=True)
                record([ActorLeft(actor=actor)])
            case "actor.lost":
                self.lose_work_of(actor)
                record([ActorLost(actor=actor)])
                self._count_false_start(actor)

    def _count_false_start(self, actor: str) -> None:
        self._false_starts[actor] += 1
        if self._false_starts[actor] >= _MOST_FALSE_STARTS:
            logs = self._store.run_dir(self._state.run) / "actors"
            error = f"{actor} dies as it starts: see its log under {logs}."
            self._ledger.record([*halt(self._state, "failed", error, "environment"), ActorLeft(actor=actor)])

    def _on_attempt_message(self, envelope: Envelope, scope: ScopeState, body: Json) -> None:
        record = self._ledger.record
        match envelope.type:
            case Claim.sent_as:
                record([AttemptClaimed(scope=scope.id)])
            case Checkpoint.sent_as:
                checkpoint = Checkpoint.model_validate(body)
                record([AttemptCheckpoint(scope=scope.id, work=checkpoint.work)])
            case "task.result":
                record(after_attempt(self._state, Result.model_validate(body), time.time()))
            case FilesTouched.sent_as:
                files = FilesTouched.model_validate(body)
                record([AttemptTouched(scope=scope.id, touched=files.touched)])
                self._warn_of_collisions(scope)
            case WindowsSeen.sent_as:
                record(after_report(self._state, WindowsSeen.model_validate(body).windows))
            case Question.sent_as:
                asked = Question.model_validate(body)
                record([AgentAsked(scope=scope.id, id=asked.question, text=asked.text)])
            case ZoneRequest.sent_as:
                self._answer(envelope, scope, ZoneRequest.model_validate(body))
            case Proposal.sent_as:
                self._answer(envelope, scope, Proposal.model_validate(body))

    def _warn_of_collisions(self, scope: ScopeState) -> None:
        if self._state.config.integrate:
            return  # a conflict is resolved as soon as it arises
        for warning in self._collisions.new_for(self._state, scope):
            self._ledger.record([RunWarned(text=warning)])
            self._ledger.announce("zone.collision", warning)

    def _answer(self, request: Envelope, scope: ScopeState, wish: ZoneRequest | Proposal) -> None:
        try:
            if isinstance(wish, ZoneRequest):
                grant = grant_zone(self._store, self._state, scope, wish.paths)
            else:
                grant = add_followup(self._store, self._state, scope, wish.text, wish.body, wish.paths)
        except RefusedError as refusal:
            self._reply(request, scope, "request.refused", str(refusal))
        else:
            self._ledger.record([grant.event])
            self._reply(request, scope, "request.granted", grant.answer)

    def _reply(self, request: Envelope, scope: ScopeState, kind: str, answer: str) -> None:
        actor = scope.latest.actor
        self._ledger.tell(actor, kind, answer, reply_to=request.id)
        self._ledger.announce(kind, f"to {actor}: {answer}")
