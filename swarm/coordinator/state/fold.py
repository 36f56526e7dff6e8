"""Adds a run's events up to its state. There is one function for each event that changes anything."""

from collections.abc import Iterable
from dataclasses import replace
from functools import singledispatch

from swarm.coordinator.state import events as ev
from swarm.coordinator.state.config import RunConfig
from swarm.coordinator.state.line import Deferral, Line, Place
from swarm.coordinator.state.records import CRASHES, REFUNDED, AttemptRecord, Placement, ScopeState
from swarm.coordinator.state.run_state import RunState
from swarm.store import events as log
from swarm.store.database import Store
from swarm.store.events import Entry, Event
from swarm.store.lifecycle import RunContinued, RunEnded, RunStarted, RunSuspended
from swarm_runner.model import Usage, Work
from swarm_runner.system.reaper import ProcessId


def load_state(store: Store, run: str) -> RunState:
    state = RunState(run)
    catch_up(store, state)
    return state


def catch_up(store: Store, state: RunState) -> list[Event]:
    """Apply what has been appended since the state was last read, and return it."""
    return apply_entries(state, log.read(store, state.run, after=state.seq))


def apply_entries(state: RunState, entries: Iterable[Entry]) -> list[Event]:
    applied = []
    for entry in entries:
        state.seq = entry.seq
        state.now = entry.at
        event = ev.CATALOG.decode(entry)
        if event is not None:
            apply(event, state)
            applied.append(event)
    return applied


@singledispatch
def apply(event: Event, state: RunState) -> None:
    """An event with no function below is only news, for people and hooks."""


# The run.


@apply.register
def _run_created(event: ev.RunCreated, state: RunState) -> None:
    state.created = state.now
    state.config = event
    state.agents = event.settings.agents
    state.line = Line(event.base.commit, green={event.base.commit})


@apply.register
def _run_configured(event: ev.RunConfigured, state: RunState) -> None:
    given = {name: getattr(event, name) for name in event.model_fields_set if name in RunConfig.model_fields}
    state.config = state.config.model_copy(update=given)
    if event.settings:
        state.agents = event.settings.agents


@apply.register
def _run_started(event: RunStarted, state: RunState) -> None:
    state.started = state.now
    state.actors = {scope.latest.actor: "busy" for scope in state.running.values()}
    state.idle = {}
    state.holders = {}
    state.gathering = {}
    state.without_evidence = {
        name: scope for name, scope in state.scopes.items() if scope.status == "done" and scope.evidence is None
    }
    state.limited_until = {}
    state.undecided = []
    state.paused = False
    state.suspension = None
    state.line.queue = []  # the settings may have changed, and verify with them
    state.halt = None
    state.end = None


@apply.register
def _run_scaled(event: ev.RunScaled, state: RunState) -> None:
    state.agents = event.agents


@apply.register
def _run_paused(event: ev.RunPaused, state: RunState) -> None:
    state.paused = event.paused


@apply.register
def _run_decided(event: ev.RunDecided, state: RunState) -> None:
    state.undecided.remove(event.scope)


@apply.register
def _run_suspended(event: RunSuspended, state: RunState) -> None:
    state.suspension = event.reason


@apply.register
def _run_continued(event: RunContinued, state: RunState) -> None:
    state.suspension = None


@apply.register
def _run_halting(event: ev.RunHalting, state: RunState) -> None:
    state.halt = event


@apply.register
def _run_ended(event: RunEnded, state: RunState) -> None:
    state.end = event
    state.ended_at = state.now
    if event.status in ("cancelled", "killed") or event.cause == "abort":
        for scope in state.scopes.values():
            if scope.status == "pending":
                state.move(scope, "cancelled")


@apply.register
def _run_warned(event: ev.RunWarned, state: RunState) -> None:
    if event.text not in state.warnings:
        state.warnings.append(event.text)


@apply.register
def _run_synced(event: ev.RunSynced, state: RunState) -> None:
    state.sync = event


@apply.register
def _plan_updated(event: ev.PlanUpdated, state: RunState) -> None:
    for spec in event.scopes:
        if spec.id not in state.scopes:
            state.scopes[spec.id] = ScopeState(spec, index=len(state.scopes))
            state.counts["pending"] += 1
        scope = state.scopes[spec.id]
        scope.spec = spec
        scope.fingerprint = event.fingerprints.get(spec.id, scope.fingerprint)
    state.task_titles |= event.task_titles
    state.followups += event.followups or 0
    state.forget_frontier()


@apply.register
def _usage_added(event: ev.UsageAdded, state: RunState) -> None:
    _add_usage(state, event.usage, event.scope)


def _add_usage(state: RunState, usage: Usage | None, scope: str | None) -> None:
    state.cost.add(usage)
    if scope:
        state.scopes[scope].cost.add(usage)


