"""Actors' addresses and inboxes."""

from swarm.store import mailbox
from swarm.store.database import Store


def actor_address(run: str, actor: str) -> str:
    return f"branch:{run}/{actor}"


def clear_orders(store: Store, run: str, actor: str) -> None:
    """Ready the inbox for a new process: old orders lapse, and notes that reached no finished attempt wait again."""
    address = actor_address(run, actor)
    for message in mailbox.unsettled(store, address):
        if not is_note(message.envelope):
            mailbox.ack(store, message.envelope.id)
        elif message.status == "claimed":
            mailbox.nack(store, message.envelope.id, f"{actor} died while it worked on this message.")


def is_note(envelope: mailbox.Envelope) -> bool:
    return envelope.type != "task.assign" and not envelope.type.startswith("control.")
