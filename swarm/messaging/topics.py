"""Topics: what is published to one is copied to the inbox of each follower."""

import re
from dataclasses import replace

from swarm.messaging import addresses, waking
from swarm.messaging.addresses import Address
from swarm.messaging.kinds import mail_of
from swarm.store import mailbox, runs
from swarm.store.database import Store
from swarm.store.events import Json
from swarm.store.mailbox import Envelope
from swarm_runner.errors import SwarmError


def address_of(topic: str) -> str:
    _check_name(topic)
    return f"topic:{topic}"


def follow(store: Store, topic: str, follower: Address) -> None:
    _check_name(topic)
    handles_own = follower.run is not None and mail_of(store, follower.run).handles_own_messages
    if follower.kind in ("tool", "room") or (follower.kind == "run" and handles_own):
        raise SwarmError(f"{follower} has no inbox for a topic: follow as an actor, a recipe run or a session.")
    store.execute("INSERT OR IGNORE INTO follows VALUES (?, ?, ?)", (topic, str(follower), follower.run))


def unfollow(store: Store, topic: str, follower: Address) -> None:
    _check_name(topic)
    store.execute("DELETE FROM follows WHERE topic = ? AND follower = ?", (topic, str(follower)))


def followers(store: Store) -> dict[str, list[str]]:
    """The addresses that follow each topic."""
    found: dict[str, list[str]] = {}
    for topic, follower in store.execute("SELECT topic, follower FROM follows ORDER BY topic, rowid"):
        found.setdefault(topic, []).append(follower)
    return found


def publish(store: Store, envelope: Envelope) -> Json:
    """`envelope.to` is the topic's address. Every follower gets a copy or none does, and a repeated id reaches none."""
    topic = envelope.to.removeprefix("topic:")
    if envelope.type.startswith("control."):
        raise SwarmError(f"{envelope.type} is an order to one run: send it with `swarm send`.")
    reached = []
    with store.transaction():
        inboxes = [inbox for inbox in followers(store).get(topic, []) if _may_still_read(store, inbox)]
        is_new = mailbox.send(store, envelope)
        if is_new:
            mailbox.ack(store, envelope.id)  # the original is kept only to recognize a repeat
            _send_copies(store, envelope, topic, inboxes)
            reached = inboxes
    _wake_runs_of(store, inboxes)
    return {"id": envelope.id, "topic": topic, "delivered": is_new, "followers": reached}


def _check_name(topic: str) -> None:
    if not re.fullmatch(addresses.PART, topic):
        raise SwarmError(f"{topic!r} cannot be a topic: use up to 128 letters, digits and _.-")


def _may_still_read(store: Store, inbox: str) -> bool:
    """Any run that is not done can be resumed."""
    run = mailbox.run_of(inbox)
    return run is None or runs.status(store, run) != "done"


def _send_copies(store: Store, envelope: Envelope, topic: str, inboxes: list[str]) -> None:
    metadata = envelope.metadata | {"topic": topic}
    for inbox in inboxes:
        mailbox.send(store, replace(envelope, to=inbox, id=f"{envelope.id}:{inbox}", metadata=metadata))


def _wake_runs_of(store: Store, inboxes: list[str]) -> None:
    distinct_runs = dict.fromkeys(mailbox.run_of(inbox) for inbox in inboxes)
    for run in distinct_runs:
        if run:
            waking.wake(store, run)
