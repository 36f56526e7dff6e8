"""Compares lines by their words, so that spacing and wrapping make no difference."""

import re
from collections.abc import Iterable, Sequence
from itertools import pairwise

_WORD = re.compile(r"\w+(?:-\w+)*|[<>=!+*/%&|-]+")
_COMMENT = re.compile(r"#(?!include|define|if|else|endif|\[)|//|/\*|\* |-- |<!--")
_MARKER = re.compile(r"(<{7}|>{7}|\|{7})( |$)")
_UNDERLINE = re.compile(r"([=~^-])\1{2,}\s*")
_LONGEST_LINE = 1000
_KEYWORDS = (
    "if else elif for while in is not and or try except catch finally return break continue pass end fi done then do "
    "def class fn func function const let var import from as self this None null nil True False true false assert"
)
_COMMON = frozenset(_KEYWORDS.split())


def plain(line: str) -> str:
    return " ".join(line[:_LONGEST_LINE].split())


def lines_of(lines: Iterable[str]) -> list[str]:
    """The distinct lines, without their spacing. Conflict markers and lines with no word are left out."""
    distinct = dict.fromkeys(map(plain, lines))
    return [line for line in distinct if re.search(r"\w", line) and not _MARKER.match(line)]


def words_of(lines: Iterable[str]) -> set[str]:
    """Operators count as words."""
    return {word for line in lines for word in _WORD.findall(line[:_LONGEST_LINE])}


def names_of(lines: Iterable[str]) -> set[str]:
    """The words that tell one piece of work from another: no operators, and no keywords."""
    return {word for word in words_of(lines) - _COMMON if re.match(r"\w", word)}


def headings_of(lines: Sequence[str]) -> set[str]:
    """The headings of Markdown and reStructuredText, without their spacing."""
    underlined = [line for line, below in pairwise(lines) if _UNDERLINE.fullmatch(below)]
    marked = [line for line in lines if line.startswith("#")]
    return set(lines_of([*underlined, *marked]))


def is_comment(line: str) -> bool:
    return bool(_COMMENT.match(line))
