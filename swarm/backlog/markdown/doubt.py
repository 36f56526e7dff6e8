"""Says when the reading of a Markdown file is a guess that could cost its user dearly."""

import re
from collections import Counter
from collections.abc import Sequence
from pathlib import Path

from swarm.backlog.markdown.entries import Entry, Unit
from swarm.backlog.markdown.headings import deepest_headings
from swarm.backlog.markdown.survey import Survey
from swarm.backlog.markdown.units import PLURALS, is_named
from swarm.backlog.order import phase_of
from swarm.backlog.vocabulary import fold

MANY_UNMARKED = 50
"""People who keep this many open tasks give them ids, boxes or statuses."""
_OTHER_DOCUMENT = re.compile(
    r"\b(?:specs?|specification|prd|requirements|design|architecture|readme|rfc|adr|guide|handbook|changelog|"
    r"contributing|agents|claude|faq|report|overview|proposal)\b|需求|规格|设计|仕様|設計|要件|명세|설계"
)
_BACKLOG = re.compile(r"\b(?:to ?dos?|backlog|tasks?|roadmap|bugs|issues|wishlist|fixes)\b|待办|任务|タスク|할 ?일")
_REQUIREMENT = re.compile(r"\b(?:shall|must)\b")


def doubt_about(survey: Survey, tasks: Sequence[Entry], unit: Unit) -> str | None:
    unmarked = [entry for entry in tasks if entry.draft.task.status == "open" and not _shows_it_is_a_task(entry)]
    if 2 * len(unmarked) <= len(tasks) and len(unmarked) < MANY_UNMARKED:
        return None
    why = _why(survey, unmarked)
    if why is None:
        return None
    return (
        f"It is a guess that the {PLURALS[unit]} of {Path(survey.document.name).name} are tasks: {why}. "
        f"Say what one task is with {_choices(survey, unit, len(tasks))}."
    )


def _shows_it_is_a_task(entry: Entry) -> bool:
    draft = entry.draft
    if draft.has_status or draft.places[0].boxes or draft.task.files:
        return True
    is_requirement = re.match(r"N?FR|REQ", entry.id)
    if is_named(entry) and not entry.id[0].isdigit() and not is_requirement:
        return True
    is_todo_line = entry.unit == "line" and entry.is_marked
    is_step = entry.unit == "heading" and phase_of(draft.task.title) is not None
    return is_todo_line or is_step


def _why(survey: Survey, unmarked: Sequence[Entry]) -> str | None:
    titles = [heading.headline.title for heading in survey.headings if heading.is_title]
    name = fold(" ".join([Path(survey.document.name).stem, *titles]))
    under_backlog_heading = all(_BACKLOG.search(fold(" ".join(entry.context.section))) for entry in unmarked)
    if _OTHER_DOCUMENT.search(name) and not _BACKLOG.search(name) and not under_backlog_heading:
        return "by its name it is another kind of document, and they have no ids or boxes"
    requirements = [entry for entry in unmarked if _REQUIREMENT.search(fold(entry.draft.task.title))]
    if len(requirements) >= 5 and 2 * len(requirements) > len(unmarked):
        return "they read like a specification"
    if len(unmarked) >= MANY_UNMARKED:
        return f"{len(unmarked):,} of them have no id, box or status"
    return None


def _choices(survey: Survey, unit: Unit, tasks: int) -> str:
    counts = Counter(entry.unit for entry in survey.entries if entry.unit != "line")
    counts["heading"] = len(deepest_headings(survey.headings))
    others = [f"--unit {other} (up to {count:,})" for other, count in counts.items() if other != unit and count]
    return " or ".join([f"--unit {unit} (these {tasks:,})", *others])
