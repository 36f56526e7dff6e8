"""Measures JSON-like data without recursion, so that it can be refused for being too deep or too large."""

from collections.abc import Collection, Iterator


def level_sizes(value: object) -> Iterator[int]:
    """How many values lie one level inside `value`, then two levels, and so on.

    A level is counted before it is gathered, so a caller can give up before YAML aliases fill the memory.
    """
    level = [value]
    while True:
        containers = [_members(item) for item in level]
        size = sum(len(members) for members in containers)
        if size == 0:
            return
        yield size
        level = [member for members in containers for member in members]


def _members(value: object) -> Collection[object]:
    if isinstance(value, dict):
        return value.values()
    if isinstance(value, list):
        return value
    return ()
