"""Sends a question and waits for one of four outcomes."""

import hashlib
import json
import time
from dataclasses import replace
from typing import Any, Literal, NamedTuple

from swarm.messaging import addresses, sending
from swarm.messaging.envelopes import text_of
from swarm.recipe.run import waits
from swarm.recipe.run.caller import Caller
from swarm.store import events, mailbox, runs
from swarm.store.database import Store
from swarm.store.mailbox import Envelope, Message
from swarm_runner.errors import SwarmError

Outcome = Literal["replied", "timed_out", "target_failed", "target_cancelled"]


class _Answer(NamedTuple):
    outcome: Outcome
    text: str | None = None
    reply: dict[str, Any] | None = None
    error: str | None = None


def ask(store: Store, question: Envelope, caller: Caller, timeout: float, *, named: bool = False) -> dict[str, Any]:
    """Unless its id was `named` by the caller, a question that timed out before is waited for, not sent again."""
    target = addresses.parse(question.to)
    if target.kind == "room":
        raise SwarmError(f"A room does not answer: ask run:{target.run} or one of its actors.")
    fingerprint = _fingerprint(question)
    is_open = store.execute("SELECT message FROM open_questions WHERE fingerprint = ?", (fingerprint,)).fetchone()
    question = replace(question, id=is_open[0] if is_open and not named else question.id)
    question = replace(question, metadata=question.metadata | {"ask": True})
    run = sending.tool_run(question) if target.kind == "tool" else target.run
    answer = None
    try:
        _put(store, question, caller, target.run)
        answer = _await_answer(store, question, run, time.monotonic() + timeout)
    finally:
        store.execute("DELETE FROM open_questions WHERE fingerprint = ?", (fingerprint,))
        if answer is None and mailbox.get(store, question.id):
            store.execute("INSERT OR REPLACE INTO open_questions VALUES (?, ?)", (fingerprint, question.id))
    answer = answer or _Answer("timed_out", error="No reply yet. The question stays open: ask again to wait for it.")
    return {"id": question.id, "to": question.to, "run": run, **answer._asdict()}


def _fingerprint(question: Envelope) -> str:
    asked = [question.to, question.sender, question.type, question.body, question.summary]
    return hashlib.sha256(json.dumps(asked, sort_keys=True).encode()).hexdigest()


def _put(store: Store, question: Envelope, caller: Caller, run: str | None) -> None:
    """A run that is over, or ends just now, is an outcome rather than an error."""

    def is_over() -> bool:
        return run is not None and waits.has_finished(store, runs.find(store, run).id)

    try:
        if not is_over():
            sending.send(store, question, caller)
    except SwarmError:
        if not is_over():
            raise


def _await_answer(store: Store, question: Envelope, run: str | None, deadline: float) -> _Answer | None:
    with store.listen(question.sender, *([events.topic(run)] if run else [])) as bell:
        while True:
            is_over = run is not None and waits.has_finished(store, run)  # read first: a reply precedes the end
            if answer := _reply(store, question, run):
                return answer
            if run and is_over:
                return _from_end(store, run)
            if time.monotonic() >= deadline:
                return None
            bell.wait(deadline - time.monotonic())


def _reply(store: Store, question: Envelope, run: str | None) -> _Answer | None:
    for reply in mailbox.select(store, "json_extract(envelope, '$.reply_to') = ?", question.id, limit=1):
        if reply.envelope.to == question.sender:
            mailbox.ack(store, reply.envelope.id)
        return _Answer("replied", text_of(reply.envelope.body, reply.envelope.summary), reply.envelope.to_json())
    sent = mailbox.get(store, question.id)
    if sent and sent.status == "dead":
        return _Answer("target_failed", error=sent.error)
    if sent and sent.status == "handled" and run and runs.find(store, run).kind == "backlog":
        return _from_attempt(store, sent, run)
    return None


def _from_attempt(store: Store, sent: Message, run: str) -> _Answer | None:
    """An agent answers with the last words of the attempt that got the question."""
    condition = "recipient = ? AND sender = ? AND type = 'task.result' AND seq > ?"
    for message in mailbox.select(store, condition, f"room:{run}", sent.envelope.to, sent.seq)[-1:]:
        result = message.envelope.body
        if result["failure"] == "stopped":
            return _Answer("target_cancelled", error=result["error"])
        if result["failure"] and not result["summary"]:
            return _Answer("target_failed", error=result["error"])
        return _Answer("replied", result["summary"])
    return None


def _from_end(store: Store, run: str) -> _Answer:
    report = waits.report_on(store, run)
    status = report["status"]
    if status == "done" and runs.find(store, run).kind == "recipe":
        return _Answer("replied", (report["output"] or "").removesuffix("\n"))
    error = " ".join(filter(None, [f"Run {run} is {status}, with no reply.", report["error"]]))
    return _Answer("target_cancelled" if status in ("cancelled", "killed") else "target_failed", error=error)
