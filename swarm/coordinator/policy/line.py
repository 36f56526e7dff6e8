"""The line: with `--integrate`, work lands on one branch while the run goes on.

The model
---------
A scope takes these steps. It is `pending` between them, and `done` once it has landed.

    work ─► finished ─► move ─► queued ─► verify and push ─► passed ─► landed
      ▲                  │                      │
      └───── mend ◄── conflict      fails only together with the others

*Work* is an ordinary attempt that starts from the tip and stops before verify. The coordinator then *moves* the change
onto the last commit in the queue, which takes no worktree. A second assignment verifies that commit and pushes it, so
the queued commits are verified side by side, as in Zuul's gate. They land in their order.

Invariants
----------
- The tip only moves to a commit that passed verify, and whose parent is the tip before it.
- When a scope leaves the queue, so do all behind it. They are moved and verified again.
- A failure is blamed on a combination only once the other half of that combination has landed.
- A mend costs no attempt. A scope that has lost the race before holds its place while it mends, and after `MAX_MENDS`
  it fails, with its work kept. Mends of one file take turns (`overlaps.py`).
"""

from typing import NamedTuple

from swarm.coordinator.state.events import (
    AttemptStopping,
    LineDeferred,
    LineDropped,
    LineLanded,
    LineMending,
    LinePassed,
    LineQueued,
    LineRewound,
    ScopeDone,
    ScopeFailed,
    ScopeSkipped,
)
from swarm.coordinator.state.records import ScopeState
from swarm.coordinator.state.run_state import RunState
from swarm.store.events import Event
from swarm_runner.model import Result, Work
from swarm_runner.system.output import listed

MAX_MENDS = 5
HOLD_AFTER_MENDS = 1


class Move(NamedTuple):
    """A change to put on top of a commit. That takes git, so the coordinator does it and reports to `after_move`."""

    scope: str
    work: Work
    onto: str


class Moved(NamedTuple):
    commit: str | None = None
    """None if there are conflicts, or if the change adds nothing to that commit."""
    conflicts: tuple[str, ...] = ()
    regenerate: tuple[str, ...] = ()


def advance(state: RunState) -> list[Event]:
    """What follows on the line with no help from git or an actor."""
    if not state.config.line:
        return []
    return _rewind(state) or _land(state) or _stop_superseded(state) or _free_idle_hold(state) or _blame(state)


def may_land(state: RunState) -> bool:
    """Landing costs no tokens, so finished work still lands when the budget is spent."""
    if not state.config.line or state.end:
        return False
    return state.halt is None or state.halt.cause == "budget"


def next_move(state: RunState, now: float) -> Move | None:
    line = state.line
    if not may_land(state) or advance(state):
        return None
    if line.tail is None:
        held = line.queue[-1]
        if held.commit is None and held.scope in line.finished:
            return Move(held.scope, line.finished[held.scope], held.onto)
        return None
    queued = {place.scope for place in line.queue}
    for name, work in line.finished.items():
        if name not in queued and _may_join(state, state.scopes[name], queued, now):
            return Move(name, work, line.tail)
    return None


def after_move(state: RunState, move: Move, moved: Moved) -> list[Event]:
    if moved.commit:
        return [LineQueued(scope=move.scope, onto=move.onto, commit=moved.commit, regenerate=moved.regenerate)]
    if moved.conflicts:
        reason = f"It conflicts with other tasks' work in {listed(moved.conflicts)}."
        return [_mend(state, state.scopes[move.scope], reason, failure=None, conflicts=moved.conflicts)]
    if move.onto != state.line.tip:
        return [LineDeferred(scope=move.scope, onto=move.onto, failure=None)]
    error = "Other tasks have made the same change already."
    return [ScopeSkipped(scope=move.scope, error=error, needed=False, outcome="already_done")]


def is_superseded(state: RunState, scope: ScopeState) -> bool:
    """Whether the scope's actor is verifying a commit that has left the queue."""
    if scope.latest.step != "land":
        return False
    place = state.line.place_of(scope.id)
    return place is None or place.attempt != scope.number


