"""Reads a status or a priority from the first words of a field, a cell or a heading."""

import re
from itertools import islice
from typing import NamedTuple

from swarm.backlog.draft import Span
from swarm.backlog.task import Status
from swarm.backlog.vocabulary import FIELD_NAMES, OPEN_IN_A_FIELD, PRIORITY_WORDS, STATUS_WORDS, YES, fold

DONE_SIGNS = "✅✔✓☑☒√🗹"
_PARKED_SIGNS = "⏸🧊🗑💤"
SIGN = f"(?:[{DONE_SIGNS}{_PARKED_SIGNS}⏳⌛🚧🔄🔲⬜☐❌🔒]\ufe0f?|:(?:white_check_mark|heavy_check_mark):)"
"""An emoji that states a status."""
BOX = r"\[(?P<tick> {0,2}|\s?[xX✓✔✅хХ]\ufe0f?\s?|[-~/>!?*.])\](?![(\[])"

_START = re.compile(
    rf"[\s*_`~\"']*(?:{BOX}|[\[(@]?[\s*_`]*(?P<sign>{SIGN}|[\u2190-\u2bff\U0001f000-\U0001faff]\ufe0f?)?)[\s*_`~\[]*"
)
_WORD = re.compile(r"[ _/-]?((?:[^\W_]|[\u0300-\u036f'’])+)")
_FIRST_WORDS = frozenset(phrase.partition(" ")[0] for phrase in STATUS_WORDS)
_RANK = re.compile(r"p?(\d{1,6})")


class Stated(NamedTuple):
    status: Status | None
    tick: Span | None
    sign: Span | None
    word: Span | None
    done_word: str = "done"
    """In the language of the word."""


def read_status(text: str, start: int = 0, end: int | None = None) -> Stated:
    """A word counts for more than the emoji before it: "✅ Planned" is open."""
    end = min(len(text) if end is None else end, start + 200)
    lead = _START.match(text, start, end)
    assert lead
    tick = lead.span("tick") if lead["tick"] is not None else None
    sign = lead.span("sign") if lead["sign"] else None
    ends = [lead.end()]
    while len(ends) < 4 and (word := _WORD.match(text, ends[-1], end)):
        if len(ends) == 1 and fold(word[1]).partition(" ")[0] not in _FIRST_WORDS:
            break
        ends.append(word.end())
    for stop in reversed(ends[1:]):
        if known := STATUS_WORDS.get(fold(text[lead.end() : stop])):
            return Stated("done" if is_ticked(lead["tick"]) else known[0], tick, sign, (lead.end(), stop), known[1])
    if tick:
        return Stated("done" if is_ticked(lead["tick"]) else "open", tick, sign, None)
    if sign and re.fullmatch(SIGN, lead["sign"]):
        first = lead["sign"][0]
        return Stated(
            "done" if first in DONE_SIGNS + ":" else "parked" if first in _PARKED_SIGNS else "open", None, sign, None
        )
    return Stated(None, None, sign, None)


def field_status(text: str) -> Status | None:
    first = fold(text[:80]).partition(" ")[0]
    stated = read_status(text)
    if not stated.word and first in OPEN_IN_A_FIELD:
        return "open"
    return stated.status or ("done" if text.strip() in ("100%", "x", "X") else None)


def flag_status(text: str) -> Status:
    """For a field such as `completed`, which holds yes, a tick or a date."""
    ticked = fold(text) in YES or re.match(r"\s*\d+[-./]\d+[-./]\d", text)
    return "done" if ticked else field_status(text) or "open"


def is_ticked(tick: str | None) -> bool:
    return bool(tick and tick.strip() and tick.strip()[0] in "xXхХ" + DONE_SIGNS)


def read_priority(text: str) -> int | None:
    """Higher runs sooner. A number without a sign is a rank: 1 and P1 are high, 2 is normal and 3 is low."""
    if signed := re.match(r"[`\s]*([-+]\d{1,9})\b", text):
        return int(signed[1])
    words = fold(text[:80]).split()
    for word in (" ".join(words[:3]), *words[:2]):
        if word in PRIORITY_WORDS:
            return PRIORITY_WORDS[word]
        if rank := _RANK.fullmatch(word):
            return 2 - int(rank[1])
    return None


def heading_priority(heading: str) -> int | None:
    """From "P1 - Soon", "High priority" or "Search (Priority: P2)"."""
    words = fold(heading).split()
    for at, word in enumerate(islice(words, 30)):
        if re.fullmatch("p[0-4]", word):
            return read_priority(word)
        if FIELD_NAMES.get(word) == "priority":
            before = PRIORITY_WORDS.get(words[at - 1]) if at else None
            return read_priority(" ".join(words[at + 1 : at + 2])) if before is None else before
    return PRIORITY_WORDS.get(" ".join(words))
