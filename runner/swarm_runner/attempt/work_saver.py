"""Keeps an attempt's work safe: it alone moves the scope's saved refs, and says which commit the result names."""

from swarm_runner.attempt.progress import Progress
from swarm_runner.git import Git, refs
from swarm_runner.git.commits import read_commit
from swarm_runner.git.messages import undone_message
from swarm_runner.model import Assignment, AttemptError
from swarm_runner.worktree import rescue
from swarm_runner.worktree.registration import is_checked_out_by_user
from swarm_runner.worktree.workspace import Workspace


class WorkSaver:
    def __init__(self, assignment: Assignment, workspace: Workspace, progress: Progress) -> None:
        self._assignment = assignment
        self._workspace = workspace
        self._worktree = workspace.worktree
        self._repository = workspace.worktree.repository
        self._progress = progress

    def take_branch(self) -> None:
        """Comes before the scope's branch is moved. A person may have used it since the attempt before."""
        branch = self._assignment.branch
        if self._assignment.number == 1:
            return
        if is_checked_out_by_user(self._repository, branch):  # moving it would change their checkout
            raise AttemptError("scope_environment", f"You have {branch} checked out: switch to another branch.")
        unknown = self._newest_unknown_commit()
        if unknown:
            ref = rescue.keep_aside(self._repository, self._unsaved(), unknown)
            self._workspace.warnings.append(
                f"A commit was made on {branch} while the run was at work on it. It is kept as {ref}, and not merged."
            )

    def _newest_unknown_commit(self) -> str:
        """The branch's tip, if it holds a commit that no attempt of this run has saved or was given."""
        assignment = self._assignment
        git = Git(self._repository.root)
        branch = f"refs/heads/{assignment.branch}"
        known = [assignment.base, *(parent.commit for parent in assignment.parents), *assignment.replaces]
        if assignment.work:
            known.append(assignment.work.commit)
        # The scope's own refs nearly always settle it, and a large run has thousands of others.
        for folder in (f"{assignment.run}/{assignment.scope}", assignment.run):
            saved = git.call("for-each-ref", "--format=%(objectname)", f"refs/swarm/{folder}/").out.split()
            revisions = "".join([f"{branch}\n", *(f"^{commit}\n" for commit in [*known, *saved])])
            if not git.call("rev-list", "-1", "--no-merges", "--ignore-missing", "--stdin", stdin=revisions).out:
                return ""
        return git.resolve(branch) or ""

    def expect_work(self) -> None:
        """From here on, what is in the worktree is saved before anything resets it, even if this process dies."""
        unsaved = self._unsaved()
        work = self._progress.start.work
        if work:
            unsaved = unsaved._replace(message=undone_message(read_commit(self._workspace.git, work.commit).message))
        self._worktree.expect_work(unsaved)

    def save_nested_work(self, commit: str) -> None:
        path = self._worktree.path
        self._progress.nested_work = rescue.save_nested_work(self._repository, path, self._unsaved(), commit)

    def keep(self, commit: str) -> str:
        """The branch is at `commit`, and that is all of the expected work."""
        self._worktree.save(commit)
        self._progress.commit = commit
        return commit

    def put_on_branch(self, commit: str) -> str:
        """Point the scope's branch and its saved ref at `commit`."""
        rescue.keep(self._repository, None, self._unsaved(), commit)
        refs.point(self._repository, f"refs/heads/{self._assignment.branch}", commit)
        self._progress.commit = commit
        return commit

    def replace(self, abandoned: str, commit: str) -> str:
        """Go on from `commit`. Returns the ref that keeps the `abandoned` one."""
        ref = rescue.keep_aside(self._repository, self._unsaved(), abandoned)
        self.put_on_branch(commit)
        return ref

    def finish(self) -> None:
        """Save what is still unsaved, and free the branch for the user."""
        self._progress.commit = self._worktree.save() or self._progress.commit
        self._worktree.detach()

    def _unsaved(self) -> rescue.Unsaved:
        assignment = self._assignment
        start = self._progress.start.commit
        return rescue.Unsaved(assignment.saved_ref, assignment.branch, start, self._workspace.private, assignment.zone)
