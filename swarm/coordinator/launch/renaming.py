"""Gives a run's branches another prefix, which is possible until one of them is on the remote."""

from collections.abc import Mapping

from swarm.coordinator.launch import preflight
from swarm.coordinator.state.effect_kinds import RENAME
from swarm.coordinator.state.events import RunConfigured
from swarm.coordinator.state.run_state import RunState
from swarm.store.database import Store
from swarm_runner.branch_names import BranchNames
from swarm_runner.errors import SwarmError
from swarm_runner.git import Git
from swarm_runner.model import updated
from swarm_runner.worktree.registration import is_checked_out_by_user


def why_names_stay(git: Git, state: RunState, theirs: Mapping[str, str] | None, *, live: bool) -> str | None:
    """Why the branches cannot be renamed, or None. `theirs` are the remote's branches, if it has answered."""
    results = [result for scope in state.scopes.values() for result in scope.results]
    is_pushed = any(result.pushed for result in results) or bool(state.integration and state.integration.pushed)
    # A crash may have come between a push and its record.
    on_remote = [ref.removeprefix("refs/heads/") for ref in theirs or ()]
    if theirs is None and state.config.remote:
        on_remote = _names_under(git, f"refs/remotes/{state.config.remote}/")
    if is_pushed or any(map(state.owns_branch, on_remote)):
        return "some of its branches are on the remote already"
    if live or (state.config.fleet and state.running):
        return "agents are still at work on its branches"
    return None


def rename_branches(store: Store, state: RunState, prefix: str) -> list[RunConfigured]:
    """Renames the local branches, which no agent may be using. Returns the events that the caller has to record."""
    old = state.branch_names
    new = BranchNames(prefix, state.run)
    if new == old:
        return []
    git = Git(store.repository.root)
    local = _names_under(git, "refs/heads/")
    own = list(filter(state.owns_branch, local))
    for branch in own:
        if is_checked_out_by_user(store.repository, branch):
            raise SwarmError(f"You have {branch} checked out: switch to another branch, so that it can be renamed.")

    # After a crash half way, the branches that have the new names are the run's own.
    is_begun = any(effect.args["prefix"] == prefix for effect in RENAME.recorded(store, state.run))
    if not is_begun:
        preflight.check_names_are_free(new, local)
    effect = RENAME.begin(store, state.run, {"prefix": prefix})
    for branch in own:
        git.run("branch", "--move", "--", branch, prefix + branch.removeprefix(old.prefix))
    RENAME.complete(store, effect, {"renamed": len(own)})
    return [RunConfigured(settings=updated(state.settings, branch_prefix=prefix))]


def _names_under(git: Git, folder: str) -> list[str]:
    return [ref.removeprefix(folder) for ref in git.run("for-each-ref", "--format=%(refname)", folder).splitlines()]
