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
_TRUE = ("1", "true", "yes")


class BadValueError(ValueError):
    """A value is wrong. Whoever catches this adds the place in the recipe."""


class Argument(NamedTuple):
    """An entry of `args`."""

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
    return Argument(name=found[1], type=found[2], default=found[3])


def convert(name: str, kind: str | None, value: object) -> object:
    """Check a value against its type."""
    if kind in (None, "string", "path") or value is None:
        return value
    if kind == "array":
        return as_list(name, value)
    text = as_text(value).strip()
    if kind == "bool" and text.lower() in _FALSE + _TRUE:
        return is_truthy(text)
    if kind in _PATTERNS and re.fullmatch(_PATTERNS[kind], text):
        return text
    choices = _enum_choices(kind)
    if text in choices:
        return text
    expected = _EXPECTED.get(kind) or f"one of {', '.join(choices)}"
    raise BadValueError(f"`{name}` must be {expected}, not {one_line(text, 60)!r}.")


def _enum_choices(kind: str) -> list[str]:
    if not kind.startswith("enum("):
        return []
    listed = kind.removeprefix("enum(").removesuffix(")")
    return [choice.strip() for choice in listed.split(",")]


def as_list(name: str, value: object) -> list[object]:
    """An array may also be given as text: JSON, or items with commas between them."""
    items = value
    if isinstance(value, str):
        items = _read_items(value)
    if not isinstance(items, list | tuple):
        raise BadValueError(f'`{name}` must be an array, such as ["a","b"], not {one_line(as_text(value), 60)!r}.')
    return list(items)


def _read_items(text: str) -> object:
    if not text.lstrip().startswith(("[", "{")):
        return [item.strip() for item in text.split(",") if item.strip()]
    try:
        return json.loads(text)
    except (ValueError, RecursionError):
        return None


def as_text(value: object) -> str:
    """A value as it appears in a command."""
    if isinstance(value, bool | list | tuple | dict):
        return json.dumps(value, ensure_ascii=False, separators=(",", ":"), default=str)
    if value is None:
        return ""
    return str(value)


def is_truthy(value: object) -> bool:
    return as_text(value).strip().lower() not in _FALSE
