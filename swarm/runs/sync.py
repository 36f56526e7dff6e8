"""Writes a run's results back into its backlog."""

from swarm.backlog.writeback import Outcome, write_back
from swarm.coordinator.branches.finished import current_branches
from swarm.coordinator.branches.holdings import Holdings
from swarm.coordinator.branches.landed import Trunk, trunk_tips
from swarm.coordinator.branches.merges import earlier_merges, merges_holding
from swarm.coordinator.state.events import RunSynced
from swarm.coordinator.state.fold import load_state
from swarm.coordinator.state.merge_order import Dependents
from swarm.coordinator.state.run_state import RunState
from swarm.plan.options import default_folder
from swarm.store import events
from swarm.store.database import Store
from swarm_runner.errors import SwarmError
from swarm_runner.git import Git


def sync(store: Store, run: str) -> RunSynced:
    state = load_state(store, run)
    backlog = state.config.backlog_in(store.repository)
    if backlog is None or backlog.source == "-":
        raise SwarmError(f"Run {run} was not planned from a file, so there is nothing to write back to.")
    written = write_back(
        backlog.source,
        _outcomes(state, _marked_earlier(store, run)),
        format=backlog.format,
        unit=backlog.unit,
        readings=default_folder(store.repository),
    )
    unmerged = []
    if written.marked:
        unmerged = [task for task in _unmerged_tasks(store, state) if task in written.marked]
    return RunSynced(
        marked=list(written.marked),
        noted=list(written.noted),
        missing=list(written.missing),
        changed=[str(path) for path in written.changed],
        commands=list(written.commands),
        unmerged=tuple(unmerged),
        to_reopen=tuple(written.to_reopen),
    )


def _marked_earlier(store: Store, run: str) -> set[str]:
    """The tasks that an earlier sync has marked as done, and that none has taken back."""
    marked: set[str] = set()
    for synced in events.of_kind(store, run, RunSynced):
        marked = marked.union(synced.marked).difference(synced.noted)
    return marked


def _outcomes(state: RunState, marked: set[str]) -> list[Outcome]:
    rejected = [scope.id for scope in state.scopes.values() if scope.verdict == "rejected"]
    held_back = {name for name in Dependents(state).of(rejected) if not state.line.has_merged(name)}
    outcomes = []
    for scope in state.scopes.values():
        is_done = (scope.is_usable and scope.id not in held_back) or scope.is_agreed_to_be_done
        rejection = None
        if scope.verdict == "rejected":
            rejection = scope.verdict_note
        elif scope.status == "done" and not is_done:
            rejection = "it depends on work that was rejected"
        elif not is_done and scope.status != "failed":
            continue
        for task in scope.spec.tasks:
            if task in state.task_titles:  # follow-ups and scopes written by hand are in no backlog
                title = state.task_titles[task]
                outcomes.append(Outcome(task, title, is_done, scope.error, scope.saved_ref, rejection, task in marked))
    return outcomes


def _unmerged_tasks(store: Store, state: RunState) -> list[str]:
    """The finished tasks whose work is in none of the branches that it is meant for."""
    git = Git(store.repository.root)
    trunks = [Trunk(git, tip) for tip in trunk_tips(git, state)]
    merges = earlier_merges(store, state.run)
    tasks: list[str] = []
    for change in current_branches(state, Holdings(store, state)):
        holders = merges_holding(merges, change.commit)
        if not any(trunk.holds(change.start, change.commit, holders) for trunk in trunks):
            tasks += change.scope.spec.tasks
    return tasks
