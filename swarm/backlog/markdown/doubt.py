"""Says when the reading of a Markdown file is a guess.

The parser is trusted with a flat list, and with tasks that each have an id or fields. Either way, all else in the file
has to be accounted for. It goes by shape.
"""

import re
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence, Set
from itertools import pairwise
from pathlib import Path

from swarm.backlog.fields import field_name, indent_of, prose_lines
from swarm.backlog.headline import read_headline
from swarm.backlog.ids import WORD
from swarm.backlog.inline import mask_code
from swarm.backlog.markdown.background import is_label
from swarm.backlog.markdown.context import Context
from swarm.backlog.markdown.entries import TaskCandidate, Unit
from swarm.backlog.markdown.headings import Heading, deepest_headings
from swarm.backlog.markdown.stated_order import why_in_turn
from swarm.backlog.markdown.survey import MarkdownSurvey
from swarm.backlog.markdown.units import PLURALS, LineFinder, is_named
from swarm.backlog.order import phase_of
from swarm.backlog.status import BOX_LINE, field_status, is_ticked
from swarm.backlog.vocabulary import STATUS_WORDS, fold

MANY_UNMARKED = 50
"""People who keep this many open tasks give them ids, boxes or statuses."""
_MOST_BACKGROUND = 1000
"""The characters that a flat list may have in its introduction and its notes."""
_MOST_STRAY = 200
"""The characters that it may have among its tasks, or while it waits for the first."""
_LONGEST_PLACEHOLDER = 40
"""As in "Nothing here yet"."""
_OTHER_DOCUMENT = re.compile(
    r"\b(?:specs?|specification|prd|requirements|design|architecture|readme|rfc|adr|guide|handbook|changelog|"
    r"contributing|agents|claude|faq|report|overview|proposal)\b|需求|规格|设计|仕様|設計|要件|명세|설계"
)
_BACKLOG = re.compile(r"\b(?:to ?dos?|backlog|tasks?|roadmap|bugs|issues|wishlist|fixes)\b|待办|任务|タスク|할 ?일")
_REQUIREMENT = re.compile(r"\b(?:shall|must)\b")
_NUMBERED = re.compile(r"\W*(\w+ )?\d+(\W|$)")
_BOLD_LEAD = re.compile(r"\s*([-*+]|\d+[.)])\s+\*\*")
_NESTED_ITEM = re.compile(r"^(?:[-*+]|\d+[.)]) ", re.MULTILINE)
_ASIDE = re.compile(r"(?:^(?=\W*\w+:)|--|[(\[=>→]|\s[-–—]\s)\W*(\w+(?: \w+)?)\s*(?:[:,;)\]]|\W*$)")
"""A few words that are set off in a line, as in "Book a shelf - done: see the log"."""
_LEADING_SIGN = re.compile(r"""[^\w`*"'“«(\[<.@#/-]?""")
_HEREDOC = re.compile(r"<<-? ?['\"]?[A-Z]{2}")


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
        self._outside = [pair for pair in survey.blocks if _is_open(pair[1]) and not taken.overlaps(pair[0])]
        self._first_tasks: dict[tuple[str, ...], int] = {}
        """For each section, the line of the first task anywhere under it."""
        for entry in tasks:
            for depth in range(len(entry.context.section) + 1):
                self._first_tasks.setdefault(entry.context.section[:depth], entry.start)
        top = survey.headings
        self._has_title = any(heading.is_title for heading in top) or (len(top) == 1 and bool(top[0].children))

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
        yield from self._about_statuses()
        judged = self._open or self._tasks
        if not judged or 5 * sum(not _has_id_or_fields(entry) for entry in judged) > len(judged):
            unnamed = [entry for entry in self._open if not _has_id_or_fields(entry)]
            yield from self._about_bare([entry for entry in unnamed if entry.unit != "checkbox"])
            yield from self._about_grouping(unnamed)
            yield from self._about_prose()
        yield from self._about_irregular_tasks()
        yield from self._about_repeats()
        yield from self._about_other_items()
        yield from self._about_order()

    def _about_statuses(self) -> Iterator[str]:
        for entry in self._tasks:
            if entry.odd_box:
                yield f"swarm does not know the box [{entry.odd_box}]"
            if entry.unit == "checkbox" and _is_open(entry.context):
                yield from self._about_steps(entry)
        for entry in self._open:
            yield from (f"swarm does not know the column {name!r}" for name in entry.unknown_columns)
            has_own_status = entry.unit == "checkbox" or entry.draft.has_status
            for heading in self._headings_of(entry) if entry.context.status is None else ():
                statuses = _statuses_in(heading)
                if "parked" in statuses or (statuses and "(" in heading) or ("done" in statuses and not has_own_status):
                    yield f"the heading {heading[:60]!r} may say whether its tasks are open"
            for words in _possible_statuses(entry):
                yield f"{words!r} on {self._line(entry.start)} may be a status"

    def _about_steps(self, entry: TaskCandidate) -> Iterator[str]:
        boxes = filter(None, map(BOX_LINE.match, self._document.lines[entry.start + 1 : entry.end]))
        ticks = {is_ticked(box["tick"]) for box in boxes}
        if entry.draft.task.status == "done" and False in ticks and not _has_id_or_fields(entry):
            yield f"the finished one on {self._line(entry.start)} has an open step"
        if entry.draft.task.status == "open" and ticks == {True}:
            yield f"the open one on {self._line(entry.start)} has only finished steps"

    def _about_bare(self, unboxed: Sequence[TaskCandidate]) -> Iterator[str]:
        """Items with no id, field or box may be no tasks at all."""
        if self._unit == "heading" and unboxed:
            yield "they have no ids or fields"
        bare = [entry for entry in unboxed if not entry.is_marked]
        if len(bare) >= MANY_UNMARKED:
            yield f"{len(bare):,} of them have no id, box or status"
        if 2 * len(bare) <= len(self._open):
            return
        titles = [heading.headline.title for heading in self._survey.headings if heading.is_title]
        name = fold(" ".join([Path(self._document.name).stem, *titles]))
        under_backlog_heading = all(_BACKLOG.search(fold(" ".join(entry.context.section))) for entry in bare)
        if _OTHER_DOCUMENT.search(name) and not _BACKLOG.search(name) and not under_backlog_heading:
            yield "by its name it is another kind of document, and they have no ids or boxes"
        requirements = [entry for entry in bare if _REQUIREMENT.search(fold(entry.draft.task.title))]
        if len(requirements) >= 5 and 2 * len(requirements) > len(bare):
            yield "they read like a specification"
        in_bold = [entry for entry in bare if _BOLD_LEAD.match(self._document.lines[entry.start])]
        if len(bare) <= 2 * len(in_bold) < 2 * len(bare):
            yield "they are not all written in the same way"
        if self._unit == "line":
            shapes = {(self._document.lines[entry.start][:1].isalnum(), entry.end - entry.start) for entry in bare}
            if len(shapes) > 1:
                yield "they are not all written in the same way"
        signs = Counter("".join(_LEADING_SIGN.findall(entry.draft.task.title[:1])) for entry in bare)
        if len(signs) > 1 and ("" in signs or len(signs) < len(bare) / 2):  # more than a picture for each
            yield "the signs before them may be statuses"
        for entry in bare:
            task = entry.draft.task
            if (len(task.title.split()) <= 3 or task.title.endswith(":")) and len(_NESTED_ITEM.findall(task.body)) > 1:
                yield f"{self._line(entry.start)} may only be the heading of the items under it"
        for block, context in self._outside:
            is_left_out = context.holds == "prose" or field_name(self._document.lines[block.start])
            if block.kind == "item" and context.holds != "no tasks" and is_left_out:
                yield f"the list on {self._line(block.start)} looks like them, and is in no task"

    def _about_grouping(self, unnamed: Sequence[TaskCandidate]) -> Iterator[str]:
        """A flat list may have headings that name topics, or phases of a task or two."""
        groups = defaultdict(list)
        for entry in unnamed:
            groups[self._headings_of(entry)].append(entry)
        with_prose = {context.section for block, context in self._outside if block.kind in ("paragraph", "code")}
        with_long_names = [names for names in groups if names and len(fold(names[-1].partition("(")[0]).split()) > 3]
        for headings, members in groups.items():
            name = headings[-1] if headings else ""
            has_prose = members[0].context.section in with_prose
            if phase := phase_of(name):
                is_long = len(members) > 2 and phase.word != "version"
                may_be_steps = phase.word == "step" or has_prose or is_long or self._unit != "checkbox"
            else:
                are_entries = len(with_long_names) > max(1, len(groups) / 2)
                is_described = has_prose and self._unit != "checkbox" and len(groups) > 1
                may_be_steps = bool(name) and (bool(_NUMBERED.match(name)) or are_entries or is_described)
            if may_be_steps or len(headings) > 1 or why_in_turn([entry.draft for entry in members]):
                yield f"those from {self._line(members[0].start)} on may be the steps of one change"
        if self._unit == "checkbox" and self._may_be_one_change(unnamed):
            yield "the title may name one change, of which they are the steps"
        phases = [phase_of(names[-1]) if names else None for names in groups]
        if None in phases and any(phase and phase.word != "version" for phase in phases):
            yield "only some of them are in phases"

    def _may_be_one_change(self, unnamed: Sequence[TaskCandidate]) -> bool:
        """Whether the file has a title such as "TODO: Fix the login", and its boxes are ticked from the top down."""
        if not unnamed or not self._has_title:
            return False
        subject = re.split(r":\s|\s[-–—]\s", self._survey.headings[0].inner.section[0])[-1]
        is_a_phrase = len(subject.split()) > 2 and not _BACKLOG.search(fold(subject))
        finished = [entry for entry in self._tasks if entry.draft.task.status == "done"]
        return is_a_phrase and all(entry.start < unnamed[0].start for entry in finished)

    def _about_prose(self) -> Iterator[str]:
        """Text around a list that is only flat may describe the work, or be more of it."""
        first = self._first_tasks.get((), 0)
        room = {"background": _MOST_BACKGROUND if self._tasks else _MOST_STRAY, "stray": _MOST_STRAY}
        for block, context in self._outside:
            text = "".join(self._document.lines[block.start : block.end])
            is_understood = context.holds == "no tasks" or (context.order_heading and self._tasks)
            if self._has_box(block.start) and context.holds != "tasks":
                yield f"the box on {self._line(block.start)} is in no task"
            if is_understood or is_label(self._document, block) or text.startswith("<!--"):
                continue
            room["background" if block.start < first or context.holds == "prose" else "stray"] -= len(text)
            is_the_only_list = block.kind == "item" and context.holds == "prose" and not self._tasks
            stands_alone = bool(self._tasks) and context.holds == "tasks" and context.section not in self._first_tasks
            may_be_a_task = stands_alone and len(text) > _LONGEST_PLACEHOLDER
            if min(room.values()) < 0 or block.kind == "table" or is_the_only_list or may_be_a_task:
                yield f"no task accounts for the text at {self._line(block.start)}"

    def _about_irregular_tasks(self) -> Iterator[str]:
        named = [entry for entry in self._tasks if _has_id_or_fields(entry)]
        named_lists = {id(entry.context) for entry in named}
        for entry in self._open if 2 * len(named) > len(self._tasks) else ():
            is_in_their_list = entry.unit != "heading" and id(entry.context) in named_lists
            if not is_in_their_list and not _has_id_or_fields(entry):
                yield f"the one on {self._line(entry.start)} has no id or fields, as the others have"
        for entry in self._open if self._unit in ("checkbox", "bullet") else ():
            if any(_names_an_entry(heading) for heading in self._headings_of(entry)):
                yield f"those from {self._line(entry.start)} on may be the steps of one change"
        for entry, following in pairwise(self._open):
            depth = indent_of(self._document.lines[following.start]) - indent_of(self._document.lines[entry.start])
            if depth >= 2 and entry.context is following.context:
                yield f"the one on {self._line(entry.start)} has others under it"
        if self._unit == "heading":
            if len(self._tasks) == 1 and not is_named(self._tasks[0]):
                yield "there is only one, and it has no id"
            yield from self._about_siblings(self._survey.headings)

    def _about_siblings(self, siblings: Sequence[Heading]) -> Iterator[str]:
        rest = [heading for heading in siblings if not self._taken.entry_at(heading.block.start)]
        for heading in rest:
            if self._taken.overlaps(heading.block):
                yield from self._about_siblings(heading.children)
            elif len(rest) < len(siblings) and heading.could_be_task and _is_open(heading.inner):
                yield f"the heading on {self._line(heading.block.start)} stands among them, and is no task"

    def _about_repeats(self) -> Iterator[str]:
        """A second mention may describe a task, give it another status, or be another task."""
        by_id = {entry.id: entry for entry in reversed(self._open) if is_named(entry)}
        for entry in (*self._tasks, *self._others):
            first = by_id.get(entry.id, entry)
            says_more = entry.draft.task.body or entry.draft.task.status != "open" or entry.unit == "table"
            if says_more and not first.start <= entry.start < first.end:
                yield f"{entry.id} is on {self._line(first.start)} and again on {self._line(entry.start)}"

    def _about_other_items(self) -> Iterator[str]:
        for index, line in prose_lines(self._document.lines):
            if _HEREDOC.search(line) and "`" not in line:
                yield f"the command on {self._line(index)} has no fence, and may hold a document of its own"
        unnamed = LineFinder(entry for entry in self._open if not _has_id_or_fields(entry))
        for entry in self._others:
            is_prose = entry.unit == "line" and (not entry.is_marked or self._is_title(entry))
            if is_prose or entry.draft.task.status != "open" or entry.context.order_heading:
                continue
            if self._taken.overlaps(entry):
                if unnamed.overlaps(entry):
                    yield f"those under {self._line(entry.start)} may be the steps of one change"
            elif entry.unit != "bullet" or entry.id or not self._introduces_tasks(entry.start, entry.context):
                yield f"the item on {self._line(entry.start)} is in no task"
        for block, context in self._outside:
            if block.kind == "table" and context.holds == "tasks" and not self._introduces_tasks(block.start, context):
                yield f"the table on {self._line(block.start)} is in no task"

    def _about_order(self) -> Iterator[str]:
        """A line that names several tasks may give their order, unless their own fields do. So may a section on it."""
        unordered = [entry for entry in self._open if not entry.draft.states_its_needs]
        ids = {entry.id for entry in unordered if is_named(entry)}
        for block, context in self._outside if len(unordered) > 1 else ():
            if context.order_heading and block.kind in ("item", "table"):
                continue
            unread = [line for line in range(block.start, block.end) if line not in self._lines_of_order]
            if context.is_about_order and len(unread) == block.end - block.start:
                yield f"{self._line(block.start)} may give their order"
            for line in unread:
                if len(ids.intersection(WORD.findall(self._document.lines[line]))) > 1:
                    yield f"{self._line(line)} may give their order"

    def _is_title(self, entry: TaskCandidate) -> bool:
        """Whether it is a first line such as "TODO list", and not "TODO: fix the login"."""
        return entry.start == 0 and ": " not in self._document.lines[0]

    def _introduces_tasks(self, line: int, context: Context) -> bool:
        """Whether it opens a section of tasks, and cannot be taken for one of them, as they have ids or fields."""
        is_before_them = line < self._first_tasks.get(context.section, 0)
        return is_before_them and _has_id_or_fields(self._tasks[0])

    def _headings_of(self, entry: TaskCandidate) -> tuple[str, ...]:
        """Without the file's title."""
        return entry.context.section[int(self._has_title) :]

    def _has_box(self, line: int) -> bool:
        """Whether the line has an open one."""
        box = BOX_LINE.match(self._document.lines[line])
        return box is not None and not is_ticked(box["tick"])

    def _line(self, index: int) -> str:
        return f"line {self._document.line_number(index)}"

    def _choices(self) -> str:
        counts = Counter(entry.unit for entry in self._survey.entries if entry.unit != "line")
        counts["heading"] = len(deepest_headings(self._survey.headings))
        others = [f"--unit {unit} (up to {count:,})" for unit, count in counts.items() if unit != self._unit and count]
        return " or ".join([f"--unit {self._unit} (these {len(self._tasks):,})", *others])


