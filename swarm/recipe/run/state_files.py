"""The files in a recipe run's folder that scripts may read. The event log stays the truth."""

import os
import time

from swarm.recipe.run.journal import Journal
from swarm.recipe.run.summary import summarize
from swarm.store import runs
from swarm.store.database import Store
from swarm.store.events import Json
from swarm_runner.system.files import write_json

VERSION = 1
COMMUNICATION_FILE = "communication.json"


def write_start(journal: Journal) -> None:
    folder = journal.store.run_dir(journal.run)
    for left_by_an_earlier_end in ("result.json", "stdout.log"):
        (folder / left_by_an_earlier_end).unlink(missing_ok=True)
    _write(journal, "run.json", _description(journal))
    _write(journal, COMMUNICATION_FILE, _contacts(journal))
    write_progress(journal, "running")


def write_progress(journal: Journal, phase: str) -> None:
    statuses = [ending.status for ending in journal.endings.values()]
    progress = {
        "phase": phase,
        "active": 0 if journal.end else len(journal.active),
        "completed": statuses.count("done"),
        "failures": statuses.count("failed") + statuses.count("timeout"),
        "updated": time.time(),
    }
    _write(journal, "progress.json", progress)


def write_result(journal: Journal) -> None:
    summary = summarize(journal.store, journal.run)
    has_failed = summary["status"] != "done"
    _write(journal, "result.json", {"code": int(has_failed), **summary})
    write_progress(journal, summary["status"])


def root_of(store: Store, run: str) -> str:
    """The run's oldest ancestor that is still in the store, or the run itself."""
    while True:
        parent = runs.find(store, run).parent
        if parent is None or not runs.get(store, parent):
            return run
        run = parent


def _description(journal: Journal) -> Json:
    store = journal.store
    return {
        "run": journal.run,
        "pid": os.getpid(),
        "created": runs.find(store, journal.run).created,
        "state_dir": str(store.run_dir(journal.run)),
        **journal.config.model_dump(exclude={"steps", "settings"}),
    }


def _contacts(journal: Journal) -> Json:
    run = journal.run
    parent = runs.find(journal.store, run).parent
    members = dict.fromkeys(journal.root.branches().values())
    return {
        "self": f"run:{run}",
        "parent": f"run:{parent}" if parent else None,
        "root": f"run:{root_of(journal.store, run)}",
        "launcher": journal.config.launcher,
        "default_room": f"room:{run}",
        "members": [f"branch:{run}/{name}" for name in members],
    }


def _write(journal: Journal, name: str, content: Json) -> None:
    write_json(journal.store.run_dir(journal.run) / name, {"version": VERSION, **content})
