"""What every format makes: tasks as they are written, before ids are settled and dependencies looked up."""

from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Literal, NamedTuple

from swarm.backlog.document import Document, Span
from swarm.backlog.inline import mask_code
from swarm.backlog.task import Omission, Task
from swarm.text import Edit


class Reference(NamedTuple):
    """Words that name other tasks."""

    text: str
    reason: str
    firm: bool = True
    """Stated for this very task. Any other is dropped if it names nothing or would close a cycle."""
    blocks_it: bool = False
    """Written as "blocked by", so if the words name no task, they name an obstacle."""


@dataclass(slots=True)
class TaskLocation:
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
    finish: list[Edit] = field(default_factory=list)
    """Says that it is finished, if it has no box, status or flag."""
    title: Span | None = None
    """Is struck out or tagged, as a last resort."""
    title_has_id: bool = True
    """False if a first word that looks like an id, as in "S3 upload", has to be marked with the rest."""


@dataclass(slots=True)
class Draft:
    task: Task
    """Its id is empty if none is written."""
    places: list[TaskLocation] = field(default_factory=list)
    has_status: bool = False
    status_text: str = ""
    """Its status field, as written."""
    outcomes: set[Literal["dropped", "done", "archived"]] = field(default_factory=set)
    """What a tracker's resolution and dates say."""
    owner: str = ""
    claimant: str = ""
    needs: list[Reference] = field(default_factory=list)
    blocks: list[Reference] = field(default_factory=list)
    obstacle: str = ""
    """What it is said to be blocked by, where that is no task."""
    number: str = ""
    """Its number in a list, by which its neighbours may call it."""
    groups: tuple[str, ...] = ()
    """The ids of the epics or parent tasks that it is part of."""
    is_epic: bool = False
    parent: str = ""
    """What a tracker calls its epic or parent task."""
    alias: str = ""
    """A tracker's internal number for it."""
    parallel: bool = False
    remarks: list[str] = field(default_factory=list)
    """Become warnings, once it has an id."""

    @property
    def written_title(self) -> str:
        """With the marks that the task's title has lost, and without its code."""
        title = self.task.title
        if self.places and self.places[0].title:
            title = self.places[0].document.at(self.places[0].title)
        return mask_code(title[:1000])

    @property
    def states_its_needs(self) -> bool:
        """Whether a field of its own says what it depends on."""
        return any(need.firm for need in self.needs)


class Implied(NamedTuple):
    """Each of `later` needs all of `earlier`, although no field says so."""

    later: list[Draft]
    earlier: list[Draft]
    reason: str


class Statement(NamedTuple):
    """Said apart from the tasks: those that `subject` names need those that `need` names."""

    subject: str
    need: Reference


class SuggestedOrder(NamedTuple):
    name: str
    """Its heading and line, for messages."""
    steps: list[str]
    """Each names the tasks that follow those of the step before."""


@dataclass
class Reading:
    format: str
    description: str
    drafts: list[Draft] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)
    omissions: list[Omission] = field(default_factory=list)
    statements: list[Statement] = field(default_factory=list)
    order: Callable[[list[Draft]], list[Implied]] | None = None
    """The order that the format implies. It is asked once it is known which tasks are parked. Default: by phase."""
    suggested_orders: list[SuggestedOrder] = field(default_factory=list)
    parents_wait: bool = True
    """Whether a task comes after its subtasks."""
    doubt: str | None = None
    is_from_tracker: bool = False
    read_only: str | None = None
    """Why `sync` cannot write this backlog, if it cannot."""
