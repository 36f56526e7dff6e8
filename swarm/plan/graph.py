"""Graph algorithms for the planner.

A graph is a mapping, called `waits`, from each node to the nodes that it waits for. Nothing here recurses, since a
chain can be as long as the backlog.
"""

from collections import deque
from collections.abc import Collection, Iterable, Mapping, Sequence
from itertools import chain

from swarm.backlog.scc import Node, components
from swarm.plan.scope import Scope


def edges_among(waits: Mapping[Node, Iterable[Node]]) -> dict[Node, list[Node]]:
    """The same graph without the edges that lead out of it."""
    inner = {}
    for node, others in waits.items():
        inner[node] = [other for other in others if other in waits]
    return inner


def in_order(waits: Mapping[Node, Iterable[Node]]) -> list[Node]:
    """A topological order, which is the given one as far as the edges allow."""
    return list(chain.from_iterable(components(waits)))


def cycles(waits: Mapping[Node, Collection[Node]]) -> list[list[Node]]:
    """One short cycle from each strongly connected component, with its first node repeated at the end."""
    found = []
    for component in components(waits):
        first = component[0]
        if len(component) > 1 or first in waits[first]:
            found.append(_shortest_cycle(first, set(component), waits))
    return found


def families(scopes: Sequence[Scope]) -> list[list[Scope]]:
    """Groups each scope with its fallbacks: its `on_failure` scope, that scope's `on_failure`, and so on.

    Whoever waits for one member of a family has to wait for all of it, so the planner treats a family as one node.
    """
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
    """The graph of the families, each known by its position in `groups`."""
    return group_waits([{scope.id: scope.waits_for for scope in family} for family in groups])


def group_waits(groups: Sequence[Mapping[str, Iterable[str]]]) -> dict[int, list[int]]:
    """The graph of these parts of a graph, each known by its position."""
    position = {name: number for number, group in enumerate(groups) for name in group}
    waits = {}
    for number, group in enumerate(groups):
        names = chain.from_iterable(group.values())
        others = {position[name] for name in names if name in position}
        waits[number] = sorted(others - {number})
    return waits


def _shortest_cycle(start: Node, component: set[Node], waits: Mapping[Node, Collection[Node]]) -> list[Node]:
    """A breadth-first search from `start` until it comes back there."""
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
