"""What follows from an attempt's result: a pure function, like the scheduler."""

from collections.abc import Collection, Mapping
from dataclasses import replace
from typing import Literal

from swarm.coordinator.policy import agent_outcomes, scrutiny
from swarm.coordinator.policy.budgets import after_allowance
from swarm.coordinator.policy.halting import halt
from swarm.coordinator.policy.outages import wait_for_remote, wait_for_target
from swarm.coordinator.policy.providers import pause_provider, stop_for_broken_agent
from swarm.coordinator.policy.reserve import warn_of_unknown_shares
from swarm.coordinator.queue import batches, merge_retries, rules
from swarm.coordinator.state.cost import Tally
from swarm.coordinator.state.events import (
    AttemptEnded,
    ChangeFinished,
    ChangePushed,
    MergeRetried,
    PushQueued,
    RunConfigured,
    RunWarned,
    ScopeCancelled,
    ScopeDone,
    ScopeFailed,
    ScopeRetrying,
    ScopeSkipped,
)
from swarm.coordinator.state.records import ScopeState
from swarm.coordinator.state.run_state import RunState
from swarm.store.events import Event
from swarm_runner.failures import Trait, traits
from swarm_runner.model import Result, Work, updated


def after_attempt(state: RunState, result: Result, now: float) -> list[Event]:
    """The result of an assignment that has been superseded changes nothing."""
    scope = state.running.get(result.scope)
    if scope is None or scope.number != result.number:
        return []
    news: list[Event] = [RunWarned(text=f"{scope.id}: {text}") for text in result.warnings]
    news += [RunWarned(text=text) for text in result.run_warnings if text not in state.warnings]
    news += warn_of_unknown_shares(state, scope, result)
    if scope.latest.for_queue:
        ended = AttemptEnded(scope=scope.id, result=result, work=_work_left(state, scope, result))
        return [ended, *news, *_for_queue(state, scope, result, now)]
    news += scrutiny.findings(scope, result)
    in_queue = _in_queue(state, scope, result)
    if in_queue:
        work = state.queue.finished.get(scope.id, scope.sound_work)
        if result.failure is None and scope.latest.step == "land" and not rules.is_superseded(state, scope):
            work = _work_of(result, "verified")
        return [AttemptEnded(scope=scope.id, result=result, work=work), *news, *in_queue]
    ended = AttemptEnded(scope=scope.id, result=result, work=_work_left(state, scope, result))
    if result.failure is None:
        return [ended, *news, *_after_success(state, scope, result)]
    return [ended, *news, *_after_failure(state, scope, result, now)]


def after_push(state: RunState, attempts: Mapping[str, int], missing: Collection[str], cause: str) -> list[Event]:
    """`attempts` maps the scopes that were pushed together to their numbers. The remote lacks the `missing` ones.

    Those go back to the actors, whose attempts know how to retry a push and whom to blame.
    """
    events: list[Event] = []
    has_failed = False
    for name, number in attempts.items():
        scope = state.unpushed.get(name)
        if scope is None or scope.number != number or scope.result is None:
            continue
        if name in missing:
            has_failed = True
            events.append(ScopeRetrying(scope=name))
        else:
            events.append(_pushed(state, scope, scope.result))
    if has_failed and state.config.push_batch > 1:
        warning = f"A shared push failed ({cause}), so from then on each attempt pushed its own branch."
        events += [RunConfigured(push_batch=1), RunWarned(text=warning)]
    return events


def _pushed(state: RunState, scope: ScopeState, result: Result) -> Event:
    if scope.latest.step != "land":
        return _done(result)
    if rules.is_superseded(state, scope):
        return ScopeRetrying(scope=scope.id)
    assert result.commit
    return ChangePushed(scope=scope.id, commit=result.commit)


def _for_queue(state: RunState, scope: ScopeState, result: Result, now: float) -> list[Event]:
    """What follows a batch, or the merge retry of a change that is done. The scope stays done, whatever happened."""
    if rules.is_superseded(state, scope) or (scope.stopping and result.failure):
        return []
    if scope.latest.step == "verify":
        return batches.after_trial(state, scope, result, _feedback(result))
    if result.failure is None:
        return [
            MergeRetried(scope=scope.id, work=_finished_work(result), flags=result.flags),
            *scrutiny.approval_of_merge_retry(scope, result),
        ]
    if state.queue.request and Trait.NO_AGENT_CAN_WORK in traits(result.failure):
        return [merge_retries.give_up(scope, result.error or "")]
    events = _after_failure(state, scope, result, now)
    return [_as_giving_up(scope, event) for event in events]


def _as_giving_up(scope: ScopeState, event: Event) -> Event:
    if isinstance(event, ScopeFailed | ScopeSkipped):
        return merge_retries.give_up(scope, event.error)
    return event


def _in_queue(state: RunState, scope: ScopeState, result: Result) -> list[Event]:
    """What the queue makes of an assignment that verified or pushed a queued commit. It may have nothing to say."""
    if scope.latest.step not in ("verify", "land") or (scope.stopping and result.failure):
        return []
    if scope.stale or rules.is_superseded(state, scope):
        return [ScopeRetrying(scope=scope.id)]
    if scope.latest.step == "verify":
        return batches.after_trial(state, scope, result, _feedback(result))
    return rules.after_landing_attempt(state, scope, result)


