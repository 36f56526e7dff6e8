"""The `RunKind` of a recipe's run."""

from collections.abc import Mapping

from swarm.recipe.run.driver import drive
from swarm.runs.kinds import Reopened
from swarm.runs.recipe_reader import RecipeReader
from swarm.store import events
from swarm.store.lifecycle import RunEnded, Status


class RecipeRun(RecipeReader):
    def drive(self, *, attended: bool) -> None:
        drive(self._store, self._run)

    def reopen(self, flags: Mapping[str, object]) -> Reopened:
        # Its journal sorts out what has to run again, and the flags of `resume` are all about agents.
        return Reopened(needs_driving=True, notes=[])

    def end_abandoned(self, status: Status) -> None:
        events.append(self._store, self._run, RunEnded(status=status, error=f"It was {status}."))
