"""Asks git for the merge queue's input: what each branch holds, and how much of that a target has already."""

from collections.abc import Iterable
from typing import NamedTuple

from swarm.coordinator.branches.branch_reader import BranchReader
from swarm.coordinator.branches.finished import current_branches
from swarm.coordinator.branches.landed import Presence, Trunk, trunks_of
from swarm.coordinator.branches.merges import earlier_merges, merged_as
from swarm.coordinator.state.events import QueueTargeted
from swarm.coordinator.state.records import ScopeState
from swarm.coordinator.state.run_state import RunState
from swarm.settings.shared_files import merge_rules
from swarm.store.database import Store
from swarm_runner.git import Git, GitError
from swarm_runner.git.commits import read_commit, remade, tree_of
from swarm_runner.git.move import Conflicts, move_change
from swarm_runner.model import Change

_REVERTED = "It was merged before, and then reverted: to bring it back, revert the revert."


class Holder(NamedTuple):
    """A branch of the user's that has a scope's work."""

    name: str
    commit: str


class BranchSurvey:
    """What git says of the scopes that are done when this is made. Making it may ask the remote."""

    def __init__(self, store: Store, state: RunState, git: Git) -> None:
        self._state = state
        self._git = git
        self._merges = earlier_merges(store, state.run)
        self._trunks: dict[str, Trunk] = {}
        self.branch_reader = BranchReader(store, state, git)
        self.branches = {branch.id: branch for branch in current_branches(state, self.branch_reader)}

    def of_target(self, target: str) -> QueueTargeted:
        held = []
        changes = {}
        obstacles = {}
        for name, branch in self.branches.items():
            change, presence = self._still_to_come(branch.scope, target)
            if branch.problem:
                obstacles[name] = branch.problem
            elif presence == "reverted":
                obstacles[name] = _REVERTED
            elif presence == "present":
                held.append(name)
                continue
            if change != self._state.queue.entries[name].work.change:
                changes[name] = change
        return QueueTargeted(base=target, held=tuple(held), changes=changes, obstacles=obstacles)

    def default_target(self) -> str:
        """The queue's base. A verdict or a revision cannot undo what the user has merged, so then it is theirs."""
        for name, branch in self.branches.items():
            is_in_question = branch.scope.verdict == "rejected" or branch.scope.is_revised_in_place
            if is_in_question and (holder := self.holder_of(name, or_reverted=True)):
                return holder.commit
        return self._state.queue.base

    def holder_of(self, name: str, *, or_reverted: bool = False) -> Holder | None:
        """The branch that the run is meant for, if that has any version of the scope's change."""
        wanted = ("present", "reverted") if or_reverted else ("present",)
        scope = self._state.scopes[name]
        for trunk_name, tip in trunks_of(self._git, self._state).items():
            if any(self._presence(scope, version, tip) in wanted for version in self._versions(scope)):
                return Holder(trunk_name, tip)
        return None

    def held_by(self, commit: str, names: Iterable[str]) -> list[str]:
        """The scopes among `names` whose change the commit has, in any version."""
        scopes = [self._state.scopes[name] for name in names if name in self.branches]
        return [
            scope.id
            for scope in scopes
            if any(self._presence(scope, version, commit) == "present" for version in self._versions(scope))
        ]

    def _still_to_come(self, scope: ScopeState, target: str) -> tuple[Change, Presence]:
        """If the target has an earlier version, as before a revision or a person's commit, that is the difference."""
        newest, *earlier = self._versions(scope)
        if earlier and not self._was_merged(scope, newest, target):
            merged = next((old for old in earlier if self._presence(scope, old, target) == "present"), None)
            difference = merged and self._difference(merged, newest)
            if difference and not self._git.changed_paths(*difference):
                return newest, "present"
            if difference:
                return difference, self._presence(scope, difference, target)
        return newest, self._presence(scope, newest, target)

    def _versions(self, scope: ScopeState) -> list[Change]:
        """What its branch holds, and what it has held while the scope was done. Newest first."""
        return list(dict.fromkeys([self.branches[scope.id].change, *scope.good_changes]))

    def _difference(self, old: Change, new: Change) -> Change | None:
        """What turns the one version into the other. None if they stand too far apart to tell."""
        git = self._git
        try:
            if git.is_ancestor(old.commit, new.commit) and git.is_ancestor(new.start, old.commit):
                return Change(old.commit, new.commit)
            moved = move_change(git, old, new.start, merge_rules(self._state.settings))
            if isinstance(moved, Conflicts):
                return None
            start = remade(git, read_commit(git, old.commit), moved.tree, [new.start])
            return Change(start, remade(git, read_commit(git, new.commit), tree_of(git, new.commit), [start]))
        except GitError:  # its commits are gone
            return None

    def _was_merged(self, scope: ScopeState, change: Change, target: str) -> bool:
        return any(self._git.is_ancestor(one, target) for one in (*self._merged_as(scope, change), change.commit))

    def _presence(self, scope: ScopeState, change: Change, target: str) -> Presence:
        if target == self._state.config.base.commit:  # it is older than all of the run's work
            return "absent"
        if target not in self._trunks:
            self._trunks[target] = Trunk(self._git, target)
        return self._trunks[target].presence(change.start, change.commit, self._merged_as(scope, change))

    def _merged_as(self, scope: ScopeState, change: Change) -> list[str]:
        return merged_as(self._state, self._merges, scope.id, change.commit)
