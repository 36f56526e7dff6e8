"""The protocol between swarm and an agent CLI. Register a class under the entry-point group `swarm.adapters`."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import Literal, Protocol

__all__ = ["Activity", "Adapter", "Call", "Command", "Event", "Failed", "FinalText", "Started", "Used"]


@dataclass(frozen=True)
class Call:
    """What one turn asks of the CLI. The prompt comes on its stdin."""

    worktree: Path
    scratch: Path
    """A folder outside the worktree, for files of the adapter's own."""
    env: Mapping[str, str]
    model: str | None = None
    tools: Sequence[str] = ()
    read_only: bool = False
    resume: str | None = None
    """The id of an earlier `Started`, whose conversation goes on."""
    writable: Sequence[Path] = ()
    """What a CLI with a sandbox of its own has to open besides the worktree."""
    sandboxed: bool = False

    @property
    def home(self) -> Path:
        return Path(self.env.get("HOME") or Path.home())


@dataclass(frozen=True)
class Command:
    argv: Sequence[str]
    env: Mapping[str, str | None] = field(default_factory=dict)
    """None removes a variable."""
    state: Sequence[Path] = ()
    """Where the CLI keeps its logins and conversations. The sandbox lets it write there."""
    settings: Sequence[Path] = ()
    """What lies in `state` and names programs to run. The sandbox keeps it read-only."""
    litter: Sequence[str] = ()
    """Globs of what the CLI leaves in the worktree, which is removed."""


@dataclass(frozen=True)
class Started:
    conversation: str


@dataclass(frozen=True)
class Activity:
    text: str


@dataclass(frozen=True)
class FinalText:
    """The model answered. The last one is the summary, and each clears the failures before it."""

    text: str


@dataclass(frozen=True)
class Used:
    """None is unknown. A figure that covers a "step" is added; the others replace what was counted."""

    input_tokens: int | None = None
    output_tokens: int | None = None
    dollars: float | None = None
    covers: Literal["step", "turn", "conversation"] = "step"


@dataclass(frozen=True)
class Failed:
    kind: Literal["auth", "rate_limit", "model", "crash"]
    message: str
    retry_at: float | None = None
    """When a limit lifts, in seconds since the epoch."""
    end_now: bool = False
    """Do not wait for the CLI, which would go on retrying."""


Event = Started | Activity | FinalText | Used | Failed


class Adapter(Protocol):
    """Made anew, with no arguments, for each turn."""

    program: str
    login: str
    """What to do about refused credentials, as in "run `tool login`"."""

    def command(self, call: Call) -> Command: ...

    def read(self, line: str, *, stderr: bool) -> Iterable[Event]:
        """The events in one line of output. A line that makes this raise a lookup, type or value error is skipped."""
