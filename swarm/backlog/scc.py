"""Finds the tasks that wait for each other. Nothing recurses, since a chain can be as long as the backlog."""

from collections.abc import Hashable, Iterable, Mapping
from typing import TypeVar

Node = TypeVar("Node", bound=Hashable)


def components(waits: Mapping[Node, Iterable[Node]]) -> list[list[Node]]:
    """The strongly connected components (Tarjan), each after those it waits for and otherwise in the given order."""
    found: list[list[Node]] = []
    low: dict[Node, int] = {}
    stack: list[Node] = []
    finished = len(waits)
    for root in waits:
        if root in low:
            continue
        low[root] = 0
        stack.append(root)
        path = [(root, 0, iter(waits[root]))]
        while path:
            node, depth, others = path[-1]
            for other in others:
                if other not in low:
                    low[other] = len(stack)
                    path.append((other, len(stack), iter(waits[other])))
                    stack.append(other)
                    break
                low[node] = min(low[node], low[other])
            else:
                path.pop()
                if low[node] == depth:
                    found.append(stack[depth:])
                    low.update(dict.fromkeys(stack[depth:], finished))
                    del stack[depth:]
                else:
                    low[path[-1][0]] = min(low[path[-1][0]], low[node])
    return found
