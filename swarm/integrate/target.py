"""Moves branches to a verified commit, without ever losing a commit or an edit of the user's."""

from collections.abc import Collection
from pathlib import Path

from swarm_runner.errors import SwarmError
from swarm_runner.git import Git
from swarm_runner.system.output import one_line


def tip_of(git: Git, branch: str) -> str:
    if commit := git.resolve(f"refs/heads/{branch}"):
        return commit
    raise SwarmError(f"There is no local branch {branch!r} to merge into: create it, or correct --into.")


def advance(git: Git, branch: str, old: str, new: str) -> bool:
    """Fast-forward `branch` from `old`. False if it has moved since."""
    if tip_of(git, branch) != old:
        return False
    if old == new:
        return True
    checkout = _checkout_of(git, branch)
    if checkout is None:
        done = git.call("update-ref", "-m", "swarm integrate", f"refs/heads/{branch}", new, old)
    else:
        # An ignored file, such as .env, is the user's as much as any edit.
        careful = ("--ff-only", "--no-autostash", "--no-overwrite-ignore", "--no-squash", "--quiet")
        done = Git(checkout).call("merge", *careful, new)
    if not done.ok and tip_of(git, branch) == old:
        files = ", ".join(line.strip() for line in done.err.splitlines() if line.startswith("\t"))
        raise SwarmError(
            f"{branch} was not moved, since your edits to {one_line(files)} are in the way: commit or move them, and "
            "run the command again."
            if files
            else f"{branch} was not moved ({one_line(done.err)}): clear that up, and run the command again."
        )
    return done.ok


def replace_own(git: Git, branch: str, new: str, own: Collection[str]) -> None:
    """Point a branch of swarm's at `new`. Only the commits in `own` are given up."""
    old = git.resolve(f"refs/heads/{branch}")
    if old == new or (old and git.is_ancestor(old, new) and advance(git, branch, old, new)):
        return
    if old and old not in own:
        raise SwarmError(f"{branch} holds commits that swarm did not make: rename it, and run the command again.")
    if old and _checkout_of(git, branch):
        raise SwarmError(f"{branch} has to be rebuilt, and you have it checked out: switch to another branch.")
    git.run("update-ref", "-m", "swarm integrate", f"refs/heads/{branch}", new, old or "")


def _checkout_of(git: Git, branch: str) -> Path | None:
    listing = git.run("worktree", "list", "--porcelain", "-z")
    for entry in (block.split("\0") for block in listing.split("\0\0")):
        if f"branch refs/heads/{branch}" in entry and (path := Path(entry[0].removeprefix("worktree "))).is_dir():
            return path
    # A rebase detaches HEAD, and fails at its end if the branch has moved.
    common_dir = Path(git.run("rev-parse", "--path-format=absolute", "--git-common-dir"))
    for marker in [*common_dir.glob("rebase-*/head-name"), *common_dir.glob("worktrees/*/rebase-*/head-name")]:
        if marker.read_text().strip() == f"refs/heads/{branch}":
            raise SwarmError(f"You are rebasing {branch}: finish or abort that, and run the command again.")
    return None
