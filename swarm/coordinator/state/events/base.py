"""What the events of a backlog run have in common."""

from swarm.store.events import Event


class BacklogEvent(Event):
    """`CATALOG` holds each direct subclass."""
