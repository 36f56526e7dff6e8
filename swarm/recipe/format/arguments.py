"""Typed arguments, and how values read as text, as truth and as lists."""

import json
import re
from typing import NamedTuple

from swarm_runner.system.output import one_line

NAME = r"[A-Za-z_][A-Za-z0-9_-]*"
TYPE = r"string|path|int|number|bool|array|enum\([^()]+\)"
_DECLARATION = re.compile(rf"({NAME})(?::({TYPE}))?(?:=(.*))?", re.DOTALL)
_PATTERNS = {"int": r"[+-]?[0-9]{1,18}", "number": r"[+-]?([0-9]+\.?[0-9]*|\.[0-9]+)([eE][+-]?[0-9]+)?"}
_EXPECTED = {"int": "an integer", "number": "a number", "bool": "true or false"}
_FALSE = ("", "0", "false", "no")


class BadValueError(ValueError):
    """Whoever catches it adds the place in the recipe."""


class Argument(NamedTuple):
    name: str
    type: str | None
    default: str | None


def parse_argument(text: str) -> Argument:
    found = _DECLARATION.fullmatch(text.strip())
    if not found:
        raise BadValueError(
            f"cannot read {one_line(text, 60)!r}: write name, name:type or name:type=default, "
            "with a type of string, path, int, number, bool, array or enum(a,b)."
        )
    return Argument(found[1], found[2], found[3])


def convert(name: str, kind: str | None, value: object) -> object:
    """Check a value against its type."""
    if kind in (None, "string", "path") or value is None:
        return value
    if kind == "array":
        return as_list(name, value)
    text = as_text(value).strip()
    if kind == "bool" and text.lower() in (*_FALSE, "1", "true", "yes"):
        return is_truthy(text)
    if kind in _PATTERNS and re.fullmatch(_PATTERNS[kind], text):
        return text
    choices = [choice.strip() for choice in kind[5:-1].split(",")] if kind.startswith("enum") else []
    if text in choices:
        return text
    expected = _EXPECTED.get(kind) or f"one of {', '.join(choices)}"
    raise BadValueError(f"`{name}` must be {expected}, not {one_line(text, 60)!r}.")


def as_list(name: str, value: object) -> list[object]:
    if isinstance(value, str) and not value.lstrip().startswith(("[", "{")):
        return [item.strip() for item in value.split(",") if item.strip()]
    try:
        items = json.loads(value) if isinstance(value, str) else value
    except (ValueError, RecursionError):
        items = None
    if not isinstance(items, list | tuple):
        raise BadValueError(f'`{name}` must be an array, such as ["a","b"], not {one_line(as_text(value), 60)!r}.')
    return list(items)


def as_text(value: object) -> str:
    if isinstance(value, bool | list | tuple | dict):
        return json.dumps(value, ensure_ascii=False, separators=(",", ":"), default=str)
    return "" if value is None else str(value)


def is_truthy(value: object) -> bool:
    return as_text(value).strip().lower() not in _FALSE
