"""A Cursor plan: its tasks are the `todos` of its front matter, and the Markdown below is for all of them."""

import re
from functools import partial

from swarm.backlog.draft import Reading
from swarm.backlog.markdown.outline import FRONT_MATTER
from swarm.backlog.order import one_by_one_unless_stated
from swarm.backlog.source import Format, Source
from swarm.backlog.structured.records import record_draft
from swarm.backlog.structured.trees import Record, read_yaml
from swarm.backlog.task import Passage
from swarm.text import Edit
from swarm_runner.errors import SwarmError

_TODOS = re.compile(r"(?m)^todos:[ \t]*\n\s*- ")
_SECTION = re.compile(r"(?m)^## +(.+)\n")


def recognizes(source: Source) -> bool:
    if not source.may_be_markdown:
        return False
    front = FRONT_MATTER.match(source.document.text)
    return front is not None and _TODOS.search(front[1]) is not None


def read(source: Source) -> Reading:
    document = source.document
    front = FRONT_MATTER.match(document.text)
    plan = None
    if front:
        plan = read_yaml(document, *front.span(1))
    if not front or not isinstance(plan, Record):
        raise SwarmError(f"{document.name} has no front matter with `todos`, as a Cursor plan has: check --format.")
    background = _background(plan.text("overview"), document.text[front.end() :])
    reading = Reading("cursor", "a Cursor plan")
    for todo in plan.records("todos"):
        draft = record_draft(document, todo)
        if draft is None:
            continue
        place = draft.places[0]
        # Cursor knows no other word for it.
        place.finish = [Edit(*span, "completed") for span in place.statuses]
        place.finish = place.finish or [todo.addition(document, "status", "completed")]
        place.statuses = []
        draft.task.background += background
        reading.drafts.append(draft)
    reading.order = partial(one_by_one_unless_stated, reason="a Cursor plan's todos are done in turn")
    return reading


def _background(overview: str, text: str) -> tuple[Passage, ...]:
    """One passage for each section, so that a long one does not crowd out the others."""
    opening, *sections = _SECTION.split(text)
    passages = [Passage("The plan", f"{overview}\n\n{opening.strip()}".strip())]
    passages += [Passage(name, body.strip()) for name, body in zip(sections[::2], sections[1::2], strict=True)]
    return tuple(passage for passage in passages if passage.text)


FORMAT = Format("cursor", recognizes, read)
