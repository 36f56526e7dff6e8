"""What trackers keep beside a status: resolutions, dates, owners, epics and parents."""

import re

from swarm.backlog.draft import Draft, Reading, Reference, Statement
from swarm.backlog.status import field_status, flag_status, is_date, read_status
from swarm.backlog.task import Omission, Passage
from swarm.backlog.vocabulary import NOTHING, YES, fold, phrases

_RESOLUTION = phrases("resolution, state reason, resolución, lösung, résolution, 解决结果")
_UNRESOLVED = phrases("unresolved, open, reopened, new, none, nicht erledigt, 未解决")
_CATEGORY = phrases("status category, state type, status type")
_WHEN = r"(?: (?:at|on|date))?"
_FINISHED_ON = re.compile(rf"(?:date )?(?:completed|completion|resolved|closed|finished|done){_WHEN}")
_DROPPED_ON = re.compile(rf"(?:cancell?ed|dropped){_WHEN}")
_ARCHIVED_ON = re.compile(rf"archived{_WHEN}")
_OWNER = phrases(
    "owner, assignee, assignees, assigned to, assigned, who, executor, actor, responsible, responsable, zuständig, "
    "负责人, 执行者, 担当, 担当者, 담당, 담당자"
)
_CLAIMANT = phrases("claimed by, claimed, taken by")
_TYPE = phrases("type, issue type, issuetype, work item type, kind, tracker, mode")
_PARENT = phrases("parent, parent id, parent key, parent issue, parent task, parent task id, epic link, epic id")
_ALIAS = phrases("issue id, uuid")
_DEEPEST = 50


def apply_tracker_field(draft: Draft, label: str, value: str) -> None:
    """For a column or a key of a record. Those that it does not know are passed over."""
    name = fold(re.sub(r"(?i)^custom field", "", label))
    words = fold(value[:200])
    if not words or words in NOTHING:
        return
    apply_people_field(draft, label, value)
    is_set = is_date(value) or words in YES
    is_resolved = name in _RESOLUTION and words not in _UNRESOLVED
    is_in_last_category = name in _CATEGORY and field_status(value) in ("done", "parked")
    if is_resolved or is_in_last_category:
        if field_status(value) == "done":
            draft.outcomes.add("done")
        else:  # such as "Duplicate" or "Won't do"
            draft.outcomes.add("dropped")
    elif _FINISHED_ON.fullmatch(name) and flag_status(value) == "done":
        draft.outcomes.add("done")
    elif _DROPPED_ON.fullmatch(name) and is_set:
        draft.outcomes.add("dropped")
    elif _ARCHIVED_ON.fullmatch(name) and is_set:
        draft.outcomes.add("archived")
    elif name in _TYPE and words in ("epic", "initiative"):
        draft.is_epic = True
    elif name in _PARENT:
        draft.parent = draft.parent or value.strip()
    elif name in _ALIAS:
        draft.alias = value.strip()


def apply_people_field(draft: Draft, label: str, value: str) -> None:
    """Who a task is for, who has taken it, or whom it waits for."""
    name = fold(label)
    words = fold(value[:200])
    if not words or words in NOTHING or words in ("false", "nobody", "unclaimed", "unassigned"):
        return
    is_human_type = name in _TYPE and words in ("manual", "human", "hitl")  # "human in the loop"
    is_flagged = name in ("manual", "human", "needs human", "human only") and words in YES
    if is_human_type or is_flagged:
        draft.owner = "human"
    elif name in _OWNER:
        draft.owner = value
    elif name in _CLAIMANT:
        draft.claimant = value
    elif name in ("waiting on", "waiting for", "blocked", "blocker") and words not in YES:
        draft.needs.append(Reference(value, "declared", blocks_it=True))


def settle_outcome(draft: Draft) -> None:
    """Teams invent status words, and the tracker's own columns outrank those. "Reopened" outranks an old resolution."""
    if draft.task.status != "open":
        return
    is_known_word = read_status(draft.status_text).word is not None
    if "dropped" in draft.outcomes and fold(draft.status_text) != "reopened":
        draft.task.status = "parked"
    elif "done" in draft.outcomes and not is_known_word:
        draft.task.status = "done"
    elif "archived" in draft.outcomes:
        draft.task.status = "parked"


def fold_hierarchy(reading: Reading) -> None:
    """An open epic is no task: its children get its text, and wait for what it waits for.

    Any other parent gives its text to its children too. It stays a task, and comes after them.
    """
    named = {draft.task.title: draft for draft in reading.drafts}
    named |= {draft.alias: draft for draft in reading.drafts}
    named |= {draft.task.id: draft for draft in reading.drafts}
    named.pop("", None)
    for draft in reading.drafts:
        ancestors = _ancestors(draft, named)
        if ancestors and reading.parents_wait and not _is_epic(ancestors[0]):
            need = Reference(draft.task.id, "that is its subtask", firm=False)
            reading.statements.append(Statement(ancestors[0].task.id, need))
        for ancestor in ancestors:
            _inherit(draft, ancestor)

    epics = [draft for draft in reading.drafts if _is_open_epic(draft)]
    reason = "it is an epic, and its children are the tasks"
    reading.omissions += [Omission(epic.task.line, epic.task.title, reason) for epic in epics]
    reading.drafts = [draft for draft in reading.drafts if not _is_open_epic(draft)]


def _ancestors(draft: Draft, named: dict[str, Draft]) -> list[Draft]:
    """The nearest first."""
    line = [draft]
    while line[-1].parent in named and len(line) <= _DEEPEST:
        parent = named[line[-1].parent]
        if any(parent is known for known in line):
            break
        line.append(parent)
    return line[1:]


def _inherit(draft: Draft, ancestor: Draft) -> None:
    above = ancestor.task
    text = f"{above.title}\n\n{above.body}".strip()
    draft.task.background += (Passage(f"It is part of {above.id}", text),)
    if _is_open_epic(ancestor):
        draft.groups += (above.id,)
        reason = f"declared for {above.id}"
        draft.needs += [Reference(need.text, reason, firm=False) for need in ancestor.needs if need.firm]


def _is_open_epic(draft: Draft) -> bool:
    return _is_epic(draft) and draft.task.status == "open"


def _is_epic(draft: Draft) -> bool:
    return draft.is_epic or "epic" in map(str.casefold, draft.task.labels)
