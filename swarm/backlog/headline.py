"""Takes apart the line that names a task: `[K-15] ~~Print view~~ ✅` has an id, a title and a status."""

import re
from dataclasses import dataclass, field

from swarm.backlog.document import Span
from swarm.backlog.inline import mask_code, plain
from swarm.backlog.status import SIGN, Stated, read_status
from swarm.backlog.task import Status
from swarm.backlog.vocabulary import fold

LONGEST_TITLE = 200
_ID = re.compile(
    r"""
    [\s\u2190-\u2bff\U0001f000-\U0001faff\ufe0f]*                                   # emoji
    (?P<open>[*_`\[(]{0,4})
    (?: (?i:task|story|user\ story|tâche|tarea|tarefa|aufgabe|taak|zadanie|задача|任务|任務|タスク|작업)\ \#?
        (?P<counted>(?:[A-Z]{1,8}-?)?\d{1,9}(?:[.-]\d{1,9}){0,5}[a-z]?)             # Task 3
      | (?P<named>(?i:bug|issue|ticket|feature|item)\ \#?\d{1,9}(?:\.\d{1,9}){0,5}) # Bug 12
      | (?P<coded>[^\W\d_][^\W_]{0,15}?(?:[-_][^\W_]{1,15}){0,3}?
                  [-_.]?\d{1,9}(?:[.-]\d{1,9}){0,5}(?:[.-]?[A-Za-z]\d?)?)           # K-15, T003, API-AUTH-2b
      | (?P<number>\#\d{1,9}|\d{1,4}(?:\.\d{1,4}){1,5}[a-z]?|\d{1,4}[a-z]?(?=[.):\]*]))  # 2.1, #7, 3)
      | (?P<letter>[A-Z](?=[*\]]{0,3}:))                                            # A:
    )
    (?P<stop>[.):]?)
    (?P<close>[*_`\])]{0,4})
    (?P<link>(?<=\])\([^()\s]{0,500}\)\**)?
    (?P<dash>\s*[:：]|\.|\s+[-–—·|]+(?=\s)|[–—])?
    (?:\s+|$|(?<=[：–—]))
    """,
    re.VERBOSE,
)
_NOT_IDS = re.compile(
    r"(?i:(?:utf|sha|iso|rfc|http|ipv|oauth|base|python|win|html|css|es|mp|md|gpt|tls|x|arm|ec|web)-?\d[\d.-]*)|v\d.*|"
    r"[ikla]\d+[nsy]|E2E|B2[BC]|P2P|H\.?26\d"
)
"""Technical words that have the shape of an id."""
_TAG = re.compile(r"\s*\[(P|P[0-4]|US\d{1,3})\](?!\()")
_STRIKE = re.compile(
    r"[\s*_]*(?:~~.+?~~|~[^\s~][^~]*(?<=\S)~$|<(s|del|strike)>.+?</\1>)[*_]*(?=\s*(?:$|[^\w\s`]|[A-Z]{3}))", re.DOTALL
)
_STRIKE_OPENER = re.compile(r"[\s*]*~~")
_BOLD_LEAD = re.compile(r"\s*\*\*(?P<lead>[^*]{1,200})\*\*(?P<gap>\s*(?:[:.]|[-–—]+(?=\s))?)\s*")
_CODE_LEAD = re.compile(r"\s*(?P<lead>`[^`]* [^`]*`)(?P<gap>\s*(?::|[-–—]+))\s+")
_FIRST_SENTENCE = re.compile(r".{20,}?(?=[.!?]\s+[A-Z]|\s[–—]\s)")

