"""The edits that mark a task as finished, in the manner of the tasks that its file has finished already."""

import re
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from typing import TypeVar

from swarm.backlog.document import Span
from swarm.backlog.draft import Draft, TaskLocation
from swarm.backlog.headline import read_headline
from swarm.backlog.status import field_status, is_ticked, read_status
from swarm.backlog.vocabulary import YES_FOR_NO, fold
from swarm.text import Edit

T = TypeVar("T")
_WORDS = re.compile(r"[^\w(]*(?P<words>(?:[^\W_]|[\u0300-\u036f'’%/]|[ _-](?=[^\W_]))*)")
_PEERS = 200
"""How many finished tasks are looked at."""
_MARKDOWN_SUFFIXES = (".md", ".markdown", ".mdx")


@dataclass(frozen=True)
class Manner:
    """How a backlog says that a task is finished."""

    tick: str
    sign: str
    word: str | None
    yes: str
    around_title: tuple[str, str] | None


def manner_of(drafts: Sequence[Draft]) -> Manner:
    finished = [draft.places[0] for draft in drafts if draft.task.status == "done" and draft.places]
    ticks: list[str] = []
    signs = []
    words = []
    flags = []
    decorations = []
    for place in finished[:_PEERS]:
        document = place.document
        ticks += [document.at(box) for box in place.boxes if document.at(box) in ("x", "X")]
        for span in place.statuses:
            stated = read_status(document.text, *span)
            if stated.status == "done" and stated.sign:
                signs.append(document.at(stated.sign))
            if stated.status == "done" and stated.word:
                words.append(document.at(stated.word))
        if place.flag and not re.search(r"\d\d", document.at(place.flag)):  # not a date
            flags.append(document.at(place.flag))
        if place.title:
            headline = read_headline(document.at(place.title))
            if headline.status == "done" and any(headline.manner):
                decorations.append(headline.manner)
    return Manner(
        tick=_most_common(ticks) or "x",
        sign=_most_common(signs) or "✅",
        word=_most_common(words),
        yes=_most_common(flags) or "yes",
        around_title=_most_common(decorations),
    )


def finishing_edits(place: TaskLocation, manner: Manner) -> Iterator[Edit]:
    for box in place.boxes:
        tick = place.document.at(box)
        if tick == "☐":
            yield Edit(*box, "☑")
        elif not is_ticked(tick):
            yield Edit(*box, manner.tick)
    for span in place.statuses:
        if field_status(place.document.at(span)) != "done":
            yield from _restate(place, span, manner)
    if place.flag:
        yield _set_flag(place, place.flag, manner)
    if place.boxes or place.statuses or place.flag:
        return
    if place.finish:
        yield from place.finish
    elif place.title:
        yield from _decorate(place, place.title, manner)


def reopening_edits(place: TaskLocation) -> Iterator[Edit]:
    for box in place.boxes:
        yield Edit(*box, "☐" if place.document.at(box) == "☑" else " ")


def _restate(place: TaskLocation, span: Span, manner: Manner) -> Iterator[Edit]:
    """Only the first words change. Their wrapping stays, and so does any evidence after them."""
    text = place.document.text
    stated = read_status(text, *span)
    if stated.tick:
        yield Edit(*stated.tick, manner.tick)
    if stated.sign:
        yield Edit(*stated.sign, manner.sign)
    if stated.tick and not stated.word:
        return

    words = _WORDS.match(text, *span)
    assert words
    old = words["words"]
    start, end = stated.word or words.span("words")
    if place.title and span[0] == place.title[0] and old.upper() in ("TODO", "FIXME"):
        yield Edit(start, end, "DONE")
    elif old:
        is_in_title = place.title is not None and place.title[0] <= span[0] < place.title[1]
        if not is_in_title:
            end = max(end, words.end())  # all of "Ready for review" goes
        yield Edit(start, end, manner.word or _cased(stated.done_word, like=old))
    elif not stated.sign:
        gap = " " if text.endswith(":", 0, span[0]) else ""
        yield Edit(*span, gap + (manner.word or "Done"))


def _set_flag(place: TaskLocation, span: Span, manner: Manner) -> Edit:
    """Turns a flag's no into a yes."""
    old = place.document.at(span)
    if tick := read_status(place.document.text, *span).tick:
        return Edit(*tick, manner.tick)
    if fold(old) in YES_FOR_NO:
        return Edit(*span, _cased(YES_FOR_NO[fold(old)], like=old))
    if old in ("null", "~"):
        return Edit(*span, "true")
    return Edit(*span, manner.yes)


def _decorate(place: TaskLocation, span: Span, manner: Manner) -> Iterator[Edit]:
    title = place.document.at(span)
    # Strikethrough means nothing in plain text or in a spreadsheet, and cannot be nested.
    tagged = ("[DONE] ", "")
    struck_out = ("~~", "~~")
    if manner.around_title:
        before, after = manner.around_title
    elif place.document.name.lower().endswith(_MARKDOWN_SUFFIXES):
        before, after = struck_out
    else:
        before, after = tagged
    if "~~" in before and "~~" in title:
        before, after = tagged
    headline = read_headline(title, with_id=place.title_has_id)
    start = span[0] + (headline.title_at if headline.title else 0)  # it may have only an id
    yield Edit(start, start, before)
    yield Edit(span[1], span[1], after)


def _cased(word: str, *, like: str) -> str:
    if like.isupper():
        return word.upper()
    if like[:1].isupper():
        return word.capitalize()
    return word


def _most_common(values: Iterable[T]) -> T | None:
    counts = Counter(values)
    return max(counts, key=lambda value: counts[value], default=None)