def after_landing_attempt(state: RunState, scope: ScopeState, result: Result, feedback: str) -> list[Event]:
    """Empty for a failure that the line has no part in, which is then like that of any attempt."""
    place = state.line.place_of(scope.id)
    assert place
    if result.failure is None:
        assert result.commit
        return [LinePassed(scope=scope.id, commit=result.commit)]
    work = state.line.finished[scope.id]
    # Work that was done on top of a queued commit holds that commit, so failing alone proves nothing about it.
    is_inconclusive = work.start not in state.line.green and result.failure in ("verify", "base_red", "setup")
    if result.failure == "combination" or is_inconclusive:
        return [LineDeferred(scope=scope.id, onto=place.onto, failure=feedback)]
    return []


def _rewind(state: RunState) -> list[Event]:
    """Go back to before the first scope that was rejected or sent back. Those after it land again."""
    if not state.line.is_outdated:
        return []
    names = list(state.line.landed)
    sound = 0
    while sound < len(names) and state.scopes[names[sound]].is_usable:
        sound += 1
    return [LineRewound(scopes=names[sound:])]


def _land(state: RunState) -> list[Event]:
    if not state.line.queue or not state.line.queue[0].has_passed:
        return []
    first = state.line.queue[0]
    assert first.commit
    return [
        LineLanded(scope=first.scope, commit=first.commit),
        ScopeDone(scope=first.scope, branch=state.branch(first.scope), commit=first.commit),
    ]


def _stop_superseded(state: RunState) -> list[Event]:
    return [
        AttemptStopping(scope=scope.id, superseded=True)
        for scope in state.running.values()
        if is_superseded(state, scope) and not scope.latest.is_superseded
    ]


def _free_idle_hold(state: RunState) -> list[Event]:
    """A place is not held for a scope that cannot start, since it may be waiting for one behind it."""
    if not state.line.queue:
        return []
    held = state.line.queue[-1]
    scope = state.scopes[held.scope]
    if held.commit is not None or scope.status == "running" or scope.id in state.line.finished:
        return []
    can_start = scope.id in state.frontier.retries and scope.spec.stage == state.frontier.stage
    if can_start and not state.halt:
        return []
    return [LineDropped(scope=scope.id)]


def _blame(state: RunState) -> list[Event]:
    """A change that failed on top of a commit that has landed since goes back to its agent."""
    for name, deferral in state.line.deferred.items():
        if deferral.failure and deferral.onto in state.line.green:
            reason = "It fails verify together with other tasks' work."
            return [_mend(state, state.scopes[name], reason, deferral.failure)]
    return []


def _mend(
    state: RunState, scope: ScopeState, reason: str, failure: str | None, conflicts: tuple[str, ...] = ()
) -> Event:
    mends = scope.mends - scope.earlier_mends
    if mends >= MAX_MENDS:
        error = f"It could not land, though it was mended {mends} times. {reason}"
        return ScopeFailed(scope=scope.id, error=error, feedback=failure)
    holds = mends >= HOLD_AFTER_MENDS and state.line.tail is not None
    return LineMending(scope=scope.id, reason=reason, feedback=failure, holds=holds, conflicts=conflicts)


def _may_join(state: RunState, scope: ScopeState, queued: set[str], now: float) -> bool:
    if scope.status != "pending" or scope.not_before > now:
        return False
    deferral = state.line.deferred.get(scope.id)
    if deferral and state.line.is_queued(deferral.onto):
        return False
    if scope.id in state.frontier.retries:
        return True
    # After a rewind, what it depends on is landing again too, and only has to be ahead of it.
    needed = [name for name in scope.spec.depends_on if name in state.scopes]
    is_covered = all(name in queued or state.frontier.substitute(name) for name in needed)
    return is_covered and scope.id not in state.frontier.doomed
