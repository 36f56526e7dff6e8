from dataclasses import dataclass, field
from typing import Literal

Status = Literal["open", "done", "parked"]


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
    """The declared zone."""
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
    is_sequence: bool = False
    """Its tool works through the tasks one by one, so they may build on each other without saying so."""


def mention(task: Task) -> str:
    return f"{task.id} (line {task.line})" if task.line else task.id
