"""Walks over who waits for whom. Nothing recurses, since a chain can be as long as the backlog."""

from collections import deque
from collections.abc import Collection, Iterable, Mapping, Sequence

from swarm.backlog.scc import Node, components
from swarm.plan.scope import Scope


def in_order(waits: Mapping[Node, Iterable[Node]]) -> list[Node]:
    """A topological order, which is the given one as far as the edges allow."""
    return [node for component in components(waits) for node in component]


def cycles(waits: Mapping[Node, Collection[Node]]) -> list[list[Node]]:
    """One short cycle from each strongly connected component, with its first node repeated at the end."""
    found = []
    for component in components(waits):
        first = component[0]
        if len(component) > 1 or first in waits[first]:
            found.append(_shortest_cycle(first, set(component), waits))
    return found


def families(scopes: Sequence[Scope]) -> list[list[Scope]]:
    """Each scope with the chain of `on_failure` scopes that may stand in for it. To all others they end as one."""
    unplaced = {scope.id: scope for scope in scopes}
    fallbacks = {scope.on_failure for scope in scopes}
    heads = [scope for scope in scopes if scope.id not in fallbacks]
    found = []
    for first in (*heads, *scopes):  # a cycle of fallbacks has no head
        family = []
        name = first.id
        while name in unplaced:
            scope = unplaced.pop(name)
            family.append(scope)
            name = scope.on_failure or ""
        if family:
            found.append(family)
    return found


def family_waits(groups: Sequence[Sequence[Scope]]) -> dict[int, list[int]]:
    """For each family's position, those of the other families that it waits for."""
    position = {scope.id: number for number, family in enumerate(groups) for scope in family}
    waits = {}
    for number, family in enumerate(groups):
        names = [name for scope in family for name in (*scope.depends_on, *scope.after)]
        others = {position[name] for name in names if name in position}
        waits[number] = sorted(others - {number})
    return waits


def _shortest_cycle(start: Node, component: set[Node], waits: Mapping[Node, Collection[Node]]) -> list[Node]:
    reached_from: dict[Node, Node] = {}
    queue = deque([start])
    while start not in reached_from:
        node = queue.popleft()
        for other in waits[node]:
            if other in component and other not in reached_from:
                reached_from[other] = node
                queue.append(other)
    cycle = [start, reached_from[start]]
    while cycle[-1] != start:
        cycle.append(reached_from[cycle[-1]])
    return cycle[::-1]
