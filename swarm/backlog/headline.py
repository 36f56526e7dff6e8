"""Takes apart the line that names a task: `[K-15] ~~Print view~~ ✅` has an id, a title and a status."""

import re
import unicodedata
from dataclasses import dataclass, field

from swarm.backlog.draft import Span
from swarm.backlog.status import SIGN, read_status
from swarm.backlog.task import Status
from swarm.backlog.vocabulary import fold

LONGEST_TITLE = 200
_CODE = re.compile(r"``.{1,1000}?``|`[^`]{1,1000}`", re.DOTALL)
_LINK = re.compile(r"\[([^\[\]]{1,300})\]\([^()\s]{0,1000}\)")
_ID = re.compile(
    r"""[\s\u2190-\u2bff\U0001f000-\U0001faff\ufe0f]*(?P<open>[*_`\[(]{0,4})
    (?: (?i:task|story|user\ story|tâche|tarea|tarefa|aufgabe|taak|zadanie|задача)\ \#?
            (?P<counted>(?:[A-Z]{1,8}-?)?\d{1,9}(?:[.-]\d{1,9}){0,5}[a-z]?)
      | (?P<named>(?i:bug|issue|ticket|feature|item)\ \#?\d{1,9}(?:\.\d{1,9}){0,5})
      | (?P<coded>[^\W\d_][^\W_]{0,15}?(?:[-_][^\W_]{1,15}){0,3}?[-_.]?\d{1,9}(?:[.-]\d{1,9}){0,5}(?:[.-]?[A-Za-z]\d?)?)
      | (?P<number>\#\d{1,9}|\d{1,4}(?:\.\d{1,4}){1,5}[a-z]?|\d{1,4}[a-z]?(?=[.):\]*]))
      | (?P<letter>[A-Z](?=[*\]]{0,3}:))
    )
    (?P<stop>[.):]?)(?P<close>[*_`\])]{0,4})(?P<link>(?<=\])\([^()\s]{0,500}\)\**)?
    (?P<dash>\s*[:：]|\.|\s+[-–—·|]+(?=\s)|[–—])?(?:\s+|$|(?<=[：–—]))""",
    re.VERBOSE,
)
_NOT_IDS = re.compile(
    r"(?i:(?:utf|sha|iso|rfc|http|ipv|oauth|base|python|win|html|css|es|mp|md|gpt|tls|x|arm|ec|web)-?\d[\d.-]*)|v\d.*|"
    r"[ikla]\d+[nsy]|E2E|B2[BC]|P2P|H\.?26\d"
)
_TAG = re.compile(r"\s*\[(P|P[0-4]|US\d{1,3})\](?!\()")
_STRIKE = re.compile(r"[\s*_]*(?:~~.+?~~|<(s|del|strike)>.+?</\1>)[*_]*(?=\s*(?:$|[^\w\s`]|[A-Z]{3}))", re.DOTALL)
_DECORATION = re.compile(r"~~|\*\*(?![/*])(?<!/\*\*)|</?(?:s|del|strike|b|br ?/?)>|<!--.{0,500}?-->")
_BOLD_LEAD = re.compile(r"\s*\*\*(?P<lead>[^*]{1,200})\*\*(?P<gap>\s*(?:[:.]|[-–—]+(?=\s))?)\s*")
_CODE_LEAD = re.compile(r"\s*(?P<lead>`[^`]* [^`]*`)(?P<gap>\s*(?::|[-–—]+))\s+")
_MARK_START = re.compile(rf"\s(?:[-–—:|]+\s+|(?=[*_`]*(?:[\[(@]|{SIGN}|[A-Z]{{3}})))|(?<=\S)(?=[✅✔✓])")
_MARK_END = re.compile(r"[*_`]*(?:[\s,]+\d[\d./-]*)?[\])]?[*_`]*")
_EVIDENCE = re.compile(r"\s*(?:[-–—:,.;(!#]|v?\d|(?:in|on|by|to|for|until|via|as|le|am|en|el|em)\b)")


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


def mask_code(text: str) -> str:
    """The same length, with nothing in a code span that could be read as a mark."""
    return _CODE.sub(lambda match: f"`{'¤' * (len(match[0]) - 2)}`", text) if "`" in text else text


def read_headline(text: str, *, with_id: bool = True) -> Headline:
    found = Headline()
    masked = mask_code(text)
    start = _leading_mark(found, masked, 0)
    struck = _STRIKE.match(masked, start)
    bold = ""
    id_at = start + len(opener[0]) if (opener := re.match(r"[\s*]*~~", masked[start:])) else start
    match = _ID.match(text.replace("~~", "  ") if struck else text, id_at) if with_id else None
    if match and not _NOT_IDS.fullmatch(match["coded"] or "") and not _TAG.match(text, id_at):
        found.id = match["counted"] or match["named"] or match["coded"] or match["number"] or match["letter"]
        found.id_is_clear = any(match[name] for name in ("counted", "stop", "close", "dash"))
        found.id_has_word = bool(match["counted"])
        bold = "**" * ("**" in match["open"] and "*" not in match["close"] + (match["link"] or ""))
        start = match.end() - 2 * text.endswith("~~", 0, match.end())
        if text.startswith("**", start) and bold:
            start, bold = start + 2, ""
        start = _leading_mark(found, masked, start)
    while tag := _TAG.match(masked, start):
        found.tags.append(tag[1])
        start = tag.end()
    found.title_at = 0 if bold else start
    end = _trailing_mark(found, masked, start)
    if struck or _STRIKE.match(masked, start):
        found.status, found.loud = "parked" if found.status == "parked" else "done", True
        found.manner = (found.manner[0] + "~~", "~~" + found.manner[1])
    found.title, found.rest = _split(bold + text[start:end], bold + masked[start:end])
    return found


