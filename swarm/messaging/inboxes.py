"""Reading an inbox: claim, ack and nack, and the dead letters."""

import os
import time
from collections.abc import Sequence

from swarm.messaging import waking
from swarm.recipe.run.caller import Caller
from swarm.recipe.run.waits import STOP_ORDERS
from swarm.store import mailbox, runs
from swarm.store.database import Store
from swarm.store.mailbox import Message
from swarm_runner.errors import SwarmError

SHORT_ID = 8


def own_inboxes(caller: Caller) -> list[str]:
    """A step reads its run's inbox as well as its own."""
    return list(dict.fromkeys([caller.address, *([f"run:{caller.run}"] if caller.run else [])]))


def waiting(store: Store, inboxes: Sequence[str], *, everything: bool = False) -> list[Message]:
    status = "1" if everything else "status IN ('queued', 'claimed')"
    return mailbox.select(store, f"recipient IN ({', '.join('?' * len(inboxes))}) AND {status}", *inboxes)


def dead_letters(store: Store, address: str | None = None) -> list[Message]:
    return mailbox.select(store, "status = 'dead' AND recipient = coalesce(?, recipient)", address)


def claim(
    store: Store, inboxes: Sequence[str], caller: Caller, *, types: Sequence[str] = (), limit: int = 1, wait: float = 0
) -> list[Message]:
    """What a step claims is given back when the step ends. Any other claim lasts until ack, nack or requeue."""
    for run in filter(None, map(mailbox.run_of, inboxes)):
        if runs.find(store, run).kind == "backlog":
            raise SwarmError(f"Run {run} reads its own messages: `swarm inbox list` shows them without taking them.")
    claimer = f"{caller.run}/{caller.token}" if caller.run else os.urandom(8).hex()
    deadline = time.monotonic() + wait
    with store.listen(*inboxes) as bell:
        while True:
            taken: list[Message] = []
            for inbox in inboxes:
                skip = STOP_ORDERS if inbox.startswith("run:") else ()
                taken += mailbox.claim(store, inbox, claimer, types=types, skip=skip, limit=limit - len(taken))
            if taken or time.monotonic() >= deadline:
                return taken
            bell.wait(deadline - time.monotonic())


def settle(store: Store, message_id: str, action: str, error: str = "") -> Message:
    """Ack, nack or requeue a message. Each may let a waiting run go on, as later messages of its sender come free."""
    with store.transaction():
        message = find(store, message_id)
        envelope = message.envelope
        if (action, message.status) in (("nack", "handled"), ("nack", "dead"), ("requeue", "handled")):
            raise SwarmError(f"Message {envelope.id} is {message.status} already, so there is nothing to {action}.")
        if action == "ack":
            mailbox.ack(store, envelope.id)
        elif action == "nack":
            mailbox.nack(store, envelope.id, error)
        else:
            mailbox.requeue(store, envelope.id)
        store.ring(envelope.to)
        settled = find(store, envelope.id)
    if run := mailbox.run_of(envelope.to):
        waking.wake(store, run)
    return settled


def lookup(store: Store, text: str) -> Message | None:
    """By id, or by the start of one."""
    exact = mailbox.get(store, text) if text.isascii() else None
    if exact or len(text) < SHORT_ID or not text.isascii():
        return exact
    matches = mailbox.select(store, "id > ? AND id < ?", text, f"{text}\x7f", limit=2)
    return matches[0] if len(matches) == 1 else None


def find(store: Store, text: str) -> Message:
    message = lookup(store, text)
    if message is None:
        raise SwarmError(f"No single message has the id {text!r}: `swarm inbox --json` shows whole ids.")
    return message
