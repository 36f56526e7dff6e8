"""What a person needs to judge each branch."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from swarm.coordinator.branches.approval import has_outgrown_approval
from swarm.coordinator.branches.branch_reader import BranchReader
from swarm.coordinator.branches.finished import Branch, current_branches
from swarm.coordinator.branches.merges import earlier_merges, merges_holding
from swarm.coordinator.launch.evidence import gather_missing
from swarm.coordinator.policy.scrutiny import flags_of
from swarm.coordinator.state.fold import load_state
from swarm.coordinator.state.merge_order import Dependents
from swarm.coordinator.state.records import ScopeState
from swarm.coordinator.state.run_state import RunState
from swarm.review.conflicts import ConflictFinder
from swarm.review.context import task_text
from swarm.review.diffs import Diff, diffs_of
from swarm.review.entry import Review
from swarm.review.patches import (
    MAX_PATCH_CHARACTERS,
    as_unicode,
    is_generated,
    patch_of,
    shortened,
    with_generated_last,
)
from swarm.review.repairs import Repair, repair_of
from swarm.review.returning import flags_for_returning
from swarm.review.shortcuts import flags_for_shortcuts
from swarm.review.warning_signs import FileChange, flags, flags_for_missing_code
from swarm.store.database import Store
from swarm.store.events import Json
from swarm_runner.errors import Stopped, SwarmError
from swarm_runner.git import Git
from swarm_runner.system.output import listed
from swarm_runner.system.signals import stop_signals

_BRANCHES_AT_ONCE = 100
"""Their patches are in memory together."""


def target_of(git: Git, state: RunState) -> Json:
    """The branch that the run started from, as it stands now."""
    return {"ref": state.config.base.ref, "commit": _target_commit(git, state)}


def review(store: Store, state: RunState, only: Sequence[str] = ()) -> Iterator[Review]:
    """The finished branches in dependency order."""
    wanted = {state.find(name).id for name in only}
    reviewer = _Reviewer(store, state)
    branches = [one for one in current_branches(state, BranchReader(store, state)) if not wanted or one.id in wanted]
    for first in range(0, len(branches), _BRANCHES_AT_ONCE):
        yield from reviewer.review(branches[first : first + _BRANCHES_AT_ONCE])


def gather_evidence(store: Store, run: str, only: Sequence[str] = ()) -> None:
    """Gathers evidence for the finished branches that have none."""
    state = load_state(store, run)
    scopes = [state.find(name) for name in only] or state.scopes.values()
    with stop_signals() as is_stopped:
        gather_missing(store, state, [scope.id for scope in scopes if scope.status == "done"], is_stopped)
        if is_stopped():
            raise Stopped


def scope_diff(store: Store, state: RunState, scope: ScopeState, *options: str) -> str:
    """The scope's patch, without the changes of the branches under it. Of a scope that failed, what it left."""
    git = Git(store.repository.root)
    content = BranchReader(store, state).of(scope)
    if content and content.edits:
        return patch_of(git, content.start, content.commit, *options)
    for result in scope.results:
        if result.start and result.commit:
            return patch_of(git, result.start, result.commit, *options)
    raise SwarmError(f"{scope.id} has no work to show: `swarm status` says how it stands.")


class _Reviewer:
    def __init__(self, store: Store, state: RunState) -> None:
        self._store = store
        self._state = state
        self._git = Git(store.repository.root)
        self._dependents = Dependents(state)
        self._merges = earlier_merges(store, state.run)
        self._conflicts = ConflictFinder(self._git, state, _target_commit(self._git, state), self._merges)

    def review(self, branches: Sequence[Branch]) -> Iterator[Review]:
        diffs = diffs_of(self._git, [branch.change for branch in branches])
        for branch in branches:
            yield self._with_diff(self._from_log(branch), branch, diffs.get(branch.change))

    def _from_log(self, branch: Branch) -> Review:
        scope = branch.scope
        verdict = scope.verdict
        if has_outgrown_approval(self._git, self._state.settings, branch):
            verdict = None
        is_verified = scope.result is not None and scope.result.verified
        is_merged = scope.merged_into is not None
        evidence = scope.evidence
        if branch.is_edited:
            is_verified = False
            is_merged = scope.merged_into in merges_holding(self._merges, branch.commit)
            evidence = None
        return Review(
            id=scope.id,
            title=scope.spec.title,
            tasks=list(scope.spec.tasks),
            branch=self._state.branch(scope.id),
            start=branch.start,
            commit=branch.commit,
            edited=branch.is_edited,
            stands_on=list(branch.stands_on),
            dependents=self._dependents.of([scope.id]),
            summary=scope.summary,
            notes=list(scope.notes),
            verified=is_verified,
            evidence=evidence,
            attempts=scope.attempts,
            cost=replace(scope.cost),
            verdict=verdict,
            note=scope.verdict_note if verdict else "",
            merged=is_merged,
        )

    def _with_diff(self, entry: Review, branch: Branch, diff: Diff | None) -> Review:
        git = self._git
        settings = self._state.settings
        if diff is None:
            return replace(entry, flags=["its commits are gone from this repository"])
        regenerated = list(settings.regenerate)
        files = diff.files
        patch = with_generated_last(diff.patch, regenerated)
        conflicts = self._conflicts.of(branch)

        verify = [line for line in (settings.verify, branch.scope.spec.verify) if line]
        repair = repair_of(git, self._state, branch, verify)
        return replace(
            entry,
            files=[_as_shown(file, regenerated) for file in files],
            flags=[
                *_flags_from_history(branch, repair),
                *flags_for_returning(git, branch.scope, branch.change),
                *(flags(files, patch, verify) or self._flags_for_missing_code(branch.scope, files)),
                *flags_for_shortcuts(git, branch.commit, patch),
            ],
            merges_cleanly=not conflicts,
            conflicts=[as_unicode(path) for path in conflicts],
            diff=shortened(patch),
            diff_cut=len(patch) > MAX_PATCH_CHARACTERS,
            repair=repair,
        )

    def _flags_for_missing_code(self, scope: ScopeState, files: Sequence[FileChange]) -> list[str]:
        if scope.evidence and scope.evidence.level == "proven":  # it fixes a test that failed
            return []
        task = [scope.spec.title, task_text(self._store, self._state, scope), *scope.spec.zone]
        return flags_for_missing_code(files, "\n".join(task))


def _as_shown(file: FileChange, regenerated: Sequence[str]) -> FileChange:
    return replace(file, path=as_unicode(file.path), generated=is_generated(file.path, regenerated))


def _flags_from_history(branch: Branch, repair: Repair | None) -> list[str]:
    """What has happened to the change, as against what its patch shows."""
    found = []
    if branch.scope.is_followup:
        found.append("is a task that an agent proposed, and is not in your backlog")
    if branch.problem:
        found.append(f"cannot be merged as it is. {branch.problem}")
    elif branch.is_edited:
        found.append("was changed by a person after its agent had finished")
    if branch.scope.evidence:
        found += branch.scope.evidence.flags
    found += flags_of(branch.scope)
    flakes = dict.fromkeys(flake for result in branch.scope.results for flake in result.flakes)
    found += [f"met a flaky test: {flake}" for flake in flakes]
    if repair:
        found.append(f"was changed by a retry in the merge queue: {listed(repair.files)}")
        found += [f"had a retry that {flag}" for flag in repair.flags]
    return found


def _target_commit(git: Git, state: RunState) -> str:
    base = state.config.base
    return git.resolve(base.ref) or base.commit
