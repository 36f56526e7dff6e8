"""Says when the reading of a Markdown file is a guess.

The parser is trusted with a flat list, and with tasks that each have an id or fields. Either way, all else in the file
has to be accounted for. It goes by shape. A needless doubt costs one read-only turn, and a missed one may cost a night.
"""

import re
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence, Set
from itertools import pairwise
from pathlib import Path

from swarm.backlog.fields import field_name, indent_of
from swarm.backlog.headline import read_headline
from swarm.backlog.ids import GROUP, RANK, WORD
from swarm.backlog.markdown.background import is_label
from swarm.backlog.markdown.context import Context
from swarm.backlog.markdown.entries import TaskCandidate, Unit
from swarm.backlog.markdown.headings import Heading, deepest_headings
from swarm.backlog.markdown.outline import Block
from swarm.backlog.markdown.stated_order import HEADING_OF_STEPS
from swarm.backlog.markdown.survey import MarkdownSurvey
from swarm.backlog.markdown.units import PLURALS, LineFinder
from swarm.backlog.markdown.unsure_statuses import unsure_statuses
from swarm.backlog.order import phase_of
from swarm.backlog.status import BOX_LINE, field_status, heading_essence, heading_priority, is_ticked, section_status
from swarm.backlog.vocabulary import fold

_MANY_UNMARKED = 50
"""People who keep this many open tasks give them ids, boxes or statuses."""
_MANY_SECTIONS, _MANY_STEPS = 5, 25
"""A list that is this long before any of it is done was likely written at one go, as a plan."""
_MOST_BACKGROUND = 1000
"""The characters that a flat list may have in its introduction and its notes."""
_MOST_STRAY = 200
"""The characters that it may have under its headings, and at its end."""
_LONGEST_PLACEHOLDER = 40
"""As in "Nothing here yet"."""
_UNWRAPPED = 60
"""A shorter line was ended on purpose."""
_OTHER_DOCUMENT = re.compile(
    r"\b(?:specs?|specification|prd|requirements|design|architecture|readme|rfc|adr|guide|handbook|changelog|"
    r"contributing|agents|claude|faq|report|overview|proposal)\b|需求|规格|设计|仕様|設計|要件|명세|설계"
)
_BACKLOG = re.compile(r"\b(?:to ?dos?|backlog|tasks?|roadmap|bugs|issues|wishlist|fixes)\b|待办|任务|タスク|할 ?일")
_REQUIREMENT = re.compile(r"\b(?:shall|must)\b")
_NUMBERED = re.compile(r"\W*(\w+ )?\d+(\W|$)")
_NESTED_ITEM = re.compile(r"^(?:[-*+]|\d+[.)]) ", re.MULTILINE)
_WORD_IN_BRACKETS = re.compile(r"[(（]([^\W\d]+)[)）]$")
_ONLY_A_LINK = re.compile(r"\[[^\]]*\](?:\([^()]*\)|: \S+)|<?https?://\S+|<.*")
_STEPS = "may be the steps of one change"


