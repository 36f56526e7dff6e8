"""Decides whether two zone entries can match one path, whether or not it exists yet.

The rules are those of `swarm_runner.zone.in_zone`, with one assumption: a name like `app.py` is a file, unless one of
the two entries spells it as a folder. Without that, `*.md` would overlap everything, by way of `app.py/notes.md`.
"""

import re
from bisect import bisect_left
from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from fnmatch import fnmatchcase
from functools import lru_cache
from typing import NamedTuple

from swarm.plan.filetypes import names_a_file
from swarm_runner.zone import is_glob

_TOKEN = re.compile(r"\[[!^]?\]?[^\]]*\]|.", re.DOTALL)
_LAST = "\U0010ffff"

Name = str | tuple[str, ...]
"""One step of a path: exact text, or the characters, wildcards and classes of a glob."""
_ANY_FOLDERS: Name = ("**",)


class Pattern(NamedTuple):
    names: tuple[Name, ...]
    """A pattern that can be a folder ends with `**`."""
    head: str
    """Every match starts with this."""
    tail: str
    """Every match ends with this."""


def patterns_of(entry: str) -> list[Pattern]:
    patterns = []
    # An entry matches its own text too. Only brackets keep a glob from doing so by itself.
    if not is_glob(entry) or "[" in entry:
        patterns.append(_pattern(list(entry.rstrip("/").split("/")), folder=entry.endswith("/")))
    if is_glob(entry):
        glob = entry.rstrip()
        names: list[Name] = [] if "/" in glob.removesuffix("/") else [_ANY_FOLDERS]
        for text in glob.strip("/").split("/"):
            tokens = tuple(_TOKEN.findall(text))
            # In pathspec a class such as `[!a]` can match a slash, after which anything may follow.
            if any(len(token) > 1 and (token[1] == "^" or fnmatchcase("/", token)) for token in tokens):
                return [*patterns, _pattern(names, folder=True)]
            names.append(_ANY_FOLDERS if text == "**" else tokens if is_glob(text) else text)
        patterns.append(_pattern(names, folder=glob.endswith("/")))
    return patterns


def patterns_meet(a: Pattern, b: Pattern) -> bool:
    if not (a.head.startswith(b.head) or b.head.startswith(a.head)):
        return False
    if not (a.tail.endswith(b.tail) or b.tail.endswith(a.tail)):
        return False
    return any(
        _sequences_meet(first, second, _ANY_FOLDERS, _names_meet)
        for first, second in ((a.names, b.names), *_as_folder(a, b), *_as_folder(b, a))
    )


def meeting_pairs(patterns: Sequence[Pattern]) -> Iterator[tuple[int, int]]:
    """The positions of each two different patterns that meet, found by their heads or tails, whichever are rarer."""
    heads = sorted((pattern.head, number) for number, pattern in enumerate(patterns))
    tails = sorted((pattern.tail[::-1], number) for number, pattern in enumerate(patterns))
    with_tail = defaultdict(list)
    for number, pattern in enumerate(patterns):
        with_tail[pattern.tail].append(number)
    for place, (head, number) in enumerate(heads):
        pattern = patterns[number]
        by_head = range(place + 1, bisect_left(heads, (head + _LAST,), place))
        if not by_head:
            continue
        tail = pattern.tail
        longer = range(bisect_left(tails, (tail[::-1],)), bisect_left(tails, (tail[::-1] + _LAST,)))
        shorter = [with_tail.get(tail[start + 1 :], []) for start in range(len(tail))]
        if len(by_head) <= len(longer) + sum(map(len, shorter)):
            others = [heads[at][1] for at in by_head]
        else:
            others = [*(tails[at][1] for at in longer), *(other for group in shorter for other in group)]
            others = [other for other in others if (patterns[other].head, other) > (head, number)]
        yield from ((number, other) for other in others if patterns_meet(pattern, patterns[other]))


def _pattern(names: list[Name], *, folder: bool) -> Pattern:
    if folder or not _is_file(names[-1]):
        names = [*names, _ANY_FOLDERS]
    head = ""
    for name in names:
        head += _exact_start(name)
        if not isinstance(name, str):
            break
        head += "/"
    last = names[-1]
    tail = last if isinstance(last, str) else _exact_start(last[::-1])[::-1]
    return Pattern(tuple(names), head, "" if any(map(_is_file, names[:-1])) else tail)


def _exact_start(name: Name) -> str:
    if isinstance(name, str):
        return name
    return "".join(name[: next((at for at, token in enumerate(name) if is_glob(token)), len(name))])


def _is_file(name: Name) -> bool:
    return names_a_file("".join(name))


def _as_folder(a: Pattern, b: Pattern) -> Iterator[tuple[tuple[Name, ...], tuple[Name, ...]]]:
    """`a` read as a folder, against each start of `b` that spells a folder like a file: `vendor/chart.js/`."""
    return ((a.names, b.names[: at + 1]) for at, name in enumerate(b.names[:-1]) if _is_file(name))


def _sequences_meet(a: Sequence[Name], b: Sequence[Name], star: Name, meet: Callable[[Name, Name], bool]) -> bool:
    """Whether one sequence can match both, where `star` stands for any number of items."""
    seen = {(0, 0)}
    waiting = [(0, 0)]
    while waiting:
        i, j = waiting.pop()
        left, right = a[i] if i < len(a) else None, b[j] if j < len(b) else None
        if left is None and right is None:
            return True
        if star in (left, right):
            steps = [(min(i + 1, len(a)), j), (i, min(j + 1, len(b)))]
        else:
            steps = [(i + 1, j + 1)] if left is not None and right is not None and meet(left, right) else []
        waiting += (step for step in steps if step not in seen)
        seen.update(steps)
    return False


@lru_cache(maxsize=4096)
def _names_meet(a: Name, b: Name) -> bool:
    if isinstance(a, str):
        return a == b if isinstance(b, str) else fnmatchcase(a, "".join(b))
    return _names_meet(b, a) if isinstance(b, str) else _sequences_meet(a, b, "*", _characters_meet)


def _characters_meet(a: Name, b: Name) -> bool:
    # If two classes share a character, they share one that is written in either.
    return "?" in (a, b) or any(fnmatchcase(one, str(a)) and fnmatchcase(one, str(b)) for one in f"{a}{b}")
