"""Chooses what one task is in a file, and so which entries are tasks."""

import re
from bisect import bisect_left, bisect_right
from collections import Counter
from collections.abc import Iterable, Sequence

from swarm.backlog.fields import field_name
from swarm.backlog.markdown.entries import TaskCandidate, Unit
from swarm.backlog.markdown.headings import are_described, deepest_headings, heading_entry, step_headings
from swarm.backlog.markdown.outline import Block
from swarm.backlog.markdown.survey import MarkdownSurvey
from swarm.backlog.vocabulary import NOTHING, fold

PLURALS: dict[Unit, str] = {
    "checkbox": "checkboxes",
    "heading": "headings",
    "table": "table rows",
    "bullet": "bullets",
    "line": "lines",
}
_PLACEHOLDER = re.compile(
    r"(?:none|nothing|no (?:\w+ )?(?:tasks|items|bugs))(?: yet| here| so far| currently| here yet| scheduled| planned)?"
)


class LineFinder:
    """Finds the entry that a line is part of."""

    def __init__(self, entries: Iterable[TaskCandidate]) -> None:
        self._entries = in_file_order(entries)
        self._starts = [entry.start for entry in self._entries]

    def entry_at(self, line: int) -> TaskCandidate | None:
        at = bisect_right(self._starts, line) - 1
        if at >= 0 and line < self._entries[at].end:
            return self._entries[at]
        return None

    def overlaps(self, block: Block | TaskCandidate) -> bool:
        starts_inside = bisect_left(self._starts, block.end) > bisect_left(self._starts, block.start)
        return starts_inside or self.entry_at(block.start) is not None


def objection(survey: MarkdownSurvey, entry: TaskCandidate) -> str | None:
    """Why an entry is no task, whatever the unit."""
    context = entry.context
    task = entry.draft.task
    words = fold(task.title)
    is_loose = entry.unit in ("bullet", "line") and not entry.is_marked  # nothing says that it is a task
    passes_for_prose = is_loose or (entry.unit == "table" and not entry.id)
    if context.holds == "no tasks" or (context.holds == "prose" and passes_for_prose):
        return f"it is under {context.decided_by[:40]!r}"
    is_placeholder = not entry.id and _PLACEHOLDER.fullmatch(fold(task.title.partition(". ")[0]))
    if not task.title or is_placeholder or (is_loose and (not words or words in NOTHING)):
        return "it names nothing to do"
    name = field_name(survey.document.lines[entry.start]) if is_loose else None
    is_a_done_mark = name == "flag" and task.status == "done"  # "DONE: moor the boats"
    if name not in (None, "title", "detail") and not is_a_done_mark:
        return "it is a field"
    return None


def choose_unit(survey: MarkdownSurvey, entries: Sequence[TaskCandidate], headings: Sequence[TaskCandidate]) -> Unit:
    """An id counts for more than a box or a status, and those for more than a plain bullet."""
    in_heading = LineFinder(headings)
    weights: Counter[Unit] = Counter({"heading": 3 * len(headings)})
    for entry in entries:
        is_history = entry.context.status == "done" and entry.context.status_is_firm
        is_marked = entry.unit == "checkbox" or (entry.unit == "table" and entry.is_marked)
        if in_heading.entry_at(entry.start) and not (is_marked and entry.is_named):
            continue
        if entry.unit != "line" and (entry.is_named or (entry.unit == "table" and entry.id)):
            weights[entry.unit] += 3
        elif is_marked and not is_history:  # boxes that only finished tasks have say nothing of the open ones
            weights[entry.unit] += 1
    if weights.total():
        return weights.most_common(1)[0][0]
    has_todos = any(entry.unit == "line" and entry.is_marked for entry in entries)
    if not has_todos and (step_headings(survey.headings) or are_described(deepest_headings(survey.headings))):
        return "heading"
    plain = Counter(entry.unit for entry in entries if entry.unit in ("bullet", "table"))
    if plain:
        return plain.most_common(1)[0][0]
    return "checkbox" if any(entry.unit == "checkbox" for entry in entries) else "line"


def entries_of(
    unit: Unit, survey: MarkdownSurvey, entries: Sequence[TaskCandidate], headings: list[TaskCandidate], *, forced: bool
) -> list[TaskCandidate]:
    if unit == "heading":
        unmarked = step_headings(survey.headings) or deepest_headings(survey.headings)
        return headings or [heading_entry(survey.document, heading) for heading in unmarked]
    own = [entry for entry in entries if entry.unit == unit]
    todos = [entry for entry in entries if entry.unit == "line" and entry.is_marked]
    if unit == "bullet":
        boxes = [entry for entry in entries if entry.unit == "checkbox"]
        return in_file_order([*own, *todos, *boxes])
    if unit == "line":
        notes = [entry for entry in own if entry.is_marked or not entry.draft.task.title.endswith(":")]
        sentences = sum(entry.draft.task.title.endswith((".", "!")) for entry in notes)
        is_a_list = len(notes) > 1 and 2 * sentences < len(notes)  # and not a text
        if forced or is_a_list:
            return notes
        return todos
    return own


def in_file_order(entries: Iterable[TaskCandidate]) -> list[TaskCandidate]:
    return sorted(entries, key=lambda entry: entry.start)


def doubtful_ids(entries: Sequence[TaskCandidate]) -> list[TaskCandidate]:
    """`S3 upload` starts with a word, not an id, unless most tasks have one."""
    named = [entry for entry in entries if entry.id]
    if 2 * len(named) > len(entries):
        return []
    return [entry for entry in named if not entry.id_is_clear and not re.fullmatch(r"[A-Z]+-\d+", entry.id)]
