"""Delivers an envelope to any kind of address, and wakes whoever waits for it."""

from collections.abc import Iterator
from dataclasses import replace
from fnmatch import fnmatchcase

from swarm.messaging import addresses, tools, waking
from swarm.messaging.addresses import Address
from swarm.messaging.envelopes import read_envelope
from swarm.messaging.kinds import mail_of
from swarm.recipe.format.model import MailboxSide
from swarm.recipe.run.caller import OPERATOR, Caller
from swarm.recipe.run.journal import recipe_config
from swarm.recipe.run.waits import SIGNAL_PREFIX, STOP_ORDERS
from swarm.store import events, mailbox, runs
from swarm.store.database import Store
from swarm.store.events import Json
from swarm.store.mailbox import Envelope
from swarm_runner.errors import SwarmError


def send(store: Store, envelope: Envelope, caller: Caller) -> Json:
    """Returns the receipt that `swarm send --json` prints. An order to a run is carried out before this returns."""
    target = addresses.parse(envelope.to)
    earlier = mailbox.get(store, envelope.id)
    if earlier and earlier.envelope.to != envelope.to:
        raise SwarmError(f"The id {envelope.id} belongs to a message to {earlier.envelope.to}: choose another.")

    run = target.run
    if target.kind == "tool":
        run = tools.run_for(envelope)
        is_new = tools.call(store, envelope, target.name, caller)
    elif earlier:
        is_new = False
    else:
        is_new = _deliver(store, envelope, target)

    # A repeat wakes the run too, in case the first sender died before it could.
    woke = target.run is not None and waking.wake(store, target.run)
    warnings = []
    if is_new:
        warnings = list(_warnings(store, envelope, target))
        if target.kind == "run":
            _wait_until_obeyed(store, envelope, target.name)
    return {"id": envelope.id, "to": envelope.to, "run": run, "delivered": is_new, "woke": woke, "warnings": warnings}


def signal(store: Store, run: str, name: str, body: object, caller: Caller) -> Json:
    """Send a signal to a recipe run. It is kept until a wait takes it."""
    found = runs.find(store, run, "recipe")
    document = {"to": f"run:{found.id}", "type": SIGNAL_PREFIX + name, "body": body}
    return send(store, read_envelope(document, caller.address), caller)


def _deliver(store: Store, envelope: Envelope, target: Address) -> bool:
    """False if the envelope was delivered before."""
    with store.transaction():
        if target.run:
            _check_run_takes(store, envelope, target, target.run)
        is_new = mailbox.send(store, envelope)
        if is_new and target.kind == "room":
            _copy_to_recipients(store, envelope, target.name)
        if envelope.reply_to:
            _ack_question(store, envelope.reply_to, answered_to=envelope.to)
    return is_new


def _ack_question(store: Store, message_id: str, answered_to: str) -> None:
    """A reply to whoever asked settles the question, except in a backlog run, which settles its own messages."""
    question = mailbox.get(store, message_id)
    if question is None or question.envelope.sender != answered_to:
        return
    run = mailbox.run_of(question.envelope.to)
    if run is None or not mail_of(store, run).handles_own_messages:
        mailbox.ack(store, message_id)


def _check_run_takes(store: Store, envelope: Envelope, target: Address, run: str) -> None:
    mail = mail_of(store, run)
    status = runs.status(store, run)
    if envelope.type in ("control.archive", "control.prune"):
        command = envelope.type.removeprefix("control.")
        raise SwarmError(f"That is a command, not a message: `swarm {command}`.")
    if status not in ("running", "suspended", "exited"):
        raise SwarmError(f"Run {run} has ended ({status}), so nothing would read this message.")
    needs_a_process = target.kind == "run" and (mail.handles_own_messages or envelope.type in STOP_ORDERS)
    if needs_a_process and status == "exited":
        raise SwarmError(f"Run {run} has no process: use `swarm resume {run}` or `swarm cancel {run}`.")
    is_from_outside = envelope.sender != OPERATOR and mailbox.run_of(envelope.sender) != run
    if target.kind == "room" and is_from_outside:
        raise SwarmError(
            f"{envelope.sender} is not in run {run}: a room takes posts from its run, and from {OPERATOR}."
        )
    mail.check_takes(envelope, target.actor)


def _copy_to_recipients(store: Store, envelope: Envelope, run: str) -> None:
    """A post to a room also goes to the inbox of each actor in its `metadata.recipients`."""
    recipients = envelope.metadata.get("recipients", [])
    if not isinstance(recipients, list) or not all(isinstance(name, str) for name in recipients):
        raise SwarmError("`metadata.recipients` must be an array of actors' names or addresses.")
    for name in recipients:
        if ":" not in name:
            name = f"branch:{run}/{name}"
        branch = addresses.parse(name)
        if branch.kind != "branch" or branch.run != run:
            raise SwarmError(f"{branch} is not an actor of run {run}: remove it from `metadata.recipients`.")
        _check_run_takes(store, envelope, branch, run)
        mailbox.send(store, replace(envelope, to=str(branch), id=f"{envelope.id}:{branch.actor}"))


def _wait_until_obeyed(store: Store, envelope: Envelope, run: str) -> None:
    """A backlog run answers every message at once, and both kinds end on a stop order."""
    is_stop_order = envelope.type in STOP_ORDERS
    if not (is_stop_order or mail_of(store, run).handles_own_messages):
        return
    if mailbox.run_of(envelope.sender) == run:  # it would wait for its own end
        return
    is_for_one_scope = isinstance(envelope.body, dict) and envelope.body.get("scope")
    must_end = is_stop_order and not is_for_one_scope

    def is_obeyed() -> bool:
        is_alive = runs.is_finalizing(store, run) or runs.is_owned(store, run)
        message = mailbox.get(store, envelope.id)
        if message and message.status == "dead":
            raise SwarmError(message.error or f"Run {run} refused the message.")
        if not is_alive or message is None:
            return True
        return message.status == "handled" and not must_end

    with store.listen(events.topic(run)) as bell:
        bell.wait_until(is_obeyed, poll=0.1)


def _warnings(store: Store, envelope: Envelope, target: Address) -> Iterator[str]:
    if target.run and runs.status(store, target.run) == "exited":
        yield f"Run {target.run} has no process: the message waits for `swarm resume {target.run}`."
    if target.kind == "branch" and target.actor not in mail_of(store, target.name).actors():
        yield f"No step of run {target.run} is labelled {target.actor}: the message waits until a script claims it."
    if envelope.type in STOP_ORDERS or envelope.type.startswith(SIGNAL_PREFIX):
        return
    if target.run and target.kind != "room" and not envelope.reply_to:
        yield from _undeclared_type(store, envelope, target.run, "accepts")
    senders_run = mailbox.run_of(envelope.sender)
    if senders_run:
        yield from _undeclared_type(store, envelope, senders_run, "emits")


def _undeclared_type(store: Store, envelope: Envelope, run: str, side: MailboxSide) -> Iterator[str]:
    """A warning if the run's recipe lists the types that it accepts or emits, and this is none of them."""
    config = recipe_config(store, run)
    if config is None:
        return
    declared = config.message_types(side)
    if declared and not any(fnmatchcase(envelope.type, pattern) for pattern in declared):
        yield f"{envelope.type} is not among the types that run {run} {side} ({', '.join(declared)})."
