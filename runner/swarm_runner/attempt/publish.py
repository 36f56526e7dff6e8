"""Pushes an attempt's commit to the scope's branch."""

from swarm_runner.attempt.notes import noted
from swarm_runner.git import Git
from swarm_runner.git.hooks import has_hook, with_users_hooks
from swarm_runner.git.push import pinned_url, push
from swarm_runner.model import Assignment
from swarm_runner.worktree.workspace import Workspace


class Publisher:
    def __init__(self, workspace: Workspace, assignment: Assignment) -> None:
        """Make it before the agent starts, since it notes where the remote is."""
        self._workspace = workspace
        self._assignment = assignment
        self.url = assignment.push_url
        if assignment.remote and not self.url:
            self.url = pinned_url(workspace.checkout_git, assignment.remote)

    def publish(self, remote: str, commit: str) -> None:
        """Raises PushError, or SetupError if the worktree cannot be made ready for a `pre-push` hook."""
        assignment = self._assignment
        replaces = [*assignment.replaces, *self.agents_pushes()]
        push(self._git_for(commit), remote, commit, f"refs/heads/{assignment.branch}", replaces, url=self.url)

    def agents_pushes(self) -> list[str]:
        """What this scope's agents pushed by themselves, in any attempt."""
        return noted(self._assignment, "pushed-by-agent")

    def floor(self, start: str, given: str) -> str:
        """The part of the earlier work that is on the remote already, and so is never squashed. Otherwise `start`."""
        assignment = self._assignment
        git = self._workspace.checkout_git
        if given == start or not assignment.remote:
            return start
        published = git.resolve(f"refs/remotes/{assignment.remote}/{assignment.branch}")
        if published is None or published in self.agents_pushes():
            return start
        if git.is_ancestor(start, published) and git.is_ancestor(published, given):
            return published
        return start

    def _git_for(self, commit: str) -> Git:
        """A `pre-push` hook tests the files around it, so those have to be the commit's."""
        workspace = self._workspace
        if not has_hook(workspace.checkout_git, "pre-push"):
            return workspace.checkout_git
        workspace.checkout(commit, self._assignment.branch)
        workspace.set_up()
        return hook_git(workspace)


def hook_git(workspace: Workspace) -> Git:
    """Runs the user's hooks in the worktree, with the worktree's own tools."""
    return with_users_hooks(workspace.hook_git, workspace.worktree.repository.root)
