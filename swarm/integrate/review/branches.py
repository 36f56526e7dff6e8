"""What a person needs to judge each branch, and the verdicts that they give."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import dropwhile

from swarm.coordinator.launch.evidence import gather_missing
from swarm.coordinator.launch.holdings import Holdings
from swarm.coordinator.policy.agent_outcomes import skipped_for
from swarm.coordinator.state.events import ScopeApproved, ScopeRejected, ScopeRequeued
from swarm.coordinator.state.fold import catch_up, load_state
from swarm.coordinator.state.records import ScopeState
from swarm.coordinator.state.run_state import RunState
from swarm.integrate.approval import check_seen, has_outgrown_approval
from swarm.integrate.changes import Change, current_changes, earlier_merges, merges_holding, stacked_on
from swarm.integrate.review.entry import Review
from swarm.integrate.review.patches import (
    MAX_PATCH_CHARACTERS,
    as_unicode,
    is_generated,
    patch_of,
    shortened,
    with_generated_last,
)
from swarm.integrate.review.repairs import Repair, Repairs
from swarm.integrate.review.warning_signs import FileChange, file_changes, flags
from swarm.store import events
from swarm.store.database import Store
from swarm.store.events import Event, Json
from swarm_runner.errors import SwarmError
from swarm_runner.git import Git, GitError
from swarm_runner.git.merge import merge_trees
from swarm_runner.system.output import listed
from swarm_runner.system.signals import stop_signals

_FLAKY = "Flaky: "
"""How an attempt's warning of a flaky test begins."""


def target_of(git: Git, state: RunState) -> Json:
    """The branch that the run started from, as it stands now."""
    return {"ref": state.config.base.ref, "commit": _target_commit(git, state)}


def review(store: Store, state: RunState, only: Sequence[str] = ()) -> Iterator[Review]:
    """The finished branches in dependency order."""
    wanted = {state.find(name).id for name in only}
    reviewer = _Reviewer(store, state)
    for change in current_changes(state, Holdings(store, state)):
        if not wanted or change.id in wanted:
            yield reviewer.review(change)


def gather_evidence(store: Store, run: str, only: Sequence[str] = ()) -> None:
    """For the finished branches that have none. It runs verify up to three times for each."""
    state = load_state(store, run)
    scopes = [state.find(name) for name in only] or state.scopes.values()
    with stop_signals() as is_stopped:
        gather_missing(store, state, [scope.id for scope in scopes if scope.status == "done"], is_stopped)
        if is_stopped():
            raise KeyboardInterrupt


def scope_diff(store: Store, state: RunState, scope: ScopeState, *options: str) -> str:
    """Without the changes of the branches under it. Of a scope that failed, what it left."""
    git = Git(store.repository.root)
    holding = Holdings(store, state).of(scope)
    if holding and holding.edits:
        return patch_of(git, holding.start, holding.commit, *options)
    for result in scope.results:
        if result.start and result.commit:
            return patch_of(git, result.start, result.commit, *options)
    raise SwarmError(f"{scope.id} has no work to show: `swarm status` says how it stands.")


class _Reviewer:
    def __init__(self, store: Store, state: RunState) -> None:
        self._state = state
        self._git = Git(store.repository.root)
        self._target = _target_commit(self._git, state)
        self._merges = earlier_merges(store, state.run)
        self._repairs = Repairs(store, state)

    def review(self, change: Change) -> Review:
        return self._with_diff(self._from_log(change), change)

    def _from_log(self, change: Change) -> Review:
        scope = change.scope
        verdict = scope.verdict
        if has_outgrown_approval(self._git, self._state.settings, change):
            verdict = None
        is_verified = scope.result is not None and scope.result.verified
        is_merged = scope.merged_into is not None
        evidence = scope.evidence
        if change.is_edited:
            is_verified = False
            is_merged = scope.merged_into in merges_holding(self._merges, change.commit)
            evidence = None
        return Review(
            id=scope.id,
            title=scope.spec.title,
            tasks=list(scope.spec.tasks),
            branch=self._state.branch(scope.id),
            start=change.start,
            commit=change.commit,
            edited=change.is_edited,
            stands_on=list(change.stands_on),
            summary=scope.summary,
            verified=is_verified,
            evidence=evidence,
            attempts=scope.attempts,
            cost=replace(scope.cost),
            verdict=verdict,
            note=scope.verdict_note if verdict else "",
            merged=is_merged,
        )

    def _with_diff(self, entry: Review, change: Change) -> Review:
        git = self._git
        settings = self._state.settings
        if not git.resolve(change.commit):
            return replace(entry, flags=["its commits are gone from this repository"])
        regenerated = list(settings.regenerate)
        files = file_changes(git, change.start, change.commit)
        patch = with_generated_last(patch_of(git, change.start, change.commit), regenerated)
        conflicts = self._conflicts_with_target(change)

        verify = [line for line in (settings.verify, change.scope.spec.verify) if line]
        repair = self._repairs.of(change, verify)
        return replace(
            entry,
            files=[_as_shown(file, regenerated) for file in files],
            flags=[*_flags_from_history(change, repair), *flags(files, patch, verify)],
            merges_cleanly=not conflicts,
            conflicts=[as_unicode(path) for path in conflicts],
            diff=shortened(patch),
            diff_cut=len(patch) > MAX_PATCH_CHARACTERS,
            repair=repair,
        )

    def _conflicts_with_target(self, change: Change) -> list[str]:
        if self._target == self._state.config.base.commit and not change.is_edited:
            return []  # the branch was made on top of the target
        try:
            return merge_trees(self._git, self._target, change.commit, self._state.settings.shared).conflicts
        except GitError:
            return ["."]


