"""Topics: what is published to one is copied to the inbox of each follower."""

import re
from dataclasses import replace
from typing import Any

from swarm.messaging import addresses, waking
from swarm.messaging.addresses import Address
from swarm.store import mailbox, runs
from swarm.store.database import Store
from swarm.store.mailbox import Envelope
from swarm_runner.errors import SwarmError


def address_of(topic: str) -> str:
    if not re.fullmatch(addresses.PART, topic):
        raise SwarmError(f"{topic!r} cannot be a topic: use up to 128 letters, digits and _.-")
    return f"topic:{topic}"


def follow(store: Store, topic: str, follower: Address) -> None:
    address_of(topic)
    is_backlog = follower.run is not None and runs.find(store, follower.run).kind == "backlog"
    if follower.kind in ("tool", "room") or (is_backlog and follower.kind == "run"):
        raise SwarmError(f"{follower} has no inbox for a topic: follow as an actor, a recipe run or a session.")
    store.execute("INSERT OR IGNORE INTO follows VALUES (?, ?, ?)", (topic, str(follower), follower.run))


def unfollow(store: Store, topic: str, follower: Address) -> None:
    address_of(topic)
    store.execute("DELETE FROM follows WHERE topic = ? AND follower = ?", (topic, str(follower)))


def followers(store: Store) -> dict[str, list[str]]:
    found: dict[str, list[str]] = {}
    for topic, follower in store.execute("SELECT topic, follower FROM follows ORDER BY topic, rowid"):
        found.setdefault(topic, []).append(follower)
    return found


def publish(store: Store, envelope: Envelope) -> dict[str, Any]:
    """`envelope.to` is the topic's address. Every follower gets a copy or none does, and a repeated id reaches none."""
    topic = envelope.to.removeprefix("topic:")
    if envelope.type.startswith("control."):
        raise SwarmError(f"{envelope.type} is an order to one run: send it with `swarm send`.")
    with store.transaction():
        inboxes = [inbox for inbox in followers(store).get(topic, []) if _may_still_read(store, inbox)]
        if is_new := mailbox.send(store, envelope):
            mailbox.ack(store, envelope.id)
            for inbox in inboxes:
                metadata = envelope.metadata | {"topic": topic}
                mailbox.send(store, replace(envelope, to=inbox, id=f"{envelope.id}:{inbox}", metadata=metadata))
    for run in dict.fromkeys(filter(None, map(mailbox.run_of, inboxes))):
        waking.wake(store, run)
    return {"id": envelope.id, "topic": topic, "delivered": is_new, "followers": inboxes if is_new else []}


def _may_still_read(store: Store, inbox: str) -> bool:
    run = mailbox.run_of(inbox)
    return run is None or runs.status(store, run) != "done"
