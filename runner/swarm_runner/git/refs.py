"""What depends on how git stores refs. Plain files are read and written here, which spares a process each time.

A reftable is left to git. Whatever changes a worktree's HEAD is for a time when nothing else runs there.
"""

import os
import re
from contextlib import suppress
from itertools import pairwise
from pathlib import Path

from swarm_runner.git import Git
from swarm_runner.locations import Repository, read_pointer
from swarm_runner.system.files import write_atomically

_COMMIT = re.compile("[0-9a-f]{40,64}")
_MOVES = ("checkout:", "reset:")


def has_reftable(git_dir: Path) -> bool:
    return os.path.isdir(f"{git_dir}/reftable")  # noqa: PTH112 (never raises)


def drop_lock(repository: Repository, ref: str) -> None:
    """For a ref that only the caller writes, and so a lock that a killed git has left."""
    if not has_reftable(repository.common_dir):
        (repository.common_dir / f"{ref}.lock").unlink(missing_ok=True)


def head_ref(git_dir: Path) -> str | None:
    """The ref that is checked out. None if HEAD is detached or missing."""
    if has_reftable(git_dir):
        return _git(git_dir).call("symbolic-ref", "--quiet", "HEAD").out or None
    with suppress(OSError):
        kind, _, ref = read_pointer(f"{git_dir}/HEAD").partition(" ")
        return ref if kind == "ref:" else None
    return None


def attach(repository: Repository, git_dir: Path, ref: str, commit: str) -> None:
    """Put `ref` at `commit`, and HEAD on it. `checkout -B` would read siblings' registrations, maybe half-written."""
    drop_lock(repository, ref)
    Git(repository.root).run("update-ref", ref, commit)
    if has_reftable(git_dir):
        _git(git_dir).run("symbolic-ref", "HEAD", ref)
    else:
        write_atomically(git_dir / "HEAD", os.fsencode(f"ref: {ref}\n"))


def detach(repository: Repository, git_dir: Path) -> None:
    """Leaves HEAD as it is if it cannot be written."""
    if ref := head_ref(git_dir):
        with suppress(OSError, ValueError):
            if _COMMIT.fullmatch(commit := read_pointer(f"{repository.common_dir}/{ref}")):
                write_atomically(git_dir / "HEAD", f"{commit}\n")
                return
        _git(git_dir).call("update-ref", "--no-deref", "HEAD", "HEAD")


def left_behind(git_dir: Path) -> set[str]:
    """The commits that HEAD has moved away from since `forget_moves`."""
    if has_reftable(git_dir):
        # Newest first, and with no word of where a move began: the next entry has that.
        log = _git(git_dir).call("log", "--walk-reflogs", "--no-show-signature", "--format=%H %gs", "HEAD", "--").out
        entries = [line.partition(" ") for line in log.split("\n")]
        return {older[0] for newer, older in pairwise(entries) if newer[2].startswith(_MOVES)}
    file = git_dir / "logs" / "HEAD"
    entries = [line.partition("\t") for line in os.fsdecode(file.read_bytes()).split("\n")] if file.is_file() else []
    return {old for entry, _, why in entries if why.startswith(_MOVES) and (old := entry.partition(" ")[0]).strip("0")}


def forget_moves(git_dir: Path) -> None:
    if has_reftable(git_dir):
        _git(git_dir).call("reflog", "expire", "--expire=all", "HEAD")
    else:
        (git_dir / "logs" / "HEAD").unlink(missing_ok=True)


def _git(git_dir: Path) -> Git:
    return Git(git_dir, variables={"GIT_DIR": str(git_dir)})