def _as_shown(file: FileChange, regenerated: Sequence[str]) -> FileChange:
    return replace(file, path=as_unicode(file.path), generated=is_generated(file.path, regenerated))


def _flags_from_history(change: Change, repair: Repair | None) -> list[str]:
    """What has happened to the change, as against what its patch shows."""
    found = []
    if change.problem:
        found.append(f"cannot be merged as it is. {change.problem}")
    elif change.is_edited:
        found.append("was changed by a person after its agent had finished")
    if change.scope.evidence:
        found += change.scope.evidence.flags
    warnings = [warning for result in change.scope.results for warning in result.warnings]
    flakes = [warning.removeprefix(_FLAKY) for warning in dict.fromkeys(warnings) if warning.startswith(_FLAKY)]
    found += [f"met a flaky test: {flake}" for flake in flakes]
    if repair:
        found.append(f"was repaired in the merge queue: {listed(repair.files)}")
        found += [f"has a repair that {flag}" for flag in repair.flags]
    return found


def _target_commit(git: Git, state: RunState) -> str:
    base = state.config.base
    return git.resolve(base.ref) or base.commit


# Verdicts.


def judge(
    store: Store, run: str, names: Sequence[str], verdict: str, note: str = "", commit: str | None = None
) -> list[str]:
    """`verdict` is approved or rejected. Returns the scopes' ids.

    `commit` is the one that the user saw. Raises BranchMovedError if the branch holds another.
    To approve a scope that was already done is to take its agent's word. Its commit is the run's base.
    """
    state = load_state(store, run)
    holdings = Holdings(store, state)
    ids = list(dict.fromkeys(_seen(state, holdings, name, commit).id for name in names))
    scopes = [state.scopes[name] for name in ids]
    for scope in scopes:
        if verdict == "rejected" or scope.outcome != "already_done":
            _finished(scope)
    finished_as = [scope.commit for scope in scopes]

    new: list[Event] = []
    if verdict == "approved":
        new += [_approval(holdings, scope, note) for scope in scopes]
    else:
        new += holdings.adopt(_later_on_the_line(state, scopes))
        new += [ScopeRejected(scope=scope.id, note=note) for scope in scopes]
    with store.transaction():
        catch_up(store, state)
        for scope, before in zip(scopes, finished_as, strict=True):
            check_seen(scope, scope.commit, before)  # a live run may have moved on while the branches were read
        events.append(store, run, *new)
    return ids


class SendingBack:
    """Queues a scope for its agent again, and those that stand on it to be restacked.

    Making one reads the branches, and may ask the remote. So do that before the transaction in which you `record` it.
    """

    def __init__(
        self, store: Store, run: str, name: str, comment: str, *, restack: bool = True, commit: str | None = None
    ) -> None:
        """`commit` is the one that the user saw. Raises BranchMovedError if the branch holds another."""
        if not comment.strip():
            raise SwarmError("The comment is empty: say what the agent should change.")
        self._store = store
        self._state = load_state(store, run)
        self._comment = comment
        self._restack = restack
        holdings = Holdings(store, self._state)
        self._scope = _seen(self._state, holdings, name, commit)
        rebuilt = self._queued()
        if restack:
            rebuilt += _later_on_the_line(self._state, rebuilt)
        self._edits = holdings.adopt(rebuilt)

    def record(self) -> list[str]:
        """Returns the ids of the scopes that were queued, the revised one first."""
        with self._store.transaction():
            catch_up(self._store, self._state)
            revised, *others = self._queued()
            requeued = [ScopeRequeued(scope=revised.id, revision=self._comment)]
            requeued += [ScopeRequeued(scope=scope.id) for scope in others]
            events.append(self._store, self._state.run, *self._edits, *requeued)
        return [event.scope for event in requeued]

    def _queued(self) -> list[ScopeState]:
        if self._scope.awaits_answer or self._scope.status == "failed":
            return [self._scope, *skipped_for(self._state, self._scope)]
        revised = _finished(self._scope)
        if not self._restack:
            return [revised]
        above = stacked_on(self._state, [revised.id])
        return [revised, *(scope for scope in above if scope.status in ("done", "running"))]


def _seen(state: RunState, holdings: Holdings, name: str, commit: str | None) -> ScopeState:
    scope = state.find(name)
    if commit is not None:
        holding = holdings.of(scope)
        holds = None  # while an agent is at it
        if scope.outcome == "already_done":
            holds = state.config.base.commit
        elif holding and scope.has_ended:
            holds = holding.commit
        check_seen(scope, holds, commit)
    return scope


def _approval(holdings: Holdings, scope: ScopeState, note: str) -> ScopeApproved:
    if scope.outcome == "already_done":
        return ScopeApproved(scope=scope.id, note=note)
    holding = holdings.of(scope)
    assert holding
    return ScopeApproved(scope=scope.id, note=note, start=holding.start, commit=holding.commit)


def _finished(scope: ScopeState) -> ScopeState:
    if scope.status != "done":
        raise SwarmError(f"{scope.id} is {scope.status}, and only finished work can be judged: see `swarm status`.")
    return scope


def _later_on_the_line(state: RunState, scopes: Sequence[ScopeState]) -> list[ScopeState]:
    """The other scopes whose branches are written again when these leave the line."""
    leaving = {scope.id for scope in scopes if state.is_on_line(scope)}
    from_first = dropwhile(lambda name: name not in leaving, state.line.landed)
    return [state.scopes[name] for name in from_first if name not in leaving]