# A mark is a status that is written in the headline: `DONE:`, `✅`, `(deferred)`, `- shipped in v2`.
_MARK_START = re.compile(rf"\s(?:[-–—:|]+\s+|(?=[*_`]*(?:[\[(@]|{SIGN}|[A-Z]{{3}})))|(?<=\S)(?=[✅✔✓])|\s?(?=[（【])")
_MARK_END = re.compile(r"[*_`]*(?:[\s,]+\d[\d./-]*)?[\])）】]?[*_`]*")
_MARK_DATE = re.compile(r"[\s,]+\d[\d./-]*")
_COLON_AFTER_MARK = re.compile(r"(?:\([\w @.-]{1,30}\))?\s*(?::|[-–—]+(?=\s))[*_]*")
_BEFORE_A_STATE = re.compile(r"(?:as|to|is|when)$")
"""As in the title "Mark the order as DONE"."""
_EVIDENCE = re.compile(r"(?!(?<=\])\()\s*(?:[-–—:,.;(!#]|v?\d|(?:in|on|by|to|for|until|via|as|le|am|en|el|em)\b)")


@dataclass(slots=True)
class Headline:
    title: str = ""
    rest: str = ""
    """What the line says beyond the title."""
    id: str = ""
    id_is_clear: bool = False
    """Set off by a colon, a dash or brackets. Any other may be the first word of the title."""
    id_has_word: bool = False
    """As in "Task 3"."""
    status: Status | None = None
    loud: bool = False
    """The status is shown so plainly that it outweighs an empty box."""
    marks: list[Span] = field(default_factory=list)
    """Where the status is written."""
    manner: tuple[str, str] = ("", "")
    """What stands before and after the title to show that it is done."""
    title_at: int = 0
    tags: list[str] = field(default_factory=list)


def read_headline(text: str, *, with_id: bool = True) -> Headline:
    return _HeadlineReader(text).read(with_id)


class _HeadlineReader:
    """Reads from left to right: a mark, the id, a mark, tags, the title, and a last mark."""

    def __init__(self, text: str) -> None:
        self._text = text
        self._masked = mask_code(text)
        self._found = Headline()
        self._at = 0
        self._open_bold = ""
        """Stars that open before the id and close in the title."""

    def read(self, with_id: bool) -> Headline:
        found = self._found
        self._read_leading_mark()
        is_struck = _STRIKE.match(self._masked, self._at) is not None
        if with_id and self._read_id(is_struck):
            self._read_leading_mark()
        while tag := _TAG.match(self._masked, self._at):
            found.tags.append(tag[1])
            self._at = tag.end()

        start = self._at
        if not self._open_bold:  # else the title's stars open at the start of the line
            found.title_at = start
        end = self._read_trailing_mark()
        if is_struck or _STRIKE.match(self._masked, start):
            if found.status != "parked":
                found.status = "done"
            found.loud = True
            before, after = found.manner
            found.manner = (f"{before}~~", f"~~{after}")
        text = self._open_bold + self._text[start:end]
        masked = self._open_bold + self._masked[start:end]
        found.title, found.rest = _split_title(text, masked)
        return found

    def _read_id(self, is_struck: bool) -> bool:
        text = self._text
        start = self._at
        opener = _STRIKE_OPENER.match(self._masked, start)
        if opener:
            start = opener.end()
        unstruck = text
        if is_struck:
            unstruck = text.replace("~~", "  ")  # of the same length, so that offsets hold
        match = _ID.match(unstruck, start)
        if not match or _NOT_IDS.fullmatch(match["coded"] or "") or _TAG.match(text, start):
            return False
        found = self._found
        found.id = match["counted"] or match["named"] or match["coded"] or match["number"] or match["letter"]
        found.id_is_clear = any(match[name] for name in ("counted", "stop", "close", "dash"))
        found.id_has_word = bool(match["counted"])

        self._at = match.end()
        if text.endswith("~~", 0, self._at):
            self._at -= 2  # it opens the title
        if "**" in match["open"] and "*" not in match["close"] + (match["link"] or ""):
            if text.startswith("**", self._at):
                self._at += 2
            else:
                self._open_bold = "**"
        return True

    def _read_leading_mark(self) -> None:
        text = self._masked
        start = self._at
        stated = read_status(text, start)
        mark = stated.word or stated.sign
        if stated.status is None or stated.tick or mark is None or "~~" in text[start : mark[0]]:
            return
        end = _end_of_leading_word(text, stated)
        if end is None and stated.sign and not text[start : stated.sign[0]].strip():
            # The word after the emoji belongs to the title, as in "✅ Open the gate".
            end = stated.sign[1]
            stated = read_status(text, start, end)
        if end is None or stated.status is None or not text[end:].strip():
            return
        self._found.status = stated.status
        self._found.loud = bool(stated.word)
        self._found.marks.append((start, end))
        self._found.manner = (text[start:end].strip() + " ", "")
        self._at = len(text) - len(text[end:].lstrip())

    def _read_trailing_mark(self) -> int:
        """Returns where the title ends."""
        text = self._masked
        found = self._found
        for gap in _MARK_START.finditer(text, self._at + 1, self._at + 2000):
            stated = read_status(text, gap.end())
            last_part = stated.word or stated.tick or stated.sign
            if not stated.status or not last_part:
                continue
            closer = _MARK_END.match(text, last_part[1])
            assert closer
            end = closer.end()
            opener = gap[0].strip() + text[gap.end() : last_part[0]]
            word = text[slice(*stated.word)] if stated.word else ""
            is_loud = bool(word and (word.isupper() or stated.sign or re.search(r"[\[*@【]", opener)))
            if text[end:].strip(" .!\n✅🎉"):  # in mid-line it has to stand out, as in "✅ in v2"
                stands_out = bool(stated.sign or (is_loud and opener))
                is_mark = stands_out and stated.status != "open" and bool(_EVIDENCE.match(text, end))
            else:
                is_shouted = word == "DONE" and not _BEFORE_A_STATE.search(text[: gap.start()])
                is_mark = bool(opener or stated.sign or is_shouted)
            if not is_mark:
                continue
            if found.status in (None, "open"):
                found.status = stated.status
                found.loud = is_loud or (stated.status == "parked" and bool(word))
            found.marks.append((gap.end(), end))
            if stated.sign or not text[end:].strip():
                found.manner = (found.manner[0], _MARK_DATE.sub("", text[gap.start() : end]))
            return gap.start()
        return len(text)


