"""Chooses what one task is in a file, and so which entries are tasks."""

import re
from bisect import bisect_right
from collections import Counter
from collections.abc import Callable, Iterable, Sequence

from swarm.backlog.fields import field_name
from swarm.backlog.markdown.entries import Entry, Unit
from swarm.backlog.markdown.headings import deepest_headings, heading_entry, marked_headings, read_as_tasks
from swarm.backlog.markdown.survey import Survey
from swarm.backlog.vocabulary import NOTHING, STATUS_WORDS, fold

_ONLY_A_LINK = re.compile(r"[\s*+-]*(?:\d+[.)] )?(?:\[[^\]]*\](?:\([^()]*\)|: \S+)|<?https?://\S+)\s*|\W*<[^<>]*>.*")
_PLACEHOLDER = re.compile(
    r"(?:none|nothing|no (?:\w+ )?(?:tasks|items|bugs))(?: yet| here| so far| currently| here yet)?"
)


def family(entry: Entry) -> str:
    """What the ids of one kind of task have in common."""
    return re.sub(r"\d.*", "", entry.id)


def is_named(entry: Entry) -> bool:
    """It has an id that is more than a count."""
    return bool(entry.id) and not entry.id.isdecimal()


def covering(entries: Sequence[Entry]) -> Callable[[int], Entry | None]:
    """Finds the entry that a line is part of. They are in the file's order."""
    starts = [entry.start for entry in entries]

    def find(line: int) -> Entry | None:
        at = bisect_right(starts, line) - 1
        return entries[at] if at >= 0 and line < entries[at].end else None

    return find


def objection(survey: Survey, entry: Entry) -> str | None:
    """Why an entry is no task, whatever the unit."""
    context, words = entry.context, fold(entry.draft.task.title)
    is_loose = entry.unit in ("bullet", "line") and not entry.is_marked
    if context.holds == "no tasks" or (
        context.holds == "prose" and (is_loose or (entry.unit == "table" and not entry.id))
    ):
        return f"it is under {context.decided_by[:40]!r}"
    line = survey.document.lines[entry.start]
    if not entry.draft.task.title or (is_loose and (not words or words in NOTHING or _PLACEHOLDER.fullmatch(words))):
        return "it names nothing to do"
    is_legend = (
        words in STATUS_WORDS
        and not entry.id
        and not entry.draft.task.body
        and " " not in words.removeprefix("in ").removeprefix("not ").removeprefix("to ")
    )
    if is_legend and (
        is_loose or words in ("done", "completed", "todo", "to do", "pending", "in progress", "not started", "blocked")
    ):
        return "it explains a mark"
    if is_loose and _ONLY_A_LINK.fullmatch(line[:2000]):
        return "it is only a link"
    if is_loose and field_name(line) not in (None, "title", "detail"):
        return "it is a field"
    return None


def choose_unit(survey: Survey, entries: Sequence[Entry], headings: Sequence[Entry]) -> Unit:
    """An id counts for more than a box or a status, and those for more than a plain bullet."""
    inside = covering(headings)

    def weight(unit: Unit, without_id: Callable[[Entry], float]) -> float:
        own = [entry for entry in entries if entry.unit == unit]
        counted = [entry for entry in own if unit == "table" and entry.id] or [
            entry for entry in own if is_named(entry)
        ]
        if unit != "checkbox":
            counted = [entry for entry in counted if entry.is_marked or not inside(entry.start)]
        named = 3 * len({entry.id if is_named(entry) else entry.start for entry in counted})
        return named + sum(without_id(entry) for entry in own if not is_named(entry) and not inside(entry.start))

    # Boxes that are only ever used for what is finished do not say what the open tasks look like.
    boxes_count = any(
        entry.unit == "checkbox" and not (entry.context.status == "done" and entry.context.status_is_firm)
        for entry in entries
    )
    weights: dict[Unit, float] = {
        "heading": 3 * len(headings),
        "checkbox": weight("checkbox", lambda _: 1 if boxes_count else 0.01),
        "table": weight("table", lambda entry: 0 if entry.id else 1 if entry.is_marked else 0.3),
        "bullet": weight("bullet", lambda _: 0 if boxes_count or headings else 0.2),
    }
    best = max(weights, key=weights.__getitem__)
    has_ids = any(is_named(entry) for entry in entries if entry.unit == "bullet")
    has_todos = any(entry.unit == "line" and entry.is_marked for entry in entries)
    if weights[best] and (best != "bullet" or has_ids):
        return best
    if not has_todos and read_as_tasks(deepest_headings(survey.headings)):
        return "heading"
    return "bullet" if weights["bullet"] else "line"


def marked_heading_entries(survey: Survey) -> list[Entry]:
    return [heading_entry(survey.document, heading) for heading in marked_headings(survey.headings)]


def entries_of(
    unit: Unit, survey: Survey, entries: Sequence[Entry], headings: list[Entry], *, forced: bool
) -> list[Entry]:
    if unit == "heading":
        return headings or [heading_entry(survey.document, heading) for heading in deepest_headings(survey.headings)]
    own = [entry for entry in entries if entry.unit == unit]
    todos = [entry for entry in entries if entry.unit == "line" and entry.is_marked]
    if unit == "bullet":
        return in_file_order([*own, *todos, *(entry for entry in entries if entry.unit == "checkbox")])
    if unit == "line":
        notes = [entry for entry in own if entry.is_marked or not entry.draft.task.title.endswith(":")]
        sentences = sum(entry.draft.task.title.endswith((".", "!")) for entry in notes)
        return notes if forced or (2 * sentences < len(notes) and len(notes) > 1) else todos
    return own


def in_file_order(entries: Iterable[Entry]) -> list[Entry]:
    return sorted(entries, key=lambda entry: entry.start)


def doubtful_ids(entries: Sequence[Entry]) -> list[Entry]:
    """`S3 upload` starts with a word, not an id, unless the file's other tasks start like it."""
    named = [entry for entry in entries if entry.id]
    kin = Counter(family(entry) for entry in {entry.id: entry for entry in named}.values())
    uses = Counter(entry.id for entry in named)
    is_rule = 2 * len(named) > len(entries)
    return [
        entry
        for entry in named
        if not (
            entry.id_is_clear
            or is_rule
            or (kin[family(entry)] > 1 and entry.id[0] not in "123456789")
            or kin[family(entry)] > 2
            or re.fullmatch(r"[A-Z]+-\d+", entry.id)
        )
        or (re.fullmatch(r"P[0-4]", entry.id) and any(uses[f"P{rank}"] > 1 for rank in range(5)))
    ]