class Doubter:
    def __init__(
        self,
        survey: MarkdownSurvey,
        unit: Unit,
        tasks: Sequence[TaskCandidate],
        taken: LineFinder,
        others: Sequence[TaskCandidate],
        lines_of_order: Set[int],
    ) -> None:
        """`taken` knows the lines of tasks and their parents. `others` could have been tasks as well."""
        self._survey = survey
        self._document = survey.document
        self._unit = unit
        self._tasks = tasks
        self._taken = taken
        self._others = others
        self._lines_of_order = lines_of_order
        self._open = [entry for entry in tasks if entry.draft.task.status == "open"]
        self._unnamed = [entry for entry in self._open if not entry.has_id_or_fields]
        self._outside = [pair for pair in survey.blocks if pair[1].is_open and not taken.overlaps(pair[0])]
        self._first_tasks: dict[tuple[str, ...], int] = {}
        """For each section, the line of the first task anywhere under it."""
        for entry in tasks:
            for depth in range(len(entry.context.section) + 1):
                self._first_tasks.setdefault(entry.context.section[:depth], entry.start)
        self._last_tasks = {entry.context.section: entry.start for entry in tasks}
        top = survey.headings
        has_title = any(heading.is_title for heading in top) or (len(top) == 1 and top[0].children)
        self._title = top[0].inner.section[0] if has_title else ""

    def doubt(self) -> str | None:
        why = next(self._reasons(), None)
        if why is None:
            return None
        name = Path(self._document.name).name
        if not self._tasks:
            return f"It is a guess that {name} has no tasks: {why}."
        guess = f"It is a guess that the {PLURALS[self._unit]} of {name} are its tasks"
        return f"{guess}: {why}. To say what one task is, pass {self._choices()}."

    def _reasons(self) -> Iterator[str]:
        yield from unsure_statuses(self._tasks, has_title=bool(self._title), are_named=not self._unnamed)
        judged = self._open or self._tasks
        if not judged or 5 * sum(not entry.has_id_or_fields for entry in judged) > len(judged):
            yield from self._about_bare_items()
            yield from self._about_grouping()
            yield from self._about_prose()
        yield from self._about_irregular_tasks()
        yield from self._about_other_items()
        yield from self._about_order()

    def _about_bare_items(self) -> Iterator[str]:
        """Items with no id, field or box may be no tasks at all."""
        if self._unit == "heading" and self._unnamed:
            yield "they have no ids or fields"
        bare = [entry for entry in self._unnamed if entry.unit != "checkbox" and not entry.is_marked]
        if len(bare) >= _MANY_UNMARKED:
            yield f"{len(bare):,} of them have no id, box or status"
        if 2 * len(bare) <= len(self._open):
            return
        name = fold(f"{Path(self._document.name).stem} {self._title}")
        is_in_a_backlog = all(_BACKLOG.search(fold(" ".join([name, *entry.context.section]))) for entry in bare)
        if _OTHER_DOCUMENT.search(name) and not is_in_a_backlog:
            yield "by its name it is another kind of document, and they have no ids or boxes"
        requirements = [entry for entry in bare if _REQUIREMENT.search(fold(entry.draft.task.title))]
        if len(requirements) >= 5 and 2 * len(requirements) > len(bare):
            yield "they read like a specification"
        endings = Counter(word for entry in bare for word in _WORD_IN_BRACKETS.findall(entry.draft.written_title))
        yield from (f"{word!r} may be a status" for word, count in endings.items() if count > 1)
        sections = {entry.context.section for entry in bare}
        peers = [entry for entry in self._tasks if entry.context.section in sections]  # a tick changes none of them
        in_bold = sum(entry.draft.written_title.lstrip("~").startswith("**") for entry in peers)
        if len(peers) <= 2 * in_bold < 2 * len(peers) or (self._unit == "line" and not _are_alike(bare, peers)):
            yield "they are not all written in the same way"
        for entry in bare:
            task = entry.draft.task
            if (len(task.title.split()) <= 3 or task.title.endswith(":")) and len(_NESTED_ITEM.findall(task.body)) > 1:
                yield f"{self._line(entry.start)} may only be the heading of the items under it"
            if _ONLY_A_LINK.fullmatch(entry.draft.written_title):
                yield f"{self._line(entry.start)} is only a link"
        for block, context in self._outside:
            is_left_out = context.holds == "prose" or field_name(self._document.lines[block.start])
            if block.kind == "item" and context.holds != "no tasks" and is_left_out:
                yield f"the list on {self._line(block.start)} looks like them, and is in no task"

    def _about_grouping(self) -> Iterator[str]:
        """A flat list may have one level of headings that name topics, versions, or phases of a task or two."""
        groups = defaultdict(list)
        for entry in self._unnamed:
            groups[self._headings_of(entry)].append(entry)
        with_prose = {context.section for block, context in self._outside if block.kind in ("paragraph", "code")}
        # The finished sections have to agree, or a tick could turn a flat list into a guess.
        are_entries = _are_phrases(groups.keys()) and _are_phrases(set(map(self._headings_of, self._tasks)))
        for headings, members in groups.items():
            name = headings[-1] if headings else ""
            has_prose = members[0].context.section in with_prose
            if phase := phase_of(name):
                is_long = len(members) > 2 and phase.word != "version"
                may_be_steps = phase.word == "step" or has_prose or is_long or self._unit != "checkbox"
            else:
                is_described = bool(name) and has_prose and self._unit == "bullet" and len(groups) > 1
                is_a_step = bool(_NUMBERED.match(name) or HEADING_OF_STEPS.search(fold(name)))
                may_be_steps = is_described or is_a_step or are_entries
            if may_be_steps or sum(map(_is_a_topic, headings)) > 1:
                yield f"those from {self._line(members[0].start)} on {_STEPS}"

        # The steps of one change are boxes or numbers under its name, and are ticked from the top down.
        last_done = max((entry.start for entry in self._tasks if entry.draft.task.status == "done"), default=-1)
        if last_done < 0 and len(groups) >= _MANY_SECTIONS and len(self._unnamed) >= _MANY_STEPS:
            yield f"so many under so many headings, with none finished, {_STEPS}"
        for first in self._unnamed[:1]:
            is_a_procedure = (first.unit == "checkbox" or first.draft.number) and last_done < first.start
            subject = re.split(r":\s|\s[-–—]\s", self._title)[-1]
            if is_a_procedure and (_is_a_phrase(subject, words=3) or fold(self._title).endswith(" plan")):
                yield f"by its title they {_STEPS}"

    def _about_prose(self) -> Iterator[str]:
        """Text around a list that is only flat may describe the work, or be more of it."""
        first = self._first_tasks.get((), 0)
        room = {"background": _MOST_BACKGROUND, "stray": _MOST_STRAY}
        for block, context in self._outside:
            text = "".join(self._document.lines[block.start : block.end])
            if BOX_LINE.match(text) and not is_ticked(text.partition("[")[2]) and context.holds != "tasks":
                yield f"the box on {self._line(block.start)} is in no task"
            is_understood = context.holds == "no tasks" or (context.order_heading and self._tasks)
            if is_understood or not fold(text[:200]) or is_label(self._document, block) or text.startswith("<!--"):
                continue
            is_a_note = context.holds == "prose" and 0 < first < block.start
            room["background" if block.start < first or is_a_note else "stray"] -= len(text)
            if min(room.values()) < 0 or self._may_be_work(block, context, is_a_note=is_a_note):
                yield f"no task accounts for the text at {self._line(block.start)}"

    def _may_be_work(self, block: Block, context: Context, *, is_a_note: bool) -> bool:
        """For a block that is in no task, however short it is."""
        lines = self._document.lines[block.start : block.end]
        if block.kind == "table":
            return True
        if not self._tasks:
            return len(lines) > 1 or (block.kind == "item" and context.holds == "prose")
        short = [line for line in lines if len(line) < _UNWRAPPED and field_status(line) != "done"]
        if block.kind == "paragraph" and len(short) > 2:  # a list with no bullets
            return True
        if context.section not in self._first_tasks:
            return not is_a_note and sum(map(len, lines)) > _LONGEST_PLACEHOLDER
        return self._first_tasks[context.section] < block.start < self._last_tasks.get(context.section, 0)

    def _about_irregular_tasks(self) -> Iterator[str]:
        named = [entry for entry in self._tasks if entry.has_id_or_fields]
        named_lists = {id(entry.context) for entry in named}
        for entry in self._unnamed if 2 * len(named) > len(self._tasks) else ():
            if entry.unit == "heading" or id(entry.context) not in named_lists:
                yield f"the one on {self._line(entry.start)} has no id or fields, as the others have"
        for section in dict.fromkeys(entry.context.section for entry in self._open):
            if self._unit in ("checkbox", "bullet") and any(map(_has_an_id, section)):
                yield f"those from {self._line(self._first_tasks[section])} on {_STEPS}"
        for entry, following in pairwise(self._open):
            depth = indent_of(self._document.lines[following.start]) - indent_of(self._document.lines[entry.start])
            if depth >= 2 and entry.context is following.context:
                yield f"the one on {self._line(entry.start)} has others under it"
        by_id = {entry.id: entry for entry in reversed(self._open) if entry.is_named}
        for entry in (*self._tasks, *self._others):
            first = by_id.get(entry.id, entry)
            says_more = entry.draft.task.body or entry.draft.task.status != "open" or entry.unit == "table"
            if says_more and not first.start <= entry.start < first.end:
                yield f"{entry.id} is on {self._line(first.start)} and again on {self._line(entry.start)}"
        if self._unit == "heading":
            if len(self._tasks) == 1 and not self._tasks[0].is_named:
                yield "there is only one, and it has no id"
            yield from self._about_siblings(self._survey.headings)

    def _about_siblings(self, siblings: Sequence[Heading]) -> Iterator[str]:
        rest = [heading for heading in siblings if not self._taken.entry_at(heading.block.start)]
        for heading in rest:
            if self._taken.overlaps(heading.block):
                yield from self._about_siblings(heading.children)
            elif len(rest) < len(siblings) and heading.could_be_task and heading.inner.is_open:
                yield f"the heading on {self._line(heading.block.start)} stands among them, and is no task"

    def _about_other_items(self) -> Iterator[str]:
        unnamed = LineFinder(self._unnamed)
        for entry in self._others:
            is_a_title = entry.start == 0 and ": " not in self._document.lines[0]  # "TODO list", not "TODO: fix it"
            is_prose = entry.unit == "line" and (not entry.is_marked or is_a_title)
            if is_prose or entry.draft.task.status != "open" or entry.context.order_heading:
                continue
            if unnamed.overlaps(entry):
                yield f"those under {self._line(entry.start)} {_STEPS}"
            is_background = entry.unit == "bullet" and not entry.id and self._introduces(entry.start, entry.context)
            if not is_background and not self._taken.overlaps(entry):
                yield f"the item on {self._line(entry.start)} is in no task"
        for block, context in self._outside:
            if block.kind == "table" and context.holds == "tasks" and not self._introduces(block.start, context):
                yield f"the table on {self._line(block.start)} is in no task"

    def _about_order(self) -> Iterator[str]:
        """Phases or text outside the tasks may give their order, unless their own fields do."""
        unordered = [entry for entry in self._open if not entry.draft.states_its_needs]
        phases = {any(_is_a_phase(name) for name in entry.context.section) for entry in unordered}
        if len(phases) > 1:
            yield "only some of them are in phases"
        ids = {entry.id for entry in unordered if entry.is_named}
        for block, context in self._outside if len(unordered) > 1 else ():
            if context.order_heading and block.kind in ("item", "table"):
                continue
            unread = [index for index in range(block.start, block.end) if index not in self._lines_of_order]
            is_unread_order = context.is_about_order and len(unread) == block.end - block.start
            for index in unread:
                line = self._document.lines[index]
                names_a_group = context.section in self._first_tasks and GROUP.search(fold(line)) and ids
                names_tasks = len(ids.intersection(WORD.findall(line))) > 1
                if is_unread_order or names_tasks or (names_a_group and field_name(line) != "depends"):
                    yield f"{self._line(index)} may give their order"

    def _introduces(self, line: int, context: Context) -> bool:
        """Whether it opens a section of tasks, and cannot be taken for one of them, as they have ids or fields."""
        return line < self._first_tasks.get(context.section, 0) and self._tasks[0].has_id_or_fields

    def _headings_of(self, entry: TaskCandidate) -> tuple[str, ...]:
        """Without the file's title."""
        return entry.context.section[bool(self._title) :]

    def _line(self, index: int) -> str:
        return f"line {self._document.line_number(index)}"

    def _choices(self) -> str:
        counts = Counter(entry.unit for entry in self._survey.entries if entry.unit != "line")
        counts["heading"] = len(deepest_headings(self._survey.headings))
        others = [f"--unit {unit} (up to {count:,})" for unit, count in counts.items() if unit != self._unit and count]
        return " or ".join([f"--unit {self._unit} (these {len(self._tasks):,})", *others])