def plain(text: str) -> str:
    """One line, without emphasis and link targets. Code spans stay as they are."""
    if "[" in text:
        text = _LINK.sub(r"\1", text)
    for match in reversed(list(_DECORATION.finditer(mask_code(text)))):
        text = text[: match.start()] + " " * match[0].startswith("<br") + text[match.end() :]
    return unicodedata.normalize("NFC", " ".join(text.split()))


def _leading_mark(found: Headline, text: str, start: int) -> int:
    stated = read_status(text, start)
    if stated.status is None or stated.tick or "~~" in text[start : (stated.word or stated.sign or (0, 0))[0]]:
        return start
    end = None
    if stated.word:
        word = text[slice(*stated.word)]
        closing = _MARK_END.match(text, stated.word[1])
        assert closing
        colon = re.match(r"(?:\([\w @.-]{1,30}\))?\s*(?::|[-–—]+(?=\s))[*_]*", text[closing.end() : closing.end() + 40])
        bracketed = re.search(r"[\])]", closing[0]) and not text.startswith("(", closing.end())
        shouted = word.isupper() and (colon or word in ("TODO", "DONE", "FIXME", "WIP"))
        if bracketed or shouted or (colon and (stated.sign or fold(word) in ("done", "todo"))):
            end = closing.end() + (colon.end() if colon else 0)
    if end is None and stated.sign and not text[start : stated.sign[0]].strip():
        stated = read_status(text, start, stated.sign[1])
        end = stated.sign[1] if stated.status and stated.sign else None
    if end is None or not text[end:].strip():
        return start
    found.status, found.loud = stated.status, bool(stated.word)
    found.marks.append((start, end))
    found.manner = (text[start:end].strip() + " ", "")
    return end + len(text[end:]) - len(text[end:].lstrip())


def _trailing_mark(found: Headline, text: str, start: int) -> int:
    """Where the title ends."""
    for gap in _MARK_START.finditer(text, start + 1, start + 2000):
        stated = read_status(text, gap.end())
        last = stated.word or stated.tick or stated.sign
        if not (stated.status and last):
            continue
        closing = _MARK_END.match(text, last[1])
        assert closing
        word = text[slice(*stated.word)] if stated.word else ""
        opener = gap[0].strip() + text[gap.end() : last[0]]
        loud = bool(word) and bool(word.isupper() or stated.sign or re.search(r"[\[*@]", opener))
        if text[closing.end() :].strip(" .!\n✅🎉"):
            enclosed = "(" in opener and ")" not in closing[0]
            evidence = _EVIDENCE.match(text, closing.end()) and not text.startswith("](", closing.end() - 1)
            if stated.status == "open" or not evidence or not (stated.sign or (loud and opener) or enclosed):
                continue
        elif not (
            opener or stated.sign or (word == "DONE" and not re.search(r"(?:as|to|is|when)$", text[: gap.start()]))
        ):
            continue
        if found.status in (None, "open"):
            found.status, found.loud = stated.status, loud or (stated.status == "parked" and bool(word))
        found.marks.append((gap.end(), closing.end()))
        if not text[closing.end() :].strip() or stated.sign:
            whole = text[gap.start() : closing.end()]
            found.manner = (found.manner[0], re.sub(r"[\s,]+\d[\d./-]*", "", whole))
        return gap.start()
    return len(text)


def _split(text: str, masked: str) -> tuple[str, str]:
    """Leading bold text is the title, unless it is a label (`**Bug**: ...`) or the sentence goes on."""
    for strike in reversed(list(re.finditer("~~", masked))):
        text = text[: strike.start()] + text[strike.end() :]
    if lead := _BOLD_LEAD.match(text) or _CODE_LEAD.match(text):
        title, rest = lead["lead"].strip(), text[lead.end() :].strip()
        is_label = title.endswith(":") or ":" in lead["gap"]
        set_off = lead["gap"].strip() or title[-1:] in ".:?" or not rest[:1].islower()
        if set_off and (not is_label or len(title.split()) > 2 or not rest):
            return plain(title).rstrip(".:"), " ".join(rest.split())
    title = plain(text)
    if len(title) > LONGEST_TITLE:
        sentence = re.match(r".{20,}?(?=[.!?]\s+[A-Z]|\s[–—]\s)", title[:LONGEST_TITLE])
        return sentence[0] if sentence else title[:LONGEST_TITLE].rsplit(" ", 1)[0] + "…", " ".join(text.split())
    return title, " ".join(text.split()) if "](" in masked else ""
