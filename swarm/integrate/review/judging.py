"""Records what a person decides about a branch: to approve it, reject it, or send it back to its agent."""

from collections.abc import Sequence
from itertools import dropwhile

from swarm.coordinator.launch.holdings import Holdings
from swarm.coordinator.policy.agent_outcomes import skipped_for
from swarm.coordinator.state.events import ScopeApproved, ScopeRejected, ScopeRequeued
from swarm.coordinator.state.fold import catch_up, load_state
from swarm.coordinator.state.records import ScopeState
from swarm.coordinator.state.run_state import RunState
from swarm.integrate.approval import check_seen
from swarm.integrate.changes import stacked_on
from swarm.store import events
from swarm.store.database import Store
from swarm.store.events import Event
from swarm_runner.errors import SwarmError


def judge(
    store: Store, run: str, names: Sequence[str], verdict: str, note: str = "", commit: str | None = None
) -> list[str]:
    """`verdict` is approved or rejected. Returns the scopes' ids.

    `commit` is the one that the user saw. Raises BranchMovedError if the branch holds another.
    To approve a scope that was already done is to take its agent's word. Its commit is the run's base.
    """
    state = load_state(store, run)
    holdings = Holdings(store, state)
    ids = list(dict.fromkeys(_seen(state, holdings, name, commit).id for name in names))
    scopes = [state.scopes[name] for name in ids]
    for scope in scopes:
        if verdict == "rejected" or scope.outcome != "already_done":
            _finished(scope)
    finished_as = [scope.commit for scope in scopes]

    new: list[Event] = []
    if verdict == "approved":
        new += [_approval(holdings, scope, note) for scope in scopes]
    else:
        new += holdings.adopt(_later_on_the_line(state, scopes))
        new += [ScopeRejected(scope=scope.id, note=note) for scope in scopes]
    with store.transaction():
        catch_up(store, state)
        for scope, before in zip(scopes, finished_as, strict=True):
            check_seen(scope, scope.commit, before)  # a live run may have moved on while the branches were read
        events.append(store, run, *new)
    return ids


class SendingBack:
    """Queues a scope for its agent again, and those that stand on it to be restacked.

    Making one reads the branches, and may ask the remote. So do that before the transaction in which you `record` it.
    """

    def __init__(
        self, store: Store, run: str, name: str, comment: str, *, restack: bool = True, commit: str | None = None
    ) -> None:
        """`commit` is the one that the user saw. Raises BranchMovedError if the branch holds another."""
        if not comment.strip():
            raise SwarmError("The comment is empty: say what the agent should change.")
        self._store = store
        self._state = load_state(store, run)
        self._comment = comment
        self._restack = restack
        holdings = Holdings(store, self._state)
        self._scope = _seen(self._state, holdings, name, commit)
        rebuilt = self._queued()
        if restack:
            rebuilt += _later_on_the_line(self._state, rebuilt)
        self._edits = holdings.adopt(rebuilt)

    def record(self) -> list[str]:
        """Returns the ids of the scopes that were queued, the revised one first."""
        with self._store.transaction():
            catch_up(self._store, self._state)
            revised, *others = self._queued()
            requeued = [ScopeRequeued(scope=revised.id, revision=self._comment)]
            requeued += [ScopeRequeued(scope=scope.id) for scope in others]
            events.append(self._store, self._state.run, *self._edits, *requeued)
        return [event.scope for event in requeued]

    def _queued(self) -> list[ScopeState]:
        if self._scope.awaits_answer or self._scope.status == "failed":
            return [self._scope, *skipped_for(self._state, self._scope)]
        revised = _finished(self._scope)
        if not self._restack:
            return [revised]
        above = stacked_on(self._state, [revised.id])
        return [revised, *(scope for scope in above if scope.status in ("done", "running"))]


def _seen(state: RunState, holdings: Holdings, name: str, commit: str | None) -> ScopeState:
    scope = state.find(name)
    if commit is not None:
        holding = holdings.of(scope)
        holds = None  # while an agent is at it
        if scope.outcome == "already_done":
            holds = state.config.base.commit
        elif holding and scope.has_ended:
            holds = holding.commit
        check_seen(scope, holds, commit)
    return scope


def _approval(holdings: Holdings, scope: ScopeState, note: str) -> ScopeApproved:
    if scope.outcome == "already_done":
        return ScopeApproved(scope=scope.id, note=note)
    holding = holdings.of(scope)
    assert holding
    return ScopeApproved(scope=scope.id, note=note, start=holding.start, commit=holding.commit)


def _finished(scope: ScopeState) -> ScopeState:
    if scope.status != "done":
        raise SwarmError(f"{scope.id} is {scope.status}, and only finished work can be judged: see `swarm status`.")
    return scope


def _later_on_the_line(state: RunState, scopes: Sequence[ScopeState]) -> list[ScopeState]:
    """The other scopes whose branches are written again when these leave the line."""
    leaving = {scope.id for scope in scopes if state.is_on_line(scope)}
    from_first = dropwhile(lambda name: name not in leaving, state.line.landed)
    return [state.scopes[name] for name in from_first if name not in leaving]