def _are_alike(lines: Sequence[TaskCandidate], tasks: Sequence[TaskCandidate]) -> bool:
    """Whether they have the same length and spacing, and all or none begin with a sign. `#` may begin a heading."""
    shapes = {(entry.draft.written_title[:1].isalnum(), entry.end - entry.start) for entry in lines}
    gaps = {later.start - earlier.end for earlier, later in pairwise(tasks) if later.context is earlier.context}
    return len(shapes) == 1 and len(gaps) <= 1 and not lines[0].draft.written_title.startswith("#")


def _is_a_phrase(heading: str, *, words: int) -> bool:
    """Whether it has so many words that it may name a change. A topic or a project has a short name."""
    name = fold(heading.partition("(")[0])
    return len(name.split()) >= words and not _BACKLOG.search(name)


def _are_phrases(sections: Set[tuple[str, ...]]) -> bool:
    return 2 * sum(_is_a_phrase("".join(headings), words=4) for headings in sections) > len(sections)


def _is_a_topic(heading: str) -> bool:
    """Whether it says more than "Tasks", "Planned" or "High priority"."""
    has_a_subject = bool(heading_essence(heading) or phase_of(heading))
    return has_a_subject and section_status(heading) is None and heading_priority(heading) is None


def _is_a_phase(heading: str) -> bool:
    phase = phase_of(heading)
    return phase is not None and phase.word != "version"


def _has_an_id(heading: str) -> bool:
    """As in "P0-2: Split the factory", where it is no phase or priority."""
    name = read_headline(heading).id
    return name[:1].isalpha() and not phase_of(heading) and not RANK.fullmatch(name) and not re.fullmatch("[A-Z]", name)