@apply.register
def _provider_limited(event: ev.ProviderLimited, state: RunState) -> None:
    paused_until = state.limited_until.get(event.provider, 0)
    # Several attempts that meet one limit count once.
    if paused_until <= state.now:
        state.limit_streak[event.provider] += 1
    state.limited_until[event.provider] = max(event.until, paused_until)


# Actors.


@apply.register
def _actor_hired(event: ev.ActorHired, state: RunState) -> None:
    for actor in event.actors:
        state.set_actor(actor, "hired")


@apply.register
def _actor_joined(event: ev.ActorJoined, state: RunState) -> None:
    state.processes[event.actor] = ProcessId(event.pid, event.started)
    if event.worktree:
        state.holders[event.worktree] = event.actor


@apply.register
def _actor_idle(event: ev.ActorIdle, state: RunState) -> None:
    state.set_actor(event.actor, "idle")


@apply.register
def _actor_lost(event: ev.ActorLost, state: RunState) -> None:
    state.set_actor(event.actor, "hired")


@apply.register
def _actor_dismissed(event: ev.ActorDismissed, state: RunState) -> None:
    state.set_actor(event.actor, "leaving")


@apply.register
def _actor_left(event: ev.ActorLeft, state: RunState) -> None:
    state.actors.pop(event.actor, None)
    state.idle.pop(event.actor, None)
    state.gathering.pop(event.actor, None)


# Attempts.


@apply.register
def _attempt_assigned(event: ev.AttemptAssigned, state: RunState) -> None:
    scope = state.scopes[event.scope]
    attempt = AttemptRecord(
        number=event.number,
        actor=event.actor,
        model=event.model,
        provider=event.provider,
        began=state.now,
        push_later=event.push_later,
        allowance=event.allowance,
        step=event.step,
        start=event.start,
        is_free=scope.is_next_step_free,
    )
    scope.history.append(attempt)
    if not attempt.is_free:
        scope.attempts += 1
    place = state.line.place_of(scope.id)
    if place and event.step == "land":
        place.attempt = event.number
    scope.parents = tuple(event.parents)
    scope.touched = {}
    scope.stale = False
    scope.stopping = False
    state.set_actor(event.actor, "busy")
    state.move(scope, "running")


@apply.register
def _attempt_claimed(event: ev.AttemptClaimed, state: RunState) -> None:
    state.scopes[event.scope].latest.claimed = True


@apply.register
def _attempt_touched(event: ev.AttemptTouched, state: RunState) -> None:
    state.scopes[event.scope].touched = event.touched


@apply.register
def _attempt_checkpoint(event: ev.AttemptCheckpoint, state: RunState) -> None:
    _keep_work(state.scopes[event.scope], event.work)


def _keep_work(scope: ScopeState, work: Work) -> None:
    scope.work = work
    scope.sound_work = work
    # The push comes next, and may succeed without our hearing of it.
    if work.state == "verified" and work.commit not in scope.offered:
        scope.offered += (work.commit,)


@apply.register
def _attempt_stopping(event: ev.AttemptStopping, state: RunState) -> None:
    scope = state.scopes[event.scope]
    if event.superseded:
        scope.latest.is_superseded = True
    else:
        scope.stopping = True


@apply.register
def _attempt_ended(event: ev.AttemptEnded, state: RunState) -> None:
    scope = state.scopes[event.scope]
    result = event.result
    scope.latest.ended = state.now
    scope.latest.result = result
    if result.failure in REFUNDED and not scope.latest.is_free:
        scope.attempts -= 1
    if scope.stale:  # it was queued again while it ran
        scope.earlier_attempts = scope.attempts
    if result.usage is not None:  # an agent has been at it
        _forget_what_was_known(scope)
    if result.failure is None:
        scope.before_mend = None
        scope.question = None
    scope.work = event.work
    if result.failure not in CRASHES:
        scope.sound_work = event.work
    if event.work is None or not event.work.is_finished:
        state.line.finished.pop(scope.id, None)
    if result.failure is None and scope.latest.step == "whole":
        scope.parents = result.parents
    if result.failure not in ("rate_limit", "model", "unknown_model"):
        state.limit_streak.pop(scope.latest.provider, None)
    _add_usage(state, result.usage, scope.id)


def _forget_what_was_known(scope: ScopeState) -> None:
    scope.evidence = None
    if scope.verdict == "approved":
        scope.verdict = None


@apply.register
def _push_queued(event: ev.PushQueued, state: RunState) -> None:
    state.unpushed[event.scope] = state.running.pop(event.scope)


# Scopes.


@apply.register
def _scope_retrying(event: ev.ScopeRetrying, state: RunState) -> None:
    scope = state.scopes[event.scope]
    if scope.id in state.unpushed:
        scope.attempts -= 1  # the attempt that pushes it only completes this one
    scope.not_before = event.not_before
    if event.feedback is not None:
        scope.feedback = event.feedback
        scope.is_next_step_free = False
    state.line.drop(scope.id)
    error = scope.result.error if scope.result else None
    state.move(scope, "pending", error)


