"""A backlog run as `--json` shows it."""

from pathlib import Path

from swarm.coordinator.state.paths import attempt_log
from swarm.coordinator.state.records import Json, ScopeState
from swarm.coordinator.state.run_state import RunState
from swarm.store import events, runs
from swarm.store.database import Store

_UNSEEN = ("actor.idle", "attempt.claimed", "attempt.touched", "attempt.checkpoint")


def outline(store: Store, run: str) -> RunState:
    """A state that is good only for a summary. It passes over half the log, which a summary does not show."""
    state = RunState(run)
    state.apply(events.read(store, run, without=_UNSEEN))
    return state


def summarize(store: Store, state: RunState) -> Json:
    status = runs.status(store, state.run)
    state.catch_up(store)
    facts = header(state, status)
    run_dir, abandoned = store.run_dir(state.run), facts["status"] == "exited"
    return facts | {"scopes": [_scope(run_dir, state, one, abandoned) for one in state.scopes.values()]}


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


def _scope(run_dir: Path, state: RunState, scope: ScopeState, abandoned: bool) -> Json:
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
        "log": attempt_log(run_dir, scope.id, scope.number) if scope.history else None,
        "cost": scope.cost.to_json(),
    }
