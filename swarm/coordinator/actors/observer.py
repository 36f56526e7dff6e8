"""An actor's end of the conversation with the coordinator, while it works on one assignment."""

import json
import time
from collections.abc import Callable
from dataclasses import replace

from swarm.coordinator.actors.orders import actor_address, is_note
from swarm.coordinator.messages.actors import (
    AgentNote,
    AgentRequest,
    AttemptId,
    AttemptMessage,
    Checkpoint,
    FilesTouched,
    Proposal,
    Question,
    WindowsSeen,
    ZoneRequest,
)
from swarm.coordinator.state.effect_kinds import PUSH, BranchPush, Pushed
from swarm.coordinator.state.events import WindowsReported
from swarm.store import effects, events, mailbox
from swarm.store.activity import Activity
from swarm.store.database import Store
from swarm.store.doorbell import SLOW_POLL_SECONDS, Doorbell
from swarm.store.mailbox import Envelope
from swarm_runner.model import Assignment, Phase, Usage, Work
from swarm_runner.model.windows import Windows
from swarm_runner.observer import NO_ANSWER, Observer, Reply, Request, Touched
from swarm_runner.system.output import one_line

_PASSED_ON_AS: dict[str, type[AgentRequest]] = {"post": AgentNote, "zone": ZoneRequest, "propose": Proposal}


def note_text(envelope: Envelope) -> str:
    body = envelope.body
    if not isinstance(body, str | None):
        body = json.dumps(body, ensure_ascii=False)
    parts = dict.fromkeys(part for part in (envelope.summary, body) if part)  # the two may be the same
    return f"From {envelope.sender}: " + ": ".join(parts)


def _text_of(reply: Envelope) -> str:
    if isinstance(reply.body, str):
        return reply.body
    return reply.summary or note_text(reply)


class ActorObserver(Observer):
    takes_requests = True

    def __init__(
        self,
        store: Store,
        assignment: Assignment,
        bell: Doorbell,
        doing: Activity,
        must_leave: Callable[[], bool],
    ) -> None:
        self._store = store
        self._assignment = assignment
        self._attempt = AttemptId(scope=assignment.scope, number=assignment.number)
        self._bell = bell
        self._must_leave = must_leave
        self._doing = doing
        self._address = actor_address(assignment.run, assignment.actor)
        self._read_at = time.monotonic()
        self._inbox: list[Envelope] = []
        self._asked: dict[str, float] = {}
        self._touched: Touched = {}
        self._windows: Windows = ()
        self._stopped = False
        self.push: effects.TypedEffect[BranchPush, Pushed] | None = None
        self.notes_taken: list[str] = []

    def on_phase(self, phase: Phase) -> None:
        self._doing.line = ""
        self._doing.phase = phase

    def on_line(self, line: str) -> None:
        self._doing.line = line

    def on_usage(self, usage: Usage) -> None:
        self._doing.usage = usage
        if usage.windows != self._windows:
            self._windows = usage.windows
            seen = WindowsSeen(scope=self._attempt.scope, number=self._attempt.number, windows=usage.windows)
            self._tell("run", seen)

    def windows(self) -> Windows:
        reported = events.latest(self._store, self._assignment.run, WindowsReported)
        if reported is None:
            return ()
        return reported.windows

    def on_touched(self, touched: Touched) -> None:
        if touched != self._touched:
            self._touched = touched
            self._tell("run", FilesTouched(scope=self._attempt.scope, number=self._attempt.number, touched=touched))

    def on_checkpoint(self, work: Work) -> None:
        assignment = self._assignment
        with self._store.transaction():
            self._tell("run", Checkpoint(scope=assignment.scope, number=assignment.number, work=work))
            if work.state == "verified" and assignment.remote:
                target: BranchPush = {"remote": assignment.remote, "branch": assignment.branch, "commit": work.commit}
                self.push = PUSH.begin(self._store, assignment.run, target)

    def on_request(self, request: Request) -> None:
        fields = self._attempt.model_dump() | request.model_dump(exclude={"id", "kind"})
        summary = one_line(request.text or ", ".join(request.paths))
        if request.kind == "ask":
            self._asked[request.id] = time.monotonic()
            mailbox.send(
                self._store,
                Envelope("coordinator", Question.sent_as, self._address, summary, request.text, id=request.id),
            )
            self._tell("room", Question(**fields, question=request.id), summary)
        else:
            message = _PASSED_ON_AS[request.kind](**fields)
            self._tell("room", message, summary, request.id)

    def reply_to(self, request: Request) -> Reply | None:
        if request.kind == "post":
            return Reply(ok=True, text="Posted.")
        # An answer that comes after the agent has given up waiting stays queued, and joins its next prompt.
        if time.monotonic() - self._asked.get(request.id, time.monotonic()) > request.patience:
            return Reply(ok=False, text=NO_ANSWER)
        for envelope in self._take(lambda envelope: envelope.reply_to == request.id):
            mailbox.ack(self._store, envelope.id)
            return Reply(ok=envelope.type != "request.refused", text=_text_of(envelope))
        return None

    def notes(self) -> list[str]:
        """Take the messages that wait for this actor's next prompt."""
        self._inbox = [message.envelope for message in mailbox.queued(self._store, self._address)]
        types = sorted({envelope.type for envelope in self._inbox if is_note(envelope)})
        if not types:
            return []
        taken = mailbox.claim(self._store, self._address, self._address, types=types, limit=100)
        self._inbox = [envelope for envelope in self._inbox if not is_note(envelope)]
        self.notes_taken += [message.envelope.id for message in taken]
        return [note_text(message.envelope) for message in taken]

    def is_interrupted(self) -> bool:
        return any(is_note(envelope) and envelope.metadata.get("interrupt") for envelope in self._read())

    def should_stop(self) -> bool:
        if not self._stopped:
            self._stopped = self._must_leave() or any(self._is_order_to_stop(envelope) for envelope in self._read())
        return self._stopped

    def _is_order_to_stop(self, envelope: Envelope) -> bool:
        if envelope.type == "control.cancel":
            return envelope.body in (None, self._attempt.model_dump())
        return envelope.type == "control.kill"

    def _read(self) -> list[Envelope]:
        if self._bell.wait(0) or time.monotonic() - self._read_at > SLOW_POLL_SECONDS:
            self._read_at = time.monotonic()
            self._inbox = [message.envelope for message in mailbox.queued(self._store, self._address)]
        return self._inbox

    def _take(self, wanted: Callable[[Envelope], bool]) -> list[Envelope]:
        taken = [envelope for envelope in self._read() if wanted(envelope)]
        self._inbox = [envelope for envelope in self._inbox if envelope not in taken]
        return taken

    def _tell(self, where: str, message: AttemptMessage, summary: str = "", message_id: str = "") -> None:
        envelope = Envelope(
            f"{where}:{self._assignment.run}", message.sent_as, self._address, summary, message.model_dump()
        )
        # Nobody waits on a note of progress, and the coordinator reads its mail before each decision.
        mailbox.send(self._store, replace(envelope, id=message_id or envelope.id), ring=where == "room")