@apply.register
def _scope_sent_back(event: ev.ScopeSentBack, state: RunState) -> None:
    scope = state.scopes[event.scope]
    scope.sent_back[event.reason] += 1
    scope.earlier_attempts += 1
    scope.feedback = event.feedback
    scope.before_mend = event.before_mend
    scope.is_next_step_free = False
    state.line.drop(scope.id)
    state.move(scope, "pending")


@apply.register
def _scope_done(event: ev.ScopeDone, state: RunState) -> None:
    scope = state.scopes[event.scope]
    if scope.id in state.unpushed and scope.result:
        scope.latest.result = scope.result.model_copy(update={"pushed": True})
    scope.feedback = ""
    scope.revision = ""
    scope.is_next_step_free = False
    if scope.verdict is None:
        state.unreviewed.add(scope.id)
    if scope.spec.final:
        state.draining = True
    state.move(scope, "done")


@apply.register
def _scope_failed(event: ev.ScopeFailed, state: RunState) -> None:
    scope = state.scopes[event.scope]
    if event.feedback is not None:
        scope.feedback = event.feedback
    if event.question:
        scope.outcome = "blocked"
        scope.question = event.question
    if scope.spec.critical and not scope.spec.on_failure:
        state.undecided.append(scope.id)
    state.move(scope, "failed", event.error)


@apply.register
def _scope_skipped(event: ev.ScopeSkipped, state: RunState) -> None:
    scope = state.scopes[event.scope]
    scope.needed = event.needed
    scope.outcome = event.outcome
    state.move(scope, "skipped", event.error)


@apply.register
def _scope_cancelled(event: ev.ScopeCancelled, state: RunState) -> None:
    state.move(state.scopes[event.scope], "cancelled", "It was cancelled.")


@apply.register
def _scope_requeued(event: ev.ScopeRequeued, state: RunState) -> None:
    scope = state.scopes[event.scope]
    if scope.id in state.running:
        scope.stale = True  # it is queued again when its attempt ends
        return
    if event.fresh:
        scope.work = None
        scope.sound_work = None
    elif event.revision and scope.work:
        scope.work = scope.work.model_copy(update={"state": "unfinished"})
        scope.sound_work = scope.work
    if event.revision:
        scope.revision = event.revision
    if event.fresh or event.revision:
        scope.before_mend = None
        state.line.finished.pop(scope.id, None)
        state.line.drop(scope.id)
    _note_if_landed(state, scope)
    scope.earlier_attempts = scope.attempts
    scope.earlier_mends = scope.mends
    scope.sent_back.clear()
    scope.is_next_step_free = False
    scope.outcome = None
    scope.needed = True
    scope.not_before = 0
    # A rejection holds until the work is revised. An approval survives a move if it says what it was of.
    is_approval_void = scope.verdict == "approved" and (event.fresh or scope.approved_change is None)
    if event.revision or is_approval_void:
        scope.verdict = None
    scope.merged_into = None
    state.unreviewed.discard(scope.id)
    if scope.spec.final:
        state.draining = False
    state.forget_frontier()
    state.move(scope, "pending")


@apply.register
def _scope_moved(event: ev.ScopeMoved, state: RunState) -> None:
    scope = state.scopes[event.scope]
    scope.placement = Placement(event.base, event.parents)
    scope.parents = event.parents
    _keep_work(scope, event.work)
    # After a failed revision too: the request still holds the commit that passed before.
    good = next((result for result in scope.results if result.status == "done"), None)
    if event.work.state == "verified" and scope.has_ended and good:
        moved = {"start": event.work.start, "commit": event.work.commit, "parents": event.parents}
        scope.latest.result = good.model_copy(update=moved)
        scope.revision = ""
        scope.feedback = ""
        state.forget_frontier()
        state.move(scope, "done")


@apply.register
def _branch_edited(event: ev.BranchEdited, state: RunState) -> None:
    scope = state.scopes[event.scope]
    _keep_work(scope, event.work)
    scope.offered += event.tips
    scope.evidence = None
    scope.before_mend = None
    scope.spec = replace(scope.spec, zone=(*scope.spec.zone, *event.paths))
    # Only one commit can join the line, so an attempt has to make it first.
    state.line.finished.pop(scope.id, None)
    state.forget_frontier()


@apply.register
def _scope_pinned(event: ev.ScopePinned, state: RunState) -> None:
    state.scopes[event.scope].pinned_to = event.actor
    state.forget_frontier()


# The line.


def _note_if_landed(state: RunState, scope: ScopeState) -> None:
    if scope.id in state.line.landed and state.is_on_line(scope):
        state.line.is_outdated = True


