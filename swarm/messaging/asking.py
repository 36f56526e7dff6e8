"""Sends a question and waits for one of four outcomes."""

import hashlib
import json
from dataclasses import replace

from swarm.messaging import addresses, sending, tools
from swarm.messaging.answer import Answer
from swarm.messaging.envelopes import text_of
from swarm.messaging.kinds import mail_of
from swarm.recipe.run import waits
from swarm.recipe.run.caller import Caller
from swarm.store import events, mailbox, runs
from swarm.store.database import Store
from swarm.store.events import Json
from swarm.store.mailbox import Envelope
from swarm_runner.errors import SwarmError

_NO_ANSWER = Answer("timed_out", error="No reply yet. The question stays open: ask again to wait for it.")


def ask(store: Store, question: Envelope, caller: Caller, timeout: float, *, named: bool = False) -> Json:
    """Returns what `swarm ask --json` prints.

    A question that timed out before is waited for and not sent again, unless the caller has `named` its id.
    """
    target = addresses.parse(question.to)
    if target.kind == "room":
        raise SwarmError(f"A room does not answer: ask run:{target.run} or one of its actors.")
    fingerprint = _fingerprint(question)
    open_id = _open_question(store, fingerprint)
    if open_id and not named:
        question = replace(question, id=open_id)
    question = replace(question, metadata=question.metadata | {"ask": True})
    run = target.run
    if target.kind == "tool":
        run = tools.run_for(question)

    answer = None
    try:
        _send_unless_over(store, question, caller, target.run)
        answer = _wait_for_answer(store, question, run, timeout)
    finally:  # an interrupted question stays open too
        store.execute("DELETE FROM open_questions WHERE fingerprint = ?", (fingerprint,))
        if answer is None and mailbox.get(store, question.id):
            store.execute("INSERT OR REPLACE INTO open_questions VALUES (?, ?)", (fingerprint, question.id))
    answer = answer or _NO_ANSWER
    return {"id": question.id, "to": question.to, "run": run, **answer._asdict()}


def _fingerprint(question: Envelope) -> str:
    """The same for two questions that differ only in their id."""
    asked = [question.to, question.sender, question.type, question.body, question.summary]
    return hashlib.sha256(json.dumps(asked, sort_keys=True).encode()).hexdigest()


def _open_question(store: Store, fingerprint: str) -> str | None:
    """The id under which this question was asked before, if it got no answer then."""
    row = store.execute("SELECT message FROM open_questions WHERE fingerprint = ?", (fingerprint,)).fetchone()
    if row is None:
        return None
    return str(row["message"])


def _send_unless_over(store: Store, question: Envelope, caller: Caller, run: str | None) -> None:
    """A run that is over, or ends just now, is an outcome rather than an error."""

    def is_over() -> bool:
        return run is not None and waits.has_finished(store, runs.find(store, run).id)

    try:
        if not is_over():
            sending.send(store, question, caller)
    except SwarmError:
        if not is_over():
            raise


def _wait_for_answer(store: Store, question: Envelope, run: str | None, timeout: float) -> Answer | None:
    topics = [question.sender]
    if run:
        topics.append(events.topic(run))
    with store.listen(*topics) as bell:
        return bell.wait_until(lambda: _find_answer(store, question, run), timeout=timeout)


def _find_answer(store: Store, question: Envelope, run: str | None) -> Answer | None:
    # Read this first. A run replies before it ends, so a reply cannot slip in unseen.
    is_over = run is not None and waits.has_finished(store, run)
    answer = _answer_from_reply(store, question) or _answer_from_status(store, question, run)
    if answer is None and run and is_over:
        return _answer_from_end(store, run)
    return answer


def _answer_from_reply(store: Store, question: Envelope) -> Answer | None:
    message = mailbox.first_reply(store, question.id)
    if message is None:
        return None
    reply = message.envelope
    if reply.to == question.sender:
        mailbox.ack(store, reply.id)
    return Answer("replied", text=text_of(reply.body, reply.summary), reply=reply.to_json())


def _answer_from_status(store: Store, question: Envelope, run: str | None) -> Answer | None:
    """What follows from the question being dead, or having been read by an agent."""
    sent = mailbox.get(store, question.id)
    if sent is None:
        return None
    if sent.status == "dead":
        return Answer("target_failed", error=sent.error)
    if sent.status == "handled" and run:
        return mail_of(store, run).answer_once_handled(sent)
    return None


def _answer_from_end(store: Store, run: str) -> Answer:
    report = waits.report_on(store, run)
    status = report["status"]
    if status == "done" and (answer := mail_of(store, run).answer_once_done(report["output"] or "")):
        return answer
    error = f"Run {run} is {status}, with no reply."
    if report["error"]:
        error += f" {report['error']}"
    if status in ("cancelled", "killed"):
        return Answer("target_cancelled", error=error)
    return Answer("target_failed", error=error)
