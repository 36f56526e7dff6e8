"""Walks over who waits for whom. Nothing recurses, since a chain can be as long as the backlog."""

from collections import deque
from collections.abc import Collection, Iterable, Mapping, Sequence

from swarm.backlog.scc import Node, components
from swarm.plan.scope import Scope


def in_order(waits: Mapping[Node, Iterable[Node]]) -> list[Node]:
    return [node for component in components(waits) for node in component]


def cycles(waits: Mapping[Node, Collection[Node]]) -> list[list[Node]]:
    """One short cycle from each knot, with its first node repeated at the end."""
    knots = (knot for knot in components(waits) if len(knot) > 1 or knot[0] in waits[knot[0]])
    return [_shortest_cycle(knot[0], set(knot), waits) for knot in knots]


def families(scopes: Sequence[Scope]) -> list[list[Scope]]:
    """Each scope with the chain of `on_failure` scopes that may stand in for it. To all others they end as one."""
    unplaced = {scope.id: scope for scope in scopes}
    fallbacks = {scope.on_failure for scope in scopes}
    found = []
    for first in (*(scope for scope in scopes if scope.id not in fallbacks), *scopes):
        family = []
        name = first.id
        while scope := unplaced.pop(name, None):
            family.append(scope)
            name = scope.on_failure or ""
        if family:
            found.append(family)
    return found


def family_waits(groups: Sequence[Sequence[Scope]]) -> dict[int, list[int]]:
    """For each family's position, those of the other families that it waits for."""
    place = {scope.id: number for number, family in enumerate(groups) for scope in family}
    return {
        number: sorted(
            {place.get(name, number) for scope in family for name in (*scope.depends_on, *scope.after)} - {number}
        )
        for number, family in enumerate(groups)
    }


def _shortest_cycle(start: Node, knot: set[Node], waits: Mapping[Node, Collection[Node]]) -> list[Node]:
    reached_from: dict[Node, Node] = {}
    queue = deque([start])
    while start not in reached_from:
        node = queue.popleft()
        for other in waits[node]:
            if other in knot and other not in reached_from:
                reached_from[other] = node
                queue.append(other)
    cycle = [start, reached_from[start]]
    while cycle[-1] != start:
        cycle.append(reached_from[cycle[-1]])
    return cycle[::-1]
