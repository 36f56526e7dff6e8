"""The shape of ids, and the names by which groups of tasks are called."""

import re
from typing import NamedTuple

from swarm.backlog.vocabulary import GROUP_WORDS

ID = r"(?:[^\W\d_][\w-]{0,30}?[.:]?|#)?\d{1,12}(?:\.\d{1,9}){0,5}[a-z]?"
GROUP = re.compile(rf"\b({GROUP_WORDS}|user story|user storie|story|us)s? ?(\d+|[a-z]\b(?<= .))")
"""In folded text: "phase 2", "track b" or "us1"."""
_PARTS = re.compile(r"(.*?)[-_ .#]*(\d{1,12}(?:\.\d{1,9})*)([a-z]?)")


class IdParts(NamedTuple):
    prefix: str
    number: tuple[int, ...] = ()
    letter: str = ""


def id_parts(word: str) -> IdParts:
    """`API-2.10b` is "api", (2, 10) and "b"."""
    match = _PARTS.fullmatch(word.casefold()) if len(word) < 80 else None
    if match is None:
        return IdParts(word.casefold())
    return IdParts(match[1], tuple(map(int, match[2].split("."))), match[3])


def id_key(word: str) -> str:
    """The same for `T-07` and `t7`."""
    prefix, number, letter = id_parts(word)
    if not number:
        return prefix
    return f"{prefix}|{'.'.join(map(str, number))}{letter}"


def group_key(group: re.Match[str]) -> str:
    """For a match of `GROUP`. It is the same for "user story 1" and "US1"."""
    word, number = group.groups()
    if word.startswith(("us", "story")):
        return id_key(f"us{number}")
    return f"{word} {number}"
