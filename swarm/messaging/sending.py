"""Delivers an envelope to any kind of address, and wakes whoever waits for it."""

import hashlib
from collections.abc import Iterator
from dataclasses import replace
from fnmatch import fnmatchcase
from typing import Any

from swarm.messaging import addresses, waking
from swarm.messaging.addresses import Address
from swarm.messaging.envelopes import read_envelope
from swarm.recipe.run.caller import OPERATOR, Caller
from swarm.recipe.run.journal import config_of
from swarm.recipe.run.waits import SIGNAL_PREFIX, STOP_ORDERS
from swarm.store import events, mailbox, ownership, runs
from swarm.store.database import Store
from swarm.store.mailbox import Envelope
from swarm_runner.errors import SwarmError

_BACKLOG_PROTOCOL = ("task.", "actor.", "zone.", "request.", "awaiting_assignment", "agent.question")


def send(store: Store, envelope: Envelope, caller: Caller) -> dict[str, Any]:
    """Returns a receipt. An order to a run is carried out before this returns."""
    target, earlier = addresses.parse(envelope.to), mailbox.get(store, envelope.id)
    if earlier and earlier.envelope.to != envelope.to:
        raise SwarmError(f"The id {envelope.id} belongs to a message to {earlier.envelope.to}: choose another.")
    receipt: dict[str, Any] = {"id": envelope.id, "to": envelope.to, "run": target.run}
    if target.kind == "tool":
        receipt["run"], is_new = _call_tool(store, envelope, target.name, caller)
    else:
        is_new = not earlier and _deliver(store, envelope, target)
    woken = target.run is not None and waking.wake(store, target.run)  # also for a repeat, in case its sender died
    warnings = list(_warnings(store, envelope, target)) if is_new else []
    if is_new and target.kind == "run":
        _see_obeyed(store, envelope, target.name)
    return receipt | {"delivered": is_new, "woke": woken, "warnings": warnings}


def signal(store: Store, run: str, name: str, body: object, caller: Caller) -> dict[str, Any]:
    """A signal is kept until a wait takes it."""
    document = {"to": f"run:{runs.find(store, run, 'recipe').id}", "type": SIGNAL_PREFIX + name, "body": body}
    return send(store, read_envelope(document, caller.address), caller)


def tool_run(envelope: Envelope) -> str:
    """The id of the run that a message to a tool starts. It comes from the message's, so a repeat finds the same."""
    name = envelope.to.removeprefix("tool:").replace(".", "-").lstrip("_-")[:40] or "tool"
    return f"{name}-{hashlib.sha256(envelope.id.encode()).hexdigest()[:10]}"


def _deliver(store: Store, envelope: Envelope, target: Address) -> bool:
    with store.transaction():
        if target.run:
            _check_run_takes(store, envelope, target, target.run)
        is_new = mailbox.send(store, envelope)
        if is_new and target.kind == "room":
            _copy_to_recipients(store, envelope, target.name)
        question = mailbox.get(store, envelope.reply_to) if envelope.reply_to else None
        if question and question.envelope.sender == envelope.to and not _is_for_an_agent(store, question.envelope):
            mailbox.ack(store, question.envelope.id)
    return is_new


def _is_for_an_agent(store: Store, envelope: Envelope) -> bool:
    run = mailbox.run_of(envelope.to)
    return run is not None and runs.find(store, run).kind == "backlog"


def _check_run_takes(store: Store, envelope: Envelope, target: Address, run: str) -> None:
    kind, status = runs.find(store, run).kind, runs.status(store, run)
    if envelope.type in ("control.archive", "control.prune"):
        raise SwarmError(f"That is a command, not a message: `swarm {envelope.type.removeprefix('control.')}`.")
    if status not in ("running", "suspended", "exited"):
        raise SwarmError(f"Run {run} has ended ({status}), so nothing would read this message.")
    if status == "exited" and target.kind == "run" and (kind == "backlog" or envelope.type in STOP_ORDERS):
        raise SwarmError(f"Run {run} has no process: use `swarm resume {run}` or `swarm cancel {run}`.")
    if target.kind == "room" and envelope.sender != OPERATOR and mailbox.run_of(envelope.sender) != run:
        raise SwarmError(
            f"{envelope.sender} is not in run {run}: a room takes posts from its run, and from {OPERATOR}."
        )
    if kind == "backlog" and envelope.type.startswith(_BACKLOG_PROTOCOL):
        raise SwarmError(f"Only the run and its actors send {envelope.type}: use `swarm assign`, or another type.")
    if kind == "backlog" and target.actor and target.actor not in (actors := addresses.actors_of(store, run)):
        raise SwarmError(f"Run {run} has no actor {target.actor!r}: it has {', '.join(actors) or 'none yet'}.")


