"""Pushes an attempt's commit to the scope's branch."""

from swarm_runner.attempt.notes import noted
from swarm_runner.git import Git
from swarm_runner.git.hooks import with_users_hooks
from swarm_runner.git.remote import PushError, Remote, RemoteError
from swarm_runner.model import Assignment, AttemptError
from swarm_runner.worktree.workspace import Workspace


class Publisher:
    def __init__(self, workspace: Workspace, assignment: Assignment) -> None:
        """Make it before the agent starts, since it notes where the remote is."""
        self._workspace = workspace
        self._assignment = assignment
        self.url = None
        if assignment.remote:
            self.url = Remote(workspace.checkout_git, assignment.remote, assignment.push_url).url

    def publish(self, remote: str, commit: str) -> None:
        """Raises PushError, or SetupError if the worktree cannot be made ready for a `pre-push` hook."""
        assignment = self._assignment
        replaces = [*assignment.replaces, *self.agents_pushes()]
        pinned = Remote(self._workspace.checkout_git, remote, self.url)
        pinned.push(commit, f"refs/heads/{assignment.branch}", replaces, hook_git=self._git_among_files_of)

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

    def _git_among_files_of(self, commit: str) -> Git:
        workspace = self._workspace
        workspace.checkout(commit, self._assignment.branch)
        workspace.set_up()
        workspace.start_services()  # many a hook runs the tests
        return hook_git(workspace)


def remote_failure(error: PushError | RemoteError, *, on_fleet: bool = False) -> AttemptError:
    """How an attempt ends when the remote fails it. A refusal that every scope would meet halts the run."""
    if error.kind == "outage":
        return AttemptError("remote_down", str(error), error.output)
    if error.kind != "denied":
        return AttemptError("push", str(error), error.output)

    rename = "set `branch_prefix` in swarm.toml to a prefix that is allowed"
    fixes = ["Clear that up and `swarm resume`."]
    if isinstance(error, PushError) and error.is_about_names:
        fixes = [f"To go on under other names, {rename}, and `swarm resume`."]
    elif not on_fleet:  # a fleet's commits travel through the remote
        fixes.append("To keep the branches local, `swarm resume --no-push`.")
    if isinstance(error, PushError) and error.is_guess:
        fixes.append(f"If it objects to the branch's name, {rename}.")
    return AttemptError("environment", " ".join([f"{str(error).rstrip('.')}.", *fixes]), error.output)


def hook_git(workspace: Workspace) -> Git:
    """Runs the user's hooks in the worktree, with the worktree's own tools."""
    return with_users_hooks(workspace.hook_git, workspace.worktree.repository.root)
