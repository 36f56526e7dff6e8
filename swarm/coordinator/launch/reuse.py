"""Finds what earlier runs made of a task: work that need not be paid for twice, and work that was rejected."""

from collections.abc import Mapping
from typing import NamedTuple

from swarm.coordinator.branches.branch_reader import BranchReader
from swarm.coordinator.branches.landed import Trunk
from swarm.coordinator.state.events import PlanUpdated, ScopeApproved, ScopeRejected, ScopeRejectedEarlier
from swarm.coordinator.state.fold import load_state
from swarm.coordinator.state.records import ScopeState
from swarm.plan.plan import Plan
from swarm.store import events, runs
from swarm.store.database import Store
from swarm_runner.git import Git
from swarm_runner.model import Work


class Finished(NamedTuple):
    run: str
    work: Work
    in_base: bool
    edited_outside_zone: tuple[str, ...] = ()
    """What a person changed on its branch, beyond what its agent was allowed to."""


def finished_earlier(store: Store, fingerprints: Mapping[str, str], base: str) -> dict[str, Finished]:
    """For each scope that asks for the same as a finished one, that one's work. The latest run has the last word."""
    git = Git(store.repository.root)
    trunk = Trunk(git, base)
    wanted = {fingerprint: name for name, fingerprint in fingerprints.items()}
    found = {}
    for run in runs.every(store):
        if not _plans_any(store, run.id, wanted):
            continue
        state = load_state(store, run.id)
        branch_reader = BranchReader(store, state)
        for scope in state.scopes.values():
            if scope.status != "done" or scope.fingerprint not in wanted:
                continue
            name = wanted.pop(scope.fingerprint)
            work = _finished_work(scope, branch_reader)
            if work and git.resolve(work.commit):
                in_base = base != state.config.base.commit and _is_merged(trunk, scope, work)
                found[name] = Finished(run.id, work, in_base, branch_reader.edited_outside_zone(scope))
    return found


def rejected_earlier(store: Store, plan: Plan, fingerprints: Mapping[str, str]) -> list[ScopeRejectedEarlier]:
    """Earlier runs' rejections of these tasks, newest first. A later approval settles one.

    A task that was reworded since is known by its backlog and its id.
    """
    source = plan.options.source if plan.options else None
    by_task = {(source, task): scope.id for scope in plan.scopes for task in scope.tasks if source not in (None, "-")}
    by_fingerprint = {fingerprints[scope.id]: scope.id for scope in plan.scopes}
    settled = set()
    found = []
    judged = [
        run for run in runs.of_kind(store, "backlog") if events.latest(store, run.id, ScopeApproved, ScopeRejected)
    ]
    while judged and not events.latest(store, judged[-1].id, ScopeRejected):  # older approvals settle nothing
        judged.pop()
    for run in judged:
        state = load_state(store, run.id)
        backlog = state.config.backlog_in(store.repository)
        for scope in state.scopes.values():
            names = {by_task.get((backlog.source, task)) for task in scope.spec.tasks if backlog}
            names.add(by_fingerprint.get(scope.fingerprint))
            for name in sorted(name for name in names if name and name not in settled):
                if scope.verdict == "approved":
                    settled.add(name)
                elif scope.verdict == "rejected" and scope.good_changes:
                    change = scope.good_changes[0]
                    found.append(ScopeRejectedEarlier(scope=name, run=run.id, note=scope.verdict_note, change=change))
    return found


def _plans_any(store: Store, run: str, wanted: Mapping[str, str]) -> bool:
    plans = events.of_kind(store, run, PlanUpdated)
    return any(fingerprint in wanted for plan in plans for fingerprint in plan.fingerprints.values())


def _finished_work(scope: ScopeState, branch_reader: BranchReader) -> Work | None:
    """With what a person has added to it. The new run verifies it again."""
    content = branch_reader.of(scope)
    if content is None or not scope.is_usable:
        return None
    return Work(start=content.start, commit=content.commit, state="finished", summary=scope.summary)


def _is_merged(trunk: Trunk, scope: ScopeState, work: Work) -> bool:
    """The task is done if the agent's work is in, even if a person has gone on with its branch since."""
    versions = [(work.start, work.commit)]
    if scope.work and scope.work.commit != work.commit:
        versions.append((scope.work.start, scope.work.commit))
    merges = [scope.merged_into] if scope.merged_into else []
    return any(trunk.holds(start, commit, merges) for start, commit in versions)
