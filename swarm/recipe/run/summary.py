"""A recipe run as `--json` shows it, with one scope for each step."""

import time

from swarm.recipe.format.steps import Step, file_stems
from swarm.recipe.run.journal import Journal, Json
from swarm.recipe.run.waits import describe
from swarm.store import runs
from swarm.store.database import Store

_STATUSES = {"timeout": "failed", "retired": "skipped"}


def summarize(store: Store, run: str) -> Json:
    status = runs.status(store, run)
    journal, found, folder = Journal(store, run), runs.find(store, run), store.run_dir(run)
    end = journal.end.data if journal.end else {}
    status = end.get("status", status)
    main = {leaf.id for leaf in journal.root.leaves(recovery=False)}
    stems, scopes = file_stems(journal.root), []
    for leaf in journal.root.leaves():
        log = folder / "steps" / f"{stems[leaf.id]}.log"
        scope = _scope(journal, leaf, status) | {"log": str(log) if log.exists() else None}
        if leaf.id in main or scope["status"] in ("running", "failed"):
            scopes.append(scope)
    output = folder / "stdout.log"
    return {
        "run": run,
        "kind": "recipe",
        "recipe": journal.config["recipe"],
        "status": status,
        "error": journal.asleep.data["reason"] if journal.asleep else end.get("error"),
        "cause": end.get("cause"),
        "parent": found.parent,
        "children": [child.id for child in reversed(runs.children(store, run))],
        "seconds": round((journal.end.at if journal.end else time.time()) - found.created, 3),
        "output": str(output) if journal.end and output.exists() else None,
        "artifacts": journal.config["artifacts"],
        "scopes": scopes,
    }


def _scope(journal: Journal, leaf: Step, run_status: str) -> Json:
    ending, wait = journal.endings.get(leaf.id, {}), journal.waits.get(leaf.id)
    if ending:
        status = _STATUSES.get(ending["status"], ending["status"])
    elif leaf.left_out or run_status in ("done", "degraded", "failed"):
        status = "skipped"
    elif journal.end:
        status = "cancelled"
    else:
        status = "running" if leaf.id in journal.active and run_status == "running" else "pending"
    return {
        "id": leaf.id,
        "title": f"waits for {describe(wait)}" if wait and not journal.end else "",
        "tasks": [],
        "status": status,
        "branch": None,
        "commit": None,
        "attempts": journal.tries[leaf.id],
        "error": ending.get("error"),
    }
