"""Finds the lists of tasks in a JSON or YAML file, and reads their records."""

from collections.abc import Sequence
from functools import cached_property
from itertools import chain
from typing import NamedTuple

from swarm.backlog.document import Document
from swarm.backlog.draft import Draft, Reading
from swarm.backlog.limits import check_limit
from swarm.backlog.structured.records import as_text, record_draft
from swarm.backlog.structured.trees import Record, Value
from swarm.backlog.task import Omission, Passage
from swarm_runner.errors import SwarmError

_LISTS = ("userStories", "user_stories", "tasks", "stories", "issues", "items", "features", "todos", "backlog")
_GROUPS = ("phases", "milestones", "epics", "sprints", "stages", "waves")
_OF_A_TRACKER = {"url", "html_url", "web_url", "author", "user", "reporter", "creator", "number", "iid"}
"""Keys that show that anyone may have written the record."""
_SAMPLE = 200


class Listed(NamedTuple):
    record: Record
    draft: Draft
    group: str
    """The name of the list that it is in, if there are several."""


class TaskLists:
    def __init__(self, document: Document, values: Sequence[Value]) -> None:
        self.document = document
        self.is_one_per_line = len(values) > 1
        self.top: Value = list(values)
        if len(values) == 1:
            self.top = values[0]

    def has_top_key(self, key: str) -> bool:
        return isinstance(self.top, Record) and key in self.top

    @cached_property
    def groups(self) -> dict[str, list[Record]]:
        """Each list of tasks, by its name."""
        top = self.top
        if isinstance(top, list):
            return {"": self._records(top)}
        if not isinstance(top, Record):
            raise SwarmError(
                f"{self.document.name} holds no list of tasks: see --format for the kinds that swarm reads."
            )
        tasks = _task_list(top)
        if tasks is not None:
            return {"": self._records(tasks)}
        for key in _GROUPS:
            phases = self._phases(top, key)
            if phases:
                return phases
        if "title" in top:  # the file is one task
            return {"": [top]}
        # Task Master keeps a list under each of its tags.
        return {tag: one.records("tasks") for tag, one in top.items() if isinstance(one, Record) and one.get("tasks")}

    @cached_property
    def records(self) -> list[Record]:
        return list(chain.from_iterable(self.groups.values()))

    @cached_property
    def keys(self) -> set[str]:
        """Those that the first records have."""
        return set(chain.from_iterable(self.records[:_SAMPLE]))

    def read(self, reading: Reading, *, done_key: str = "completed", trusted: bool = True) -> list[Listed]:
        """Fills in the reading. `done_key` is what `sync` adds to a record that has no status."""
        check_limit(self.document.name, len(self.records), "tasks")
        background = self._background()
        found = []
        for group, records in self.groups.items():
            for record in records:
                is_from_a_tracker = not _OF_A_TRACKER.isdisjoint(record)
                draft = record_draft(self.document, record, trusted=trusted and not is_from_a_tracker)
                if draft is None:
                    reading.omissions.append(self._omission(record, "it has no title"))
                    continue
                if record.text("status") == "tombstone":
                    reading.omissions.append(self._omission(record, "it was deleted"))
                    continue
                place = draft.places[0]
                if not (place.statuses or place.flag or place.finish):
                    place.finish = [record.addition(self.document, done_key, "true")]
                if len(self.groups) > 1:
                    draft.task.section = (group, *draft.task.section)
                draft.task.background += background
                found.append(Listed(record, draft, group))
        reading.drafts = [listed.draft for listed in found]
        return found

    def _omission(self, record: Record, reason: str) -> Omission:
        return Omission(self.document.line_at(record.start), record.text("id"), reason)

    def _phases(self, top: Record, key: str) -> dict[str, list[Record]]:
        """The lists of tasks under a key such as `phases`."""
        found = {}
        for number, phase in enumerate(top.records(key), 1):
            tasks = _task_list(phase)
            if tasks:
                found[_phase_name(key, number, phase)] = self._records(tasks)
        return found

    def _records(self, items: Sequence[Value]) -> list[Record]:
        records = []
        for item in filter(None, items):
            if not isinstance(item, Record):
                raise SwarmError(
                    f"{self.document.name} lists {str(item)[:40]!r} as a task: give each task a `title` key."
                )
            records.append(item)
        return records

    def _background(self) -> tuple[Passage, ...]:
        """The sentences beside the list, such as the project's description and its rules."""
        if not isinstance(self.top, Record):
            return ()
        if self.records and self.records[0] is self.top:  # the file is one task
            return ()
        holds_tasks = {*_LISTS, *_GROUPS, *self.groups}
        passages = []
        for key, value in self.top.items():
            if key in holds_tasks:
                continue
            text = as_text(value)
            if len(text.split()) > 2:
                passages.append(Passage(f"About this backlog: {key}", text))
        return tuple(passages)


def _task_list(record: Record) -> list[Value] | None:
    for key in _LISTS:
        value = record.get(key)
        if isinstance(value, list):
            return value
    return None


def _phase_name(key: str, position: int, phase: Record) -> str:
    """Such as "Phase 2: Lending", from which the order of the phases follows."""
    name = f"{key.removesuffix('s').capitalize()} {position}"
    title = phase.text("title") or phase.text("name")
    if title:
        return f"{name}: {title}"
    return name
