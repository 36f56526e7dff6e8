"""An entry is anything in a Markdown file that could be a task."""

import re
from collections.abc import Iterable
from dataclasses import dataclass
from typing import Literal

from swarm.backlog.document import Document, Span
from swarm.backlog.draft import Draft, Reference, TaskLocation
from swarm.backlog.fields import BLOCKED_BY, apply_field, indent_of, labelled_values
from swarm.backlog.headline import Headline
from swarm.backlog.inline import plain
from swarm.backlog.markdown.context import Context
from swarm.backlog.status import is_ticked
from swarm.backlog.task import Task
from swarm.backlog.tracker import apply_people_field
from swarm.backlog.vocabulary import FIELD_NAMES, fold

Unit = Literal["checkbox", "heading", "table", "bullet", "line"]
_INLINE_FIELD = re.compile(
    r"\s*[(`\[]_?(?:(?P<name>[^\W\d][\w ]{1,20})::? ?|(?P<phrase>(?i:depends on|blocked by)) )"
    r"(?P<value>[^()`\[\]]{1,500}?)_?[)`\]]"
)
_TRAILING_FIELD = re.compile(r"\s[·|•—]\s+(\w[\w ]{1,20}): ([^·|•—]{1,60})")
"""As in "Sign the lease · owner: human"."""
_ID_FIELD = re.compile(r"[\w#][\w.-]{0,40}(?<!\.)")


@dataclass(slots=True)
class TaskCandidate:
    unit: Unit
    draft: Draft
    context: Context
    start: int
    """The index of its first line."""
    end: int
    id_is_clear: bool = False
    is_marked: bool = False
    """It has an id, fields or a TODO, and so says itself that it is a task."""
    unknown_columns: tuple[str, ...] = ()

    @property
    def id(self) -> str:
        return self.draft.task.id

    @property
    def is_named(self) -> bool:
        """It has an id that is more than a count."""
        return bool(self.id) and not self.id.isdecimal()

    @property
    def has_id_or_fields(self) -> bool:
        """A number is no id. Tasks that have one and a zone may still be steps, so they need a status or needs."""
        draft = self.draft
        is_numbered = bool(self.id) and not re.match("[A-Za-z#]", self.id)
        has_id = self.is_named and not is_numbered and not re.match(r"N?FR|REQ", self.id)  # nor a requirement
        is_marked_as_a_whole = self.unit in ("heading", "table") and draft.has_status and not draft.places[0].boxes
        has_zone = bool(draft.task.files or draft.task.verify) and not is_numbered
        return has_id or bool(draft.status_text) or is_marked_as_a_whole or has_zone or draft.states_its_needs

    @property
    def odd_box(self) -> str:
        """What its box holds, if that is neither a space nor a tick."""
        if self.unit != "checkbox":
            return ""
        place = self.draft.places[0]
        mark = place.document.at(place.boxes[0]).strip(" ☐")
        return "" if is_ticked(mark) else mark


def make_draft(headline: Headline, place: TaskLocation, context: Context, body: range) -> Draft:
    """`body` is the lines under the title. The status is left to what the fields and the headline say."""
    document = place.document
    task = Task(headline.id, headline.title, source=document.name, line=document.line_at(place.start))
    task.section = context.section
    task.priority = context.priority
    draft = Draft(task, [place], needs=list(context.needs))
    for tag in headline.tags:
        if tag == "P":
            draft.parallel = True
        elif tag.startswith("P"):
            apply_field(draft, "priority", tag)
        else:
            apply_field(draft, "labels", tag)
    task.title = _take_inline_fields(draft, task.title) or task.title
    _take_inline_fields(draft, headline.rest)
    for label, value in _TRAILING_FIELD.findall(f"{task.title} {headline.rest}"):
        apply_people_field(draft, label, value)
    _apply_body_fields(draft, body)
    parts = (headline.rest, dedent(document.lines[body.start : body.stop]))
    task.body = "\n\n".join(filter(None, parts))
    return draft


def _apply_body_fields(draft: Draft, body: range) -> None:
    place = draft.places[0]
    document = place.document
    for found in labelled_values(document.lines[body.start : body.stop]):
        if found.name == "status" and not draft.has_status:
            at = document.starts[body.start + found.line] + found.column
            place.statuses.append((at, at + len(found.value)))
        if found.name == "id" and not draft.task.id:
            name = found.value.strip("`*. ")
            if _ID_FIELD.fullmatch(name) and re.search(r"\d", name):
                draft.task.id = name
        apply_field(draft, found.name, found.value, label=found.label)
        apply_people_field(draft, found.label, found.value)


def apply_marks(draft: Draft, headline: Headline, at: int) -> None:
    """A title that is struck out or marked as done is newer than the field under it. `at` is the headline's offset."""
    draft.places[0].statuses += [(at + start, at + end) for start, end in headline.marks]
    if headline.status is None or (headline.status == "open" and draft.has_status):
        return
    if draft.has_status and draft.task.status == "open":
        draft.remarks.append(
            f"is {headline.status} by its title and open by its status, and counts as {headline.status}"
        )
    draft.task.status = headline.status
    draft.has_status = True


def apply_section(draft: Draft, context: Context) -> None:
    """A task's own status counts for more than its section's, except that a parked section parks it."""
    is_shelved = context.status == "parked" and draft.task.status == "open"
    if context.status and (is_shelved or not draft.has_status):
        draft.task.status = context.status


def dedent(lines: Iterable[str]) -> str:
    indented = [(indent_of(line), line.strip()) for line in lines]
    margin = min((indent for indent, text in indented if text), default=0)
    moved = [(" " * (indent - margin) + text).rstrip() for indent, text in indented]
    return "\n".join(moved).strip("\n")


def trimmed(document: Document, start: int, end: int) -> Span:
    text = document.text[start:end]
    start += len(text) - len(text.lstrip())
    return start, start + len(text.strip())


def _take_inline_fields(draft: Draft, title: str) -> str:
    """Takes `(depends on K-1)` and `[priority: high]` out of a title."""

    def take(match: re.Match[str]) -> str:
        label = fold(match["name"] or match["phrase"])
        name = FIELD_NAMES.get(label)
        apply_people_field(draft, label, match["value"])
        if name in ("depends", "needs"):
            draft.needs.append(Reference(plain(match["value"]), "declared in its title", blocks_it=label in BLOCKED_BY))
        elif name in ("priority", "files", "scope", "role", "tags", "labels") and "`" not in match[0]:
            apply_field(draft, name, match["value"])
        else:
            return match[0]
        return ""

    return _INLINE_FIELD.sub(take, title).strip()
