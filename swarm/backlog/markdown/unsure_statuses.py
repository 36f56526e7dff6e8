"""Finds what may be a status of a Markdown task, and was not read as one with certainty."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from functools import lru_cache

from swarm.backlog.fields import labelled_values
from swarm.backlog.headline import read_headline
from swarm.backlog.markdown.entries import TaskCandidate
from swarm.backlog.status import BOX_LINE, field_status, is_ticked
from swarm.backlog.vocabulary import STATUS_WORDS, fold

_ASIDE = re.compile(r"(?:^(?=\W*\w+:)|--|[(\[=>→]|\s[-–—]\s)\W*(\w+(?: \w+)?)\s*(?:[:,;)\]]|\W*$)")
"""A few words that are set off in a line, as in "Book a shelf - done: see the log"."""
_SIGN = re.compile(r"""^[^\w`*"'“«(\[<.@#/-]|[\u2600-\u2bff\U0001f000-\U0001faff](?=\ufe0f?$)|\[\w+\]$""")
"""What begins or ends a title, and is not one of its words."""


def unsure_statuses(tasks: Sequence[TaskCandidate], *, has_title: bool, are_named: bool) -> Iterator[str]:
    """The reasons for doubt. `are_named` says that each open task has an id or fields."""
    for entry in tasks:
        line = f"line {entry.draft.task.line}"
        if entry.odd_box:
            yield f"swarm does not know the box [{entry.odd_box}]"
        if entry.unit == "checkbox" and entry.draft.task.status == "open" and _has_only_finished_steps(entry):
            yield f"the box on {line} disagrees with its steps"
        if _is_closed_in_passing(entry):
            yield f"the one on {line} may still be open"
    still_open = [entry for entry in tasks if entry.draft.task.status == "open"]
    for entry in still_open:
        yield from (f"swarm does not know the column {name!r}" for name in entry.unknown_columns)
        for words in _possible_statuses(entry, entry.context.section[has_title:]):
            yield f"{words[:60]!r} may be the status of line {entry.draft.task.line}"
    signs = Counter(
        "".join(_SIGN.findall(entry.draft.written_title)) for entry in still_open if not entry.draft.has_status
    )
    if len(signs) > 1 and ("" in signs or len(signs) < signs.total() or are_named):
        yield "the signs beside them may be statuses"  # and not only a picture for each


def _is_closed_in_passing(entry: TaskCandidate) -> bool:
    """By a word that the title goes on from, as in "Import loans [done by another service]"."""
    if entry.draft.task.status == "open" or entry.draft.places[0].boxes or not entry.context.is_open:
        return False
    headline = read_headline(entry.draft.written_title)
    return headline.status is not None and not any(headline.manner)


def _has_only_finished_steps(entry: TaskCandidate) -> bool:
    """The reverse is no cause for doubt: `sync` ticks a task, and leaves its steps."""
    boxes = filter(None, map(BOX_LINE.match, entry.draft.task.body.split("\n")))
    return {is_ticked(box["tick"]) for box in boxes} == {True}


def _possible_statuses(entry: TaskCandidate, headings: Sequence[str]) -> Iterator[str]:
    """The words in it or above it that may say that it is not open, or that it only explains a mark."""
    draft = entry.draft
    # An empty box or an open status says that a task is not done, but not whether it is wanted.
    unsure = {"parked"} if draft.has_status else {"parked", "done"}
    for heading in headings if entry.context.status is None else ():
        if unsure & _statuses_in(heading) or "not" in fold(heading).split():
            yield heading
    if not entry.id and fold(draft.task.title) in STATUS_WORDS:
        yield draft.task.title
    if not draft.status_text:
        yield from (words for words in _ASIDE.findall(draft.written_title) if unsure & _statuses_in(words))
        fields = labelled_values(draft.task.body.split("\n"))
        yield from (found.value for found in fields if not found.name and field_status(found.value) in unsure)


@lru_cache(maxsize=4096)  # each task asks about the same headings
def _statuses_in(text: str) -> frozenset[str]:
    """Those that its words could state, each taken alone."""
    return frozenset(filter(None, map(field_status, fold(text).split())))
