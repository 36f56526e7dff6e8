"""Finds the work that earlier runs finished, so that it is not paid for twice."""

from typing import NamedTuple

from swarm.coordinator.state.events import PlanUpdated
from swarm.coordinator.state.fold import load_state
from swarm.coordinator.state.records import ScopeState
from swarm.store import events, runs
from swarm.store.database import Store
from swarm_runner.git import Git
from swarm_runner.git.merge import transplant
from swarm_runner.model import Work


class Finished(NamedTuple):
    run: str
    work: Work
    in_base: bool


def finished_earlier(store: Store, fingerprints: dict[str, str], base: str) -> dict[str, Finished]:
    """For each scope that asks for the same as a finished one, that one's work. The latest run has the last word."""
    git = Git(store.repository.root)
    wanted = {fingerprint: name for name, fingerprint in fingerprints.items()}
    found = {}
    for run in runs.every(store):
        if not _plans_any(store, run.id, wanted):
            continue
        state = load_state(store, run.id)
        for scope in state.scopes.values():
            name = wanted.pop(scope.fingerprint, None) if scope.status == "done" else None
            if name and scope.is_usable and scope.work and git.resolve(scope.work.commit):
                in_base = base != state.config.base.commit and is_in(git, scope, base)
                found[name] = Finished(run.id, scope.work.model_copy(update={"state": "finished"}), in_base)
    return found


def _plans_any(store: Store, run: str, wanted: dict[str, str]) -> bool:
    plans = events.of_kind(store, run, PlanUpdated)
    return any(fingerprint in wanted for plan in plans for fingerprint in plan.fingerprints.values())


def is_in(git: Git, scope: ScopeState, base: str) -> bool:
    """Merged by anyone, in any manner: a squash or a rebase leaves only the change itself to go by."""
    if scope.work is None or not git.resolve(scope.work.commit):
        return False
    start, commit = scope.work.start, scope.work.commit
    if any(git.is_ancestor(holder, base) for holder in (commit, scope.merged_into) if holder):
        return True
    return transplant(git, start, commit, base).tree == git.run("rev-parse", f"{base}^{{tree}}")