def _copy_to_recipients(store: Store, envelope: Envelope, run: str) -> None:
    recipients = envelope.metadata.get("recipients", [])
    if not isinstance(recipients, list) or not all(isinstance(name, str) for name in recipients):
        raise SwarmError("`metadata.recipients` must be an array of actors' names or addresses.")
    for name in recipients:
        branch = addresses.parse(name if ":" in name else f"branch:{run}/{name}")
        if (branch.kind, branch.run) != ("branch", run):
            raise SwarmError(f"{branch} is not an actor of run {run}: remove it from `metadata.recipients`.")
        _check_run_takes(store, envelope, branch, run)
        mailbox.send(store, replace(envelope, to=str(branch), id=f"{envelope.id}:{branch.actor}"))


def _call_tool(store: Store, envelope: Envelope, name: str, caller: Caller) -> tuple[str, bool]:
    from swarm.recipe.format.loader import load_recipe
    from swarm.recipe.run.launch import Launch, prepare, store_run

    run, body, is_new = tool_run(envelope), envelope.body, False
    if not mailbox.get(store, envelope.id):
        values = body if isinstance(body, dict) else {} if body is None else {"input": body}
        launch = Launch(
            load_recipe(name, store.repository), values, run, caller=caller._replace(address=envelope.sender)
        )
        prepared = prepare(store, launch, report=caller.run is None and not envelope.metadata.get("ask"))
        with store.transaction():
            if is_new := mailbox.send(store, envelope):
                store_run(store, prepared)
                mailbox.ack(store, envelope.id)
    with waking.held_asleep(store, run):
        if runs.get(store, run) and not any(events.read(store, run, types=["run.started", "run.ended"])):
            ownership.start_detached(store, run)
    return run, is_new


def _see_obeyed(store: Store, envelope: Envelope, run: str) -> None:
    """A backlog run answers every message at once, and both kinds end on a stop order."""
    must_end = envelope.type in STOP_ORDERS and not (isinstance(envelope.body, dict) and envelope.body.get("scope"))
    if runs.find(store, run).kind == "recipe" and envelope.type not in STOP_ORDERS:
        return
    if mailbox.run_of(envelope.sender) == run:  # it would wait for its own end
        return
    with store.listen(events.topic(run)) as bell:
        while True:
            is_alive = runs.is_finalizing(store, run) or runs.is_owned(store, run)
            message = mailbox.get(store, envelope.id)
            if message and message.status == "dead":
                raise SwarmError(message.error or f"Run {run} refused the message.")
            if not is_alive or not message or (message.status == "handled" and not must_end):
                return
            bell.wait(0.1)


def _warnings(store: Store, envelope: Envelope, target: Address) -> Iterator[str]:
    if target.run and runs.status(store, target.run) == "exited":
        yield f"Run {target.run} has no process: the message waits for `swarm resume {target.run}`."
    if target.kind == "branch" and target.actor not in addresses.actors_of(store, target.name):
        yield f"No step of run {target.run} is labelled {target.actor}: the message waits until a script claims it."
    if envelope.type in STOP_ORDERS or envelope.type.startswith(SIGNAL_PREFIX):
        return
    receiver = target.run if target.kind != "room" and not envelope.reply_to else None
    for run, side in ((receiver, "accepts"), (mailbox.run_of(envelope.sender), "emits")):
        listed = config_of(store, run).get("mailbox", {}).get(side) if run and runs.get(store, run) else None
        types = [entry["type"] for entry in listed or ()]
        if types and not any(fnmatchcase(envelope.type, pattern) for pattern in types):
            yield f"{envelope.type} is not among the types that run {run} {side} ({', '.join(types)})."
