"""The `RunKind` of a recipe's run."""

from collections.abc import Mapping

from swarm.recipe.run.driver import drive
from swarm.runs.kinds import Reopened
from swarm.runs.recipe_reader import RecipeReader
from swarm.runs.refs import list_refs, own_refs, refuse_to_lose
from swarm.store import events
from swarm.store.lifecycle import RunEnded, Status
from swarm_runner.branch_names import DEFAULT_PREFIX, BranchNames
from swarm_runner.git import Git


class RecipeRun(RecipeReader):
    def drive(self, *, attended: bool) -> None:
        drive(self._store, self._run)

    def reopen(self, flags: Mapping[str, object]) -> Reopened:
        # Its journal sorts out what has to run again, and the flags of `resume` are all about agents.
        return Reopened(needs_driving=True, notes=[])

    def end_abandoned(self, status: Status) -> None:
        events.append(self._store, self._run, RunEnded(status=status, error=f"It was {status}."))

    def flagged_branches(self) -> dict[str, str]:
        return {}

    def base_commit(self) -> str | None:
        return None

    def known_secrets(self) -> dict[str, str]:
        return {}

    def own_refs(self, refs: Mapping[str, str]) -> dict[str, str]:
        return own_refs(refs, self._run, BranchNames(DEFAULT_PREFIX, self._run).covers)

    def check_nothing_is_lost(self) -> None:
        # Its steps may have made refs under its name, and nothing is known about those.
        refuse_to_lose(self._run, list(self.own_refs(list_refs(Git(self._store.repository.root)))))

    def make_local(self) -> None:
        """Does nothing, since an imported recipe's steps stay as they were bound."""
