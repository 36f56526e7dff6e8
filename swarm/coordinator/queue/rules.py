"""The merge queue: the one way in which a change gets onto `swarm/RUN-merged`.

The model
---------
The queue's input is a target, and the changes that are wanted. Its output is the merged branch: the target with those
changes on top. A run, a verdict, a revision and `swarm integrate` each change the input, and these rules then bring the
branch up to date. They are the same in a live run and in one that has ended or crashed.

    work ─► finished ─► move ─► queued ─► verify ─► push ─► landed
      ▲                  │                  │                 │
      └──── retry ◄── conflict    fails only with the others  └─► rewound, when the input changes

*Work* is an ordinary attempt that stops after the quick check. The coordinator *moves* the change onto the last commit
in the queue, which takes no worktree. An actor verifies all that is queued as one batch (`batches.py`), and batches
land whole and in their order.

A scope that lands for the first time is `pending` between the steps. Once its batch has passed, its commit is pushed to
its branch, and then it is `done`. From then on the queue leaves its status and its branch alone. When such a change
lands again, or is an independent branch, and cannot land, it is *left out* (`selection.py`, `merge_retries.py`).

Invariants
----------
- The tip only moves to a commit that passed verify, and the `Verify:` of every task in it.
- When a scope leaves the queue, so do all behind it. They are moved and verified again.
- A conflict or a failure counts against a change only once what it met has passed. So a retry starts from work that
  passed, and nobody is blamed for trouble ahead of them.
- A scope that is being revised keeps its turn (`revisions.py`), so nothing is fitted to a tip that lacks it.
- The same change on the same commit gives the same commit, so nothing is verified twice.
"""

from itertools import takewhile
from typing import NamedTuple

from swarm.coordinator.queue import batches, merge_retries, revisions, selection
from swarm.coordinator.state.events import (
    AttemptStopping,
    ChangeDeferred,
    ChangeLanded,
    ChangeLeftOut,
    ChangePushed,
    ChangeQueued,
    PushQueued,
    QueueRewound,
    ScopeDone,
    ScopeSkipped,
)
from swarm.coordinator.state.records import ScopeState
from swarm.coordinator.state.run_state import RunState
from swarm.store.events import Event
from swarm_runner.git.migrations import Clash
from swarm_runner.model import Result, Work


class Move(NamedTuple):
    """A change to put on top of a commit. That takes git, so the coordinator does it and reports to `after_move`."""

    scope: str
    work: Work
    onto: str
    is_retried: bool = False
    """`work` is what an agent made of the change after its scope was done."""


class Moved(NamedTuple):
    commit: str | None = None
    """None if it does not fit, or if the change adds nothing to that commit."""
    conflicts: tuple[str, ...] = ()
    regenerate: tuple[str, ...] = ()
    clashes: tuple[Clash, ...] = ()
    """Its migrations that take the number or the parent of another."""
    error: str | None = None
    """Why git could not even try."""
    is_original: bool = False
    """The retried version did not fit, and `commit` has the change as the scope's branch holds it."""


def advance(state: RunState, now: float) -> list[Event]:
    """What follows in the queue with no help from git or an actor."""
    if stopping := _stop_superseded(state):
        return stopping
    if not _is_in_use(state):
        return []
    return (
        _rewind(state)
        or _land(state)
        or revisions.free_idle_place(state, now)
        or _hold_for_revision(state, now)
        or _blame(state)
        or _leave_out(state, now)
    )


def may_land(state: RunState) -> bool:
    """Whether changes may be moved and verified. That costs no tokens, so it goes on when the budget is spent."""
    return _is_in_use(state) and (state.halt is None or state.halt.cause == "budget")


def is_settled(state: RunState) -> bool:
    """Whether each scope that is done has landed, or has been left out."""
    queue = state.queue
    if queue.is_outdated or any(scope.latest.for_queue for scope in state.running.values()):
        return False
    return not any(state.scopes[name].status == "done" for name in queue.finished)


