"""A folder with one Markdown file for each task, as Backlog.md keeps it."""

import re
from pathlib import Path

from swarm.backlog.document import Document
from swarm.backlog.draft import Draft, Place, Reading, Reference
from swarm.backlog.fields import apply_description
from swarm.backlog.headline import read_headline
from swarm.backlog.limits import check_limit
from swarm.backlog.markdown.context import Context
from swarm.backlog.markdown.entries import apply_marks, make_draft
from swarm.backlog.markdown.outline import FRONT_MATTER
from swarm.backlog.structured.records import record_draft
from swarm.backlog.structured.trees import Record, read_yaml
from swarm.backlog.task import Omission
from swarm.text import SIZE_LIMIT, read_bytes
from swarm_runner.errors import SwarmError

_HEADING = re.compile(r"\s*#{1,6} +(.+)")
_MARKERS = re.compile(r"(?m)^<!-- [A-Z_:]+:(?:BEGIN|END) -->\n?")


def read_folder(folder: Path) -> Reading:
    paths = sorted(folder.glob("[!.]*.md"), key=_naturally)
    finished = sorted(folder.parent.glob("completed/[!.]*.md"), key=_naturally) if folder.name == "tasks" else []
    check_limit(str(folder), len(paths) + len(finished), "tasks")
    reading = Reading("backlog.md", "a folder with one task per file")
    room = SIZE_LIMIT
    parents = {}
    for path in filter(Path.is_file, paths + finished):
        data = read_bytes(path)
        if (room := room - len(data)) < 0:
            raise SwarmError(f"{folder} is larger than the limit of {SIZE_LIMIT >> 20} MB; split it.")
        draft, parent = task_file(Document(data, str(path)))
        if draft is None or path.stem.lower() in ("readme", "index", "template"):
            reading.omissions.append(Omission(None, path.name, "it describes no task"))
            continue
        draft.task.id = draft.task.id or path.stem
        draft.task.status = "done" if path.parent != folder else draft.task.status
        reading.drafts.append(draft)
        parents[draft.task.id] = parent
    reading.statements += (
        (parent, Reference(name, "that is its subtask", False)) for name, parent in parents.items() if parent
    )
    return reading


def task_file(document: Document) -> tuple[Draft | None, str]:
    """The task, and the id of its parent. Front matter has the last word, and boxes below it are only criteria."""
    front = FRONT_MATTER.match(document.text)
    record = read_yaml(document, *front.span(1)) if front else None
    start = front.end() if front else 0
    heading = _HEADING.match(document.text, start)
    if isinstance(record, Record):
        record.setdefault("title", heading[1] if heading else "")
        if draft := record_draft(document, record):
            text = _MARKERS.sub("", document.text[start:]).strip()
            draft.task.body = f"{text}\n\n{draft.task.body}".strip()
            if "dependencies" not in record:
                apply_description(draft, text)
            place = draft.places[0]
            place.start, place.note_at, place.note_form = 0, len(document.text.rstrip("\n")), ("\n- ", "")
            if not (place.statuses or place.flag):
                place.addition = record.addition(document, "status", "Done")
            return draft, record.text("parent_task_id") or record.text("parent")
    if not heading:
        return None, ""
    headline = read_headline(heading[1])
    place = Place(document, 0, len(document.text.rstrip("\n")), ("\n- ", ""), title=heading.span(1))
    draft = make_draft(
        headline, place, Context(), range(document.text.count("\n", 0, heading.end()) + 1, len(document.lines))
    )
    apply_marks(draft, headline, heading.start(1))
    return draft, ""


def _naturally(path: Path) -> list[str]:
    return [part.zfill(20) if part.isdecimal() else part for part in re.split(r"(\d+)", path.name.lower())]
