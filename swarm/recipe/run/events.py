"""Everything that can happen in a recipe run. `journal.py` says what each event does to the state.

The stored names and fields are public: users' hooks and listeners read them, and old runs hold them.
"""

from typing import Literal

from pydantic import field_serializer

from swarm.recipe.format.model import MailboxSide
from swarm.store.events import Catalog, Event, Json
from swarm.store.lifecycle import RunContinued, RunEnded, RunStarted, RunSuspended
from swarm_runner.model import Model

StepStatus = Literal["done", "failed", "timeout", "cancelled", "retired"]


class RecipeSettings(Model):
    """The settings that a recipe run uses, as they were when it was created."""

    hooks: dict[str, str]
    max_children: int


class RecipeCreated(Event):
    """The run's configuration. It holds all that the run needs, so later edits to the recipe do not reach it."""

    stored_as = "run.created"
    recipe: str
    recipe_file: str | None
    cwd: str
    launcher: str
    """The address of whoever started the run."""
    report: bool
    """Whether the launcher gets a message when the run ends."""
    values: Json
    """The caller's values, with secrets masked. They are only for display, since `steps` has them filled in."""
    artifacts: dict[str, str]
    mailbox: dict[MailboxSide, list[Json]]
    retire_when: str | None
    settings: RecipeSettings
    steps: Json
    """The root `Step`, as JSON."""

    def message_types(self, side: MailboxSide) -> list[str]:
        """The types of message that the recipe says it accepts, or emits."""
        return [entry["type"] for entry in self.mailbox.get(side, [])]

    def to_data(self) -> Json:
        # Steps may be nested more deeply than pydantic will serialize.
        return self.model_dump(mode="json", exclude={"steps"}) | {"steps": self.steps}


class AnyRunCreated(Event):
    """The part of `run.created` that a backlog's run has too. It is only read."""

    stored_as = "run.created"
    settings: RecipeSettings


class StepStarted(Event):
    stored_as = "step.started"
    step: str


class StepWaiting(Event):
    """A step waits for the first of the causes that are given. A cause is names with spaces between, or `*` for any."""

    stored_as = "step.waiting"
    step: str
    addresses: list[str]
    """The inboxes in which its message or signal may arrive."""
    message: str = ""
    signal: str = ""
    child: str = ""
    until: float | None = None
    """When its timer runs out."""
    expires: float | None = None
    """When it times out, which is a failure."""


class StepEnded(Event):
    stored_as = "step.ended"
    step: str
    status: StepStatus
    code: int = 0
    stdout: str | None = None
    """The name of a file in the run's `steps` folder."""
    stderr: str = ""
    """The end of its stderr, unless it succeeded."""
    error: str | None = None


class StepRetrying(Event):
    """A step, or a whole group, starts over."""

    stored_as = "step.retrying"
    step: str
    node: int
    """Its position in `Step.walk` of the root. Groups have no unique id."""


class ChildSpawned(Event):
    """A step started another run. An agent can do that too, so a backlog run's log may hold this event."""

    stored_as = "child.spawned"
    step: str | None
    child: str


class RecipeSuspended(RunSuspended):
    """Only waits are left, so the run's process ends. Whoever ends one of the waits starts a new process."""

    waits: tuple[StepWaiting, ...] = ()

    @field_serializer("waits")
    def _store_given_fields(self, waits: tuple[StepWaiting, ...]) -> list[Json]:
        return [wait.to_data() for wait in waits]


CATALOG = Catalog(
    [
        RecipeCreated,
        RunStarted,
        RecipeSuspended,
        RunContinued,
        RunEnded,
        StepStarted,
        StepWaiting,
        StepEnded,
        StepRetrying,
        ChildSpawned,
    ]
)
