"""Task Master's `tasks.json`: lists of tasks under tags, with subtasks and dependencies."""

from swarm.backlog.draft import Draft, Reading, Reference
from swarm.backlog.source import Format, Source


def recognizes(source: Source) -> bool:
    if not source.holds_records:
        return False
    return source.lists.has_top_key("master") or not source.lists.keys.isdisjoint(("subtasks", "testStrategy"))


def read(source: Source) -> Reading:
    reading = Reading("taskmaster", "Task Master tasks", order=lambda drafts: [])  # its tags are not phases
    has_tags = len(source.lists.groups) > 1
    for listed in source.lists.read(reading):
        tag = listed.group if has_tags else ""
        _put_in_tag(listed.draft, tag)
    return reading


def _put_in_tag(draft: Draft, tag: str) -> None:
    """Ids start again in each tag, so outside the first they get its name as a prefix."""
    prefix = ""
    if tag not in ("", "master"):
        prefix = f"{tag}:"
    task = draft.task
    needed = [_without_subtask(need.text) for need in draft.needs]
    draft.needs = [Reference(prefix + name, "declared") for name in needed if name != task.id]
    if task.id:
        task.id = prefix + task.id
    task.section = (tag,) if tag else ()


def _without_subtask(name: str) -> str:
    """A dependency on the subtask 4.1 is one on the task 4."""
    if name[0].isdigit():
        return name.partition(".")[0]
    return name


FORMAT = Format("taskmaster", recognizes, read)
