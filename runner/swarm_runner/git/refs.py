"""Moves swarm's own refs and a worktree's HEAD, and reads where HEAD has been. Nothing else may move them meanwhile."""

from itertools import pairwise
from pathlib import Path

from swarm_runner.git import Git
from swarm_runner.locations import Repository

_MOVES = ("checkout:", "reset:")


def has_reftable(git_dir: Path) -> bool:
    return (git_dir / "reftable").is_dir()


def point(repository: Repository, ref: str, commit: str) -> None:
    """Points `ref` at a commit. Only the caller writes it, so any lock on it was left by a git that was killed."""
    if not has_reftable(repository.common_dir):
        (repository.common_dir / f"{ref}.lock").unlink(missing_ok=True)
    Git(repository.root).run("update-ref", ref, commit)


def head_ref(git_dir: Path) -> str | None:
    """The ref that is checked out. None if HEAD is detached or missing."""
    return _git(git_dir).call("symbolic-ref", "--quiet", "HEAD").out or None


def attach(repository: Repository, git_dir: Path, ref: str, commit: str) -> None:
    """Put `ref` at `commit`, and HEAD on it. `checkout -B` would read siblings' registrations, maybe half-written."""
    point(repository, ref, commit)
    _git(git_dir).run("symbolic-ref", "HEAD", ref)


def detach(git_dir: Path) -> None:
    """Leaves HEAD as it is if it cannot be written."""
    (git_dir / "HEAD.lock").unlink(missing_ok=True)  # a killed git may have left it
    _git(git_dir).call("update-ref", "--no-deref", "HEAD", "HEAD")


def left_behind(git_dir: Path) -> set[str]:
    """The commits that HEAD has moved away from since `forget_moves`."""
    log = _git(git_dir).call("log", "--walk-reflogs", "--no-show-signature", "--format=%H %gs", "HEAD", "--").out
    commits = set()
    # The newest entry comes first, and does not say where its move began: the next entry has that.
    for newer, older in pairwise(log.split("\n")):
        reason = newer.partition(" ")[2]
        if reason.startswith(_MOVES):
            commits.add(older.partition(" ")[0])
    return commits


def forget_moves(git_dir: Path) -> None:
    _git(git_dir).call("reflog", "expire", "--expire=all", "HEAD")


def _git(git_dir: Path) -> Git:
    return Git(git_dir, variables={"GIT_DIR": str(git_dir)})
