"""Who is in a run's room."""

from typing import Any

from swarm.recipe.run.journal import Journal
from swarm.store import mailbox, runs
from swarm.store.database import Store

_PRESENCE = {
    "actor.join": "present",
    "task.claim": "working",
    "task.result": "idle",
    "awaiting_assignment": "idle",
    "actor.leave": "left",
    "actor.lost": "lost",
}


def roster(store: Store, run: str) -> list[dict[str, Any]]:
    members: dict[str, dict[str, Any]] = {}

    def member(address: str) -> dict[str, Any]:
        return members.setdefault(address, {"address": address, "status": "present", "last_seen": None, "summary": ""})

    for message in mailbox.history(store, f"room:{run}"):
        envelope = message.envelope
        if envelope.sender.startswith("branch:") or envelope.type in ("actor.join", "actor.leave"):
            entry = member(envelope.sender)
            entry.update(last_seen=message.at, summary=envelope.summary)
            entry["status"] = _PRESENCE.get(envelope.type, entry["status"])
    if runs.find(store, run).kind == "recipe":
        journal = Journal(store, run)
        for step, name in journal.root.branches().items():
            if step in journal.active or step in journal.waits:
                member(f"branch:{run}/{name}")["status"] = "working" if step in journal.active else "waiting"
    if runs.status(store, run) not in ("running", "suspended"):
        for entry in members.values():
            entry["status"] = "left"
    return list(members.values())