@apply.register
def _line_finished(event: ev.LineFinished, state: RunState) -> None:
    scope = state.scopes[event.scope]
    scope.is_next_step_free = True
    scope.is_mending = False
    state.line.finished[scope.id] = event.work
    state.move(scope, "pending")


@apply.register
def _line_queued(event: ev.LineQueued, state: RunState) -> None:
    line = state.line
    line.drop(event.scope)  # a place that it held
    line.deferred.pop(event.scope, None)
    line.queue.append(Place(event.scope, event.onto, event.commit, event.regenerate))


@apply.register
def _line_passed(event: ev.LinePassed, state: RunState) -> None:
    place = state.line.place_of(event.scope)
    assert place
    place.commit = event.commit
    place.has_passed = True
    state.move(state.scopes[event.scope], "pending")


@apply.register
def _line_landed(event: ev.LineLanded, state: RunState) -> None:
    line = state.line
    line.queue.pop(0)
    del line.finished[event.scope]
    line.landed[event.scope] = event.commit
    line.green.add(event.commit)
    scope = state.scopes[event.scope]
    scope.latest.has_landed = True
    if scope.verdict == "rejected":  # it was started again with its whole stage
        line.is_outdated = True


@apply.register
def _line_deferred(event: ev.LineDeferred, state: RunState) -> None:
    state.line.drop(event.scope)
    state.line.deferred[event.scope] = Deferral(event.onto, event.failure)
    state.move(state.scopes[event.scope], "pending")


@apply.register
def _line_mending(event: ev.LineMending, state: RunState) -> None:
    line = state.line
    scope = state.scopes[event.scope]
    work = line.finished.pop(scope.id)
    scope.before_mend = work
    if event.feedback:
        work = work.model_copy(update={"state": "unfinished"})
    scope.work = work
    scope.sound_work = work
    scope.feedback = event.feedback or ""
    scope.mends += 1
    scope.is_mending = True
    scope.is_next_step_free = True
    if scope.verdict == "approved":
        scope.verdict = None
    line.deferred.pop(scope.id, None)
    if event.holds and line.tail:
        line.queue.append(Place(scope.id, line.tail))


@apply.register
def _line_dropped(event: ev.LineDropped, state: RunState) -> None:
    state.line.drop(event.scope)


@apply.register
def _line_rewound(event: ev.LineRewound, state: RunState) -> None:
    line = state.line
    line.is_outdated = False
    if not event.scopes:
        return
    again = []
    unchanged = {}
    for name in event.scopes:
        commit = line.landed.pop(name)
        scope = state.scopes[name]
        is_wanted = scope.verdict != "rejected" and state.is_on_line(scope)
        if is_wanted and scope.work and scope.work.is_finished:
            again.append(scope)
            if scope.work.commit == commit:  # otherwise a person has added to it, and an attempt takes that in
                unchanged[name] = scope.work
    line.finished = unchanged | line.finished
    line.queue = []
    line.deferred = {}
    state.forget_frontier()
    for scope in again:
        scope.is_next_step_free = True
        scope.merged_into = None
        state.unreviewed.discard(scope.id)
        state.move(scope, "pending")
    # A scope that is being revised keeps its turn, since those after it were written on top of its change.
    first = state.scopes[event.scopes[0]]
    if first.status == "pending" and first.id not in unchanged:
        line.queue.append(Place(first.id, line.tip))


# Evidence.


@apply.register
def _evidence_assigned(event: ev.EvidenceAssigned, state: RunState) -> None:
    state.scopes[event.scope].evidence_number = event.number
    state.without_evidence.pop(event.scope, None)
    state.set_actor(event.actor, "busy")
    state.gathering[event.actor] = event


@apply.register
def _evidence_gathered(event: ev.EvidenceGathered, state: RunState) -> None:
    state.scopes[event.scope].evidence = event.evidence
    state.without_evidence.pop(event.scope, None)


# Review and integration.


@apply.register
def _scope_judged(event: ev.ScopeApproved | ev.ScopeRejected, state: RunState) -> None:
    scope = state.scopes[event.scope]
    scope.verdict = "approved" if isinstance(event, ev.ScopeApproved) else "rejected"
    if scope.verdict == "rejected":
        _note_if_landed(state, scope)
    scope.approved_change = None
    if isinstance(event, ev.ScopeApproved) and event.start and event.commit:
        scope.approved_change = Work(start=event.start, commit=event.commit)
    scope.verdict_note = event.note
    scope.verdict_by = event.by
    state.unreviewed.discard(scope.id)
    state.forget_frontier()


@apply.register
def _run_integrated(event: ev.RunIntegrated, state: RunState) -> None:
    state.integration = event
    for name in event.merged:
        state.scopes[name].merged_into = event.commit
        state.unreviewed.discard(name)