def _is_open(context: Context) -> bool:
    return context.status in (None, "open")


def _statuses_in(text: str) -> set[str]:
    """Those that its words could state, each taken alone."""
    return set(filter(None, map(field_status, fold(text).split())))


def _possible_statuses(entry: TaskCandidate) -> Iterator[str]:
    """The words of its first line that may say that it is not open, or that it only explains a mark."""
    draft = entry.draft
    place = draft.places[0]
    if fold(draft.task.title) in STATUS_WORDS:
        yield draft.task.title
    # An empty box says that a task is not done, but not whether it is wanted.
    unsure = {"parked"} if entry.unit == "checkbox" else {"parked", "done"}
    if place.title and not draft.status_text:
        asides = _ASIDE.findall(mask_code(place.document.at(place.title)[:1000]))
        yield from (words for words in asides if unsure & _statuses_in(words))


def _names_an_entry(heading: str) -> bool:
    """Whether the heading has an id, as in "P0-2: Split the factory", and is no phase or priority."""
    name = read_headline(heading).id
    return name[:1].isalpha() and not phase_of(heading) and not re.fullmatch(r"P[0-4]|[A-Z]", name)


def _has_id_or_fields(entry: TaskCandidate) -> bool:
    """A number is no id. Tasks that have one and a zone may still be steps, so they have to give a status or needs."""
    draft = entry.draft
    is_numbered = bool(entry.id) and not re.match("[A-Za-z#]", entry.id)
    has_id = is_named(entry) and not is_numbered and not re.match(r"N?FR|REQ", entry.id)  # nor a requirement
    is_marked_as_a_whole = entry.unit in ("heading", "table") and draft.has_status and not draft.places[0].boxes
    has_zone = bool(draft.task.files or draft.task.verify) and not is_numbered
    return has_id or bool(draft.status_text) or is_marked_as_a_whole or has_zone or draft.states_its_needs
