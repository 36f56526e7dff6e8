"""Reading an inbox: claim, ack and nack, and the dead letters."""

import os
from collections.abc import Sequence

from swarm.messaging import waking
from swarm.messaging.kinds import mail_of
from swarm.recipe.run.caller import Caller
from swarm.recipe.run.waits import STOP_ORDERS
from swarm.store import mailbox
from swarm.store.database import Store
from swarm.store.mailbox import Message
from swarm_runner.errors import SwarmError

SHORT_ID = 8
"""How much of an id is shown, and is enough to name a message."""

# The statuses in which a message is past each action.
_TOO_LATE_TO = {"ack": (), "nack": ("handled", "dead"), "requeue": ("handled",)}


def own_inboxes(caller: Caller) -> list[str]:
    """A step reads its run's inbox as well as its own."""
    runs_inbox = f"run:{caller.run}"
    if caller.run and caller.address != runs_inbox:
        return [caller.address, runs_inbox]
    return [caller.address]


def waiting(store: Store, inboxes: Sequence[str], *, everything: bool = False) -> list[Message]:
    """The messages that are queued or claimed. With `everything`, the handled and dead ones too."""
    if everything:
        return mailbox.history(store, *inboxes)
    return mailbox.unsettled(store, *inboxes)


def dead_letters(store: Store, address: str | None = None) -> list[Message]:
    return mailbox.dead_letters(store, address)


def claim(
    store: Store, inboxes: Sequence[str], caller: Caller, *, types: Sequence[str] = (), limit: int = 1, wait: float = 0
) -> list[Message]:
    """Take up to `limit` messages, waiting up to `wait` seconds for the first.

    What a step claims is given back when the step ends. Any other claim lasts until ack, nack or requeue.
    """
    for inbox in inboxes:
        _check_may_claim_from(store, inbox)
    claimer = _claimer_for(caller)

    def take() -> list[Message]:
        taken: list[Message] = []
        for inbox in inboxes:
            for_the_run_itself = STOP_ORDERS if inbox.startswith("run:") else ()
            room_left = limit - len(taken)
            taken += mailbox.claim(store, inbox, claimer, types=types, skip=for_the_run_itself, limit=room_left)
        return taken

    with store.listen(*inboxes) as bell:
        return bell.wait_until(take, timeout=wait)


def settle(store: Store, message_id: str, action: str, error: str = "") -> Message:
    """Ack, nack or requeue a message, and return it as it then is."""
    with store.transaction():
        message = find(store, message_id)
        envelope = message.envelope
        if message.status in _TOO_LATE_TO[action]:
            raise SwarmError(f"Message {envelope.id} is {message.status} already, so there is nothing to {action}.")
        if action == "ack":
            mailbox.ack(store, envelope.id)
        elif action == "nack":
            mailbox.nack(store, envelope.id, error)
        else:
            mailbox.requeue(store, envelope.id)
        store.ring(envelope.to)
        settled = find(store, envelope.id)
    # The sender's later messages have come free, and a suspended run may be waiting for one of them.
    run = mailbox.run_of(envelope.to)
    if run:
        waking.wake(store, run)
    return settled


def lookup(store: Store, text: str) -> Message | None:
    """Find a message by its id, or by the start of it."""
    if not text.isascii():
        return None
    exact = mailbox.get(store, text)
    if exact or len(text) < SHORT_ID:
        return exact
    matches = mailbox.with_id_prefix(store, text, limit=2)
    if len(matches) != 1:
        return None
    return matches[0]


def find(store: Store, text: str) -> Message:
    message = lookup(store, text)
    if message is None:
        raise SwarmError(f"No single message has the id {text!r}: `swarm inbox --json` shows whole ids.")
    return message


def _check_may_claim_from(store: Store, inbox: str) -> None:
    run = mailbox.run_of(inbox)
    if run and mail_of(store, run).handles_own_messages:
        raise SwarmError(f"Run {run} reads its own messages: `swarm inbox list` shows them without taking them.")


def _claimer_for(caller: Caller) -> str:
    """A step's claims bear the name under which its run gives them back."""
    if caller.run:
        return f"{caller.run}/{caller.token}"
    return os.urandom(8).hex()
