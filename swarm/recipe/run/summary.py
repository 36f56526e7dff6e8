"""A recipe run as `--json` shows it, with one scope for each step."""

import time
from pathlib import Path

from swarm.recipe.format.steps import Step, file_stems
from swarm.recipe.run.events import StepStatus
from swarm.recipe.run.journal import Journal
from swarm.recipe.run.waits import describe
from swarm.store import runs
from swarm.store.database import Store
from swarm.store.lifecycle import Status
from swarm.store.summary import RunSummary, ScopeStatus, ScopeSummary

_AS_SCOPE_STATUS: dict[StepStatus, ScopeStatus] = {
    "done": "done",
    "failed": "failed",
    "cancelled": "cancelled",
    # Steps can end in two ways that scopes cannot.
    "timeout": "failed",
    "retired": "skipped",
}


def summarize(store: Store, run: str) -> RunSummary:
    status = runs.status(store, run)
    journal = Journal(store, run)
    found = runs.find(store, run)
    error = None
    cause = None
    output = None
    if journal.end:
        status = journal.end.status  # it may have ended since the status was read
        error = journal.end.error
        cause = journal.end.cause
        output = _if_it_exists(store.run_dir(run) / "stdout.log")
    if journal.suspension:
        error = journal.suspension.reason
    until = journal.ended_at or time.time()
    return {
        "run": run,
        "kind": "recipe",
        "recipe": journal.config.recipe,
        "status": status,
        "error": error,
        "cause": cause,
        "parent": found.parent,
        "children": [child.id for child in reversed(runs.children(store, run))],
        "seconds": round(until - found.created, 3),
        "output": output,
        "artifacts": journal.config.artifacts,
        "scopes": _scopes(journal, status),
    }


def _scopes(journal: Journal, run_status: Status) -> list[ScopeSummary]:
    """Steps under `recover` are listed only while they run, or if they failed."""
    main_steps = {leaf.id for leaf in journal.root.leaves(recovery=False)}
    stems = file_stems(journal.root)
    logs = journal.store.run_dir(journal.run) / "steps"
    scopes = []
    for leaf in journal.root.leaves():
        status = _status_of(journal, leaf, run_status)
        if leaf.id in main_steps or status in ("running", "failed"):
            scopes.append(_scope(journal, leaf, status, logs / f"{stems[leaf.id]}.log"))
    return scopes


def _status_of(journal: Journal, leaf: Step, run_status: Status) -> ScopeStatus:
    ending = journal.endings.get(leaf.id)
    if ending:
        return _AS_SCOPE_STATUS[ending.status]
    if leaf.left_out or run_status in ("done", "degraded", "failed"):
        return "skipped"
    if journal.end:
        return "cancelled"
    if leaf.id in journal.active and run_status == "running":
        return "running"
    return "pending"


def _scope(journal: Journal, leaf: Step, status: ScopeStatus, log: Path) -> ScopeSummary:
    ending = journal.endings.get(leaf.id)
    wait = journal.waits.get(leaf.id)
    title = ""
    if wait and not journal.end:
        title = f"waits for {describe(wait)}"
    return {
        "id": leaf.id,
        "title": title,
        "tasks": [],
        "status": status,
        "branch": None,
        "commit": None,
        "attempts": journal.tries[leaf.id],
        "error": ending.error if ending else None,
        "log": _if_it_exists(log),
    }


def _if_it_exists(file: Path) -> str | None:
    if file.exists():
        return str(file)
    return None
