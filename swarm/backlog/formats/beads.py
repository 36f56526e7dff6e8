"""beads' `issues.jsonl`: one issue a line, with typed edges. The file is an export of its database."""

import shlex
from itertools import chain

from swarm.backlog.draft import Reading, Reference
from swarm.backlog.source import Format, Source


def recognizes(source: Source) -> bool:
    if not source.holds_records:
        return False
    lists = source.lists
    edges = chain.from_iterable(record.records("dependencies") for record in lists.records)
    has_its_edges = any("depends_on_id" in edge for edge in edges)
    has_its_shape = lists.is_one_per_line and {"id", "status", "created_at"} <= lists.keys
    return "issue_type" in lists.keys or has_its_edges or has_its_shape


def read(source: Source) -> Reading:
    """Only `blocks` edges order work. `parent-child` edges group it."""
    reading = Reading("beads", "beads issues", parents_wait=False)
    issues = source.lists.read(reading, trusted=False)
    titles = {draft.task.id: draft.task.title for draft in reading.drafts}
    for record, draft, _ in issues:
        for edge in record.records("dependencies"):
            kind = edge.text("type") or edge.text("dependency_type")
            other = edge.text("depends_on_id") or edge.text("id")
            if kind in ("blocks", ""):
                draft.needs.append(Reference(other, "declared"))
            elif kind == "parent-child" and other in titles:
                draft.parent = other
                draft.task.section = (titles[other],)
    reading.order = lambda drafts: []  # its edges say it all, even if an epic is called "Phase 2"
    return reading


def sync_command(issue: str, note: str | None) -> str:
    """The line that closes an issue, or adds a note to it."""
    name = [issue]
    if issue.startswith("-"):  # it must not be taken for an option
        name = ["--", issue]
    if note is None:
        return shlex.join(["bd", "close", *name])
    return shlex.join(["bd", "comments", "add", *name, note])


FORMAT = Format("beads", recognizes, read)
