"""Finds what in a task's text could be a path or a name from the code. The repository has the last word."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field

from swarm.plan.filetypes import WHOLE_NAMES, names_a_file

MAX_TEXT = 100_000
_LONGEST_WORD = 300
_NOT_PATHS = re.compile(
    r"""
      ://[^\s`)>]+                                                       # the rest of a URL
    | \b(?:GET|POST|PUT|PATCH|DELETE|HEAD|OPTIONS)[ `]+/[^\s`]*          # a route
    | ^[ \t>*+_-]{0,12}(?i:verify|verification|test\ command)[*_]*:.*    # a command, which reads and does not change
    """,
    re.VERBOSE | re.MULTILINE,
)
_CODE_SPAN = re.compile(r"(?<!`)`([^`\n]{1,300})`(?!`)")
_WORD = re.compile(r"(?:[\w@.+*?~$/\\-]|\[[\w.-]{1,40}\](?!\()|\{[\w.,-]{1,200}\}|(?<=/)\([\w-]{1,40}\)(?=/))+(\(?)")
_PATH_WITH_SPACES = re.compile(r"[^\s/]+/[^\s.]+(?: [^\s./-][^\s./]*)* [^\s/-][^\s/]*")
# Chinese and Japanese put no space around a path.
_SCRIPT_CHANGE = re.compile(r"(?<=[\u3040-\u9fff])(?=[A-Za-z])|(?<=[A-Za-z0-9])(?=[\u3040-\u9fff])")
_NAME = re.compile(r"[A-Za-z_]\w{2,}")
_UNLIKE_A_WORD = re.compile(r"[a-zA-Z0-9]_[a-zA-Z]|[a-z0-9][A-Z]|[A-Z]{2}[a-z]{2}")


@dataclass
class Mentions:
    paths: dict[str, bool] = field(default_factory=dict)
    """Each possible path, and whether it stands alone in a code span."""
    symbols: dict[str, None] = field(default_factory=dict)


def find_mentions(text: str) -> Mentions:
    text = _NOT_PATHS.sub(" ", text[:MAX_TEXT])
    found = Mentions()
    spans = dict.fromkeys(span.strip() for span in _CODE_SPAN.findall(text))
    for span in spans:
        if _PATH_WITH_SPACES.fullmatch(span) and names_a_file(span):
            found.paths[span] = False
            text = text.replace(f"`{span}`", " ")
    for match in _WORD.finditer(_SCRIPT_CHANGE.sub(" ", text) if not text.isascii() else text):
        written = match[0].removesuffix("(")
        quoted = written in spans
        is_prose = match[0].isalpha() and match[0][1:].islower() and not quoted and written not in WHOLE_NAMES
        if is_prose or len(written) > _LONGEST_WORD:
            continue
        word = written if quoted else _undecorated(written)
        if quoted or "/" in word or "\\" in word or "." in word or names_a_file(word):
            found.paths[word] = quoted or found.paths.get(word, False)
        found.symbols.update(dict.fromkeys(_symbols(word, quoted or bool(match[1]))))
    return found


def _undecorated(word: str) -> str:
    """Without the emphasis around it, or the stop after it."""
    word = word.rstrip(".?")
    for mark in ("**", "__", "*", "_", "~~"):
        if word.startswith(mark) and word.endswith(mark):
            return word.removeprefix(mark).removesuffix(mark).rstrip(".?")
    if word.startswith("**") and not word.startswith("**/"):
        return word[2:]
    return word.removesuffix("**") if not word.endswith("/**") else word


def _symbols(word: str, is_code: bool) -> Iterator[str]:
    if "/" in word or names_a_file(word):
        return
    for name in word.split("."):
        if (is_code or _UNLIKE_A_WORD.search(name)) and _NAME.fullmatch(name):
            yield name
