"""Headings as entries, and which of them are tasks rather than epics or chapters."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field

from swarm.backlog.document import Document
from swarm.backlog.draft import Place, Span
from swarm.backlog.fields import field_name, find_fields
from swarm.backlog.headline import Headline, read_headline
from swarm.backlog.markdown.context import Context, section_status
from swarm.backlog.markdown.entries import Entry, apply_marks, apply_section, make_draft, trimmed
from swarm.backlog.markdown.items import box_of
from swarm.backlog.markdown.outline import Block
from swarm.backlog.status import is_ticked
from swarm.backlog.vocabulary import FIELD_NAMES, GROUP_WORDS, PRIORITY_WORDS, fold

_TELLING_FIELDS = frozenset(("id", "status", "depends", "files", "verify", "priority", "effort", "criteria"))
_GROUP = re.compile(rf"(?:{GROUP_WORDS}|priorit\w+|prioridad\w*|user story) ?(?:\d|[a-z]\b|[ivx]+\b)|epic\b|[vpq]\d")
_GROUP_ID = re.compile(r"[EMPQSVW]\d+")
_SUBHEADINGS = re.compile(r"steps|implementation\b.*|testing|tests|context|approach|background|sub ?tasks|scope")


@dataclass
class Heading:
    block: Block
    span: Span
    headline: Headline
    context: Context
    """Above it."""
    inner: Context
    is_title: bool
    fields: set[str] = field(default_factory=set)
    children: list["Heading"] = field(default_factory=list)
    has_boxes: bool = False
    has_bullets: bool = False
    has_prose: bool = False

    @property
    def name(self) -> str:
        return fold(self.headline.title)

    @property
    def is_part(self) -> bool:
        """Of the task above it, as "Acceptance criteria" is."""
        return not self.headline.id and (self.name in FIELD_NAMES or bool(_SUBHEADINGS.fullmatch(self.name)))

    @property
    def is_group(self) -> bool:
        return bool(_GROUP.match(fold(f"{self.headline.id} {self.headline.title}")))

    @property
    def could_be_task(self) -> bool:
        is_category = section_status(self.headline.title) or self.name in PRIORITY_WORDS or self.inner.holds != "tasks"
        return not (self.is_title or self.is_part or is_category)


def heading_text(document: Document, block: Block) -> Span:
    line, start = document.lines[block.start], document.starts[block.start]
    if block.own_end > block.start + 1:  # underlined
        return trimmed(document, start, document.end_of(block.own_end - 2))
    closing = re.search(r"(?<!\s)\s+(?:#+|\{#[\w-]+\})\s*$", line)
    return trimmed(
        document, start + len(line) - len(line.lstrip(" #")), start + (closing.start() if closing else len(line))
    )


def describe_heading(document: Document, block: Block, context: Context, inner: Context, is_title: bool) -> Heading:
    span = heading_text(document, block)
    heading = Heading(block, span, read_headline(document.text[slice(*span)]), context, inner, is_title)
    for child in block.blocks:
        lines = document.lines[child.start : child.end]
        if child.kind == "section":
            heading.fields.update({field_name(lines[0]) or ""} & {"criteria", "files"})
        elif child.kind == "item" and box_of(document, child.start):
            heading.has_boxes = True
        elif child.kind == "item" and not field_name(lines[0]):
            heading.has_bullets = True
        elif child.kind in ("item", "paragraph", "quote"):
            heading.fields.update(found.name for found in find_fields(lines[:1] if child.kind == "item" else lines))
            heading.has_prose |= child.kind != "item" and not lines[0].rstrip("* ").endswith(":")
    return heading


def marked_headings(headings: Sequence[Heading]) -> list[Heading]:
    """Those that an id or fields show to be tasks, with the siblings that are like them."""
    ranked = [(heading, _rank(heading), marked_headings(heading.children)) for heading in headings]
    chosen = {id(one) for one, rank, below in ranked if rank and all(_rank(other) < rank for other in below)}
    plain = [one for one, _, below in ranked if not below and one.could_be_task and not one.is_group]
    for is_numbered in (True, False):
        alike = [one for one in plain if bool(one.headline.id) == is_numbered]
        if 2 * sum(id(one) in chosen for one in alike) > len(alike) - is_numbered:
            chosen.update(id(one) for one in alike if one.block.blocks or is_numbered)
    return [found for one, _, below in ranked for found in ([one] if id(one) in chosen else below)]


def deepest_headings(headings: Sequence[Heading]) -> list[Heading]:
    """Those with nothing but their own parts below them."""
    found = []
    for heading in headings:
        below = deepest_headings(heading.children)
        is_numbered = heading.could_be_task and heading.headline.id and not any(one.headline.id for one in below)
        found += [heading] if heading.could_be_task and (not below or (is_numbered and heading.has_prose)) else below
    return found


def read_as_tasks(headings: Sequence[Heading]) -> bool:
    """Whether headings with no ids or fields have descriptions under them, rather than lists of tasks."""
    kinds = Counter(
        bool(one.fields or one.children or (one.has_prose and (one.headline.id or not one.has_bullets)))
        or (bool(one.headline.id) and not one.has_bullets)
        for one in headings
    )
    return kinds[True] >= max(2, 1.5 * kinds[False])


def heading_entry(document: Document, heading: Heading) -> Entry:
    block, context = heading.block, heading.context
    own = [child for child in block.blocks if child.kind not in ("section", "rule")]
    note_at = document.end_of((own[-1].end if own else block.own_end) - 1)
    place = Place(document, document.starts[block.start], note_at, ("\n- ", ""), title=heading.span)
    draft = make_draft(heading.headline, place, context, range(block.own_end, block.end))
    draft.task.priority = draft.task.priority or heading.inner.priority
    apply_marks(draft, heading.headline, heading.span[0])
    boxes = list(_boxes(document, block))
    if boxes and not place.statuses:
        place.boxes = boxes
        if all(is_ticked(document.text[slice(*box)]) for box in boxes) and not draft.has_status:
            draft.task.status, draft.has_status = "done", True
    apply_section(draft, context)
    return Entry("heading", draft, context, block.start, block.end, heading.headline.id_is_clear, True)


def _rank(heading: Heading) -> int:
    """2 for an id, 1 for fields, 0 for a heading that does not show itself to be a task."""
    name = heading.headline.id
    if heading.is_title or heading.context.holds == "no tasks" or heading.is_group:
        return 0
    is_named = name and not _GROUP_ID.fullmatch(name) and (not name[0].isdigit() or heading.headline.id_has_word)
    if is_named and len(name) + heading.headline.id_has_word > 1:
        return 2
    telling = heading.fields & _TELLING_FIELDS
    enough = len(telling) > (heading.has_boxes and not name) or "criteria" in telling
    return int(enough and heading.could_be_task and heading.context.holds == "tasks")


def _boxes(document: Document, block: Block) -> Iterator[Span]:
    for inner in block.descendants():
        if inner.kind == "item" and (box := box_of(document, inner.start)):
            yield box
