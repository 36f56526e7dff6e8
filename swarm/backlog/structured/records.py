"""One record of a JSON or YAML file as a task. The tools mostly agree on what to call things."""

import re
from collections.abc import Iterator

from swarm.backlog.document import Document
from swarm.backlog.draft import Draft, Place, Reference
from swarm.backlog.fields import apply_description, apply_field
from swarm.backlog.status import flag_status
from swarm.backlog.structured.trees import Record, Value
from swarm.backlog.task import Task
from swarm.backlog.vocabulary import FIELD_NAMES, fold
from swarm.text import Edit

_ALSO_IN_BODY = ("test strategy", "design", "references", "documentation", "steps", "subtasks", "relevant files")


def record_draft(document: Document, record: Record, *, trusted: bool = True) -> Draft | None:
    keys = {key: _words(key) for key in record}
    first = {FIELD_NAMES.get(words): key for key, words in reversed(keys.items())}
    title_key = "title" if "title" in record else first.get("title") or first.get("description", "")
    title = " ".join(record.text(title_key).split())
    if not title:
        return None
    name = record.text("id") or record.text(first.get("id", ""))
    place = _place(document, record)
    draft = Draft(Task(name, title, source=document.name, line=document.line_at(record.start)), [place])
    body = []
    for key, words in keys.items():
        field, value = FIELD_NAMES.get(words), record[key]
        if key == title_key or not value:
            continue
        if field in ("description", "notes", "criteria") or words in _ALSO_IN_BODY:
            if text := "\n".join(_lines(value)).strip():
                body.append(text if words in ("description", "body") else f"{words.capitalize()}:\n{text}")
            if words in ("description", "body"):
                apply_description(draft, text)
        elif field == "depends":
            draft.needs += (Reference(text, "declared") for text in _texts(value, of_records=False))
        elif field == "section":
            draft.task.section = tuple(_texts(value))[:1]
        elif field == "files" and isinstance(value, list):
            apply_field(draft, field, "\n".join(f"`{text}`" for text in _texts(value)))
        elif field == "verify" and trusted and isinstance(value, str):
            draft.task.verify = value
        elif field and field != "flag":
            apply_field(draft, field, "\n".join(_texts(value)), trusted=trusted)
    draft.task.body = "\n\n".join(body)
    _locate_status(draft, record, first.get("status"), first.get("flag"))
    return draft


def _words(key: str) -> str:
    return fold(re.sub(r"(?<=[a-z])(?=[A-Z])", " ", key[:60]))


def _texts(value: Value, *, of_records: bool = True) -> Iterator[str]:
    for item in value if isinstance(value, list) else [value]:
        text = item.text("name") or item.text("title") if of_records and isinstance(item, Record) else item
        if text and isinstance(text, str):
            yield text


def _lines(value: Value) -> Iterator[str]:
    if isinstance(value, str):
        yield value.replace("\r\n", "\n")
    for item in value if isinstance(value, list) else ():
        if isinstance(item, str):
            yield f"- {item}"
        elif isinstance(item, Record) and item.text("title"):
            yield f"- [{'x' if flag_status(item.text('status')) == 'done' else ' '}] {item.text('title')}"
            for key in ("description", "details"):
                yield from (f"  {line}" for line in item.text(key).splitlines())


def _place(document: Document, record: Record) -> Place:
    if not record.is_json:
        # A comment above the task cannot land inside one of its values.
        line = document.text.rfind("\n", 0, record.start) + 1
        margin = re.match(" *", document.text[line : record.start])
        if line:
            return Place(document, line - 1, line - 1, (f"\n{margin[0] if margin else ''}# ", ""))
        end = (document.text + "\n").index("\n")
        return Place(document, 0, end, ("\n# ", ""))
    for key in ("notes", "details"):
        if key in record.spans and document.text.startswith('"', record.spans[key][1]):
            return Place(document, record.start, record.spans[key][1])
    before, _, after = record.addition(document, "swarm" if "notes" in record else "notes", '"\0"').text.partition("\0")
    return Place(document, record.start, record.start, (before, after))


def _locate_status(draft: Draft, record: Record, status: str | None, flag: str | None) -> None:
    place = draft.places[0]
    if flag and flag_status(record.text(flag)) == "done":
        draft.task.status = "done"
    if status in record.spans and record.text(status):
        place.statuses.append(record.spans[status])
    if flag in record.spans:
        place.flag = start, end = record.spans[flag]
        if place.document.text[start - 1 : end] == ":":  # `completed:` with nothing after it
            place.flag, place.addition = None, Edit(end, end, " true")
