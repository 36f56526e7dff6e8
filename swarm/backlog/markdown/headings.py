"""Headings as entries, and which of them are tasks rather than epics or chapters."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from enum import IntEnum

from swarm.backlog.document import Document, Span
from swarm.backlog.draft import TaskLocation
from swarm.backlog.fields import field_name, find_fields
from swarm.backlog.headline import Headline, read_headline
from swarm.backlog.markdown.context import Context
from swarm.backlog.markdown.entries import TaskCandidate, apply_marks, apply_section, make_draft, trimmed
from swarm.backlog.markdown.items import box_of
from swarm.backlog.markdown.outline import Block
from swarm.backlog.status import is_ticked, section_status
from swarm.backlog.vocabulary import FIELD_NAMES, GROUP_WORDS, PRIORITY_WORDS, fold

_TASK_FIELDS = frozenset(("id", "status", "depends", "files", "verify", "priority", "effort", "criteria"))
_GROUP = re.compile(rf"(?:{GROUP_WORDS}|priorit\w+|prioridad\w*|user story) ?(?:\d|[a-z]\b|[ivx]+\b)|epic\b|[vpq]\d")
_STEP = re.compile(r"(?:step|schritt|paso|passo|шаг|步骤|ステップ) ?\d")
_GROUP_ID = re.compile(r"[EMPQSVW]\d+")


class _Evidence(IntEnum):
    """How plainly a heading shows itself to be a task."""

    NONE = 0
    BY_FIELDS = 1
    BY_ID = 2


@dataclass(eq=False)
class Heading:
    block: Block
    span: Span
    headline: Headline
    context: Context
    """Above it."""
    inner: Context
    """Below it."""
    is_title: bool
    fields: set[str] = field(default_factory=set)
    children: list["Heading"] = field(default_factory=list)
    has_boxes: bool = False

    @property
    def name(self) -> str:
        return fold(self.headline.title)

    @property
    def is_part(self) -> bool:
        """Of the task above it, as "Acceptance criteria" is."""
        return not self.headline.id and self.name in FIELD_NAMES

    @property
    def is_group(self) -> bool:
        """Such as "Phase 2", "Epic: search" or "v1.1"."""
        return bool(_GROUP.match(fold(f"{self.headline.id} {self.headline.title}")))

    @property
    def could_be_task(self) -> bool:
        is_category = section_status(self.headline.title) or self.name in PRIORITY_WORDS or self.inner.holds != "tasks"
        return not (self.is_title or self.is_part or is_category)


def heading_text(document: Document, block: Block) -> Span:
    line = document.lines[block.start]
    start = document.starts[block.start]
    if block.own_end > block.start + 1:  # underlined
        return trimmed(document, start, document.end_of(block.own_end - 2))
    opening = len(line) - len(line.lstrip(" #"))
    closing = re.search(r"(?<!\s)\s+(?:#+|\{#[\w-]+\})\s*$", line)
    end = closing.start() if closing else len(line)
    return trimmed(document, start + opening, start + end)


def describe_heading(document: Document, block: Block, context: Context, inner: Context, is_title: bool) -> Heading:
    span = heading_text(document, block)
    heading = Heading(block, span, read_headline(document.at(span)), context, inner, is_title)
    for child in block.blocks:
        lines = document.lines[child.start : child.end]
        if child.kind == "section":
            heading.fields |= {field_name(lines[0]) or ""} & {"criteria", "files"}
        elif child.kind == "item" and box_of(document, child.start):
            heading.has_boxes = True
        elif child.kind in ("item", "paragraph", "quote"):
            heading.fields.update(found.name for found in find_fields(lines[:1] if child.kind == "item" else lines))
    return heading


def marked_headings(siblings: Sequence[Heading]) -> list[Heading]:
    """Those that an id or fields show to be tasks. One that has equally marked headings below it is an epic."""
    found = []
    for heading in siblings:
        below = marked_headings(heading.children)
        evidence_below = max(map(_evidence, below), default=_Evidence.NONE)
        found += [heading] if _evidence(heading) > evidence_below else below
    return found


def deepest_headings(siblings: Sequence[Heading]) -> list[Heading]:
    """Those with nothing but their own parts below them."""
    found = []
    for heading in siblings:
        below = deepest_headings(heading.children)
        found += [heading] if heading.could_be_task and not below else below
    return found


def step_headings(siblings: Sequence[Heading]) -> list[Heading]:
    """Those called "Step 1", "Step 2" and so on. A step is one piece of work, and its bullets say how to do it."""
    steps = [heading for heading in siblings if _STEP.match(heading.name) and heading.context.holds == "tasks"]
    if len(steps) > 1:
        return steps
    below = []
    for heading in siblings:
        below += step_headings(heading.children)
    return below


def are_described(headings: Sequence[Heading]) -> bool:
    """Whether most of them have text under them, and no list."""
    kinds = [{block.kind for block in heading.block.blocks} for heading in headings]
    return sum("paragraph" in under and "item" not in under for under in kinds) > max(1, len(headings) / 2)


def heading_entry(document: Document, heading: Heading) -> TaskCandidate:
    block = heading.block
    own_end = max((child.end for child in block.blocks if child.kind not in ("section", "rule")), default=block.own_end)
    place = TaskLocation(
        document,
        start=document.starts[block.start],
        note_at=document.end_of(own_end - 1),
        note_form=("\n- ", ""),
        title=heading.span,
    )
    draft = make_draft(heading.headline, place, heading.context, range(block.own_end, block.end))
    draft.task.priority = draft.task.priority or heading.inner.priority
    apply_marks(draft, heading.headline, heading.span[0])
    if not place.statuses:  # then the boxes under it are its status
        place.boxes = list(_boxes(document, block))
        all_ticked = all(is_ticked(document.at(box)) for box in place.boxes)
        if place.boxes and all_ticked and not draft.has_status:
            draft.task.status = "done"
            draft.has_status = True
    apply_section(draft, heading.context)
    return TaskCandidate(
        "heading", draft, heading.context, block.start, block.end, heading.headline.id_is_clear, is_marked=True
    )


def _evidence(heading: Heading) -> _Evidence:
    if heading.is_title or heading.is_group or heading.context.holds == "no tasks":
        return _Evidence.NONE
    if _has_task_id(heading.headline):
        return _Evidence.BY_ID
    if heading.could_be_task and heading.context.holds == "tasks" and _has_task_fields(heading):
        return _Evidence.BY_FIELDS
    return _Evidence.NONE


def _has_task_fields(heading: Heading) -> bool:
    fields = heading.fields & _TASK_FIELDS
    if "criteria" in fields:
        return True
    if heading.has_boxes and not heading.headline.id:
        return len(fields) >= 2  # one field above a list of boxes may be meant for all of them
    return len(fields) >= 1


def _has_task_id(headline: Headline) -> bool:
    """`K-3` and "Task 3" name tasks. "3.", "A:" and `M1` may as well number chapters."""
    name = headline.id
    if not name or _GROUP_ID.fullmatch(name):
        return False
    return headline.id_has_word or (len(name) > 1 and not name[0].isdigit())


def _boxes(document: Document, block: Block) -> Iterator[Span]:
    for inner in block.descendants():
        if inner.kind != "item":
            continue
        box = box_of(document, inner.start)
        if box:
            yield box
