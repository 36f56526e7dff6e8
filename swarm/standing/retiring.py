"""Clears away merged work: its branches at once, and its place in the run a few merges later."""

from collections.abc import Sequence

from swarm.coordinator.loop.ledger import Ledger
from swarm.coordinator.state.compaction import compact
from swarm.coordinator.state.events import ScopeRetired
from swarm.coordinator.state.paths import scope_file, scope_folders
from swarm.coordinator.state.records import ScopeState
from swarm.coordinator.state.run_state import RunState
from swarm.pulls.cleaning import Cleaning, RunCleaner, delete_landed
from swarm.pulls.model import Pull, PullSession
from swarm.standing.conversation import has_let_go, record_of
from swarm.store import effects, mailbox
from swarm_runner.git import Git
from swarm_runner.system.files import remove_tree
from swarm_runner.worktree import ignored_files
from swarm_runner.worktree.registration import is_checked_out_by_user

KEPT_MERGED_SCOPES = 10
"""The latest ones stay in `swarm status`, with their logs."""
_KEPT_MESSAGES = 200


def remove_merged_branches(session: PullSession, pulls: Sequence[Pull]) -> list[str]:
    """Deletes merged branches by the rules of `swarm clean --remote`. Returns a warning for each that stays."""
    state = session.state
    destination = session.destination
    merged = [pull for pull in pulls if pull.action == "merged" and pull.is_in_target]
    merged = [pull for pull in merged if state.scopes[pull.id].has_ended]
    cleaning = Cleaning()
    if heads := {pull.head: pull.on_remote for pull in merged if pull.on_remote}:
        cleaner = RunCleaner(session.store, state, destination.remote, heads)
        cleaner.sort_into(cleaning, destination.fetch_tip(session.target), destination.forge.open_requests())
        delete_landed(cleaning)
    for pull in merged:
        if pull.request and pull.head not in cleaning.kept:
            _remove_local_branch(session, pull, pull.request.head_commit)
    return [f"The merged branch {name} stays on the remote. {reason}" for name, reason in cleaning.kept.items()]


def _remove_local_branch(session: PullSession, pull: Pull, merged: str) -> None:
    git = session.git
    local = git.resolve(f"refs/heads/{pull.head}")
    if local is None or is_checked_out_by_user(session.store.repository, pull.head):
        return
    if local in session.state.scopes[pull.id].offered or git.is_ancestor(local, merged):
        git.call("update-ref", "-d", f"refs/remotes/{session.state.config.remote}/{pull.head}")
        git.call("update-ref", "-d", f"refs/heads/{pull.head}", local)


def retire_old_scopes(ledger: Ledger) -> None:
    """A task of a file stays, since only its scope shows that it is done."""
    state = ledger.state
    if not state.config.follows_issues:
        return
    merged = [scope for scope in state.scopes.values() if scope.is_merged]
    merged.sort(key=lambda scope: scope.latest.began)
    for scope in merged[:-KEPT_MERGED_SCOPES]:
        if _is_at_rest(state, scope) and has_let_go(record_of(ledger, scope.id)):
            _retire(ledger, scope)


def _is_at_rest(state: RunState, scope: ScopeState) -> bool:
    if not scope.has_ended or any(job.scope == scope.id for job in state.gathering.values()):
        return False
    return not any(scope.id in (*other.spec.waits_for, *other.parents) for other in state.scopes.values())


def _retire(ledger: Ledger, scope: ScopeState) -> None:
    """The files go first, since nothing would remember them afterwards."""
    store = ledger.store
    state = ledger.state
    git = Git(store.repository.root)
    saved = git.run("for-each-ref", "--format=delete %(refname)", f"refs/swarm/{state.run}/{scope.id}/")
    if saved:
        git.run("update-ref", "--stdin", stdin=f"{saved}\n")
    for folder in (
        *scope_folders(store, state.run, scope.id),
        ignored_files.folder_of(store.repository, state.run) / scope.id,
    ):
        remove_tree(folder)

    with ledger.transaction():
        if not _is_at_rest(state, scope):
            return
        ledger.record([ScopeRetired(scope=scope.id, number=state.retired + 1)])
        compact(store, state.run, scope.id)
        effects.delete_naming(store, state.run, [scope.id, state.branch(scope.id)])
        mailbox.delete_old(store, state.run, keep=_KEPT_MESSAGES)
    scope_file(store, state.run, scope.id).unlink(missing_ok=True)
