"""Refines the entries of the chosen unit into tasks. Each function is one rule.

`reasons` says, by its first line, why an entry is no task. The rules add to it.
"""

from collections.abc import Sequence

from swarm.backlog.draft import Reference
from swarm.backlog.markdown.entries import TaskCandidate
from swarm.backlog.markdown.units import LineFinder, in_file_order

Reasons = dict[int, str]

_REQUIREMENTS = "_Requirements:"
"""Kiro writes this under each piece of work. A parent that has it is one, and its subtasks are often just its tests."""


def with_ids_only(chosen: Sequence[TaskCandidate], reasons: Reasons) -> list[TaskCandidate]:
    """For a tool's list, in which every task has an id. A list without any is a checklist."""
    lists_with_ids = {id(entry.context) for entry in chosen if entry.id}
    for entry in chosen:
        if lists_with_ids and id(entry.context) not in lists_with_ids:
            reasons[entry.start] = "it has no id, and the tasks have"
    return [entry for entry in chosen if entry.start not in reasons]


def with_statuses_only(chosen: Sequence[TaskCandidate], reasons: Reasons) -> list[TaskCandidate]:
    """Where nearly all rows have a status, a table without that column is a summary or an archive."""
    rows = [entry for entry in chosen if entry.unit == "table"]
    unmarked = [entry for entry in rows if not entry.is_marked]
    if 4 * len(unmarked) < len(rows):
        for entry in unmarked:
            if entry.draft.task.status == "open":
                reasons[entry.start] = "its table has no status column, and the others have"
    return [entry for entry in chosen if entry.start not in reasons]


def with_finished(chosen: Sequence[TaskCandidate], others: Sequence[TaskCandidate]) -> list[TaskCandidate]:
    """A file may keep its finished tasks in another form, and open ones may depend on them."""
    in_task = LineFinder(chosen)
    listed = [entry for entry in others if entry.context.status_is_firm or entry.unit in ("checkbox", "table")]
    finished = [entry for entry in listed if entry.is_named and entry.draft.task.status != "open"]
    return in_file_order([*chosen, *(entry for entry in finished if not in_task.overlaps(entry))])


def without_parents(chosen: Sequence[TaskCandidate], reasons: Reasons) -> list[TaskCandidate]:
    """Task 3 is only the heading of 3.1 and 3.2, however they are indented. They take over what it says."""
    kept = []
    parents: list[TaskCandidate] = []
    for entry, following in zip(chosen, [*chosen[1:], None], strict=False):
        while parents and not _is_child(entry, parents[-1]):
            parents.pop()
        if parents:
            _inherit(entry, parents[-1])
        is_a_parent = following is not None and _is_child(following, entry)
        if is_a_parent:
            parents.append(entry)
        if is_a_parent and _REQUIREMENTS not in entry.draft.task.body:
            reasons[entry.start] = "its subtasks are the tasks"
        else:
            kept.append(entry)
    return kept


def _is_child(entry: TaskCandidate, parent: TaskCandidate) -> bool:
    return bool(parent.id) and entry.id.startswith(f"{parent.id}.")


def _inherit(entry: TaskCandidate, parent: TaskCandidate) -> None:
    task = entry.draft.task
    above = parent.draft.task
    name = f"{above.id} {above.title}"
    if task.section == parent.context.section:
        task.section = (*above.section, name)
    task.body = "\n\n".join(filter(None, (task.body, f"Part of {name}", above.body))).strip()
    if above.status == "parked" and task.status == "open":
        task.status = "parked"
    task.priority = task.priority or above.priority
    task.scope = task.scope or above.scope
    task.role = task.role or above.role
    entry.draft.owner = entry.draft.owner or parent.draft.owner
    entry.draft.groups += (*parent.draft.groups, above.id)
    entry.draft.needs += [Reference(need.text, f"declared for {above.id}", need.firm) for need in parent.draft.needs]