def _end_of_leading_word(text: str, stated: Stated) -> int | None:
    """A status word at the start is a mark only if it is set off: `[done]`, `DONE` or `Done:`, but not "Open it"."""
    if not stated.word:
        return None
    word = text[slice(*stated.word)]
    closer = _MARK_END.match(text, stated.word[1])
    assert closer
    colon = _COLON_AFTER_MARK.match(text, closer.end(), closer.end() + 40)
    is_bracketed = re.search(r"[\])）】]", closer[0]) and not text.startswith("(", closer.end())
    is_shouted = word.isupper() and (colon or word in ("TODO", "DONE", "FIXME", "WIP"))
    is_label = colon and (stated.sign or fold(word) in ("done", "todo"))
    if not (is_bracketed or is_shouted or is_label):
        return None
    return (colon or closer).end()


def _split_title(text: str, masked: str) -> tuple[str, str]:
    """The title, and the rest that the task's body should keep."""
    for strike in reversed(list(re.finditer("~~", masked))):
        text = text[: strike.start()] + text[strike.end() :]
    lead = _BOLD_LEAD.match(text) or _CODE_LEAD.match(text)
    if lead and _is_title(lead):
        return plain(lead["lead"].strip()).rstrip(".:"), " ".join(text[lead.end() :].split())

    title = plain(text)
    whole = " ".join(text.split())
    if len(title) > LONGEST_TITLE:
        start = title[:LONGEST_TITLE]
        if sentence := _FIRST_SENTENCE.match(start):
            return sentence[0], whole
        return start.rsplit(" ", 1)[0] + "…", whole
    if "](" in masked:
        return title, whole  # the title has lost the links' targets
    return title, ""


def _is_title(lead: re.Match[str]) -> bool:
    """Leading bold text is the title, unless it is a label (`**Bug**: ...`) or the sentence goes on."""
    words = lead["lead"].strip()
    rest = lead.string[lead.end() :].strip()
    is_set_off = lead["gap"].strip() or words[-1:] in ".:?" or not rest[:1].islower()
    is_label = (words.endswith(":") or ":" in lead["gap"]) and len(words.split()) <= 2 and rest
    return bool(is_set_off and not is_label)
