"""The `RunKind` of a recipe's run."""

from collections.abc import Mapping
from pathlib import Path

from swarm.recipe.run.driver import drive
from swarm.recipe.run.journal import config_of
from swarm.recipe.run.summary import summarize
from swarm.runs.kinds import Reopened
from swarm.store import events
from swarm.store.database import Store
from swarm.store.events import Json
from swarm.store.lifecycle import RunEnded, Status
from swarm_runner.errors import SwarmError


class RecipeRun:
    has_actors = False

    def __init__(self, store: Store, run: str) -> None:
        self._store = store
        self._run = run

    def drive(self, *, attended: bool) -> None:
        drive(self._store, self._run)

    def reopen(self, flags: Mapping[str, object]) -> Reopened:
        # Its journal sorts out what has to run again, and the flags of `resume` are all about agents.
        return Reopened(needs_driving=True, notes=[])

    def end_abandoned(self, status: Status) -> None:
        events.append(self._store, self._run, RunEnded(status=status, error=f"It was {status}."))

    def summarize(self) -> Json:
        return summarize(self._store, self._run)

    def log_files(self, name: str | None) -> dict[str, Path]:
        steps = [step for step in self.summarize()["scopes"] if name in (None, step["id"])]
        if name and not steps:
            raise SwarmError(f"Run {self._run} has no step {name!r}: `swarm status {self._run}` lists its steps.")
        return {step["id"]: Path(step["log"]) for step in steps if step["log"]}

    def hooks(self) -> Mapping[str, str]:
        return dict(config_of(self._store, self._run)["settings"]["hooks"])
