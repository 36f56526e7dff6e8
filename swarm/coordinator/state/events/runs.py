"""Events about the run as a whole: its settings, its plan, its cost and its end."""

from typing import Literal

from pydantic import Field, field_serializer

from swarm.coordinator.state.config import Checks, RunConfig
from swarm.coordinator.state.events.base import BacklogEvent
from swarm.plan.options import PlanOptions
from swarm.plan.scope import Scope, Wording
from swarm.settings.model import Decision, Role, Settings
from swarm.store.events import Json
from swarm.store.lifecycle import Status
from swarm.store.summary import WaitCause
from swarm_runner.model import Usage
from swarm_runner.model.windows import Windows

Trouble = Literal[
    "start",  # how the checkout, the remote or the settings were as the run started, which nobody looks at again
    "remote",  # it does not answer
    "backlog",  # it cannot be read
    "merged_branch",  # it cannot be moved
    "task",  # it was edited after its scope began
    "evidence",  # none could be gathered
]


class RunCreated(RunConfig, BacklogEvent):
    stored_as = "run.created"


class RunConfigured(BacklogEvent):
    """Replaces the fields of the `RunConfig` that are given, and no others."""

    stored_as = "run.configured"
    settings: Settings | None = None
    roles: dict[str, Role] | None = None
    in_files: Checks | None = None
    remote: str | None = None
    push_url: str | None = None
    remote_answered: bool | None = None
    push_batch: int | None = None
    checkout: str | None = None
    source: PlanOptions | None = None
    watch: bool | None = None
    sync: bool | None = None
    live: bool = False
    """The run's process was there, and goes on with the change."""


class RunScaled(BacklogEvent):
    stored_as = "run.scaled"
    agents: int


class RunPaused(BacklogEvent):
    stored_as = "run.paused"
    paused: bool


class RunDecided(BacklogEvent):
    """Someone, or the `on_critical_failure` setting, chose what follows a critical scope's failure."""

    stored_as = "run.decided"
    scope: str
    decision: Decision


class RunHalting(BacklogEvent):
    """Nothing more starts. Once nothing runs, the run ends with this status, error and cause."""

    stored_as = "run.halting"
    status: Status
    error: str
    cause: str


class RunWarned(BacklogEvent):
    stored_as = "run.warned"
    text: str
    about: Trouble | None = None
    """The trouble whose end makes the text untrue. None for a fact that stays true."""
    scope: str | None = None
    """Set if that trouble is one scope's."""


class TroubleEnded(BacklogEvent):
    """The warnings about it no longer hold."""

    stored_as = "trouble.ended"
    about: Trouble


class RunSynced(BacklogEvent):
    """The results were written into the backlog."""

    stored_as = "run.synced"
    marked: list[str]
    noted: list[str]
    missing: list[str]
    changed: list[str]
    """The files that were written."""
    commands: list[str]
    """What the user has to run, for a backlog that another tool owns."""
    unmerged: tuple[str, ...] = ()
    """The marked tasks whose work is not in the base branch yet."""
    to_reopen: tuple[str, ...] = ()
    """The rejected tasks that are still marked as done, in a way that swarm cannot take back."""


class PlanUpdated(BacklogEvent):
    """Adds scopes, or replaces their specs."""

    stored_as = "plan.updated"
    scopes: list[Scope]
    fingerprints: dict[str, str]
    """A hash of what each new or rewritten scope asks for."""
    task_titles: dict[str, str]
    followups: int | None = None
    """How many of the scopes an agent proposed. None for the run's first plan."""
    in_backlog: dict[str, Wording] = Field(default_factory=dict)
    """For each scope whose file a person edited, what its backlog says."""

    @field_serializer("scopes")
    def _without_defaults(self, scopes: list[Scope]) -> list[Json]:
        blank = Scope("")
        return [
            {name: getattr(scope, name) for name in Scope.__slots__ if getattr(scope, name) != getattr(blank, name)}
            for scope in scopes
        ]


class UsageAdded(BacklogEvent):
    """What an agent used outside an attempt, as a reviewer or a resolver."""

    stored_as = "usage.added"
    usage: Usage | None
    scope: str | None = None


class ProviderLimited(BacklogEvent):
    """No attempt starts with this agent and model until the time has passed."""

    stored_as = "provider.limited"
    provider: str
    until: float
    error: str | None
    cause: WaitCause = "provider"


class WindowsReported(BacklogEvent):
    """An agent has said how much of its subscription is used. This holds all that the run knows of any agent's."""

    stored_as = "windows.reported"
    windows: Windows
