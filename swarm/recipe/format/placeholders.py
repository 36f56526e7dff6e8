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
    rf"""
    (?P<negated>!)?
    (?P<name>{NAME}(?:\.(?:name|file|(?:defaults|values)\.{NAME}))?)  # x, or an import's x.file or x.values.key
    (?:\[(?P<item>[^\]]+)\]|(?P<length>\.length))?                    # x[0] or x.length
    (?::(?P<type>{TYPE}))?                                            # x:int
    (?:=(?P<default>.*)                                               # x=default
      |\?\?(?P<fallback>.*)                                           # x??fallback
      |\?(?P<yes>[^:]*):(?P<no>.*)                                    # x?yes:no
    )?
    """,
    re.VERBOSE | re.DOTALL,
)


class Choices(NamedTuple):
    if_truthy: str
    if_falsy: str


class Reference(NamedTuple):
    """A placeholder that names a value."""

    name: str
    item: ast.expr | None = None
    length: bool = False
    type: str | None = None
    default: str | None = None
    """Stands in for a value that is absent."""
    fallback: str | None = None
    """Stands in for a value that is absent or falsy."""
    choices: Choices | None = None

    @property
    def required(self) -> bool:
        return self.default is None and self.fallback is None and self.choices is None


class Calculation(NamedTuple):
    """A placeholder that calculates with the counters of `repeat`."""

    expression: ast.expr
    width: int
    """The result is padded with zeros to this many digits."""


Part = str | Reference | Calculation


@lru_cache(maxsize=4096)  # `repeat` fills the same words thousands of times
def parse(text: str) -> tuple[Part, ...]:
    parts: list[Part] = []
    for position, piece in enumerate(_BRACES.split(text)):
        is_in_braces = position % 2 == 1  # `split` alternates between plain text and matches
        if is_in_braces:
            parts.append(_parse_braces(piece))
        elif piece:
            parts.append(piece)
    return tuple(parts)


def _parse_braces(piece: str) -> Part:
    if piece in ("{{", "}}"):
        return piece[0]
    inside = piece[1:-1]
    part = _parse_calculation(inside) or _parse_reference(inside)
    if part is None:
        raise BadValueError(f"`{one_line(piece, 60)}` is not a placeholder: write {{{{ and }}}} for literal braces.")
    return part


def _parse_calculation(text: str) -> Calculation | None:
    if text in arithmetic.COUNTERS:  # a bare counter is an ordinary value
        return None
    unpadded = text.lstrip("_")
    expression = arithmetic.parse(unpadded)
    if expression is None or not arithmetic.names(expression):
        return None
    underscores = len(text) - len(unpadded)
    return Calculation(expression, width=underscores + 1)


def _parse_reference(text: str) -> Reference | None:
    found = _REFERENCE.fullmatch(text)
    if not found:
        return None
    item = None
    if found["item"]:
        item = arithmetic.parse(found["item"])
        if item is None:
            return None
    choices = _choices(found)
    if found["negated"] and choices is None:
        return None
    return Reference(
        name=found["name"],
        item=item,
        length=bool(found["length"]),
        type=found["type"],
        default=found["default"],
        fallback=found["fallback"],
        choices=choices,
    )


def _choices(found: re.Match[str]) -> Choices | None:
    if found["yes"] is None:
        return None
    if found["negated"]:
        return Choices(if_truthy=found["no"], if_falsy=found["yes"])
    return Choices(if_truthy=found["yes"], if_falsy=found["no"])
