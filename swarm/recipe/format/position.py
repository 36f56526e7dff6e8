"""A position in a recipe file, for error messages."""

import json
import re
from contextlib import suppress
from typing import NamedTuple

from swarm_runner.errors import SwarmError

_GAP = re.compile(r"[\s,:]*")


class RecipeError(SwarmError):
    """The recipe, or a value given to it, is wrong."""


class Place(NamedTuple):
    file: str
    source: str = ""
    """The file's text, if it is JSON."""
    path: tuple[str | int, ...] = ()

    def __truediv__(self, key: str | int) -> "Place":
        return self._replace(path=(*self.path, key))

    def __str__(self) -> str:
        keys = "".join(f"[{key}]" if isinstance(key, int) else f".{key}" for key in self.path).removeprefix(".")
        return f"{self.file}{self._line()}: {keys}" if keys else self.file

    def error(self, problem: str) -> RecipeError:
        return RecipeError(f"{self}: {problem}")

    def _line(self) -> str:
        if not self.source:
            return ""
        at = len(self.source) - len(self.source.lstrip())
        with suppress(ValueError):  # a missing key is reported at the object that lacks it
            for key in self.path:
                at = _find_member(self.source, at, key)
        line = self.source.count("\n", 0, at) + 1
        return f":{line}"


def _find_member(source: str, container: int, key: str | int) -> int:
    """The offset of a member's value, given that of its object or array."""
    if source[container] != ("[" if isinstance(key, int) else "{"):
        raise ValueError(key)
    at, index = _skip_gap(source, container + 1), 0
    while True:
        name: object = index
        if isinstance(key, str):
            name, at = _read_value(source, at)
        if name == key:
            return at
        _, at = _read_value(source, at)
        index += 1


def _read_value(source: str, at: int) -> tuple[object, int]:
    value, end = json.JSONDecoder().raw_decode(source, at)
    return value, _skip_gap(source, end)


def _skip_gap(source: str, at: int) -> int:
    gap = _GAP.match(source, at)
    return gap.end() if gap else at
