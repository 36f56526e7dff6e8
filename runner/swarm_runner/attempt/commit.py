"""Turns whatever the agent left into one commit on the scope's branch."""

from pathlib import Path

from swarm_runner.git import Git, refs
from swarm_runner.git.merge import commit_tree
from swarm_runner.model import Assignment, AttemptError
from swarm_runner.system.output import excerpt, one_line
from swarm_runner.worktree import rescue
from swarm_runner.worktree.workspace import Workspace


def commit_message(assignment: Assignment, summary: str) -> str:
    paragraphs = [
        one_line(assignment.title or assignment.scope, 72),
        excerpt(summary.strip(), 1500, 500),
        "\n".join(f"Swarm-Task: {one_line(task)}" for task in assignment.tasks),
    ]
    return "\n\n".join(filter(None, paragraphs)).replace("\0", "") + "\n"


def commit_work(workspace: Workspace, assignment: Assignment, start: str, summary: str) -> str:
    """Commit with the user's hooks and signature, and return the branch's tip."""
    git, git_dir = workspace.worktree.git, workspace.worktree.git_dir
    if git_dir is None:
        raise AttemptError("crash", "The worktree's link to the repository was damaged while the agent worked.")
    (git_dir / "index.lock").unlink(missing_ok=True)  # the agent and all that it started have ended
    head, head_tree = _return_to_branch(workspace, git_dir, assignment.branch, start)
    private, message = workspace.private, commit_message(assignment, summary)
    # An agent that commits seldom leaves more, and to look is quicker than to stage.
    is_clean = head != start and not private and _is_clean(git)
    if not is_clean and rescue.stage(git, start, private) != head_tree:
        committed = workspace.git.call("commit", "--quiet", "--file=-", stdin=message, timeout=assignment.timeout)
        if not committed.ok:
            output = workspace.log(excerpt(f"{committed.out}\n{committed.err}".strip()))
            raise AttemptError("commit", "git refused the commit: a commit hook or signing failed.", output)
        head = git.run("rev-parse", "HEAD")
    if _needs_rewriting(workspace, start, head):
        head = commit_tree(git, f"{head}^{{tree}}", [start], message)
        git.run("update-ref", "HEAD", head)
    return head


def _is_clean(git: Git) -> bool:
    options = ("--porcelain", "--no-renames", "--untracked-files=normal", "--ignore-submodules=dirty")
    status = git.call("--no-optional-locks", "status", *options)
    return status.ok and not (status.out or status.err)


def _return_to_branch(workspace: Workspace, git_dir: Path, branch: str, start: str) -> tuple[str, str]:
    """HEAD's commit and tree. Work done on a detached HEAD or another branch is brought onto `branch`."""
    git, ref = workspace.worktree.git, f"refs/heads/{branch}"
    found = git.call("rev-parse", "HEAD", "HEAD^{tree}", f"{start}...HEAD", "--symbolic-full-name", "HEAD")
    head, tree, *ends_and_merge_bases, current = found.out.split("\n") if found.ok else ("", "", "")
    if f"^{start}" not in ends_and_merge_bases:
        raise AttemptError("branch", f"The agent's work is not on top of {start[:10]}, the commit that it was given.")
    if current != ref:
        place = "a detached HEAD" if current == "HEAD" else current.removeprefix("refs/heads/")
        workspace.warnings.append(f"The agent worked on {place}; its work was moved to {branch}.")
        refs.attach(workspace.worktree.repository, git_dir, ref, head)
    return head, tree


def _needs_rewriting(workspace: Workspace, start: str, head: str) -> bool:
    """True if the agent committed a private file, which would stay in the history even once it is removed."""
    paths = [f":(literal){path}" for path in workspace.private]
    return bool(
        paths and workspace.worktree.git.run("rev-list", "-1", "--full-history", f"{start}..{head}", "--", *paths)
    )
