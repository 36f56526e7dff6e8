"""Finds the tasks that wait for each other. Nothing recurses, since a chain can be as long as the backlog."""

from collections.abc import Hashable, Iterable, Mapping
from typing import TypeVar

Node = TypeVar("Node", bound=Hashable)


def components(waits: Mapping[Node, Iterable[Node]]) -> list[list[Node]]:
    """The strongly connected components (Tarjan), each after those it waits for and otherwise in the given order."""
    found: list[list[Node]] = []
    low: dict[Node, int] = {}  # the lowest place on the stack that each node is known to reach
    stack: list[Node] = []
    finished = len(waits)  # higher than any place on the stack
    for root in waits:
        if root in low:
            continue
        low[root] = 0
        stack.append(root)
        # In place of the call stack: each node, its place on `stack`, and the edges that are left to follow.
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
                    parent = path[-1][0]
                    low[parent] = min(low[parent], low[node])
    return found
