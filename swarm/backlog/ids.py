"""The shape of ids, and the names by which groups of tasks are called."""

import re
from typing import NamedTuple

from swarm.backlog.vocabulary import GROUP_WORDS

ID = r"(?:[^\W\d_][\w-]{0,30}?[.:]?|#)?\d{1,12}(?:\.\d{1,9}){0,5}[a-z]?"
RANK = re.compile(r"P[0-4]")
"""It has the shape of an id, and is a priority if several tasks have it."""
WORD = re.compile(r"#?\w+(?:[-.]\w+)*", re.ASCII)
"""It may be an id. Chinese, Japanese and Korean put no space around one."""
GROUP = re.compile(rf"\b({GROUP_WORDS}|user story|user storie|story|us)s? ?(\d+[a-z]\b|\d+|[a-z]\b(?<= .))")
"""In folded text: "phase 2", "phase 2a", "track b" or "us1"."""
_PARTS = re.compile(r"(.*?)[-_ .#]*(\d{1,12}(?:\.\d{1,9})*)([a-z]?)")


class IdParts(NamedTuple):
    prefix: str
    number: tuple[int, ...] = ()
    letter: str = ""


def id_parts(word: str) -> IdParts:
    """`API-2.10b` is "api", (2, 10) and "b"."""
    if len(word) >= 80:  # no id is this long, and the pattern would be slow
        return IdParts(word.casefold())
    match = _PARTS.fullmatch(word.casefold())
    if match is None:
        return IdParts(word.casefold())
    prefix, number, letter = match.groups()
    return IdParts(prefix, tuple(map(int, number.split("."))), letter)


def id_key(word: str) -> str:
    """The same for `T-07` and `t7`."""
    prefix, number, letter = id_parts(word)
    if not number:
        return prefix
    return f"{prefix}|{'.'.join(map(str, number))}{letter}"


def group_keys(group: re.Match[str]) -> set[str]:
    """Those by which a member is found. "Phase 2a" is a part of phase 2."""
    key = group_key(group)
    return {key, re.sub(r"(?<=\d)[a-z]$", "", key)}


def group_key(group: re.Match[str]) -> str:
    """For a match of `GROUP`. It is the same for "user story 1" and "US1"."""
    word, number = group.groups()
    if word.startswith(("us", "story")):
        return id_key(f"us{number}")
    return f"{word} {number}"
