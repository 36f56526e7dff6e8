"""Reads the values of a scope's fields, from its front matter or from a task's text."""

import posixpath
import re
from collections.abc import Callable
from itertools import chain
from typing import Any

from swarm.settings.units import parse_duration
from swarm_runner.zone import is_glob

MAX_ENTRY = 1000
MAX_ALTERNATIVES = 256
_TRUE = ("true", "yes", "on", "y", "1")
_FALSE = ("false", "no", "off", "n", "0")
_BRACES = re.compile(r"\{([^{}]*,[^{}]*)\}")
_COMMA_OUTSIDE_BRACES = re.compile(r",(?![^{]*\})")


def read_field(name: str, value: object) -> Any:
    """`value` is text or a list of texts. Raises ValueError, which says what was expected."""
    if name in _LISTS:
        items = _read_list(value)
        if name == "zone":
            items = list(chain.from_iterable(map(zone_entries, items)))
        return tuple(dict.fromkeys(items))
    if not isinstance(value, str):
        raise ValueError("write one value, in quotes if it starts with a bracket")
    return _SCALARS[name](value.strip())


def zone_entries(text: str) -> list[str]:
    """What people write for a path, as `in_zone` reads it: `./src\\{a,b}.py` is `src/a.py` and `src/b.py`."""
    if len(text) > MAX_ENTRY:
        raise ValueError(f"a path may have at most {MAX_ENTRY} characters")
    entries = []
    waiting = [text.replace("\\", "/")]
    while waiting:
        entry = waiting.pop()
        braces = _BRACES.search(entry)
        if braces:
            before = entry[: braces.start()]
            after = entry[braces.end() :]
            waiting += [before + choice.strip() + after for choice in reversed(braces[1].split(","))]
        else:
            entries.append(_normalize(entry))
        if len(entries) + len(waiting) > MAX_ALTERNATIVES:
            raise ValueError(f"braces may stand for at most {MAX_ALTERNATIVES} paths")
    return entries


def _read_list(value: object) -> list[str]:
    if isinstance(value, str):
        value = _COMMA_OUTSIDE_BRACES.split(value)
    if not isinstance(value, list) or not all(isinstance(item, str) for item in value):
        raise ValueError("write a list such as [a, b]")
    return [item.strip() for item in value if item.strip()]


def _normalize(entry: str) -> str:
    path = posixpath.normpath(entry.lstrip("/"))
    if path.partition("/")[0] in ("..", "~"):
        raise ValueError(f"{entry} is outside the repository")
    if path == ".":
        return "**"
    lost_its_slash = "/" not in path and "/" in entry.rstrip("/")
    if is_glob(path) and lost_its_slash:
        path = f"/{path}"  # or `./*.md` would match at any depth
    if entry.endswith("/"):
        path += "/"
    return path


def _whole(low: int, high: int) -> Callable[[str], int]:
    def read(text: str) -> int:
        if not re.fullmatch(r"[-+]?[0-9]{1,18}", text) or not low <= int(text) <= high:
            raise ValueError(f"write a whole number from {low:,} to {high:,}")
        return int(text)

    return read


def _one_of(*words: str) -> Callable[[str], str]:
    def read(text: str) -> str:
        if text.lower() not in words:
            raise ValueError(f"write {', '.join(words[:-1])} or {words[-1]}")
        return text.lower()

    return read


def _boolean(text: str) -> bool:
    if text.lower() not in _TRUE + _FALSE:
        raise ValueError("write true or false")
    return text.lower() in _TRUE


def _timeout(text: str) -> float:
    seconds = parse_duration(text)
    if not 0 < seconds < 1e9:
        raise ValueError("write a duration above zero, like 90s or 30m")
    return seconds


_LISTS = ("tasks", "zone", "depends_on", "after", "tags", "prefers_after", "creates", "written_zone")
_SCALARS: dict[str, Callable[[str], object]] = {
    **dict.fromkeys(("id", "title", "verify", "role", "on_failure"), str),
    "zone_kind": _one_of("declared", "inferred", "unknown"),
    "priority": _whole(-(10**15), 10**15),
    "timeout": _timeout,
    "retry": _whole(1, 100),
    "backoff": parse_duration,
    "critical": _boolean,
    "final": _boolean,
    "stage": _whole(0, 10**6),
    "needs": _one_of("success", "completion"),
    "context": _one_of("none", "logs", "explicit", "all"),
}
