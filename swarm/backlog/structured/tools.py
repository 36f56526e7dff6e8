"""The JSON and YAML files of Task Master, beads, ralph and ralphy, and any other list of tasks."""

from collections import defaultdict
from collections.abc import Iterator, Sequence

from swarm.backlog.document import Document
from swarm.backlog.draft import Draft, Reading, Reference
from swarm.backlog.limits import check_limit
from swarm.backlog.structured.records import record_draft
from swarm.backlog.structured.trees import Record, Value
from swarm.backlog.task import Omission
from swarm_runner.errors import SwarmError

_LISTS = ("userStories", "user_stories", "tasks", "stories", "issues", "items", "features", "todos", "backlog")
_OF_A_TRACKER = {"url", "html_url", "web_url", "author", "user", "reporter", "creator", "number", "iid"}
_NAMES = {
    "taskmaster": "Task Master tasks",
    "beads": "beads issues",
    "ralph": "a ralph PRD",
    "ralphy": "ralphy tasks",
    "json": "a JSON list of tasks",
    "yaml": "a YAML list of tasks",
}


def read_records(document: Document, values: Sequence[Value], format: str | None, syntax: str) -> Reading:
    lists = dict(_lists(document, values))
    records = [record for found in lists.values() for record in found]
    check_limit(document.name, len(records), "tasks")
    format = format or _tool(values, records) or syntax
    reading = Reading(format, _NAMES[format])
    pairs = []
    for tag, found in lists.items():
        for record in found:
            trusted = format != "beads" and _OF_A_TRACKER.isdisjoint(record)
            draft = record_draft(document, record, trusted=trusted)
            if draft is None or record.text("status") == "tombstone":
                reason = "it was deleted" if draft else "it has no title"
                reading.omissions.append(Omission(document.line_at(record.start), record.text("id"), reason))
                continue
            place = draft.places[0]
            if not (place.statuses or place.flag or place.addition):
                place.addition = record.addition(document, "passes" if format == "ralph" else "completed", "true")
            if format == "taskmaster":
                _in_tag(draft, tag if len(lists) > 1 else "")
            pairs.append((record, draft))
    reading.drafts = [draft for _, draft in pairs]
    if format == "beads":
        _link_beads(reading, pairs)
    elif format == "ralph":
        reading.drafts.sort(key=lambda draft: -draft.task.priority)
    _order_groups(reading, pairs)
    return reading


def _lists(document: Document, values: Sequence[Value]) -> Iterator[tuple[str, list[Record]]]:
    """Each list of tasks, with the name of its Task Master tag."""
    top = values[0] if len(values) == 1 else list(values)
    if isinstance(top, list):
        yield "", [_titled(document, item) for item in top if item]
    elif not isinstance(top, Record):
        raise SwarmError(f"{document.name} holds no list of tasks: see --format for the kinds that swarm reads.")
    elif key := next((key for key in _LISTS if isinstance(top.get(key), list)), None):
        yield from _lists(document, [top[key]])
    elif "title" in top:
        yield "", [top]
    else:
        yield from (
            (tag, one.records("tasks")) for tag, one in top.items() if isinstance(one, Record) and one.get("tasks")
        )


def _titled(document: Document, item: Value) -> Record:
    if not isinstance(item, Record):
        raise SwarmError(f"{document.name} lists {str(item)[:40]!r} as a task: give each task a `title` key.")
    return item


def _tool(values: Sequence[Value], records: Sequence[Record]) -> str | None:
    keys = {key for record in records[:200] for key in record}
    if "issue_type" in keys or any("depends_on_id" in edge for one in records for edge in one.records("dependencies")):
        return "beads"
    if "passes" in keys or any(isinstance(value, Record) and "userStories" in value for value in values[:1]):
        return "ralph"
    if keys & {"subtasks", "testStrategy"} or any(
        isinstance(value, Record) and "master" in value for value in values[:1]
    ):
        return "taskmaster"
    if "parallel_group" in keys or ("completed" in keys and not records[0].is_json):
        return "ralphy"
    return "beads" if len(values) > 1 and {"id", "status", "created_at"} <= keys else None


def _in_tag(draft: Draft, tag: str) -> None:
    """Ids start again in each tag. A dependency on a subtask is one on its task."""
    prefix = f"{tag}:" if tag not in ("", "master") else ""
    own = draft.task.id
    names = [need.text.partition(".")[0] if need.text[0].isdigit() else need.text for need in draft.needs]
    draft.needs = [Reference(prefix + name, "declared") for name in names if name != own]
    draft.task.id = prefix + own if own else ""
    draft.task.section = (tag,) if tag else ()


def _link_beads(reading: Reading, pairs: Sequence[tuple[Record, Draft]]) -> None:
    """Only `blocks` edges order work. An open epic is the sum of its children, who wait for what it waits for."""
    by_id = {draft.task.id: (record, draft) for record, draft in pairs}
    parents = {}
    for record, draft in pairs:
        for edge in record.records("dependencies"):
            kind, other = (
                edge.text("type") or edge.text("dependency_type"),
                edge.text("depends_on_id") or edge.text("id"),
            )
            if kind in ("blocks", ""):
                draft.needs.append(Reference(other, "declared"))
            elif kind == "parent-child" and other in by_id:
                parents[draft.task.id] = other
    epics = {
        name
        for name in parents.values()
        if by_id[name][0].text("issue_type") == "epic" and by_id[name][1].task.status == "open"
    }
    for name, parent in parents.items():
        draft = by_id[name][1]
        draft.task.section = (by_id[parent][1].task.title,)
        while parent in epics and parent not in draft.groups and len(draft.groups) < 50:
            draft.groups += (parent,)
            draft.needs += (
                Reference(need.text, f"declared for {parent}", False) for need in by_id[parent][1].needs if need.firm
            )
            parent = parents.get(parent, "")
    reading.omissions += (
        Omission(draft.task.line, draft.task.title, "it is an epic, and its children are the tasks")
        for draft in reading.drafts
        if draft.task.id in epics
    )
    reading.drafts = [draft for draft in reading.drafts if draft.task.id not in epics]


def _order_groups(reading: Reading, pairs: Sequence[tuple[Record, Draft]]) -> None:
    groups = defaultdict(list)
    for record, draft in pairs:
        text = record.text("parallel_group")
        if text.isdecimal() and len(text) < 10 and int(text):
            groups[int(text)].append(draft)
            draft.task.section = draft.task.section or (f"Group {text}",)
    reading.chain([groups[number] for number in sorted(groups)], "that is in an earlier parallel_group")
