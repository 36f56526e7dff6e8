"""What follows from an attempt's result: a pure function, like the scheduler."""

from collections.abc import Collection, Mapping

from swarm.coordinator.policy.model_choice import role_for
from swarm.coordinator.state.cost import Tally
from swarm.coordinator.state.records import CRASHES, Json, ScopeState
from swarm.coordinator.state.run_state import RunState
from swarm.settings.units import Budget
from swarm.store.events import Event

LONGEST_BACKOFF_SECONDS = 15 * 60
_MODEL_FAILURES_EACH = 4
_NOT_THE_WORKS_FAULT = frozenset({"push", "stopped", "environment", "blocked", "base_red", "crash"})
"""Once the agent has finished, that is: a crash is then the actor's."""


def after_attempt(state: RunState, result: Json, now: float) -> list[Event]:
    """`result` is a `Result` as JSON. One from an assignment that has been superseded changes nothing."""
    scope = state.running.get(result["scope"])
    if scope is None or scope.number != result["number"]:
        return []
    kept = {name: value for name, value in result.items() if name not in ("output", "files")}
    ended = Event("attempt.ended", {"scope": scope.id, "result": kept, "work": _work_left(state, scope, result)})
    warnings = [Event("run.warned", {"text": f"{scope.id}: {text}"}) for text in result.get("warnings", ())]
    return [ended, *warnings, *_consequences(state, scope, result, now)]


def after_push(state: RunState, attempts: Mapping[str, int], missing: Collection[str], cause: str) -> list[Event]:
    """`attempts` maps the scopes that were pushed together to their numbers. The remote lacks the `missing` ones.

    Those go back to the actors, whose attempts know how to retry a push and whom to blame.
    """
    waiting = [
        scope for name, number in attempts.items() if (scope := state.unpushed.get(name)) and scope.number == number
    ]
    events = [
        Event("scope.retrying", {"scope": scope.id}) if scope.id in missing else _done(scope, scope.result)
        for scope in waiting
    ]
    if any(scope.id in missing for scope in waiting) and state.push_batch > 1:
        warning = f"A shared push failed ({cause}), so from then on each attempt pushed its own branch."
        events += [Event("run.configured", {"push_batch": 1}), Event("run.warned", {"text": warning})]
    return events


def halt(state: RunState, status: str, error: str, cause: str, *, stop: bool = False) -> list[Event]:
    """Start nothing more. With `stop`, end the running attempts too."""
    overrules = not state.halt or status in ("cancelled", "killed")
    halting = [Event("run.halting", {"status": status, "error": error, "cause": cause})] if overrules else []
    running = [scope for scope in state.running.values() if stop and not scope.stopping]
    return halting + [Event("attempt.stopping", {"scope": scope.id}) for scope in running]


def _work_left(state: RunState, scope: ScopeState, result: Json) -> Json | None:
    failure, commit = result.get("failure"), result.get("commit")
    work = {"start": result.get("start"), "commit": commit, "summary": result.get("summary", "")}
    if failure is None:
        return work | {"state": "verified"}
    at_checkpoint = (
        scope.work and scope.work["state"] in ("finished", "verified") and commit in (None, scope.work["commit"])
    )
    if at_checkpoint and failure in _NOT_THE_WORKS_FAULT:
        return scope.work
    if failure in CRASHES:
        recoverable = commit and state.settings["recover"] and failure != "branch"
        return work | {"state": "crashed"} if recoverable else _reopened(scope.sound_work)
    if commit:
        return work | {"state": "unfinished"}
    return None if failure == "no_change" else _reopened(scope.work)


def _reopened(work: Json | None) -> Json | None:
    return work | {"state": "unfinished"} if work and work["state"] != "crashed" else work


def _consequences(state: RunState, scope: ScopeState, result: Json, now: float) -> list[Event]:
    failure, error = result.get("failure"), result.get("error") or ""
    again = Event("scope.retrying", {"scope": scope.id})
    match failure:
        case None if scope.stale:
            return [again]
        case None:
            ending = Event("push.queued", {"scope": scope.id}) if scope.history[-1].push_later else _done(scope, result)
            return [ending, *_unmeasured_budget(state, result)]
        case _ if scope.stopping and (not state.halt or state.halt["status"] in ("cancelled", "killed")):
            return [Event("scope.cancelled", {"scope": scope.id})]
        case "stopped":
            return [again]
        case "auth" | "environment":
            return [*halt(state, "failed", error, "environment", stop=failure == "auth"), again]
        case "rate_limit" | "model":
            return [*_limit(state, scope, result, now), again]
        case "base_red":
            return [_failed(scope, error, None), *halt(state, "failed", error, "base_red")]
        case "blocked":
            return [_failed(scope, error, None)]
    return [_retry_or_fail(state, scope, result, now)]


def _retry_or_fail(state: RunState, scope: ScopeState, result: Json, now: float) -> Event:
    error, output = result["error"], result.get("output", "").strip()
    feedback = f"The last attempt failed. {error}" + (f"\n\n````\n{output}\n````" if output else "")
    used = scope.attempts - scope.earlier_attempts
    if used >= (scope.spec.retry or state.settings["retry"]):
        return _failed(scope, error, feedback)
    budget = state.settings["scope_budget"] and Budget(*state.settings["scope_budget"])
    spent = Tally(**scope.cost.to_json())
    spent.add(result.get("usage"))
    if spent.exhausts(budget) and result["failure"] != "push":
        return _failed(scope, f"{error} Its budget of {budget} is spent.", feedback)
    backoff = state.settings["backoff"] if scope.spec.backoff is None else scope.spec.backoff
    not_before = now + backoff * 2 ** (used - 1) if backoff else 0
    return Event("scope.retrying", {"scope": scope.id, "feedback": feedback, "not_before": not_before})


def _done(scope: ScopeState, result: Json) -> Event:
    return Event("scope.done", {"scope": scope.id, "branch": result["branch"], "commit": result["commit"]})


def _failed(scope: ScopeState, error: str, feedback: str | None) -> Event:
    return Event("scope.failed", {"scope": scope.id, "error": error, "feedback": feedback})


def _limit(state: RunState, scope: ScopeState, result: Json, now: float) -> list[Event]:
    provider = scope.history[-1].provider
    backoff = min(state.settings["limit_backoff"] * 2 ** min(state.limit_streak[provider], 20), LONGEST_BACKOFF_SECONDS)
    stated = result.get("retry_at") or 0
    until = max(stated, now + 1) if stated > now - 60 else now + backoff
    limited = Event("provider.limited", {"provider": provider, "until": until, "error": result["error"]})
    # A limit lifts by itself. A model that does not exist never will.
    tries = _MODEL_FAILURES_EACH * max(1, len(role_for(state, scope)["models"]))
    earlier = [attempt.result.get("failure") for attempt in scope.history[-tries:-1] if attempt.began >= state.started]
    if [*earlier, result["failure"]] == ["model"] * tries:
        return [limited, *halt(state, "failed", result["error"], "environment")]
    return [limited]


def _unmeasured_budget(state: RunState, result: Json) -> list[Event]:
    if not (state.settings["budget"] and result.get("usage") and state.counts["pending"]):
        return []
    budget, spent = Budget(*state.settings["budget"]), Tally()
    spent.add(result["usage"])
    if spent.spent(budget) is not None:
        return []
    error = f"The agent does not report {budget.unit}, so the budget of {budget} cannot be kept."
    return halt(state, "suspended", error, "budget")
