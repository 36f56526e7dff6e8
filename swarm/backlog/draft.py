"""What every reader makes: tasks as they are written, before ids are settled and dependencies looked up."""

from dataclasses import dataclass, field
from typing import NamedTuple

from swarm.backlog.document import Document
from swarm.backlog.task import Omission, Task
from swarm.text import Edit

Span = tuple[int, int]


class Reference(NamedTuple):
    """Words that name other tasks."""

    text: str
    reason: str
    firm: bool = True
    """Stated for this very task. Any other is dropped if it names nothing or would close a cycle."""


@dataclass(slots=True)
class Place:
    """Where a task is written, in offsets of its document's text. Finishing it changes what it has of these."""

    document: Document
    start: int
    note_at: int
    note_form: tuple[str, str] = (" ", "")
    """What goes before and after a note."""
    note_avoids: str = ""
    boxes: list[Span] = field(default_factory=list)
    statuses: list[Span] = field(default_factory=list)
    flag: Span | None = None
    addition: Edit | None = None
    """Says that it is finished, if it has no box, status or flag."""
    title: Span | None = None
    """Is struck out or tagged, as a last resort."""


@dataclass(slots=True)
class Draft:
    task: Task
    """Its id is empty if none is written."""
    places: list[Place] = field(default_factory=list)
    has_status: bool = False
    needs: list[Reference] = field(default_factory=list)
    blocks: list[Reference] = field(default_factory=list)
    number: str = ""
    """Its number in a list, by which its neighbours may call it."""
    groups: tuple[str, ...] = ()
    """The ids of the epics or parent tasks that it is part of."""
    parallel: bool = False
    remarks: list[str] = field(default_factory=list)
    """Become warnings, once it has an id."""


@dataclass
class Reading:
    format: str
    description: str
    drafts: list[Draft] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)
    omissions: list[Omission] = field(default_factory=list)
    implied: list[tuple[list[Draft], list[Draft], str]] = field(default_factory=list)
    """The order that the format implies: these tasks need those, for this reason."""
    statements: list[tuple[str, Reference]] = field(default_factory=list)
    """What is said apart from the tasks: those named by the first need those named by the second."""

    def chain(self, steps: list[list[Draft]], reason: str) -> None:
        """Each step needs the one before it and, if that is finished, the last that is not."""
        previous: list[Draft] = []
        unfinished: list[Draft] = []
        for step in steps:
            if step := [draft for draft in step if draft.task.status != "parked"]:
                self.implied.append((step, previous, reason))
                if any(draft.task.status == "open" for draft in step):
                    if unfinished is not previous:
                        self.implied.append((step, unfinished, reason))
                    unfinished = step
                previous = step
