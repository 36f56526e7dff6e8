"""The protocol between swarm and an agent CLI. Register a class under the entry-point group `swarm.adapters`."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import Literal, Protocol, runtime_checkable

__all__ = [
    "Activity",
    "Adapter",
    "Call",
    "Command",
    "Event",
    "Failed",
    "FailureKind",
    "FinalText",
    "Polling",
    "Refused",
    "Started",
    "ToolEnded",
    "ToolStarted",
    "Used",
    "WindowUsed",
]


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
    network: bool = False
    """Whether the user lets the agent reach the network."""
    args: Sequence[str] = ()
    """The user's `agent_args`. swarm itself puts them after `Command.argv`."""
    checkout: Path | None = None
    """The user's own checkout, which holds the personal settings that git does not track."""
    max_dollars: float | None = None
    """What the turn may spend, for a CLI that can keep a budget itself."""

    @property
    def home(self) -> Path:
        return Path(self.env.get("HOME") or Path.home())


@dataclass(frozen=True)
class Command:
    """How to start the CLI for one turn."""

    argv: Sequence[str]
    env: Mapping[str, str | None] = field(default_factory=dict)
    """None removes a variable."""
    state: Sequence[Path] = ()
    """Where the CLI keeps its logins and conversations. The sandbox lets it write there."""
    settings: Sequence[Path] = ()
    """What lies in `state` and names programs to run. The sandbox keeps it read-only."""
    litter: Sequence[str] = ()
    """Globs of what the CLI leaves in the worktree, which is removed."""
    operands: Sequence[str] = ()
    """Words that have to come last, after the user's `agent_args`."""
    preamble: str = ""
    """Text to put before the prompt."""
    interruptible: bool = False
    """On SIGINT the CLI reports what it used and exits, so swarm tries that before it ends the CLI."""
    silent_commands: bool = False
    """The CLI does not announce its shell commands, so swarm looks for their processes before it calls a stall."""


@dataclass(frozen=True)
class Started:
    conversation: str


@dataclass(frozen=True)
class Activity:
    """A line for the log and the live view."""

    text: str


@dataclass(frozen=True)
class ToolStarted:
    """A tool call began, which clears the failures before it. Silence is no stall until its `ToolEnded`."""

    id: str
    text: str


@dataclass(frozen=True)
class ToolEnded:
    id: str


@dataclass(frozen=True)
class Refused:
    """Permissions kept the agent from making this tool call."""

    text: str


@dataclass(frozen=True)
class FinalText:
    """The model answered. The last one is the summary, and each clears the failures before it."""

    text: str


@dataclass(frozen=True)
class Used:
    """What an agent has used, where None is unknown. A figure for a "step" is added, and others replace the count."""

    input_tokens: int | None = None
    output_tokens: int | None = None
    dollars: float | None = None
    covers: Literal["step", "turn", "conversation"] = "step"


@dataclass(frozen=True)
class WindowUsed:
    """How much is used of one of the subscription's usage windows, such as `5-hour`. A `share` of 1 is all."""

    name: str
    share: float
    resets_at: float | None = None
    """In seconds since the epoch."""
    model: str | None = None
    """Set if the window limits only that model."""


FailureKind = Literal[
    "auth",  # the login is refused or has expired
    "credit",  # the account is empty
    "rate_limit",
    "model",  # the provider is down or overloaded
    "unknown_model",
    "budget",  # the CLI stopped at `Call.max_dollars`
    "crash",  # anything else; the only kind that uses up an attempt
]


@dataclass(frozen=True)
class Failed:
    kind: FailureKind
    message: str
    retry_at: float | None = None
    """When a limit lifts, in seconds since the epoch."""
    end_now: bool = False
    """Do not wait for the CLI, which would go on retrying."""


Event = Started | Activity | ToolStarted | ToolEnded | Refused | FinalText | Used | WindowUsed | Failed


class Adapter(Protocol):
    """Made anew, with no arguments, for each turn."""

    program: str
    login: str
    """What to do about refused credentials, as in "run `tool login`"."""

    def command(self, call: Call) -> Command: ...

    def read(self, line: str, *, stderr: bool) -> Iterable[Event]:
        """The events in one line of output. A line that makes this raise a lookup, type or value error is skipped."""


@runtime_checkable
class Polling(Protocol):
    """An adapter may also have this method, if its CLI writes some news only to files."""

    def poll(self) -> Iterable[Event]:
        """The events since the last call. Called twice a second, and once after the CLI has ended."""
