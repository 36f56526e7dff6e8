"""Refines the entries of the chosen unit into tasks. Each function is one rule.

`reasons` says, by its first line, why an entry is no task. The rules add to it.
"""

import re
from collections.abc import Sequence
from itertools import chain

from swarm.backlog.draft import Reference
from swarm.backlog.identity import merge
from swarm.backlog.markdown.entries import Entry
from swarm.backlog.markdown.units import LineFinder, family, in_file_order, is_named
from swarm.backlog.order import phase_of
from swarm.backlog.vocabulary import fold

Reasons = dict[int, str]

_HISTORY = re.compile(r"\b(?:done|archived?|shipped|completed)\b")
_CHECKLIST = re.compile(r"\b(?:checklist|verification|sign off|done when)\b")
_NO_ID = "it has no id, and the tasks have"


def without_checklists(chosen: Sequence[Entry], reasons: Reasons, *, by_a_tool: bool) -> list[Entry]:
    """Where tasks have ids or statuses, a list without them is likely to be a checklist or a summary."""
    named = [entry for entry in chosen if entry.id]
    most_have_ids = 2 * len(named) > len(chosen)
    lists_with_ids = {id(entry.context) for entry in named}
    has_statuses = any(entry.unit == "table" and entry.is_marked for entry in chosen)
    families = {family(entry) for entry in named if entry.is_marked}
    for entry in chosen:
        context = entry.context
        if entry.unit == "table":
            lacks_status = has_statuses and not entry.is_marked and not context.status_is_firm
            is_history = _HISTORY.search(fold("".join(context.section[-1:])))
            is_stranger = not entry.id or family(entry) not in families
            if lacks_status and (is_history or is_stranger):
                reasons[entry.start] = "its table has no status column, and the others have"
            elif not entry.id and most_have_ids and (context.is_checklist or not context.section):
                reasons[entry.start] = _NO_ID
        elif not entry.id and id(context) not in lists_with_ids and len(named) > 1:
            is_minor_bullet = entry.unit == "bullet" and most_have_ids
            if context.is_checklist or is_minor_bullet or by_a_tool:  # a tool gives every task an id
                reasons[entry.start] = _NO_ID
    return [entry for entry in chosen if entry.start not in reasons]


def without_closing_checks(chosen: Sequence[Entry], reasons: Reasons) -> list[Entry]:
    """Where the work is in numbered phases, a checklist outside them says when all of it is done."""
    phased = [entry for entry in chosen if any(map(phase_of, entry.context.section))]
    above_phases = set(chain.from_iterable(entry.context.section for entry in phased))
    phases = [heading for heading in above_phases if phase_of(heading)]
    if len(phases) < 2:
        return list(chosen)
    for entry in chosen:
        headings = entry.context.section
        if entry.id or any(map(phase_of, headings)):
            continue
        if any(_CHECKLIST.search(fold(heading)) for heading in headings if heading not in above_phases):
            reasons[entry.start] = "it is in a checklist, and the tasks are in the phases"
    return [entry for entry in chosen if entry.start not in reasons]


def with_other_units(
    chosen: Sequence[Entry], entries: Sequence[Entry], headings: Sequence[Entry], reasons: Reasons
) -> tuple[list[Entry], list[Entry]]:
    """A file may list its tasks in one form, and describe them, or keep some more of them, in another.

    Returns the tasks, and the entries that were merged into them.
    """
    by_id = {entry.id: entry for entry in reversed(chosen) if _can_be_matched(entry)}
    families = {family(entry) for entry in by_id.values()} - {""}
    decided = {entry.start for entry in chosen} | reasons.keys()

    # A heading with an id is a task with all that is under it, unless tasks with ids are under it.
    not_whole = decided | _epics(headings, chosen)
    whole = []
    for heading in headings:
        if heading.start not in not_whole and (is_named(heading) or heading.id in by_id):
            whole.append(heading)
    in_whole = LineFinder(whole)
    tasks = [entry for entry in chosen if not in_whole.entry_at(entry.start)]
    in_task = LineFinder([*tasks, *whole])
    outside = [entry for entry in entries if entry.start not in decided and not in_task.entry_at(entry.start)]

    repeats = []
    for entry in (*whole, *outside):
        says_more = entry.unit in ("heading", "checkbox", "table") or entry.context.status_is_firm
        is_of_their_kind = entry.id and family(entry) in families and entry.context.holds == "tasks"
        if says_more and entry.id in by_id and _can_be_matched(entry):
            merge(by_id[entry.id].draft, entry.draft)
            reasons[entry.start] = f"it repeats {entry.id}, and is read as part of that task"
            repeats.append(entry)
        elif entry.unit == "heading" or (says_more and is_of_their_kind) or _is_numbered_in_its_phase(entry):
            tasks.append(entry)
            by_id[entry.id] = entry
    return in_file_order(tasks), repeats


def without_parents(chosen: Sequence[Entry], reasons: Reasons) -> list[Entry]:
    """Task 3 is only the heading of 3.1 and 3.2, however they are indented. They take over what it says."""
    kept = []
    parents: list[Entry] = []
    for entry, following in zip(chosen, [*chosen[1:], None], strict=False):
        while parents and not _is_child(entry, parents[-1]):
            parents.pop()
        if parents:
            _inherit(entry, parents[-1])
        if following and _is_child(following, entry):
            parents.append(entry)
            reasons[entry.start] = "its subtasks are the tasks"
        else:
            kept.append(entry)
    return kept


def _epics(headings: Sequence[Entry], chosen: Sequence[Entry]) -> set[int]:
    """The first lines of the headings that have tasks with ids under them."""
    in_heading = LineFinder(headings)
    holders = [in_heading.entry_at(entry.start) for entry in chosen if entry.id and entry.unit != "heading"]
    return {holder.start for holder in holders if holder}


def _can_be_matched(entry: Entry) -> bool:
    """Bare numbers start again in every list, so they identify only headings and rows."""
    return is_named(entry) or (bool(entry.id) and entry.unit in ("heading", "table"))


def _is_numbered_in_its_phase(entry: Entry) -> bool:
    """One phase may have headings 1.1 and 1.2, and the next only bullets 2.1 and 2.2."""
    phase = phase_of("".join(entry.context.section[-1:]))
    return entry.unit == "bullet" and phase is not None and entry.id.startswith(f"{phase.number[0]}.")


def _is_child(entry: Entry, parent: Entry) -> bool:
    return bool(parent.id) and entry.id.startswith(f"{parent.id}.")


def _inherit(entry: Entry, parent: Entry) -> None:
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
