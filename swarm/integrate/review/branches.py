"""What a person needs to judge each branch, and the verdicts that they give."""

from collections.abc import Iterator, Sequence
from contextlib import suppress

from swarm.coordinator.state.events import ScopeApproved, ScopeRejected, ScopeRequeued
from swarm.coordinator.state.fold import load_state
from swarm.coordinator.state.records import ScopeState
from swarm.coordinator.state.run_state import RunState
from swarm.integrate.changes import Change, finished_changes, stacked_on
from swarm.integrate.review.warning_signs import file_changes, flags
from swarm.store import events
from swarm.store.database import Store
from swarm.store.events import Json
from swarm_runner.errors import SwarmError
from swarm_runner.git import Git, GitError
from swarm_runner.git.merge import merge_trees

MAX_PATCH_CHARACTERS = 200_000


def target_of(git: Git, state: RunState) -> Json:
    """The branch that the run started from, as it stands now."""
    base = state.config.base
    return {"ref": base.ref, "commit": git.resolve(base.ref) or base.commit}


def review(store: Store, state: RunState, only: Sequence[str] = ()) -> Iterator[Json]:
    """The finished branches in dependency order."""
    git, wanted = Git(store.repository.root), {state.find(name).id for name in only}
    target = target_of(git, state)["commit"]
    for change in finished_changes(state):
        if not wanted or change.id in wanted:
            yield describe(state, change) | _from_git(git, state, change, target)


def describe(state: RunState, change: Change) -> Json:
    """The part of a review that the log alone can tell."""
    scope = change.scope
    return {
        "id": scope.id,
        "title": scope.spec.title,
        "tasks": list(scope.spec.tasks),
        "branch": state.branch(scope.id),
        "start": change.start,
        "commit": change.commit,
        "stands_on": list(change.stands_on),
        "summary": scope.summary,
        "verified": bool(scope.result and scope.result.verified),
        "attempts": scope.attempts,
        "cost": scope.cost.to_json(),
        "verdict": scope.verdict,
        "note": scope.verdict_note if scope.verdict else "",
        "merged": scope.merged_into is not None,
    }


def own_diff(git: Git, scope: ScopeState, *options: str) -> str:
    """Without the changes of the branches under it. Of a scope that failed, what it left."""
    result = next((result for result in scope.results if result.commit and result.start), None)
    if result is None:
        raise SwarmError(f"{scope.id} has no work to show: `swarm status` says how it stands.")
    patch = git.run("diff-tree", "-r", "-M", *(options or ["-p"]), str(result.start), str(result.commit))
    return patch + "\n"


def judge(store: Store, run: str, names: Sequence[str], verdict: str, note: str = "") -> list[str]:
    """`verdict` is approved or rejected. Returns the scopes' ids."""
    with store.transaction():
        state = load_state(store, run)
        ids = list(dict.fromkeys(_finished(state, name).id for name in names))
        judged = ScopeApproved if verdict == "approved" else ScopeRejected
        events.append(store, run, *(judged(scope=name, note=note) for name in ids))
    return ids


def send_back(store: Store, run: str, name: str, comment: str) -> list[str]:
    """Queue a scope for its agent again, and those that stand on it to be restacked. Returns all of them."""
    if not comment.strip():
        raise SwarmError("The comment is empty: say what the agent should change.")
    with store.transaction():
        state = load_state(store, run)
        scope = _finished(state, name)
        above = [other.id for other in stacked_on(state, [scope.id]) if other.status in ("done", "running")]
        restacked = (ScopeRequeued(scope=other) for other in above)
        events.append(store, run, ScopeRequeued(scope=scope.id, revision=comment), *restacked)
    return [scope.id, *above]


def _finished(state: RunState, name: str) -> ScopeState:
    scope = state.find(name)
    if scope.status != "done":
        raise SwarmError(f"{scope.id} is {scope.status}, and only finished work can be judged: see `swarm status`.")
    return scope


def _from_git(git: Git, state: RunState, change: Change, target: str) -> Json:
    if not git.resolve(change.commit):
        gone = {"files": [], "flags": ["its commits are gone from this repository"], "diff": "", "diff_cut": False}
        return gone | {"merges_cleanly": False, "conflicts": []}
    files, patch = file_changes(git, change.start, change.commit), own_diff(git, change.scope)
    conflicts = ["."]
    with suppress(GitError):
        conflicts = merge_trees(git, target, change.commit, state.settings.shared).conflicts
    verify = list(filter(None, [state.settings.verify, change.scope.spec.verify]))
    return {
        "files": [file._asdict() for file in files],
        "flags": flags(files, patch, verify),
        "merges_cleanly": not conflicts,
        "conflicts": conflicts,
        "diff": patch[:MAX_PATCH_CHARACTERS].encode(errors="replace").decode(),
        "diff_cut": len(patch) > MAX_PATCH_CHARACTERS,
    }
