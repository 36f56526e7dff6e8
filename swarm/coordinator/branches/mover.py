"""Makes the commits of the merge queue: puts a change on top of a commit, with no worktree."""

from functools import cached_property

from swarm.coordinator.branches.messages import QueueMessages
from swarm.coordinator.branches.workspace import QueueWorkspace
from swarm.coordinator.queue.rules import Move, Moved
from swarm.coordinator.state.run_state import RunState
from swarm.settings.shared_files import merge_rules
from swarm_runner.git import Git, GitError
from swarm_runner.git.merge import commit_tree
from swarm_runner.git.migrations import clashes
from swarm_runner.git.move import Conflicts, Empty, move_change, rebased
from swarm_runner.model import Change
from swarm_runner.zone import in_zone


class Mover:
    """Keeps a queued change's own commits. An independent branch gets a merge commit, or is squashed."""

    def __init__(self, git: Git, state: RunState, workspace: QueueWorkspace) -> None:
        self._git = git
        self._state = state
        self._workspace = workspace

    def move(self, move: Move) -> Moved:
        try:
            moved = self._move(move)
            if moved.conflicts and move.is_retried:  # what the change was fitted to may have gone again
                original = self._move(Move(move.scope, self._state.queue.entries[move.scope].work, move.onto))
                if original.commit:
                    return original._replace(is_original=True)
            return moved
        except GitError as error:
            return Moved(error=str(error))

    def _move(self, move: Move) -> Moved:
        keeps_commits = self._state.config.integrate
        if keeps_commits and move.work.start == move.onto:
            return Moved(move.work.commit, regenerate=self._to_regenerate(move))

        rules = merge_rules(self._state.settings)
        moved = move_change(self._git, move.work.change, move.onto, rules)
        if isinstance(moved, Conflicts):
            return Moved(conflicts=moved.paths)
        if isinstance(moved, Empty):
            return Moved()
        if found := clashes(self._git, move.onto, moved.tree, self._git.changed_paths(*move.work.change)):
            return Moved(clashes=tuple(found))
        if keeps_commits:
            commit = rebased(self._git, move.work.change, move.onto, moved.tree, rules)
        else:
            commit = self._merge_or_squash(move, moved.tree)
        return Moved(commit, regenerate=self._to_regenerate(move))

    def _merge_or_squash(self, move: Move, tree: str) -> str:
        scope = self._state.scopes[move.scope]
        branch = self._state.queue.entries[scope.id].work.change
        parents = [move.onto]
        if self._may_merge(branch, move.onto):
            parents.append(branch.commit)
        message = self._messages.for_change(scope, branch, is_merge=len(parents) > 1)
        # With the date of the scope's end, doing this again arrives at the same commit.
        date = f"@{int(scope.latest_own.ended or 0)} +0000"
        return commit_tree(self._git, tree, parents, message, date=date)

    def _may_merge(self, branch: Change, onto: str) -> bool:
        """A merge brings all the history under a change, so that has to be in already: some may have been rejected."""
        request = self._state.queue.request
        if request and request.squash:
            return False
        if branch.start == self._state.queue.base:
            return True
        # The start of a scope with several parents is a merge of them, which brings nothing of its own.
        return not self._git.run("rev-list", "-1", "--no-merges", branch.start, f"^{onto}")

    def _to_regenerate(self, move: Move) -> tuple[str, ...]:
        """The `[regenerate]` entries that the change touches. A move or a retry may have merged them line by line."""
        entries = self._state.settings.regenerate
        if not entries:
            return ()
        # Its earlier versions count too: a retry gets the tip's copy of a file that the merge broke, and may keep it.
        versions = {move.work.change}
        for attempt in self._state.scopes[move.scope].history:
            result = attempt.result
            if attempt.step in ("work", "whole") and result and result.start and result.commit:
                versions.add(Change(result.start, result.commit))
        changed = [path for version in versions for path in self._git.changed_paths(*version)]
        return tuple(entry for entry in entries if any(in_zone([entry], path) for path in changed))

    @cached_property
    def _messages(self) -> QueueMessages:
        return QueueMessages(self._git, self._state, lambda: self._workspace.hook_git(self._state.queue.base))
