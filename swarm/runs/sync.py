"""Writes a run's results back into its backlog."""

from swarm.backlog.writeback import Outcome, write_back
from swarm.coordinator.launch.reuse import is_in
from swarm.coordinator.state.events import RunSynced
from swarm.coordinator.state.fold import load_state
from swarm.coordinator.state.run_state import RunState
from swarm.store.database import Store
from swarm_runner.errors import SwarmError
from swarm_runner.git import Git


def sync(store: Store, run: str) -> RunSynced:
    state = load_state(store, run)
    backlog = state.config.backlog_in(store.repository)
    if backlog is None or backlog.source == "-":
        raise SwarmError(f"Run {run} was not planned from a file, so there is nothing to write back to.")
    written = write_back(backlog.source, _outcomes(state), format=backlog.format, unit=backlog.unit)
    return RunSynced(
        marked=list(written.marked),
        noted=list(written.noted),
        missing=list(written.missing),
        changed=[str(path) for path in written.changed],
        commands=list(written.commands),
        unmerged=tuple(task for task in _unmerged_tasks(store, state) if task in written.marked),
    )


def _outcomes(state: RunState) -> list[Outcome]:
    outcomes = []
    for scope in state.scopes.values():
        if not scope.is_usable and scope.status != "failed":
            continue
        for task in scope.spec.tasks:
            if task in state.task_titles:  # follow-ups and scopes written by hand are in no backlog
                outcomes.append(Outcome(task, state.task_titles[task], scope.is_usable, scope.error, scope.saved_ref))
    return outcomes


def _unmerged_tasks(store: Store, state: RunState) -> list[str]:
    """The finished tasks whose work is not in the branch that the run started from."""
    git = Git(store.repository.root)
    trunk = git.resolve(state.config.base.ref)
    finished = [scope for scope in state.scopes.values() if scope.is_usable]
    return [task for scope in finished if not (trunk and is_in(git, scope, trunk)) for task in scope.spec.tasks]
