"""Finds the work that would be lost, or lost sight of, if a run were deleted."""

import shlex
from collections.abc import Collection, Iterable
from functools import cached_property

from swarm.coordinator.branches.branch_reader import BranchReader
from swarm.coordinator.branches.landed import Trunk, trunk_tips
from swarm.coordinator.branches.merges import earlier_merges, merges_holding
from swarm.coordinator.branches.run_remote import remote_of
from swarm.coordinator.state.records import ScopeState
from swarm.coordinator.state.run_state import RunState
from swarm.runs.refs import list_refs, own_refs, refuse_to_lose
from swarm.store.database import Store
from swarm_runner.branch_names import DEFAULT_PREFIX
from swarm_runner.errors import SwarmError
from swarm_runner.git import Git
from swarm_runner.git.remote import RemoteError
from swarm_runner.system.output import listed


class UnmergedWork:
    """Finds the work of one backlog run that exists nowhere else."""

    def __init__(self, store: Store, state: RunState) -> None:
        self._state = state
        self._git = Git(store.repository.root)
        self._branch_reader = BranchReader(store, state)
        self._trunks = [Trunk(self._git, tip) for tip in trunk_tips(self._git, state)]
        self._merges = earlier_merges(store, state.run)
        self._refs = list_refs(self._git)
        self._own_refs = own_refs(self._refs, state.run, state.owns_branch)
        self._is_scope_merged: dict[str, bool] = {}

    def check_nothing_is_lost(self) -> None:
        run = self._state.run
        if edited := self._edited_branches():
            command = shlex.join(["swarm", "integrate", run, "--into", self._state.config.base.ref])
            raise SwarmError(
                f"A person has commits on {listed(edited, 3)} that are not merged: `{command}` merges them. "
                "To delete the run all the same, pass --force."
            )
        refuse_to_lose(run, self._only_copies())

    def _edited_branches(self) -> list[str]:
        """The branches with a person's commits, here or on the remote, that no other branch or tag has."""
        edited = []
        for scope in self._state.scopes.values():
            content = self._branch_reader.of(scope)
            if content is None or not content.edits:
                continue
            if self._unreached(content.edits, self._other_commits) and not self._is_merged(scope):
                edited.append(self._state.branch(scope.id))
        return edited

    def _only_copies(self) -> list[str]:
        """The run's refs whose commits are on no other ref and not on the remote, unless their work has been merged."""
        if not self._own_refs:
            return []
        alone = self._unreached(self._own_refs.values(), [*self._other_commits, *self._remote_commits()])
        return [ref for ref, commit in self._own_refs.items() if commit in alone and not self._is_spent(ref, commit)]

    @cached_property
    def _other_commits(self) -> list[str]:
        return [
            commit for ref, commit in self._refs.items() if ref not in self._own_refs and not self._is_fleeting(ref)
        ]

    def _is_fleeting(self, ref: str) -> bool:
        """A remote-tracking ref may outlive the branch of swarm's that it tracks, and then go with the next fetch."""
        if not ref.startswith("refs/remotes/"):
            return False
        folder = self._state.branch_names.folder
        return f"/{DEFAULT_PREFIX}" in ref or f"/{folder}/" in ref or ref.endswith(f"/{self._state.merged_branch}")

    def _remote_commits(self) -> list[str]:
        remote = remote_of(self._state.config, self._git)
        if remote is None:
            return []
        try:
            return list(remote.list("refs/heads/*").values())
        except RemoteError:
            return []

    def _unreached(self, commits: Iterable[str], others: Collection[str]) -> set[str]:
        """The commits under `commits` that none of `others` leads to."""
        revisions = [*commits, *(f"^{other}" for other in others)]
        return set(self._git.run("rev-list", "--ignore-missing", "--stdin", stdin="\n".join(revisions) + "\n").split())

    def _is_spent(self, ref: str, commit: str) -> bool:
        """A scope's branch, and the attempts that led to it, have served their purpose once its change is merged."""
        state = self._state
        if ref == f"refs/heads/{state.merged_branch}":
            return any(trunk.holds(state.config.base.commit, commit) for trunk in self._trunks)
        in_run = ref.removeprefix(f"refs/heads/{state.branch('')}").removeprefix(f"refs/swarm/{state.run}/")
        name = in_run.partition("/")[0]
        return name in state.scopes and self._is_merged(state.scopes[name])

    def _is_merged(self, scope: ScopeState) -> bool:
        if scope.id not in self._is_scope_merged:
            self._is_scope_merged[scope.id] = self._look_in_trunks(scope)
        return self._is_scope_merged[scope.id]

    def _look_in_trunks(self, scope: ScopeState) -> bool:
        content = self._branch_reader.of(scope)
        if content is None or content.problem:
            return False
        merges = merges_holding(self._merges, content.commit)
        return any(trunk.holds(content.start, content.commit, merges) for trunk in self._trunks)
