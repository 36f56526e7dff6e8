"""The order in which the changes of a run's scopes are merged, and which of them need each other."""

from graphlib import CycleError, TopologicalSorter
from heapq import heappop, heappush

from swarm.coordinator.state.records import ScopeState
from swarm.coordinator.state.run_state import RunState


def in_merge_order(state: RunState) -> list[str]:
    """The scopes that have been done, each after those that it stands on or needs.

    Apart from that they keep their order on the merged branch. Independent branches are in the backlog's order.
    """
    preferred = state.queue.order()
    if not state.config.integrate:
        preferred.sort(key=lambda name: state.scopes[name].index)
    rank = {name: place for place, name in enumerate(preferred)}
    sorter: TopologicalSorter[str] = TopologicalSorter()
    for name in preferred:
        scope = state.scopes[name]
        sorter.add(name, *rank.keys() & {*scope.parents, *needs(state, scope)})
    try:
        sorter.prepare()
    except CycleError:  # pull requests may have been restacked on each other
        return preferred

    ordered: list[str] = []
    ready: list[int] = []
    while sorter.is_active():
        for name in sorter.get_ready():
            heappush(ready, rank[name])
        ordered.append(preferred[heappop(ready)])
        sorter.done(ordered[-1])
    return ordered


def needs(state: RunState, scope: ScopeState) -> list[str]:
    """The scopes without whose changes this one's is not merged."""
    if scope.spec.needs != "success":
        return []
    found = []
    for name in scope.spec.depends_on:
        needed = state.scopes.get(name)
        while needed and not needed.last_good_commit:  # it failed, and another stood in for it
            needed = state.scopes.get(needed.spec.on_failure or "")
        if needed and needed is not scope:
            found.append(needed.id)
    return found


class Dependents:
    """Which scopes need which, however indirectly."""

    def __init__(self, state: RunState) -> None:
        self._state = state
        self._needed_by: dict[str, list[str]] = {}
        for scope in state.scopes.values():
            if scope.spec.needs == "success":
                for name in {*scope.spec.depends_on, *needs(state, scope)}:
                    self._needed_by.setdefault(name, []).append(scope.id)

    def of(self, names: list[str]) -> list[str]:
        """The other scopes that need any of these, in the backlog's order."""
        found = set(names)
        unvisited = list(names)
        while unvisited:
            new = set(self._needed_by.get(unvisited.pop(), ())) - found
            found |= new
            unvisited += new
        return sorted(found.difference(names), key=lambda name: self._state.scopes[name].index)
