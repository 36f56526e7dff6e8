"""Moves branches to a verified commit, without ever losing a commit or an edit of the user's."""

from collections.abc import Callable, Collection
from dataclasses import dataclass
from pathlib import Path

from swarm.coordinator.state.config import RunConfig
from swarm_runner.errors import SwarmError
from swarm_runner.git import Git
from swarm_runner.git.merge import merge_trees
from swarm_runner.git.remote import Remote, RemoteError
from swarm_runner.system.output import listed, one_line

# An ignored file, such as .env, is the user's as much as any edit.
_CAREFUL_MERGE = ("merge", "--ff-only", "--no-autostash", "--no-overwrite-ignore", "--no-squash", "--quiet")


class CheckedOutError(SwarmError):
    """Moving the branch would change files that the user is looking at."""


@dataclass(frozen=True)
class Lag:
    """A branch's copy on the remote has commits that it lacks."""

    branch: str
    upstream: str
    remote_tip: str
    commits: int

    @property
    def warning(self) -> str:
        distance = "1 commit" if self.commits == 1 else f"{self.commits:,} commits"
        return f"{self.branch} is {distance} behind {self.upstream}: `git pull --rebase` before you push it."


def tip_of(git: Git, branch: str) -> str:
    commit = git.resolve(f"refs/heads/{branch}")
    if commit is None:
        raise SwarmError(f"There is no local branch {branch!r} to merge into: create it, or correct --into.")
    return commit


def advance(git: Git, branch: str, old: str, new: str) -> bool:
    """Fast-forward `branch` from `old`. False if it has moved since."""
    if tip_of(git, branch) != old:
        return False
    return _fast_forward(git, branch, old, new)


def behind_its_remote(git: Git, branch: str, config: RunConfig) -> Lag | None:
    name = git.call("config", "--get", f"branch.{branch}.remote").out or config.remote
    ref = git.call("config", "--get", f"branch.{branch}.merge").out or f"refs/heads/{branch}"
    if not name or name == ".":
        return None
    try:
        theirs = Remote(git, name, config.push_url if name == config.remote else None).fetch(ref).get(ref)
    except RemoteError:
        return None
    if not theirs:
        return None
    lacking = int(git.run("rev-list", "--count", f"refs/heads/{branch}..{theirs}"))
    if not lacking:
        return None
    return Lag(branch, f"{name}/{ref.removeprefix('refs/heads/')}", theirs, lacking)


def check_can_pull_after(git: Git, lag: Lag, old: str, new: str) -> None:
    """Refuses a move that would leave the user to resolve conflicts by hand. Once they have pulled, an agent does."""
    if not git.call("merge-base", old, lag.remote_tip).ok:  # unrelated histories, which no pull joins
        return
    before = merge_trees(git, old, lag.remote_tip).conflicts
    added = [path for path in merge_trees(git, new, lag.remote_tip).conflicts if path not in before]
    if added:
        raise SwarmError(
            f"{lag.branch} was not moved, since new commits on {lag.upstream} conflict with this work "
            f"in {listed(added)}: pull, and run the command again."
        )


def replace_own(git: Git, branch: str, new: str, own: Callable[[], Collection[str]]) -> None:
    """Point a branch of swarm's at `new`. Only the commits that `own` gives are ever given up."""
    old = git.resolve(f"refs/heads/{branch}")
    if old == new:
        return
    if old is not None:
        if _checkout_of(git, branch):
            raise CheckedOutError(f"You have {branch} checked out, so it was not moved here: switch to another branch.")
        if not git.is_ancestor(old, new) and old not in own():
            raise SwarmError(f"{branch} holds commits that swarm did not make: rename it, and run the command again.")
    git.run("update-ref", "-m", "swarm integrate", f"refs/heads/{branch}", new, old or "")


def _fast_forward(git: Git, branch: str, old: str, new: str) -> bool:
    if old == new:
        return True
    checkout = _checkout_of(git, branch)
    if checkout is None:
        done = git.call("update-ref", "-m", "swarm integrate", f"refs/heads/{branch}", new, old)
    else:
        done = Git(checkout).call(*_CAREFUL_MERGE, new)
    if not done.ok and tip_of(git, branch) == old:
        raise SwarmError(_why_not_moved(branch, done.err))
    return done.ok


def _why_not_moved(branch: str, complaint: str) -> str:
    # git lists the files that are in the way, each after a tab.
    files = [line.strip() for line in complaint.splitlines() if line.startswith("\t")]
    if not files:
        return f"{branch} was not moved ({one_line(complaint)}): clear that up, and run the command again."
    return (
        f"{branch} was not moved, since your edits to {one_line(', '.join(files))} are in the way: "
        "commit or move them, and run the command again."
    )


def _checkout_of(git: Git, branch: str) -> Path | None:
    """The worktree that has the branch checked out. Raises SwarmError if one is rebasing it."""
    for block in git.run("worktree", "list", "--porcelain", "-z").split("\0\0"):
        first, *attributes = block.split("\0")
        path = Path(first.removeprefix("worktree "))
        if f"branch refs/heads/{branch}" in attributes and path.is_dir():
            return path

    # A rebase detaches HEAD, and fails at its end if the branch has moved.
    common_dir = Path(git.run("rev-parse", "--path-format=absolute", "--git-common-dir"))
    for marker in [*common_dir.glob("rebase-*/head-name"), *common_dir.glob("worktrees/*/rebase-*/head-name")]:
        if marker.read_text().strip() == f"refs/heads/{branch}":
            raise SwarmError(f"You are rebasing {branch}: finish or abort that, and run the command again.")
    return None
