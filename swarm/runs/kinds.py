"""A run is of a backlog or of a recipe. This is all that the rest of `swarm.runs` needs to know of the difference."""

from collections.abc import Mapping
from pathlib import Path
from pkgutil import resolve_name
from typing import NamedTuple, Protocol

from swarm.store import runs
from swarm.store.database import Store
from swarm.store.events import Json
from swarm.store.lifecycle import Status

_KINDS: dict[runs.Kind, str] = {
    "backlog": "swarm.runs.backlog_run:BacklogRun",
    "recipe": "swarm.runs.recipe_run:RecipeRun",
}


class Reopened(NamedTuple):
    needs_driving: bool
    """False if the run was only paused, and carries on in its own process."""
    notes: list[str]
    """What the user should know about how it goes on."""


class RunKind(Protocol):
    """One stored run. It is made from the store and the run's id."""

    has_actors: bool
    """Whether a live view has actors to show, and may have questions to ask."""

    def drive(self, *, attended: bool) -> None:
        """Be the run's process until it ends or sleeps. When `attended`, someone is at a prompt."""

    def reopen(self, flags: Mapping[str, object]) -> Reopened:
        """Make it ready to go on, with `flags` over its settings."""

    def end_abandoned(self, status: Status) -> None:
        """Cancel or kill it, once its processes are gone. The caller owns it."""

    def summarize(self) -> Json:
        """The run as `--json` shows it."""

    def log_files(self, name: str | None) -> dict[str, Path]:
        """By label: those of the scope or step `name`, or of all."""

    def hooks(self) -> Mapping[str, str]:
        """The hooks of the settings that it runs with."""


def open_run(store: Store, run: str) -> RunKind:
    opened: RunKind = resolve_name(_KINDS[runs.find(store, run).kind])(store, run)
    return opened


def summarize(store: Store, run: str) -> Json:
    return open_run(store, run).summarize()
