"""A run's finished scopes, as the changes that they would bring to a merge."""

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass
from heapq import heapify, heappop, heappush

from swarm.coordinator.state.records import ScopeState
from swarm.coordinator.state.run_state import RunState
from swarm_runner.system.output import excerpt, one_line


@dataclass(frozen=True)
class Change:
    """Its own change is `start..commit`."""

    scope: ScopeState
    start: str
    commit: str
    stands_on: tuple[str, ...]
    needs: tuple[str, ...]
    """Without these it is not merged."""

    @property
    def id(self) -> str:
        return self.scope.id

    @property
    def date(self) -> str:
        """Dating its merge by its own end makes a repeated integration arrive at the same commits."""
        return f"@{int(self.scope.latest.ended or 0)} +0000"

    def message(self, *, is_merge: bool) -> str:
        spec = self.scope.spec
        title = one_line(spec.title or spec.id, 72)
        paragraphs = [
            one_line(f"Merge {spec.id}: {title}", 90) if is_merge else title,
            "" if is_merge else excerpt(self.scope.summary.strip(), 1500, 500),
            "\n".join([f"Swarm-Scope: {spec.id}", *(f"Swarm-Task: {one_line(task)}" for task in spec.tasks)]),
        ]
        return "\n\n".join(filter(None, paragraphs)) + "\n"


def finished_changes(state: RunState) -> list[Change]:
    """Rejected ones too. Each comes after those that it stands on, and otherwise in backlog order."""
    changes = {scope.id: _change(state, scope) for scope in state.scopes.values() if scope.commit}
    waits = {name: {*change.stands_on, *change.needs} & changes.keys() for name, change in changes.items()}
    followers = defaultdict(list)
    for name, earlier in waits.items():
        for other in earlier:
            followers[other].append(name)
    ready = [(changes[name].scope.index, name) for name, earlier in waits.items() if not earlier]
    heapify(ready)
    ordered = []
    while ready:
        _, name = heappop(ready)
        ordered.append(changes.pop(name))
        for follower in followers[name]:
            waits[follower].remove(name)
            if not waits[follower]:
                heappush(ready, (changes[follower].scope.index, follower))
    return [*ordered, *changes.values()]


def stacked_on(state: RunState, names: Iterable[str]) -> list[ScopeState]:
    """The scopes that hold the commits of any of `names`, directly or through others."""
    above = defaultdict(list)
    for scope in state.scopes.values():
        for parent in scope.parents:
            above[parent].append(scope)
    found: dict[str, ScopeState] = {}
    todo = list(names)
    while todo:
        for scope in above[todo.pop()]:
            if scope.id not in found:
                found[scope.id] = scope
                todo.append(scope.id)
    return sorted(found.values(), key=lambda scope: scope.index)


def _change(state: RunState, scope: ScopeState) -> Change:
    needs = []
    for name in scope.spec.depends_on if scope.spec.needs == "success" else ():
        needed = state.scopes.get(name)
        while needed and not needed.last_good_commit:  # it failed, and another stood in for it
            needed = state.scopes.get(needed.spec.on_failure or "")
        if needed and needed is not scope:
            needs.append(needed.id)
    result = scope.result
    assert result and result.start and result.commit
    return Change(scope, result.start, result.commit, scope.parents, tuple(needs))
