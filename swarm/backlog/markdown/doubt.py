"""Says when the reading of a Markdown file is a guess.

The parser is trusted with a flat list, and with tasks that each have an id or fields. It goes by shape alone.
"""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from pathlib import Path

from swarm.backlog.markdown.entries import Entry, Unit
from swarm.backlog.markdown.headings import deepest_headings
from swarm.backlog.markdown.outline import Block
from swarm.backlog.markdown.survey import Survey
from swarm.backlog.markdown.units import PLURALS, LineFinder, is_named
from swarm.backlog.order import phase_of
from swarm.backlog.status import BOX, field_status
from swarm.backlog.vocabulary import fold

MANY_UNMARKED = 50
"""People who keep this many open tasks give them ids, boxes or statuses."""
_MOST_LINES_OF_PROSE = 6
"""Among the tasks of a flat list. What stands before the first is an introduction."""
_OTHER_DOCUMENT = re.compile(
    r"\b(?:specs?|specification|prd|requirements|design|architecture|readme|rfc|adr|guide|handbook|changelog|"
    r"contributing|agents|claude|faq|report|overview|proposal)\b|需求|规格|设计|仕様|設計|要件|명세|설계"
)
_BACKLOG = re.compile(r"\b(?:to ?dos?|backlog|tasks?|roadmap|bugs|issues|wishlist|fixes)\b|待办|任务|タスク|할 ?일")
_REQUIREMENT = re.compile(r"\b(?:shall|must)\b")
_NUMBERED = re.compile(r"\W*(\w+ )?\d+(\W|$)")
_BOLD_LEAD = re.compile(r"\s*([-*+]|\d+[.)])\s+\*\*")
_OPEN_BOX = re.compile(rf"[ \t]*(?:[-*+]|\d+[.)])[ \t]+(?=\[ ?\]){BOX}")


def doubt_about(survey: Survey, tasks: Sequence[Entry], unit: Unit) -> str | None:
    why = next(_Doubter(survey, tasks, unit).reasons(), None)
    if why is None:
        return None
    return (
        f"It is a guess that the {PLURALS[unit]} of {Path(survey.document.name).name} are its tasks: {why}. "
        f"To say what one task is, pass {_choices(survey, unit, len(tasks))}."
    )


class _Doubter:
    def __init__(self, survey: Survey, tasks: Sequence[Entry], unit: Unit) -> None:
        self._survey = survey
        self._tasks = tasks
        self._unit = unit
        self._open = [entry for entry in tasks if entry.draft.task.status == "open"]
        finder = LineFinder(tasks)
        self._outside = [(block, context) for block, context in survey.blocks if not finder.overlaps(block)]
        self._titles = [heading.headline.title for heading in survey.headings if heading.is_title]

    def reasons(self) -> Iterator[str]:
        if not self._tasks:
            return
        for entry in self._open:
            yield from (f"swarm does not know the column {name!r}" for name in entry.unknown_columns)
            for heading in self._headings_of(entry):
                if _may_state_a_status(heading):
                    yield f"the heading {heading[:60]!r} may set its tasks aside"
        for block, context in self._outside:
            if context.status is None and _OPEN_BOX.match(self._survey.document.lines[block.start]):
                yield f"the box on line {self._line_of(block)} is in no task"

        unnamed = [entry for entry in self._open if not _has_id_or_fields(entry)]
        if 5 * len(unnamed) > len(self._open):
            bare = [entry for entry in unnamed if not entry.draft.places[0].boxes and not entry.is_marked]
            if 2 * len(bare) > len(self._open) or len(bare) >= MANY_UNMARKED:
                yield from self._about_bare(bare)
            yield from self._about_shape(unnamed)

    def _about_bare(self, bare: Sequence[Entry]) -> Iterator[str]:
        """Items with no id, field or box may be no tasks at all."""
        name = fold(" ".join([Path(self._survey.document.name).stem, *self._titles]))
        under_backlog_heading = all(_BACKLOG.search(fold(" ".join(entry.context.section))) for entry in bare)
        if _OTHER_DOCUMENT.search(name) and not _BACKLOG.search(name) and not under_backlog_heading:
            yield "by its name it is another kind of document, and they have no ids or boxes"
        requirements = [entry for entry in bare if _REQUIREMENT.search(fold(entry.draft.task.title))]
        if len(requirements) >= 5 and 2 * len(requirements) > len(bare):
            yield "they read like a specification"
        if len(bare) >= MANY_UNMARKED:
            yield f"{len(bare):,} of them have no id, box or status"
        if self._unit == "heading":
            yield "they have no ids or fields"
        if any(len(self._headings_of(entry)) > 1 or self._is_in_a_step(entry) for entry in bare):
            yield "they may only describe the headings above them"
        lines = self._survey.document.lines
        if len({bool(_BOLD_LEAD.match(lines[entry.start])) for entry in bare}) > 1:
            yield "they are not all written in the same way"

    def _about_shape(self, unnamed: Sequence[Entry]) -> Iterator[str]:
        """What makes a list more than flat."""
        with_prose = {context.section for block, context in self._outside if block.kind in ("paragraph", "code")}
        for entry in unnamed:
            headings = self._headings_of(entry)
            phases = [phase for phase in map(phase_of, headings) if phase]
            is_plain_phase = phases and phases[-1].word != "step" and entry.context.section not in with_prose
            if len(headings) > 1 or (self._is_in_a_step(entry) and not is_plain_phase):
                yield f"those under {headings[-1][:60]!r} may be the steps of one change"

        first = self._tasks[0].start
        texts = [block for block, context in self._outside if context.status is None and self._is_among(block, first)]
        lists = [block for block in texts if block.kind in ("table", "item")]
        if lists or sum(block.end - block.start for block in texts) > _MOST_LINES_OF_PROSE:
            yield f"no task accounts for the text at line {self._line_of((lists or texts)[0])}"

    def _is_among(self, block: Block, first_task: int) -> bool:
        return block.start > first_task and block.kind not in ("rule", "other")

    def _headings_of(self, entry: Entry) -> Sequence[str]:
        """Without the file's title."""
        return entry.context.section[len(self._titles) :]

    def _is_in_a_step(self, entry: Entry) -> bool:
        return any(phase_of(heading) or _NUMBERED.match(heading) for heading in self._headings_of(entry))

    def _line_of(self, block: Block) -> int:
        return self._survey.document.line_number(block.start)


def _may_state_a_status(heading: str) -> bool:
    """As "Later ideas (not in this release)" does, among other words."""
    statuses = set(map(field_status, fold(heading).split())) - {None}
    return "parked" in statuses or (bool(statuses) and "(" in heading)


def _has_id_or_fields(entry: Entry) -> bool:
    draft = entry.draft
    is_requirement = re.match(r"N?FR|REQ", entry.id)
    has_id = is_named(entry) and not entry.id[0].isdigit() and not is_requirement
    has_status = bool(draft.status_text) or (draft.has_status and not draft.places[0].boxes)
    return has_id or has_status or bool(draft.task.files or draft.task.verify or draft.states_its_needs)


def _choices(survey: Survey, unit: Unit, tasks: int) -> str:
    counts = Counter(entry.unit for entry in survey.entries if entry.unit != "line")
    counts["heading"] = len(deepest_headings(survey.headings))
    others = [f"--unit {other} (up to {count:,})" for other, count in counts.items() if other != unit and count]
    return " or ".join([f"--unit {unit} (these {tasks:,})", *others])
