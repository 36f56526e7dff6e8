"""What a person needs to judge each branch, and the verdicts that they give."""

from collections.abc import Iterator, Sequence
from dataclasses import asdict, dataclass, field
from itertools import dropwhile

from swarm.coordinator.launch.holdings import Holdings
from swarm.coordinator.state.events import ScopeApproved, ScopeRejected, ScopeRequeued
from swarm.coordinator.state.fold import catch_up, load_state
from swarm.coordinator.state.records import ScopeState
from swarm.coordinator.state.run_state import RunState
from swarm.integrate.changes import Change, current_changes, earlier_merges, merges_holding, stacked_on
from swarm.integrate.review.warning_signs import FileChange, file_changes, flags
from swarm.store import events
from swarm.store.database import Store
from swarm.store.events import Json
from swarm_runner.errors import SwarmError
from swarm_runner.git import Git, GitError
from swarm_runner.git.merge import merge_trees

MAX_PATCH_CHARACTERS = 200_000


@dataclass(frozen=True)
class _Inspection:
    """The part of a review that git tells. The names are those of `swarm review --json`."""

    files: list[FileChange] = field(default_factory=list)
    flags: list[str] = field(default_factory=list)
    merges_cleanly: bool = False
    conflicts: list[str] = field(default_factory=list)
    diff: str = ""
    diff_cut: bool = False


def target_of(git: Git, state: RunState) -> Json:
    """The branch that the run started from, as it stands now."""
    return {"ref": state.config.base.ref, "commit": _target_commit(git, state)}


def review(store: Store, state: RunState, only: Sequence[str] = ()) -> Iterator[Json]:
    """The finished branches in dependency order, as `swarm review --json` and users' templates get them."""
    git = Git(store.repository.root)
    wanted = {state.find(name).id for name in only}
    target = _target_commit(git, state)
    merges = earlier_merges(store, state.run)
    for change in current_changes(state, Holdings(store, state)):
        if not wanted or change.id in wanted:
            holders = merges_holding(merges, change.commit)
            yield _describe(state, change, holders) | asdict(_inspect(git, state, change, target))


def scope_diff(store: Store, state: RunState, scope: ScopeState, *options: str) -> str:
    """Without the changes of the branches under it. Of a scope that failed, what it left."""
    git = Git(store.repository.root)
    holding = Holdings(store, state).of(scope)
    if holding and holding.edits:
        return patch_of(git, holding.start, holding.commit, *options)
    return own_diff(git, scope, *options)


def own_diff(git: Git, scope: ScopeState, *options: str) -> str:
    for result in scope.results:
        if result.start and result.commit:
            return patch_of(git, result.start, result.commit, *options)
    raise SwarmError(f"{scope.id} has no work to show: `swarm status` says how it stands.")


def patch_of(git: Git, start: str, commit: str, *options: str) -> str:
    return git.run("diff-tree", "-r", "-M", *(options or ["-p"]), start, commit) + "\n"


def judge(store: Store, run: str, names: Sequence[str], verdict: str, note: str = "") -> list[str]:
    """`verdict` is approved or rejected. Returns the scopes' ids."""
    judged = ScopeApproved if verdict == "approved" else ScopeRejected
    state = load_state(store, run)
    edits = []
    if verdict == "rejected":
        rejected = [_finished(state, name) for name in names]
        edits = Holdings(store, state).adopt(_later_on_the_line(state, rejected))
    with store.transaction():
        catch_up(store, state)
        ids = list(dict.fromkeys(_finished(state, name).id for name in names))
        events.append(store, run, *edits, *(judged(scope=name, note=note) for name in ids))
    return ids


class SendingBack:
    """Queues a scope for its agent again, and those that stand on it to be restacked.

    Making one reads the branches, and may ask the remote. So do that before the transaction in which you `record` it.
    """

    def __init__(self, store: Store, run: str, name: str, comment: str, *, restack: bool = True) -> None:
        if not comment.strip():
            raise SwarmError("The comment is empty: say what the agent should change.")
        self._store = store
        self._state = load_state(store, run)
        self._name = name
        self._comment = comment
        self._restack = restack
        rebuilt = self._queued()
        if restack:
            rebuilt += _later_on_the_line(self._state, rebuilt)
        self._edits = Holdings(store, self._state).adopt(rebuilt)

    def record(self) -> list[str]:
        """Returns the ids of the scopes that were queued, the revised one first."""
        with self._store.transaction():
            catch_up(self._store, self._state)
            revised, *above = self._queued()
            requeued = [ScopeRequeued(scope=revised.id, revision=self._comment)]
            requeued += [ScopeRequeued(scope=scope.id) for scope in above]
            events.append(self._store, self._state.run, *self._edits, *requeued)
        return [event.scope for event in requeued]

    def _queued(self) -> list[ScopeState]:
        revised = _finished(self._state, self._name)
        if not self._restack:
            return [revised]
        above = stacked_on(self._state, [revised.id])
        return [revised, *(scope for scope in above if scope.status in ("done", "running"))]


def _later_on_the_line(state: RunState, scopes: Sequence[ScopeState]) -> list[ScopeState]:
    """The other scopes whose branches are written again when these leave the line."""
    leaving = {scope.id for scope in scopes if state.is_on_line(scope)}
    from_first = dropwhile(lambda name: name not in leaving, state.line.landed)
    return [state.scopes[name] for name in from_first if name not in leaving]


def _finished(state: RunState, name: str) -> ScopeState:
    scope = state.find(name)
    if scope.status != "done":
        raise SwarmError(f"{scope.id} is {scope.status}, and only finished work can be judged: see `swarm status`.")
    return scope


def _target_commit(git: Git, state: RunState) -> str:
    base = state.config.base
    return git.resolve(base.ref) or base.commit


def _describe(state: RunState, change: Change, holders: Sequence[str]) -> Json:
    """`holders` are the merges that hold the change as it is."""
    scope = change.scope
    was_verified = scope.result is not None and scope.result.verified
    return {
        "id": scope.id,
        "title": scope.spec.title,
        "tasks": list(scope.spec.tasks),
        "branch": state.branch(scope.id),
        "start": change.start,
        "commit": change.commit,
        "edited": change.is_edited,
        "stands_on": list(change.stands_on),
        "summary": scope.summary,
        "verified": was_verified and not change.is_edited,
        "attempts": scope.attempts,
        "cost": scope.cost.to_json(),
        "verdict": scope.verdict,
        "note": scope.verdict_note if scope.verdict else "",
        "merged": scope.merged_into is not None and (not change.is_edited or scope.merged_into in holders),
    }


def _inspect(git: Git, state: RunState, change: Change, target: str) -> _Inspection:
    if not git.resolve(change.commit):
        return _Inspection(flags=["its commits are gone from this repository"])
    files = file_changes(git, change.start, change.commit)
    patch = patch_of(git, change.start, change.commit)
    try:
        conflicts = merge_trees(git, target, change.commit, state.settings.shared).conflicts
    except GitError:
        conflicts = ["."]

    verify = [line for line in (state.settings.verify, change.scope.spec.verify) if line]
    signs = flags(files, patch, verify)
    if change.problem:
        signs.insert(0, f"cannot be merged as it is. {change.problem}")
    elif change.is_edited:
        signs.insert(0, "was changed by a person after its agent had finished")
    return _Inspection(
        files=files,
        flags=signs,
        merges_cleanly=not conflicts,
        conflicts=conflicts,
        diff=patch[:MAX_PATCH_CHARACTERS].encode(errors="replace").decode(),
        diff_cut=len(patch) > MAX_PATCH_CHARACTERS,
    )
