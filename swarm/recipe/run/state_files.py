"""The files in a recipe run's folder that scripts may read. The event log stays the truth."""

import os
import time

from swarm.recipe.run.journal import Journal
from swarm.recipe.run.summary import summarize
from swarm.store import runs
from swarm.store.database import Store
from swarm_runner.system.files import write_json

VERSION = 1
COMMUNICATION_FILE = "communication.json"


def write_start(journal: Journal) -> None:
    store, run = journal.store, journal.run
    folder, found = store.run_dir(run), runs.find(store, run)
    for stale in ("result.json", "stdout.log"):
        (folder / stale).unlink(missing_ok=True)
    facts = {name: value for name, value in journal.config.items() if name not in ("steps", "settings")}
    process = {"pid": os.getpid(), "created": found.created, "state_dir": str(folder)}
    write_json(folder / "run.json", {"version": VERSION, "run": run, **process, **facts})
    contacts = {
        "self": f"run:{run}",
        "parent": found.parent and f"run:{found.parent}",
        "root": f"run:{root_of(store, run)}",
        "launcher": journal.config["launcher"],
        "default_room": f"room:{run}",
        "members": [f"branch:{run}/{name}" for name in dict.fromkeys(journal.root.branches().values())],
    }
    write_json(folder / COMMUNICATION_FILE, {"version": VERSION, **contacts})
    write_progress(journal, "running")


def write_progress(journal: Journal, phase: str) -> None:
    statuses = [ending["status"] for ending in journal.endings.values()]
    progress = {
        "version": VERSION,
        "phase": phase,
        "active": 0 if journal.end else len(journal.active),
        "completed": statuses.count("done"),
        "failures": statuses.count("failed") + statuses.count("timeout"),
        "updated": time.time(),
    }
    write_json(journal.store.run_dir(journal.run) / "progress.json", progress)


def write_result(journal: Journal) -> None:
    summary = summarize(journal.store, journal.run)
    result = {"version": VERSION, "code": int(summary["status"] != "done"), **summary}
    write_json(journal.store.run_dir(journal.run) / "result.json", result)
    write_progress(journal, summary["status"])


def root_of(store: Store, run: str) -> str:
    while (parent := runs.find(store, run).parent) and runs.get(store, parent):
        run = parent
    return run
