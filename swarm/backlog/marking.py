"""The edits that mark a task as finished, in the manner of the tasks that its file has finished already."""

import re
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from typing import TypeVar

from swarm.backlog.draft import Draft, Place, Span
from swarm.backlog.headline import read_headline
from swarm.backlog.status import field_status, is_ticked, read_status
from swarm.backlog.vocabulary import YES_FOR_NO, fold
from swarm.text import Edit

T = TypeVar("T")
_WORDS = re.compile(r"[^\w(]*(?P<words>(?:[^\W_]|[\u0300-\u036f'’%/]|[ _-](?=[^\W_]))*)")
_PEERS = 200


@dataclass(frozen=True)
class Manner:
    tick: str
    sign: str
    word: str | None
    yes: str
    around_title: tuple[str, str] | None


def manner_of(drafts: Sequence[Draft]) -> Manner:
    places = [draft.places[0] for draft in drafts if draft.task.status == "done"][:_PEERS]
    ticks = (_text(place, box) for place in places for box in place.boxes)
    stated = [(place, read_status(place.document.text, *span)) for place in places for span in place.statuses]
    done = [(place, one) for place, one in stated if one.status == "done"]
    titles = (read_headline(_text(place, place.title)) for place in places if place.title)
    return Manner(
        tick=_usual(tick for tick in ticks if tick in ("x", "X")) or "x",
        sign=_usual(_text(place, one.sign) for place, one in done if one.sign) or "✅",
        word=_usual(_text(place, one.word) for place, one in done if one.word),
        yes=_usual(text for place in places if place.flag and not re.search(r"\d\d", text := _text(place, place.flag)))
        or "yes",
        around_title=_usual(title.manner for title in titles if title.status == "done" and any(title.manner)),
    )


def finishing_edits(place: Place, manner: Manner) -> Iterator[Edit]:
    for box in place.boxes:
        if not is_ticked(tick := _text(place, box)):
            yield Edit(*box, "☑" if tick == "☐" else manner.tick)
    for span in place.statuses:
        if field_status(_text(place, span)) != "done":
            yield from _restate(place, span, manner)
    if place.flag:
        yield _affirm(place, place.flag, manner)
    if place.boxes or place.statuses or place.flag:
        return
    if place.addition:
        yield place.addition
    elif place.title:
        yield from _decorate(place, place.title, manner)


def _restate(place: Place, span: Span, manner: Manner) -> Iterator[Edit]:
    """Only the first words change. Their wrapping stays, and so does any evidence after them."""
    text = place.document.text
    stated = read_status(text, *span)
    if stated.tick:
        yield Edit(*stated.tick, manner.tick)
    if stated.sign:
        yield Edit(*stated.sign, manner.sign)
    words = _WORDS.match(text, *span)
    assert words
    old = words["words"]
    start, end = stated.word or words.span("words")
    if place.title and span[0] == place.title[0] and old.upper() in ("TODO", "FIXME"):
        yield Edit(start, end, "DONE")
    elif old and not (stated.tick and not stated.word):
        is_field = not place.title or not place.title[0] <= span[0] < place.title[1]
        yield Edit(start, max(end, words.end()) if is_field else end, manner.word or _cased(stated.done_word, old))
    elif not (stated.tick or stated.sign):
        yield Edit(*span, " " * text.endswith(":", 0, span[0]) + (manner.word or "Done"))


def _affirm(place: Place, span: Span, manner: Manner) -> Edit:
    old = _text(place, span)
    if tick := read_status(place.document.text, *span).tick:
        return Edit(*tick, manner.tick)
    if fold(old) in YES_FOR_NO:
        return Edit(*span, _cased(YES_FOR_NO[fold(old)], old))
    return Edit(*span, "true" if old in ("null", "~") else manner.yes)


def _decorate(place: Place, span: Span, manner: Manner) -> Iterator[Edit]:
    title = _text(place, span)
    before, after = manner.around_title or ("~~", "~~")
    if "~~" in before and ("~~" in title or (place.note_avoids and not manner.around_title)):
        before, after = "[DONE] ", ""
    start = span[0] + read_headline(title).title_at
    yield Edit(start, start, before)
    yield Edit(span[1], span[1], after)


def _text(place: Place, span: Span) -> str:
    return place.document.text[span[0] : span[1]]


def _cased(word: str, like: str) -> str:
    return word.upper() if like.isupper() else word.capitalize() if like[:1].isupper() else word


def _usual(values: Iterable[T]) -> T | None:
    return next((value for value, _ in Counter(values).most_common(1)), None)
