"""Reads a status or a priority from the first words of a field, a cell or a heading."""

import re
from typing import NamedTuple

from swarm.backlog.document import Span
from swarm.backlog.task import Status
from swarm.backlog.vocabulary import FIELD_NAMES, OPEN_IN_A_FIELD, PRIORITY_WORDS, STATUS_WORDS, YES, StatusWord, fold

DONE_SIGNS = "✅✔✓☑☒√🗹"
_PARKED_SIGNS = "⏸🧊🗑💤"
SIGN = f"(?:[{DONE_SIGNS}{_PARKED_SIGNS}⏳⌛🚧🔄🔲⬜☐❌🔒]\ufe0f?|:(?:white_check_mark|heavy_check_mark):)"
"""An emoji that states a status."""
BOX = r"\[(?P<tick> {0,2}| [a-wyz]{1,2}|\s?[xX✓✔✅хХ]\ufe0f?\s?|[-~/>!?*.])\](?![(\[])"
BOX_LINE = re.compile(rf"^(?P<indent>[ \t>]*)(?:(?:[-*+]|\d+[.)]|#+)[ \t]+)?{BOX}", re.MULTILINE)
"""A line that starts with a box, after any bullet, number or heading's hashes."""

_ANY_EMOJI = r"[\u2190-\u2bff\U0001f000-\U0001faff]\ufe0f?"
_BEFORE_THE_WORD = re.compile(rf"[\s*_`~\"']*(?:{BOX}|[\[(@（【]?[\s*_`]*(?P<sign>{SIGN}|{_ANY_EMOJI})?)[\s*_`~\[]*")
_WORD = re.compile(r"[ _/-]?((?:[^\W_]|[\u0300-\u036f'’])+)")
_FIRST_WORDS = frozenset(phrase.partition(" ")[0] for phrase in STATUS_WORDS)
_DATE = re.compile(r"\s*(?:\d+[-./ ](?:\d+|[A-Za-z]{3,9})[-./ ]\d|(?:\w{3},? )?[A-Z][a-z]{2,8} \d{1,2},? \d{4})")
_HEADING_FILLER = re.compile(
    r"\b(?:v?\d\w*|recent|recently|already|previously|explicitly|intentionally|all|the|and|or|for|now|this|in|of|"
    r"tasks?|items?|work|features?|issues?|bugs?|stories|tickets?|ideas|backlog|list|log|week|sprint|session|so far|"
    r"overnight|today|yesterday|last|milestones|phases|"
    r"taches|aufgaben|tareas|tarefas|deja|bereits|ya|작업|항목|기능)\b|(?:的|の|した)?(?:任务|功能|事项|工作|タスク|機能|項目)$"
)
_SPREADSHEET_DAY = re.compile(r"[3-6]\d{4}(?:[.,]\d+)?")
"""A date that has lost its format shows as the days since 1900."""
_RANK = re.compile(r"p?(\d{1,6})")


class Stated(NamedTuple):
    """A status, and where its parts are written."""

    status: Status | None
    tick: Span | None
    sign: Span | None
    word: Span | None
    done_word: str = "done"
    """In the language of the word."""


def read_status(text: str, start: int = 0, end: int | None = None) -> Stated:
    """A word counts for more than the emoji before it: "✅ Planned" is open."""
    if end is None:
        end = len(text)
    end = min(end, start + 200)
    lead = _BEFORE_THE_WORD.match(text, start, end)
    assert lead
    tick = _span_of(lead, "tick")
    sign = _span_of(lead, "sign")

    phrase = _status_phrase(text, lead.end(), end)
    if phrase:
        word, meaning = phrase
        stated = Stated(meaning.status, tick, sign, word, meaning.done_word)
    elif tick:
        stated = Stated("open", tick, sign, word=None)
    else:
        stated = Stated(_sign_status(lead["sign"] or ""), tick, sign, word=None)
    if is_ticked(lead["tick"]):  # a tick outweighs any word after it
        return stated._replace(status="done")
    return stated


def field_status(text: str) -> Status | None:
    """For a field that is known to hold a status, where more words count than in a title."""
    stated = read_status(text)
    first_word = fold(text[:80]).partition(" ")[0]
    if not stated.word and first_word in OPEN_IN_A_FIELD:
        return "open"
    if text.strip() in ("100%", "x", "X"):
        return "done"
    return stated.status


def section_status(heading: str) -> Status | None:
    """For "Recently completed" and "Done (v2)", and not for "Complete the login"."""
    lead = re.split(r"\s[-–—]\s|[:(/：（]", heading.strip("*_ "))[0]
    essence = heading_essence(lead)
    for words in (fold(lead), essence):
        if words in STATUS_WORDS:
            return STATUS_WORDS[words].status
    if essence in ("archive", "archiv", "archives"):
        return "done"
    return None


def heading_essence(heading: str) -> str:
    """Its folded words, without those that any heading of a backlog may have."""
    return " ".join(_HEADING_FILLER.sub(" ", fold(heading)).split())


def flag_status(text: str) -> Status:
    """For a field such as `completed`, which holds yes, a tick or a date."""
    if fold(text) in YES or is_date(text):
        return "done"
    return field_status(text) or "open"


def is_date(text: str) -> bool:
    return bool(_DATE.match(text) or _SPREADSHEET_DAY.fullmatch(text.strip()))


def is_ticked(tick: str | None) -> bool:
    mark = (tick or "").strip()
    return bool(mark) and mark[0] in "xXхХ" + DONE_SIGNS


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
    for at, word in enumerate(words[:30]):
        if re.fullmatch("p[0-4]", word):
            return read_priority(word)
        if FIELD_NAMES.get(word) == "priority":
            if at > 0 and words[at - 1] in PRIORITY_WORDS:
                return PRIORITY_WORDS[words[at - 1]]
            return read_priority(" ".join(words[at + 1 : at + 2]))
    return PRIORITY_WORDS.get(" ".join(words))


def _span_of(match: re.Match[str], group: str) -> Span | None:
    if match[group] is None:
        return None
    return match.span(group)


def _status_phrase(text: str, start: int, end: int) -> tuple[Span, StatusWord] | None:
    """The longest known phrase, of up to three words, that starts here."""
    word = _WORD.match(text, start, end)
    if not word or fold(word[1]).partition(" ")[0] not in _FIRST_WORDS:
        return None
    stops: list[int] = []
    while word and len(stops) < 3:
        stops.append(word.end())
        word = _WORD.match(text, word.end(), end)
    for stop in reversed(stops):
        if meaning := STATUS_WORDS.get(fold(text[start:stop])):
            return (start, stop), meaning
    return None


def _sign_status(sign: str) -> Status | None:
    if not re.fullmatch(SIGN, sign):
        return None
    if sign[0] in DONE_SIGNS or sign.startswith(":"):
        return "done"
    if sign[0] in _PARKED_SIGNS:
        return "parked"
    return "open"
