"""Writes a run's results back into its backlog."""

from swarm.backlog.writeback import TaskResult, write_back
from swarm.coordinator.branches.branch_reader import BranchReader
from swarm.coordinator.branches.finished import current_branches
from swarm.coordinator.branches.landed import Trunk, trunk_tips
from swarm.coordinator.branches.merges import earlier_merges, merges_holding
from swarm.coordinator.state.events import RunSynced
from swarm.coordinator.state.fold import load_state
from swarm.coordinator.state.merge_order import Dependents
from swarm.coordinator.state.records import ScopeState
from swarm.coordinator.state.run_state import RunState
from swarm.plan.options import default_folder
from swarm.store import events
from swarm.store.database import Store
from swarm_runner.errors import SwarmError
from swarm_runner.git import Git
from swarm_runner.model import Failure

_CAUSES: dict[Failure | None, str] = {
    "verify": "its change does not pass verify",
    "combination": "its change breaks other work",
    "conflict": "its change conflicts with other work",
    "lost_lines": "merging its change lost other work",
    "undoes": "its change undoes another task",
    "zone": "its change goes beyond the task's files",
    "unproven": "no test checks its change",
    "review": "the reviewers turned its change down",
    "secret": "its change holds a secret",
    "commit": "a commit hook or signing refused its change",
    "refused": "its push was refused",
    "push": "its branch could not be pushed",
    "no_change": "the agent changed nothing",
    "timeout": "it ran out of time",
    "stall": "the agent stopped responding",
    "crash": "the agent crashed",
    "budget": "its budget is spent",
    "setup": "the set-up command failed",
}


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


def _outcomes(state: RunState, marked: set[str]) -> list[TaskResult]:
    rejected = [scope.id for scope in state.scopes.values() if scope.verdict == "rejected"]
    held_back = {name for name in Dependents(state).of(rejected) if not state.queue.has_merged(name)}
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
        failure = _failure_note(state.run, scope) if scope.status == "failed" else None
        for task in scope.spec.tasks:
            if task in state.task_titles:  # follow-ups and scopes written by hand are in no backlog
                title = state.task_titles[task]
                outcomes.append(
                    TaskResult(task, title, is_done, failure, rejection=rejection, was_marked=task in marked)
                )
    return outcomes


def _failure_note(run: str, scope: ScopeState) -> str:
    """For a teammate, who has the backlog but not this machine's logs, paths or saved refs."""
    if scope.outcome == "blocked" and scope.question:
        return f"it needs an answer: {scope.question}"
    failure = scope.result.failure if scope.result else None
    cause = _CAUSES.get(failure, "it could not be finished")
    if scope.attempts > 1:
        return f"{cause} ({scope.attempts} attempts, run {run})"
    return f"{cause} (run {run})"


def _unmerged_tasks(store: Store, state: RunState) -> list[str]:
    """The finished tasks whose work is in none of the branches that it is meant for."""
    git = Git(store.repository.root)
    trunks = [Trunk(git, tip) for tip in trunk_tips(git, state)]
    merges = earlier_merges(store, state.run)
    tasks: list[str] = []
    for change in current_branches(state, BranchReader(store, state)):
        holders = merges_holding(merges, change.commit)
        if not any(trunk.holds(change.start, change.commit, holders) for trunk in trunks):
            tasks += change.scope.spec.tasks
    return tasks
