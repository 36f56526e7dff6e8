"""Which pending scopes may start, kept up to date as scopes end so that no decision has to scan the whole plan."""

from bisect import bisect_left, insort
from collections import Counter
from collections.abc import Iterator

from swarm.coordinator.state.records import ScopeState

_Rank = tuple[int, int, int, int, str]


class Frontier:
    """A scope is settled once it has ended and all that it waited for is settled, so order holds across failures."""

    def __init__(self, scopes: dict[str, ScopeState]) -> None:
        self._scopes = scopes
        self.stands_in_for = {scope.spec.on_failure: scope for scope in scopes.values() if scope.spec.on_failure}
        self._followers: dict[str, list[str]] = {name: [] for name in scopes}
        self._waiting = dict.fromkeys(scopes, 0)
        for scope in scopes.values():
            for name in self._waits_for(scope):
                self._followers[name].append(scope.id)
                self._waiting[scope.id] += 1
        self._ranks = self._rank()
        self._unsettled = Counter(scope.spec.stage for scope in scopes.values())
        self._ready: list[_Rank] = []
        self.critical: dict[str, ScopeState] = {}
        """The critical scopes that are ready or running."""
        self.retries: dict[str, ScopeState] = {}
        """The ready scopes that have been tried before or are pinned to an actor."""
        self.doomed: dict[str, str] = {}
        """The scopes to skip, with the reason."""
        for name in [name for name, count in self._waiting.items() if not count]:
            self.update(scopes[name])

    @property
    def stage(self) -> int:
        return min(self._unsettled, default=0)

    def ready(self, lowest_priority: float = float("-inf")) -> Iterator[ScopeState]:
        """By priority, then the longest remaining chain, then backlog order."""
        stage = self.stage
        for negated_stage, priority, _, _, name in reversed(self._ready):
            if -negated_stage != stage or priority < lowest_priority:
                return
            yield self._scopes[name]

    def update(self, scope: ScopeState) -> None:
        """Call after each change of a scope's status, unless an ended scope reopens: that takes a new frontier."""
        todo = [scope]
        while todo:
            scope = todo.pop()
            self._withdraw(scope)
            if self._waiting[scope.id]:
                continue
            if scope.has_ended:
                todo += self._settle(scope)
            else:
                self._admit(scope)

    def has_followers(self, scope: ScopeState) -> bool:
        return bool(self._followers[scope.id])

    def substitute(self, name: str) -> ScopeState | None:
        """The scope itself if it succeeded, or else the one that succeeded in its place."""
        return next((scope for scope in self._with_stand_ins(name) if scope.is_usable), None)

    def _with_stand_ins(self, name: str | None) -> Iterator[ScopeState]:
        while name in self._scopes:
            yield self._scopes[name]
            name = self._scopes[name].spec.on_failure

    def _waits_for(self, scope: ScopeState) -> set[str]:
        names = {name for name in scope.spec.after if name in self._scopes}
        source = self.stands_in_for.get(scope.id)
        for name in scope.spec.depends_on:
            if not (source and name == source.id):
                names.update(needed.id for needed in self._with_stand_ins(name))
        return (names | {source.id} if source else names) - {scope.id}

    def _rank(self) -> dict[str, _Rank]:
        """A scope takes on the highest priority of those that wait for it."""
        waiting = dict(self._waiting)
        order = [name for name, count in waiting.items() if not count]
        for name in order:
            for follower in self._followers[name]:
                waiting[follower] -= 1
                if not waiting[follower]:
                    order.append(follower)
        ranks: dict[str, _Rank] = {name: (0, 0, 0, 0, name) for name in self._scopes}
        for name in reversed(order):
            scope, behind = self._scopes[name], [ranks[follower] for follower in self._followers[name]]
            priority = max([scope.spec.priority, *(rank[1] for rank in behind)])
            chain = 1 + max((rank[2] for rank in behind), default=0)
            ranks[name] = (-scope.spec.stage, priority, chain, -scope.index, name)
        return ranks

    def _admit(self, scope: ScopeState) -> None:
        if scope.status == "pending":
            if reason := self._reason_to_skip(scope):
                self.doomed[scope.id] = reason
                return
            insort(self._ready, self._ranks[scope.id])
            if scope.history or scope.pinned_to:
                self.retries[scope.id] = scope
        if scope.spec.critical:
            self.critical[scope.id] = scope

    def _withdraw(self, scope: ScopeState) -> None:
        rank = self._ranks[scope.id]
        place = bisect_left(self._ready, rank)
        if self._ready[place : place + 1] == [rank]:
            del self._ready[place]
        for index in (self.critical, self.retries, self.doomed):
            index.pop(scope.id, None)

    def _settle(self, scope: ScopeState) -> list[ScopeState]:
        self._waiting[scope.id] = -1  # settled once only
        self._unsettled[scope.spec.stage] -= 1
        if not self._unsettled[scope.spec.stage]:
            del self._unsettled[scope.spec.stage]
        freed = []
        for name in self._followers[scope.id]:
            self._waiting[name] -= 1
            if not self._waiting[name]:
                freed.append(self._scopes[name])
        return freed

    def _reason_to_skip(self, scope: ScopeState) -> str | None:
        source = self.stands_in_for.get(scope.id)
        if source and source.status != "failed":
            return f"Not needed: {source.id} did not fail."
        for name in scope.spec.depends_on if scope.spec.needs == "success" else ():
            if name in self._scopes and not self.substitute(name) and not (source and name == source.id):
                needed = self._scopes[name]
                fate = "failed" if needed.status == "failed" else f"was {needed.verdict or needed.status}"
                return f"It depends on {name}, which {fate}."
        return None
