"""A backlog run as `--json` shows it."""

import time

from swarm.coordinator.state.cost import Tally
from swarm.coordinator.state.fold import catch_up
from swarm.coordinator.state.paths import attempt_log
from swarm.coordinator.state.records import ScopeState
from swarm.coordinator.state.run_state import RunState
from swarm.store import runs
from swarm.store.database import Store
from swarm.store.events import Event, Json
from swarm.store.lifecycle import Status
from swarm.store.summary import (
    DailyBudgetSummary,
    LimitsSummary,
    RunHeader,
    RunSummary,
    ScopeSummary,
    WaitSummary,
    WindowSummary,
)
from swarm_runner.system.reaper import ProcessId


def summarize(store: Store, state: RunState) -> RunSummary:
    status = runs.status(store, state.run)
    catch_up(store, state)
    facts = header(state, status)
    if facts["status"] in ("running", "suspended") and not state.end:
        facts["seconds"] = round(time.time() - state.created, 3)  # a long turn of an agent makes no event
    is_abandoned = facts["status"] == "exited"
    scopes = [_scope(store, state, scope, is_abandoned) for scope in state.scopes.values()]
    return {**facts, "scopes": scopes}


def header(state: RunState, status: Status) -> RunHeader:
    """`status` is the store's, read before the state caught up."""
    error = None
    cause = None
    last_seen = state.now
    if state.end:
        status = state.end.status
        error = state.end.error
        cause = state.end.cause
        last_seen = state.ended_at
    if status == "suspended" and not error:
        error = state.suspension
    return {
        "run": state.run,
        "kind": "backlog",
        "status": status,
        "error": error,
        "cause": cause,
        "base": {"ref": state.config.base.ref, "commit": state.config.base.commit},
        "remote": state.config.remote,
        "seconds": round(last_seen - state.created, 3),
        "cost": state.cost.to_json(),
        "limits": limits(state, is_live=status in ("running", "suspended") and not state.end),
        "integration": _data_of(state.integration),
        "merging": is_merging(state),
        "sync": _data_of(state.sync),
        "warnings": [*state.warnings_about("start"), *state.current_warnings],
        "warnings_at_start": state.warnings_about("start"),
        "standing": {"retired": state.retired} if state.config.is_standing else None,
    }


def is_merging(state: RunState) -> bool:
    """Whether a command that is still alive waits for the merge queue."""
    request = state.queue.request
    return request is not None and ProcessId(request.pid, request.started).find() is not None


def limits(state: RunState, *, is_live: bool) -> LimitsSummary:
    """The run's usage limits. Only a run that has a process waits for any."""
    now = state.ended_at if state.end else time.time()
    reserve = None
    if usable := state.settings.usable_share:
        reserve = round(1 - usable, 6)
    windows = [
        WindowSummary(
            agent=one.agent, name=one.name, model=one.model, used=one.used, resets_at=one.resets_at, seen_at=one.seen_at
        )
        for one in state.windows
        if one.ends_at > now
    ]
    waits = [
        WaitSummary(provider=pause.provider, cause=pause.cause, until=pause.until, reason=pause.error or "")
        for pause in state.pauses.values()
        if is_live and pause.until > now
    ]
    return LimitsSummary(reserve=reserve, windows=windows, daily_budget=_daily_budget(state, now), waits=waits)


def _daily_budget(state: RunState, now: float) -> DailyBudgetSummary | None:
    budget = state.settings.budget
    if budget is None or not budget.is_daily:
        return None
    today = state.day.at(now)
    spent = today.cost.spent(budget)
    daily = DailyBudgetSummary(amount=budget.amount, unit=budget.unit, spent=spent or 0, resets_at=today.ends_at)
    if spent is None and today.cost != Tally():
        daily["unknown"] = True
    return daily


def progress(state: RunState) -> Json:
    """The content of the run's `progress.json`."""
    status = "running"
    if state.end:
        status = state.end.status
    elif state.suspension:
        status = "suspended"
    return {
        "status": status,
        "updated": state.now,
        "counts": {status: count for status, count in state.counts.items() if count},
        "running": [{"id": scope.id, "actor": scope.latest.actor} for scope in state.running.values()],
        "cost": state.cost.to_json(),
    }


def _data_of(event: Event | None) -> Json | None:
    if event is None:
        return None
    return event.to_data()


def _scope(store: Store, state: RunState, scope: ScopeState, is_abandoned: bool) -> ScopeSummary:
    facts: ScopeSummary = {
        "id": scope.id,
        "title": scope.spec.title,
        "tasks": list(scope.spec.tasks),
        "status": scope.status,
        "outcome": scope.outcome,
        "verdict": scope.verdict,
        "question": None,
        "evidence": None,
        "branch": None,
        "commit": scope.commit,
        "attempts": scope.attempts,
        "error": scope.error,
        "verified": False,
        "verified_at": None,
        "pushed": False,
        "saved_ref": scope.saved_ref,
        "log": None,
        "cost": scope.cost.to_json(),
    }
    if scope.pull:
        facts["pull_request"] = {"url": scope.pull.url, "state": scope.pull.state}
    if is_abandoned and scope.status == "running":
        facts["status"] = "pending"  # its process is gone, and a resume starts it again
    has_finished_work = scope.id in state.queue.finished or state.queue.place_of(scope.id) is not None
    if facts["status"] == "pending" and has_finished_work and not scope.is_in_merge_retry:
        facts["queued"] = True
    if scope.history:
        facts["branch"] = state.branch(scope.id)
        facts["log"] = str(attempt_log(store, state.run, scope.id, scope.latest_own))
    if scope.outcome == "blocked":
        facts["question"] = scope.question
    if scope.status == "done" and scope.evidence:
        facts["evidence"] = scope.evidence.model_dump(mode="json")
    if scope.status == "done" and scope.result:
        facts["outcome"] = "changed"
        facts["verified"] = scope.result.verified
        facts["verified_at"] = scope.verified_at if scope.result.verified else None
        facts["pushed"] = scope.result.pushed
    return facts
