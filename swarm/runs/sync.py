"""Private. Writes a run's results back into its backlog."""

from swarm.backlog.writeback import Outcome, write_back
from swarm.coordinator.state.run_state import RunState
from swarm.store.database import Store
from swarm_runner.errors import SwarmError


def sync(store: Store, run: str) -> dict[str, list[str]]:
    """The tasks marked, noted and missing, the files changed, and the commands that another tool needs."""
    state = RunState.load(store, run)
    source = state.config["source"]
    if source is None or source["source"] == "-":
        raise SwarmError(f"Run {run} was not planned from a file, so there is nothing to write back to.")
    outcomes = [
        Outcome(task, state.task_titles[task], scope.status == "done", scope.error, scope.saved_ref)
        for scope in state.scopes.values()
        if scope.is_usable or scope.status == "failed"
        for task in scope.spec.tasks
        if task in state.task_titles  # follow-ups and scopes written by hand are in no backlog
    ]
    written = write_back(source["source"], outcomes, format=source["format"], unit=source["unit"])
    names = ("marked", "noted", "missing", "changed", "commands")
    return {name: list(map(str, getattr(written, name))) for name in names}
