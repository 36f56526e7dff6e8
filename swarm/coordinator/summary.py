"""A backlog run as `--json` shows it."""

from swarm.coordinator.folder import attempt_dir
from swarm.coordinator.records import Json, ScopeState
from swarm.coordinator.state import RunState
from swarm.store import runs
from swarm.store.database import Store


def summarize(store: Store, state: RunState) -> Json:
    status = runs.status(store, state.run)
    state.catch_up(store)
    facts = header(state, status)
    return facts | {"scopes": [_scope(store, state, one, facts["status"] == "exited") for one in state.scopes.values()]}


def header(state: RunState, status: str) -> Json:
    """`status` is the store's, read before the state caught up."""
    end = state.end or {}
    status = end.get("status", status)
    return {
        "run": state.run,
        "kind": "backlog",
        "status": status,
        "error": end.get("error") or (state.suspension if status == "suspended" else None),
        "cause": end.get("cause"),
        "base": state.config["base"],
        "remote": state.config["remote"],
        "seconds": round(state.now - state.created if not end else end["at"] - state.created, 3),
        "cost": state.cost.to_json(),
        "integration": state.integration,
        "sync": state.sync,
        "warnings": state.warnings,
    }


def progress(state: RunState) -> Json:
    running = [{"id": scope.id, "actor": scope.history[-1].actor} for scope in state.running.values()]
    counts = {status: count for status, count in state.counts.items() if count}
    status = state.end["status"] if state.end else "suspended" if state.suspension else "running"
    return {"status": status, "updated": state.now, "counts": counts, "running": running, "cost": state.cost.to_json()}


def _scope(store: Store, state: RunState, scope: ScopeState, abandoned: bool) -> Json:
    result, done = scope.result, scope.status == "done"
    return {
        "id": scope.id,
        "title": scope.spec.title,
        "tasks": list(scope.spec.tasks),
        "status": "pending" if abandoned and scope.status == "running" else scope.status,
        "branch": state.branch(scope.id) if scope.history else None,
        "commit": scope.commit,
        "attempts": scope.attempts,
        "error": scope.error,
        "verified": done and result["verified"],
        "pushed": done and result["pushed"],
        "saved_ref": scope.saved_ref,
        "log": str(attempt_dir(store, state.run, scope.id, scope.number) / "log.txt") if scope.history else None,
        "cost": scope.cost.to_json(),
    }
