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
from itertools import chain, takewhile
from typing import NamedTuple

from swarm.plan.filetypes import names_a_file
from swarm_runner.zone import is_glob

_TOKEN = re.compile(r"\[[!^]?\]?[^\]]*\]|.", re.DOTALL)
_LAST = "\U0010ffff"
"""Sorts after every other character."""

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
        names: list[Name] = list(entry.rstrip("/").split("/"))
        patterns.append(_pattern(names, folder=entry.endswith("/")))
    if is_glob(entry):
        patterns.append(_glob_pattern(entry.rstrip()))
    return patterns


def patterns_meet(a: Pattern, b: Pattern) -> bool:
    """Whether some path matches both."""
    if not (a.head.startswith(b.head) or b.head.startswith(a.head)):
        return False
    if not (a.tail.endswith(b.tail) or b.tail.endswith(a.tail)):
        return False
    readings = [(a.names, b.names), *_as_folder(a, b), *_as_folder(b, a)]
    return any(_sequences_meet(first, second, _ANY_FOLDERS, _names_meet) for first, second in readings)


def meeting_pairs(patterns: Sequence[Pattern]) -> Iterator[tuple[int, int]]:
    """The positions of each two different patterns that meet.

    Comparing all pairs would be quadratic. So a pattern is compared only with those that fit its head, or with those
    that fit its tail, whichever are fewer.
    """
    heads = sorted((pattern.head, number) for number, pattern in enumerate(patterns))
    reversed_tails = sorted((pattern.tail[::-1], number) for number, pattern in enumerate(patterns))
    with_tail = defaultdict(list)
    for number, pattern in enumerate(patterns):
        with_tail[pattern.tail].append(number)

    for place, (head, number) in enumerate(heads):
        # Two patterns can meet only if one's head starts with the other's, and one's tail ends with the other's.
        pattern = patterns[number]
        longer_heads = range(place + 1, _starting_with(heads, head).stop)
        if not longer_heads:
            continue
        longer_tails = _starting_with(reversed_tails, pattern.tail[::-1])
        shorter_tails = [with_tail.get(pattern.tail[start + 1 :], []) for start in range(len(pattern.tail))]
        fitting_tails = len(longer_tails) + sum(map(len, shorter_tails))
        if len(longer_heads) <= fitting_tails:
            others = [heads[at][1] for at in longer_heads]
        else:
            others = [reversed_tails[at][1] for at in longer_tails]
            others += chain.from_iterable(shorter_tails)
            # Each pair is reported once, by the pattern whose head sorts first.
            others = [other for other in others if (patterns[other].head, other) > (head, number)]
        for other in others:
            if patterns_meet(pattern, patterns[other]):
                yield number, other


def _starting_with(texts: Sequence[tuple[str, int]], prefix: str) -> range:
    """The positions, in a sorted list, of the texts that start with the prefix."""
    return range(bisect_left(texts, (prefix,)), bisect_left(texts, (prefix + _LAST,)))


def _glob_pattern(glob: str) -> Pattern:
    names: list[Name] = []
    if "/" not in glob.removesuffix("/"):
        names.append(_ANY_FOLDERS)
    for text in glob.strip("/").split("/"):
        tokens = tuple(_TOKEN.findall(text))
        if any(map(_can_match_a_slash, tokens)):
            return _pattern(names, folder=True)  # anything may follow
        if text == "**":
            names.append(_ANY_FOLDERS)
        elif is_glob(text):
            names.append(tokens)
        else:
            names.append(text)
    return _pattern(names, folder=glob.endswith("/"))


def _can_match_a_slash(token: str) -> bool:
    """In pathspec a class such as `[!a]` can."""
    is_class = len(token) > 1
    return is_class and (token[1] == "^" or fnmatchcase("/", token))


def _pattern(names: list[Name], *, folder: bool) -> Pattern:
    if folder or not _is_file(names[-1]):
        names = [*names, _ANY_FOLDERS]
    head = ""
    for name in names:
        head += _exact_start(name)
        if not isinstance(name, str):
            break
        head += "/"
    tail = ""
    if not any(map(_is_file, names[:-1])):  # or another pattern could end there
        tail = _exact_end(names[-1])
    return Pattern(tuple(names), head, tail)


def _exact_start(name: Name) -> str:
    """The text before the first wildcard."""
    if isinstance(name, str):
        return name
    return "".join(takewhile(lambda token: token[0] not in "*?[", name))


def _exact_end(name: Name) -> str:
    """The text after the last wildcard."""
    backwards = _exact_start(name[::-1])
    return backwards[::-1]


def _is_file(name: Name) -> bool:
    return names_a_file("".join(name))


def _as_folder(a: Pattern, b: Pattern) -> Iterator[tuple[tuple[Name, ...], tuple[Name, ...]]]:
    """`a` read as a folder, against each start of `b` that spells a folder like a file: `vendor/chart.js/`."""
    for at, name in enumerate(b.names[:-1]):
        if _is_file(name):
            yield a.names, b.names[: at + 1]


def _sequences_meet(a: Sequence[Name], b: Sequence[Name], star: Name, meet: Callable[[Name, Name], bool]) -> bool:
    """Whether one sequence can match both, where `star` stands for any number of items."""
    # A search over pairs of positions: (i, j) is reached if a[:i] and b[:j] can match the same items.
    seen = {(0, 0)}
    waiting = [(0, 0)]
    while waiting:
        i, j = waiting.pop()
        left = a[i] if i < len(a) else None
        right = b[j] if j < len(b) else None
        if left is None and right is None:
            return True
        steps = []
        if star in (left, right):  # the star ends here, or it takes one item of the other side
            steps = [(min(i + 1, len(a)), j), (i, min(j + 1, len(b)))]
        elif left is not None and right is not None and meet(left, right):
            steps = [(i + 1, j + 1)]
        waiting += [step for step in steps if step not in seen]
        seen.update(steps)
    return False


@lru_cache(maxsize=4096)
def _names_meet(a: Name, b: Name) -> bool:
    if isinstance(a, str) and isinstance(b, str):
        return a == b
    if isinstance(a, str):
        return fnmatchcase(a, "".join(b))
    if isinstance(b, str):
        return fnmatchcase(b, "".join(a))
    return _sequences_meet(a, b, "*", _characters_meet)


def _characters_meet(a: Name, b: Name) -> bool:
    """Each is one character, a `?` or a class such as `[a-f]`."""
    if "?" in (a, b):
        return True
    # If two classes share a character, they share one that is written in either.
    candidates = f"{a}{b}"
    return any(fnmatchcase(character, str(a)) and fnmatchcase(character, str(b)) for character in candidates)
