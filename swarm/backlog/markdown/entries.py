"""An entry is anything in a Markdown file that could be a task."""

import re
from collections.abc import Iterable
from dataclasses import dataclass
from typing import Literal

from swarm.backlog.document import Document
from swarm.backlog.draft import Draft, Place, Reference, Span
from swarm.backlog.fields import apply_field, find_fields, indent_of
from swarm.backlog.headline import Headline, plain
from swarm.backlog.markdown.context import Context
from swarm.backlog.task import Task
from swarm.backlog.vocabulary import FIELD_NAMES, fold

Unit = Literal["checkbox", "heading", "table", "bullet", "line"]
_INLINE_FIELD = re.compile(
    r"\s*[(`\[]_?(?:(?P<name>[^\W\d][\w ]{1,20})::? ?|(?i:depends on|blocked by) )(?P<value>[^()`\[\]]{1,500}?)_?[)`\]]"
)
_ID_FIELD = re.compile(r"[\w#][\w.-]{0,40}(?<!\.)")


@dataclass(slots=True)
class Entry:
    unit: Unit
    draft: Draft
    context: Context
    start: int
    end: int
    id_is_clear: bool = False
    is_marked: bool = False
    """It has an id, fields or a TODO, and so says itself that it is a task."""

    @property
    def id(self) -> str:
        return self.draft.task.id


def make_draft(headline: Headline, place: Place, context: Context, body: range) -> Draft:
    """`body` is the lines under the title. The status is left to what the fields and the headline say."""
    document = place.document
    task = Task(headline.id, headline.title, source=document.name, line=document.line_at(place.start))
    task.section, task.priority = context.section, context.priority
    draft = Draft(task, [place], needs=list(context.needs), parallel="P" in headline.tags)
    for tag in headline.tags:
        apply_field(draft, "priority" if tag[0] == "P" else "labels", "" if tag == "P" else tag)
    task.title = _without_fields(draft, task.title) or task.title
    _without_fields(draft, headline.rest)

    lines = document.lines[body.start : body.stop]
    for found in find_fields(lines):
        if found.name == "status" and not draft.has_status:
            at = document.starts[body.start + found.line] + found.column
            place.statuses.append((at, at + len(found.value)))
            if not found.value:
                continue
        if found.name == "id" and not task.id and (name := _ID_FIELD.fullmatch(found.value.strip("`*. "))):
            task.id = name[0] if re.search(r"\d", name[0]) else ""
        apply_field(draft, found.name, found.value)
    task.body = "\n\n".join(filter(None, (headline.rest, dedent(lines), context.preface)))
    return draft


def apply_marks(draft: Draft, headline: Headline, at: int) -> None:
    """A title that is struck out or marked as done is newer than the field under it."""
    draft.places[0].statuses += ((at + start, at + end) for start, end in headline.marks)
    if headline.status and (headline.status != "open" or not draft.has_status):
        if draft.has_status and draft.task.status == "open":
            draft.remarks.append(
                f"is {headline.status} by its title and open by its status, and counts as {headline.status}"
            )
        draft.task.status, draft.has_status = headline.status, True


def apply_section(draft: Draft, context: Context) -> None:
    is_shelved = context.status == "parked" and draft.task.status == "open"
    if context.status and (is_shelved or not draft.has_status):
        draft.task.status = context.status


def dedent(lines: Iterable[str]) -> str:
    indented = [(indent_of(line), line.strip()) for line in lines]
    margin = min((indent for indent, text in indented if text), default=0)
    return "\n".join(" " * (indent - margin) + text if text else "" for indent, text in indented).strip("\n")


def trimmed(document: Document, start: int, end: int) -> Span:
    text = document.text[start:end]
    start += len(text) - len(text.lstrip())
    return start, start + len(text.strip())


def _without_fields(draft: Draft, title: str) -> str:
    """Takes `(depends on K-1)` and `[priority: high]` out of a title."""

    def take(match: re.Match[str]) -> str:
        name = FIELD_NAMES.get(fold(match["name"])) if match["name"] else "depends"
        if name in ("depends", "needs"):
            draft.needs.append(Reference(plain(match["value"]), "declared in its title"))
        elif name in ("priority", "files", "scope", "role", "tags", "labels") and "`" not in match[0]:
            apply_field(draft, name, match["value"])
        else:
            return match[0]
        return ""

    return _INLINE_FIELD.sub(take, title).strip() if title else ""
