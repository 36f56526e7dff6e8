"""Which pending scopes may start, kept up to date as scopes end so that no decision has to scan the whole plan."""

import math
from bisect import bisect_left, insort
from collections import Counter
from collections.abc import Collection, Iterable, Iterator
from typing import NamedTuple

from swarm.coordinator.state.records import ScopeState

_SETTLED = -1
"""Stands in place of the number of scopes that one waits for, so that it is settled once only."""


class _Rank(NamedTuple):
    """The greatest starts first. Stage and index are negated, since the earlier of those is the more urgent."""

    negated_stage: int
    priority: int
    chain: int
    """The length of the longest chain of scopes that waits for this one."""
    negated_index: int
    scope: str


class Skip(NamedTuple):
    reason: str
    needed: bool
    """False when the plan has no use for the scope, which is no failure."""
    for_rejection: bool = False


class Frontier:
    """A scope is settled once it has ended and all that it waited for is settled, so order holds across failures."""

    def __init__(self, scopes: dict[str, ScopeState], *, waits_for_overlaps: bool) -> None:
        """Unless it `waits_for_overlaps`, an `after` that comes from overlapping zones only affects the ranking."""
        self._scopes = scopes
        self.stands_in_for = {scope.spec.on_failure: scope for scope in scopes.values() if scope.spec.on_failure}
        """For each fallback, the scope whose failure would start it."""
        self._followers: dict[str, list[str]] = {name: [] for name in scopes}
        self._waiting = dict.fromkeys(scopes, 0)
        """How many unsettled scopes each one waits for."""
        earlier = {name: self._comes_after(scope) for name, scope in scopes.items()}
        for scope in scopes.values():
            waits_for = earlier[scope.id]
            if not waits_for_overlaps:
                waits_for = self._comes_after(scope, but=scope.spec.prefers_after)
            for name in waits_for:
                self._followers[name].append(scope.id)
                self._waiting[scope.id] += 1
        self._ranks = self._rank(earlier)
        self._unsettled_by_stage = Counter(scope.spec.stage for scope in scopes.values())
        self._ready: list[_Rank] = []
        self.critical: dict[str, ScopeState] = {}
        """The critical scopes that are ready or running."""
        self.retries: dict[str, ScopeState] = {}
        """The ready scopes that have been tried before or are pinned to an actor."""
        self.doomed: dict[str, Skip] = {}
        """The scopes that will never run."""
        unblocked = [name for name, count in self._waiting.items() if count == 0]
        for name in unblocked:
            self.update(scopes[name])

    @property
    def stage(self) -> int:
        return min(self._unsettled_by_stage, default=0)

    def ready(self, lowest_priority: float = float("-inf")) -> Iterator[ScopeState]:
        """The scopes that can start: by priority, then the longest remaining chain, then backlog order."""
        stage = self.stage
        for rank in reversed(self._ready):
            if -rank.negated_stage != stage or rank.priority < lowest_priority:
                return
            yield self._scopes[rank.scope]

    def update(self, scope: ScopeState) -> None:
        """Call after each change of a scope's status, unless an ended scope reopens: that takes a new frontier."""
        todo = [scope]
        while todo:
            scope = todo.pop()
            self._withdraw(scope)
            if self._waiting[scope.id] != 0:
                continue
            if scope.has_ended:
                todo += self._settle(scope)
            else:
                self._admit(scope)

    def priority_of(self, scope: ScopeState) -> int:
        """The scope's priority, or the higher one of a scope that comes after it."""
        return self._ranks[scope.id].priority

    def chain_behind(self, scope: ScopeState) -> int:
        """How many scopes come after it in a row, counting those that only prefer to."""
        return self._ranks[scope.id].chain - 1

    def has_followers(self, scope: ScopeState) -> bool:
        return bool(self._followers[scope.id])

    def most_ready_soon(self, running: Iterable[ScopeState]) -> float:
        """At most this many scopes are ready, or become so when those that are under way end."""
        if len(self._unsettled_by_stage) > 1:  # a whole stage may open at once
            return math.inf
        under_way = [*running, *self.retries.values()]
        return len(self._ready) + sum(len(self._followers[scope.id]) for scope in under_way)

    def substitute(self, name: str) -> ScopeState | None:
        """The scope itself if it succeeded, or else the one that succeeded in its place."""
        return next((scope for scope in self._with_stand_ins(name) if scope.is_usable), None)

    def _with_stand_ins(self, name: str | None) -> Iterator[ScopeState]:
        while name in self._scopes:
            yield self._scopes[name]
            name = self._scopes[name].spec.on_failure

    def _dependencies(self, scope: ScopeState) -> list[str]:
        """A fallback may name the scope that it stands in for, but cannot need that one to succeed."""
        source = self.stands_in_for.get(scope.id)
        return [name for name in scope.spec.depends_on if name in self._scopes and self._scopes[name] is not source]

    def _comes_after(self, scope: ScopeState, but: Collection[str] = ()) -> set[str]:
        names = {name for name in scope.spec.after if name in self._scopes and name not in but}
        for name in self._dependencies(scope):
            names.update(needed.id for needed in self._with_stand_ins(name))
        if scope.id in self.stands_in_for:
            names.add(self.stands_in_for[scope.id].id)
        return names - {scope.id}

    def _rank(self, earlier: dict[str, set[str]]) -> dict[str, _Rank]:
        """A scope takes on the highest priority of those that come after it."""
        later: dict[str, list[str]] = {name: [] for name in earlier}
        for name, others in earlier.items():
            for other in others:
                later[other].append(name)
        ranks = {name: _Rank(0, 0, 0, 0, name) for name in self._scopes}
        for name in reversed(_in_order(earlier, later)):
            scope = self._scopes[name]
            behind = [ranks[follower] for follower in later[name]]
            priority = max([scope.spec.priority, *(rank.priority for rank in behind)])
            chain = 1 + max((rank.chain for rank in behind), default=0)
            ranks[name] = _Rank(-scope.spec.stage, priority, chain, -scope.index, name)
        return ranks

    def _admit(self, scope: ScopeState) -> None:
        if scope.status == "pending":
            skip = self._reason_to_skip(scope)
            if skip:
                self.doomed[scope.id] = skip
                return
            insort(self._ready, self._ranks[scope.id])
            if scope.history or scope.pinned_to:
                self.retries[scope.id] = scope
        if scope.spec.critical:
            self.critical[scope.id] = scope

    def _withdraw(self, scope: ScopeState) -> None:
        rank = self._ranks[scope.id]
        place = bisect_left(self._ready, rank)
        if place < len(self._ready) and self._ready[place] == rank:
            del self._ready[place]
        self.critical.pop(scope.id, None)
        self.retries.pop(scope.id, None)
        self.doomed.pop(scope.id, None)

    def _settle(self, scope: ScopeState) -> list[ScopeState]:
        """Returns the scopes that have nothing left to wait for."""
        self._waiting[scope.id] = _SETTLED
        self._unsettled_by_stage[scope.spec.stage] -= 1
        if self._unsettled_by_stage[scope.spec.stage] == 0:
            del self._unsettled_by_stage[scope.spec.stage]
        freed = []
        for name in self._followers[scope.id]:
            self._waiting[name] -= 1
            if self._waiting[name] == 0:
                freed.append(self._scopes[name])
        return freed

    def _reason_to_skip(self, scope: ScopeState) -> Skip | None:
        source = self.stands_in_for.get(scope.id)
        if source and source.status != "failed":
            return Skip(f"Not needed: {source.id} did not fail.", needed=False)
        if scope.spec.needs == "completion":
            return None
        for name in self._dependencies(scope):
            needed = self._scopes[name]
            if not self.substitute(name) and needed.outcome != "already_done":
                for_rejection = needed.verdict == "rejected" or needed.is_skipped_for_rejection
                return Skip(f"It depends on {name}, which {_fate(needed)}.", not for_rejection, for_rejection)
        return None


def _in_order(earlier: dict[str, set[str]], later: dict[str, list[str]]) -> list[str]:
    """Each scope after all those that come before it."""
    waiting = {name: len(others) for name, others in earlier.items()}
    order = [name for name, count in waiting.items() if count == 0]
    for name in order:  # grows as it is read
        for follower in later[name]:
            waiting[follower] -= 1
            if waiting[follower] == 0:
                order.append(follower)
    return order


def _fate(scope: ScopeState) -> str:
    if scope.outcome == "blocked":
        return "is blocked"
    if scope.status == "failed":
        return "failed"
    return f"was {scope.verdict or scope.status}"
