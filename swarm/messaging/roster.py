"""Who is in a run's room."""

from dataclasses import asdict, dataclass

from swarm.messaging.kinds import mail_of
from swarm.store import mailbox, runs
from swarm.store.database import Store
from swarm.store.events import Json

# The status that a post of each type gives its sender.
_STATUS_AFTER = {
    "actor.join": "present",
    "task.claim": "working",
    "task.result": "idle",
    "awaiting_assignment": "idle",
    "actor.leave": "left",
    "actor.lost": "lost",
}


@dataclass
class _Member:
    address: str
    status: str = "present"
    last_seen: float | None = None
    summary: str = ""


def roster(store: Store, run: str) -> list[Json]:
    members = _members_who_posted(store, run)
    for address, status in mail_of(store, run).silent_members().items():
        member = members.setdefault(address, _Member(address))
        member.status = status
    if runs.status(store, run) not in ("running", "suspended"):
        for member in members.values():
            member.status = "left"
    return [asdict(member) for member in members.values()]


def _members_who_posted(store: Store, run: str) -> dict[str, _Member]:
    members: dict[str, _Member] = {}
    for message in mailbox.history(store, f"room:{run}"):
        post = message.envelope
        if post.sender.startswith("branch:") or post.type in ("actor.join", "actor.leave"):
            member = members.setdefault(post.sender, _Member(post.sender))
            member.status = _STATUS_AFTER.get(post.type, member.status)
            member.last_seen = message.at
            member.summary = post.summary
    return members
