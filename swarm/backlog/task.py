"""What reading a backlog gives."""

from dataclasses import dataclass, field
from typing import Literal

Status = Literal["open", "done", "parked"]
Hindrance = Literal["for a person", "blocked from outside", "claimed", "in review", "unclear", "set aside"]


@dataclass(frozen=True, slots=True)
class Passage:
    """Something that the author wrote for a task, outside the task's own text."""

    heading: str
    text: str


@dataclass(frozen=True, slots=True)
class Hold:
    """Why an unfinished task is not for an agent."""

    kind: Hindrance
    evidence: str
    """The backlog's own words."""


@dataclass(slots=True)
class Task:
    """One backlog item."""

    id: str
    """As the backlog spells it, or derived from the title so that it survives edits elsewhere in the file."""
    title: str
    status: Status = "open"
    body: str = ""
    source: str = ""
    """The file that holds it, or the address of its issue."""
    line: int | None = None
    section: tuple[str, ...] = ()
    """The headings above it, outermost first."""
    depends_on: dict[str, str] = field(default_factory=dict)
    """The id of each task that it needs, with the reason for that edge."""
    files: list[str] = field(default_factory=list)
    """The paths in its Files field."""
    verify: str | None = None
    priority: int = 0
    """Higher runs sooner."""
    scope: str | None = None
    role: str | None = None
    tags: list[str] = field(default_factory=list)
    """What a fleet's worker has to offer."""
    labels: list[str] = field(default_factory=list)
    """They describe a task, and ask for nothing."""
    policy: dict[str, str] = field(default_factory=dict)
    """The text of the fields timeout, retry, backoff, on_failure, critical, final, stage, needs and context."""

    prefers_after: list[str] = field(default_factory=list)
    """The ids of those that it had better follow, and can do without."""
    likely_files: list[str] = field(default_factory=list)
    """An agent's guess."""
    id_is_derived: bool = False
    new_files: list[str] = field(default_factory=list)
    """Those of `files` that are marked as new."""
    files_hedge: str = ""
    """The words by which its Files field says that there may be more, such as "and its tests"."""
    background: tuple[Passage, ...] = ()
    """The most important first, since the end is cut if there is too much."""
    spec_files: tuple[str, ...] = ()
    """Documents that the agent should read."""
    hold: Hold | None = None
    """Set if swarm or the agent that read it parked it, as opposed to a status."""


@dataclass(frozen=True, slots=True)
class Omission:
    """Something that looks like a task and was not read as one."""

    line: int | None
    text: str
    reason: str


@dataclass(slots=True)
class Backlog:
    source: str
    format: str
    reading: str
    """How it was read, in words: "Markdown, one task per checkbox, UTF-8"."""
    tasks: list[Task]
    warnings: list[str] = field(default_factory=list)
    omissions: list[Omission] = field(default_factory=list)
    doubt: str | None = None
    """If the reading is a guess: why, and the other ways to read it."""
    is_agents_reading: bool = False


def mention(task: Task) -> str:
    """How a message names a task."""
    if task.line:
        return f"{task.id} (line {task.line})"
    return task.id
