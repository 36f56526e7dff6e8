"""Reads the `{...}` forms in a word."""

import ast
import re
from functools import lru_cache
from typing import NamedTuple

from swarm.recipe.format import arithmetic
from swarm.recipe.format.arguments import NAME, TYPE, BadValueError
from swarm_runner.system.output import one_line

_BRACES = re.compile(r"(\{\{|\}\}|\{[^{}]+\})")
_REFERENCE = re.compile(
    rf"""(?P<negated>!)?
    (?P<name>{NAME}(?:\.(?:name|file|(?:defaults|values)\.{NAME}))?)
    (?:\[(?P<item>[^\]]+)\]|(?P<length>\.length))?
    (?::(?P<type>{TYPE}))?
    (?:=(?P<default>.*)|\?\?(?P<fallback>.*)|\?(?P<yes>[^:]*):(?P<no>.*))?""",
    re.VERBOSE | re.DOTALL,
)


class Reference(NamedTuple):
    name: str
    item: ast.expr | None = None
    length: bool = False
    type: str | None = None
    default: str | None = None
    fallback: str | None = None
    choices: tuple[str, str] | None = None
    """For a truthy value, and for a falsy one."""

    @property
    def required(self) -> bool:
        return self.default is None and self.fallback is None and self.choices is None


class Calculation(NamedTuple):
    expression: ast.expr
    width: int


Part = str | Reference | Calculation


@lru_cache(maxsize=4096)
def parse(text: str) -> tuple[Part, ...]:
    pieces = _BRACES.split(text)
    return tuple(_parse_braces(piece) if number % 2 else piece for number, piece in enumerate(pieces) if piece)


def _parse_braces(piece: str) -> Part:
    if piece in ("{{", "}}"):
        return piece[0]
    inside = piece[1:-1]
    unpadded = inside.lstrip("_")
    expression = None if inside in arithmetic.COUNTERS else arithmetic.parse(unpadded)
    if expression and arithmetic.names(expression):
        return Calculation(expression, len(inside) - len(unpadded) + 1)
    found = _REFERENCE.fullmatch(inside)
    item = arithmetic.parse(found["item"]) if found and found["item"] else None
    if not found or (found["item"] and not item) or (found["negated"] and found["yes"] is None):
        raise BadValueError(f"`{one_line(piece, 60)}` is not a placeholder: write {{{{ and }}}} for literal braces.")
    choices = None if found["yes"] is None else (found["yes"], found["no"])
    if choices and found["negated"]:
        choices = (choices[1], choices[0])
    length = bool(found["length"])
    return Reference(found["name"], item, length, found["type"], found["default"], found["fallback"], choices)