def _work_left(state: RunState, scope: ScopeState, result: Result) -> Work | None:
    """What the scope's next attempt would carry on from."""
    if result.failure is None and scope.latest.step == "work":
        return _work_of(result, "finished")
    if result.failure is None:
        return _work_of(result, "verified")
    if scope.latest.step in ("verify", "land") and Trait.SPARES_WORK in traits(result.failure):
        return scope.work
    checkpoint = _at_checkpoint(scope, result)
    if checkpoint and Trait.SPARES_WORK in traits(result.failure):
        return checkpoint
    if Trait.CUTS_SHORT in traits(result.failure):
        if result.commit and result.failure != "branch":  # the turn is paid for, so the next one goes on from it
            return _work_of(result, "crashed")
        return _reopened(scope.sound_work)
    if result.commit:
        return _work_of(result, "unfinished")
    if result.failure in ("no_change", "already_done"):
        return None
    return _reopened(scope.work)


def _at_checkpoint(scope: ScopeState, result: Result) -> Work | None:
    """The work of the last checkpoint, if the agent had finished by then and the attempt got no further."""
    work = scope.work
    if work is None or not work.is_finished:
        return None
    if result.commit not in (None, work.commit):
        return None
    return work


def _finished_work(result: Result) -> Work:
    work = _work_of(result, "finished")
    assert work  # an attempt succeeds only with a commit
    return work


def _work_of(result: Result, state: Literal["unfinished", "crashed", "finished", "verified"]) -> Work | None:
    if result.start is None or result.commit is None:
        return None
    return Work(
        start=result.start,
        commit=result.commit,
        state=state,
        summary=result.summary,
        verified_by=result.verified_by,
    )


def _reopened(work: Work | None) -> Work | None:
    if work is None or work.state == "crashed":
        return work
    return updated(work, state="unfinished")


def _after_success(state: RunState, scope: ScopeState, result: Result) -> list[Event]:
    if scope.stale:
        return [ScopeRetrying(scope=scope.id)]
    ending: Event = _done(result)
    if scope.latest.push_later:
        ending = PushQueued(scope=scope.id)
    elif scope.latest.step == "work":
        ending = ChangeFinished(scope=scope.id, work=_finished_work(result))
    return [ending, *_unmeasured_budget(state, result)]


def _after_failure(state: RunState, scope: ScopeState, result: Result, now: float) -> list[Event]:
    error = result.error or ""
    again = ScopeRetrying(scope=scope.id)
    # A run that halts for a reason of its own also stops attempts, and those are kept for a resume.
    if scope.stopping and (state.is_called_off or not state.halt):
        return [ScopeCancelled(scope=scope.id)]
    match result.failure:
        case "stopped":
            return [again]
        case "auth":
            return [*halt(state, "failed", error, "environment", stop=True), again]
        case "environment":
            return [*halt(state, "failed", error, "environment"), again]
        case "rate_limit" | "model" | "unknown_model":
            return [*pause_provider(state, scope, result, now), again]
        case "remote_down" if waiting := wait_for_remote(state, scope, result, now):
            return waiting
        case "remote_down":
            return [ScopeFailed(scope=scope.id, error=error, feedback=None)]
        case "budget":
            return [after_allowance(state, scope, result)]
        case "base_red" if state.config.rules.waits_out_trouble:
            return wait_for_target(state, scope, error)
        case "base_red":
            return [ScopeFailed(scope=scope.id, error=error, feedback=None), *halt(state, "failed", error, "base_red")]
        case "question" | "already_done" if not scope.stale:
            return [agent_outcomes.ending_on_agents_word(scope, result)]
        case "unproven" | "review" | "lost_lines" | "undoes":
            return [scrutiny.send_back_or_fail(state, scope, result, result.failure)]
        case "scope_environment":
            return [ScopeFailed(scope=scope.id, error=error, feedback=None)]
    if not scope.latest.for_queue and (stopping := stop_for_broken_agent(state, scope, result, now)):
        return stopping
    return [_retry_or_fail(state, scope, result, now)]


def _retry_or_fail(state: RunState, scope: ScopeState, result: Result, now: float) -> Event:
    error = result.error or ""
    feedback = _feedback(result)
    used = scope.attempts - scope.earlier_attempts
    if used >= (scope.spec.retry or state.settings.retry):
        return ScopeFailed(scope=scope.id, error=error, feedback=feedback)

    budget = state.settings.scope_budget
    spent = replace(scope.cost)
    spent.add(result.usage)
    if spent.exhausts(budget) and result.failure not in ("push", "remote_down"):  # another push costs nothing
        return ScopeFailed(scope=scope.id, error=f"{error} Its budget of {budget} is spent.", feedback=feedback)

    backoff = scope.spec.backoff
    if backoff is None:
        backoff = state.settings.backoff
    not_before = 0.0
    if backoff:
        not_before = now + backoff * 2 ** (used - 1)
    return ScopeRetrying(scope=scope.id, feedback=feedback, not_before=not_before)


def _feedback(result: Result) -> str:
    feedback = f"The last attempt failed. {result.error}"
    if result.output.strip():
        feedback += f"\n\n````\n{result.output.strip()}\n````"
    return feedback


def _done(result: Result) -> ScopeDone:
    return ScopeDone(scope=result.scope, branch=result.branch, commit=result.commit)


def _unmeasured_budget(state: RunState, result: Result) -> list[Event]:
    """A budget in dollars means nothing with an agent that reports only tokens, and the run must not pretend."""
    budget = state.settings.budget
    has_more_to_do = state.counts["pending"] or state.config.watch
    if not budget or not result.usage or not has_more_to_do:
        return []
    spent = Tally()
    spent.add(result.usage)
    if spent.spent(budget) is not None:
        return []
    error = f"The agent does not report {budget.unit}, so the budget of {budget} cannot be kept."
    if budget.unit == "dollars":
        error += " If it reports tokens, give the budget in those, such as `--budget 5M`."
    return halt(state, "suspended", error, "budget")