def next_move(state: RunState, now: float) -> Move | None:
    queue = state.queue
    if not may_land(state) or advance(state, now):
        return None
    if queue.tail is None:
        held = queue.last
        if held and held.commit is None and held.scope in queue.finished and held.scope not in state.running:
            return Move(held.scope, queue.finished[held.scope], held.onto)
        return None

    scope = _next_in_turn(state, now)
    # One that cannot move yet keeps its turn, since those behind it may have been written on top of its change.
    if scope is None or _is_deferred(state, scope):
        return None
    if scope.status != "done":
        if any(place.regenerate for place in queue.unverified):  # or those files would be written into its commit
            return None
        return Move(scope.id, queue.finished[scope.id], queue.tail)
    if scope.is_in_merge_retry:
        return None
    entry = queue.entries[scope.id]
    # A retry is for where the change did not fit. Back on its own start, as after an undone rejection, it needs none.
    if entry.retried and (entry.work.start != queue.tail or entry.retried.start == queue.tail):
        return Move(scope.id, entry.retried, queue.tail, is_retried=True)
    return Move(scope.id, entry.work, queue.tail)


def after_move(state: RunState, move: Move, moved: Moved) -> list[Event]:
    is_done = state.scopes[move.scope].status == "done"
    if moved.error and is_done:  # no agent can fix this
        reason = f"It could not be merged, and its branch is kept: {moved.error}"
        return [ChangeLeftOut(scope=move.scope, reason=reason, cause="failed")]
    if moved.error:  # its merge retry makes the same move, and knows how to report what is wrong
        return [ChangeDeferred(scope=move.scope, onto=move.onto, conflicts=(".",))]
    if moved.conflicts:
        return [ChangeDeferred(scope=move.scope, onto=move.onto, conflicts=moved.conflicts)]
    if moved.clashes:
        folders = tuple(dict.fromkeys(clash.folder for clash in moved.clashes))
        feedback = "It adds a migration that cannot stand beside one which is merged already."
        error = f"Its migration {moved.clashes[0].description}"
        return [ChangeDeferred(scope=move.scope, onto=move.onto, conflicts=folders, failure=feedback, error=error)]
    if moved.commit or is_done:
        commit = moved.commit or move.onto
        regenerate = moved.regenerate
        uses_mend = move.is_retried and not moved.is_original
        return [
            ChangeQueued(scope=move.scope, onto=move.onto, commit=commit, regenerate=regenerate, uses_mend=uses_mend)
        ]
    if move.onto != state.queue.tip:
        return [ChangeDeferred(scope=move.scope, onto=move.onto)]
    error = "Other tasks have made the same change already."
    return [ScopeSkipped(scope=move.scope, error=error, needed=False, outcome="already_done")]


def next_push(state: RunState, now: float) -> ScopeState | None:
    """The first scope whose batch has passed, and whose branch has yet to get its commit."""
    if not may_land(state):
        return None
    for place in state.queue.places.values():
        scope = state.scopes[place.scope]
        is_due = place.is_verified and not place.is_ready and place.attempt is None
        if is_due and scope.status == "pending" and scope.not_before <= now:
            return scope
    return None


def next_merge_retry(state: RunState, now: float) -> ScopeState | None:
    """The scope that is done, and whose change an agent may begin to retry, now that all ahead of it has landed."""
    if not may_land(state) or state.queue.places:
        return None
    scope = _next_in_turn(state, now)
    if scope and scope.status == "done" and scope.is_in_merge_retry and scope.id not in state.running:
        return scope
    return None


def is_superseded(state: RunState, scope: ScopeState) -> bool:
    """Whether the scope's actor is at work on a commit that has left the queue, or on a retry that nobody wants."""
    attempt = scope.latest
    if attempt.step in ("land", "verify"):
        place = state.queue.place_of(scope.id)
        return place is None or place.attempt != scope.number
    return attempt.for_queue and (attempt.is_superseded or scope.status != "done" or not scope.is_in_merge_retry)


def after_landing_attempt(state: RunState, scope: ScopeState, result: Result) -> list[Event]:
    """What follows from the push of a queued commit. Empty for a failure, which is like that of any attempt."""
    if result.failure:
        return []
    if scope.latest.push_later and not result.pushed:
        return [PushQueued(scope=scope.id)]
    assert result.commit
    return [ChangePushed(scope=scope.id, commit=result.commit)]


def _is_in_use(state: RunState) -> bool:
    if not state.is_driven:
        return False
    return state.queue.request is not None or (state.config.integrate and not state.is_only_merging)


