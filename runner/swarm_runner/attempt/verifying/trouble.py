"""Recognises a failure that is about the machine and not the code, and knows the fix."""

import re
from typing import NamedTuple

from swarm_runner.worktree.workspace import Ran

_KILLED = (-9, 137)


class Trouble(NamedTuple):
    sign: re.Pattern[str]
    advice: str
    is_collision: bool
    """Whether two checks at once can cause it, however small they are."""


_PORT = Trouble(
    re.compile(r"address already in use|EADDRINUSE|port is already (allocated|in use)", re.IGNORECASE),
    "It is about a port that is in use: stop what holds it, or have the tests take theirs from $SWARM_PORT up.",
    is_collision=True,
)
_DATABASE = Trouble(
    re.compile(
        r"database (\S+ )?(already exists|is being accessed by other users|is locked)|database \S+ does not exist"
        r"|can't create database|could not connect to server|connection to server .* failed|too many clients"
        r"|can't connect to .*server|error \d+ connecting to|ECONNREFUSED \S*:(5432|3306|6379|27017)\b",
        re.IGNORECASE,
    ),
    "It is about a database: give each worktree its own under [services], which `swarm init --force` writes.",
    is_collision=True,
)
_MEMORY = Trouble(
    re.compile(r"\bMemoryError\b|OutOfMemoryError|out of memory|cannot allocate memory", re.IGNORECASE),
    "It may have run out of memory: lower `verify_slots` or `agents`, or give the test runner fewer workers.",
    is_collision=False,
)


def trouble_of(ran: Ran) -> Trouble | None:
    if ran.exit.code in _KILLED and not ran.exit.ended_by:  # which is how the kernel ends what takes too much
        return _MEMORY
    return next((trouble for trouble in (_PORT, _DATABASE, _MEMORY) if trouble.sign.search(ran.output)), None)
