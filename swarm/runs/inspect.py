"""Reads the state of any address, and changes nothing."""

from collections import Counter, deque
from collections.abc import Callable
from pathlib import Path

from swarm.messaging import inboxes
from swarm.messaging.addresses import Address
from swarm.messaging.kinds import mail_of
from swarm.messaging.roster import roster
from swarm.recipe.format.loader import load_recipe
from swarm.recipe.run.caller import OPERATOR
from swarm.recipe.run.interface import describe
from swarm.recipe.run.journal import recipe_config
from swarm.recipe.run.state_files import root_of
from swarm.runs.kinds import read_run, summarize
from swarm.runs.logs import LogReader, files_written
from swarm.store import mailbox, runs
from swarm.store.database import Store
from swarm.store.events import Json
from swarm.store.mailbox import Message
from swarm_runner.errors import SwarmError

View = Callable[[Store, Address, int], Json]


def inspect(store: Store, target: Address, view: str | None = None, *, limit: int = 50) -> Json:
    """`limit` bounds lists of messages and lines to their latest."""
    views = VIEWS[target.kind]
    view = view or next(iter(views))
    if view not in views:
        raise SwarmError(f"{target} has no view {view!r}: choose {', '.join(views)}.")
    if target.run:
        runs.find(store, target.run)  # raises if there is no such run
    return {"address": str(target), "view": view, **views[view](store, target, limit)}


def _listed(messages: list[Message], limit: int) -> Json:
    return {"messages": [message.to_json() for message in messages[-limit:]]}


def _run_status(store: Store, target: Address, limit: int) -> Json:
    return dict(summarize(store, target.name))


def _tail(store: Store, target: Address, limit: int) -> Json:
    logs = read_run(store, target.name).log_files(None).items()
    return {"logs": {name: list(deque(LogReader().new_lines(path), maxlen=limit)) for name, path in logs}}


def _messages(store: Store, target: Address, limit: int) -> Json:
    if target.kind == "room":
        return _listed(mailbox.history(store, str(target)), limit)
    return _listed(mailbox.involving(store, str(target)), limit)


def _mailbox(store: Store, target: Address, limit: int) -> Json:
    declared: Json = {}
    config = target.run and recipe_config(store, target.run)
    if config:
        declared.update(config.mailbox.items())
    messages = inboxes.waiting(store, [str(target)], everything=True)
    return {**declared, **_listed(messages, limit)}


def _artifacts(store: Store, target: Address, limit: int) -> Json:
    declared = summarize(store, target.name).get("artifacts", {}).items()
    return {"artifacts": [{"name": name, "path": path, "exists": Path(path).exists()} for name, path in declared]}


def _files(store: Store, target: Address, limit: int) -> Json:
    return {"files": [str(path) for path in files_written(store.run_dir(target.name))]}


def _communication(store: Store, target: Address, limit: int) -> Json:
    run = runs.find(store, target.name)
    parent = None
    if run.parent:
        parent = f"run:{run.parent}"
    return {
        "parent": parent,
        "root": f"run:{root_of(store, run.id)}",
        "children": [f"run:{child.id}" for child in reversed(runs.children(store, run.id))],
        "default_room": f"room:{run.id}",
        "members": [f"branch:{run.id}/{actor}" for actor in mail_of(store, run.id).actors()],
    }


def _roster(store: Store, target: Address, limit: int) -> Json:
    return {"roster": roster(store, target.name)}


def _room_status(store: Store, target: Address, limit: int) -> Json:
    posts = len(mailbox.history(store, str(target)))
    return {"status": runs.status(store, target.name), "posts": posts, **_roster(store, target, limit)}


def _branch_status(store: Store, target: Address, limit: int) -> Json:
    inbox = Counter(message.status for message in mailbox.history(store, str(target)))
    entry = next((entry for entry in roster(store, target.name) if entry["address"] == str(target)), None)
    if not (entry or inbox or target.actor in mail_of(store, target.name).actors()):
        raise SwarmError(f"Run {target.name} has no actor {target.actor!r}: see `swarm inspect room:{target.name}`.")
    facts = entry or {"status": "absent"}
    return {**facts, "queued": inbox["queued"], "claimed": inbox["claimed"]}


def _inventory(store: Store, target: Address, limit: int) -> Json:
    """`session:all` has every run, and the other sessions those that they started."""
    listed = []
    for run in runs.every(store):
        launcher = OPERATOR
        recipe = None
        config = recipe_config(store, run.id)
        if config:
            launcher = config.launcher
            recipe = config.recipe
        if not run.archived and str(target) in ("session:all", launcher):
            listed.append({"run": run.id, "kind": run.kind, "status": runs.status(store, run.id), "recipe": recipe})
        if len(listed) == limit:
            break
    return {"queued": len(mailbox.queued(store, str(target))), "runs": listed}


def _tool(store: Store, target: Address, limit: int) -> Json:
    return describe(load_recipe(target.name, store.repository))


_OUTSIDER: dict[str, View] = {"status": _inventory, "messages": _messages, "mailbox": _mailbox}
VIEWS: dict[str, dict[str, View]] = {
    "run": {
        "status": _run_status,
        "tail": _tail,
        "messages": _messages,
        "mailbox": _mailbox,
        "artifacts": _artifacts,
        "files": _files,
        "communication": _communication,
    },
    "room": {
        "status": _room_status,
        "roster": _roster,
        "contacts": _roster,
        "messages": _messages,
        "previews": _messages,
    },
    "branch": {"status": _branch_status, "messages": _messages, "mailbox": _mailbox},
    "coordinator": _OUTSIDER,
    "session": _OUTSIDER,
    "tool": {"status": _tool, "schema": _tool, "messages": _messages},
}
"""The views of each kind of address. The first is the default."""