def _stop_superseded(state: RunState) -> list[Event]:
    return [
        AttemptStopping(scope=scope.id, superseded=True)
        for scope in state.running.values()
        if is_superseded(state, scope) and not scope.latest.is_superseded
    ]


def _rewind(state: RunState) -> list[Event]:
    """Go back to the last commit that is verified and that fits the input. What is still wanted lands again."""
    queue = state.queue
    if not queue.is_outdated:
        return []
    kept = selection.still_in_place(state)
    while kept and not batches.has_passed(state, queue.landed[next(reversed(kept))], kept):
        kept.popitem()
    return [QueueRewound(scopes=list(queue.landed)[len(kept) :])]


def _land(state: RunState) -> list[Event]:
    """A batch lands whole, since only its last commit is verified."""
    ready = list(takewhile(lambda place: place.is_ready, state.queue.places.values()))
    while ready and ready[-1].verified_at != ready[-1].commit:
        ready.pop()
    events: list[Event] = []
    for place in ready:
        assert place.commit
        events.append(ChangeLanded(scope=place.scope, commit=place.commit))
        if not place.is_done:
            events.append(ScopeDone(scope=place.scope, branch=state.branch(place.scope), commit=place.commit))
    return events


def _hold_for_revision(state: RunState, now: float) -> list[Event]:
    queue = state.queue
    if not queue.sent_back or queue.tail is None or queue.request:
        return []
    return revisions.hold_place(state, _next_in_turn(state, now), now)


def _blame(state: RunState) -> list[Event]:
    """A change that did not fit on a commit that has passed since goes back to its agent."""
    queue = state.queue
    for name, deferral in queue.deferred.items():
        scope = state.scopes[name]
        if not queue.is_sound(deferral.onto) or scope.id in state.running:
            continue
        if deferral.failure:
            return [merge_retries.for_failure(state, scope, deferral)]
        if deferral.conflicts:
            return [merge_retries.for_conflict(state, scope, deferral.conflicts)]
    return []


def _leave_out(state: RunState, now: float) -> list[Event]:
    scope = _next_in_turn(state, now)
    if scope is None:
        return []
    if scope.status != "done":
        return selection.skip_if_orphaned(state, scope)
    left_out = selection.reason_to_leave_out(state, scope)
    if left_out:
        return [ChangeLeftOut(scope=scope.id, reason=left_out.reason, cause=left_out.cause)]
    return merge_retries.give_up_if_barred(state, scope)


def _next_in_turn(state: RunState, now: float) -> ScopeState | None:
    """The first scope outside the queue that waits for no other."""
    queue = state.queue
    for name in queue.finished:
        if name in queue.places:
            continue
        scope = state.scopes[name]
        if scope.status == "done":
            steps_aside = _is_deferred(state, scope) and merge_retries.bar(state, scope)
            if not steps_aside and not selection.waits_for_dependency(state, scope):
                return scope
        elif queue.request is None:
            keeps_turn = name in queue.sent_back and scope.status == "pending" and _is_deferred(state, scope)
            if keeps_turn or _may_join(state, scope, now):
                return scope
    return None


def _is_deferred(state: RunState, scope: ScopeState) -> bool:
    """Whether it waits to see what becomes of the commit that it did not fit on."""
    deferral = state.queue.deferred.get(scope.id)
    if deferral is None:
        return False
    is_to_be_blamed = bool(deferral.conflicts or deferral.failure) and state.queue.is_sound(deferral.onto)
    return is_to_be_blamed or state.queue.is_queued(deferral.onto)


def _may_join(state: RunState, scope: ScopeState, now: float) -> bool:
    if scope.status != "pending" or scope.id in state.running or scope.not_before > now:
        return False
    if _is_deferred(state, scope) or scope.id in state.frontier.doomed:
        return False
    # What it depends on may be landing again too, and only has to be ahead of it.
    places = state.queue.places
    if any(parent not in places for parent in selection.awaited_parents(state, scope)):
        return False
    needed = [name for name in scope.spec.depends_on if name in state.scopes]
    return scope.id in state.frontier.retries or all(
        name in places or state.frontier.substitute(name) for name in needed
    )
