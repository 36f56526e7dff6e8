"""Makes git know a worktree, and mends that when it is damaged. `git worktree prune` would touch other people's."""

import hashlib
import os
from contextlib import suppress
from pathlib import Path

from swarm_runner.git import Git, GitError
from swarm_runner.git.refs import head_ref
from swarm_runner.locations import Repository, git_dir_of, read_pointer
from swarm_runner.system.files import locked, remove_tree


def sound_git_dir(repository: Repository, path: Path) -> Path | None:
    """The worktree's git folder, if the two point at each other and at this repository."""
    # With plain strings, since each attempt asks several times, and a `Path` is slow to make and to resolve.
    with suppress(OSError, ValueError):
        named = read_pointer(f"{path}/.git").removeprefix("gitdir: ")
        git_dir = f"{repository.common_dir}/worktrees/{named.rpartition('/')[2]}"
        head = read_pointer(f"{git_dir}/HEAD")
        if (
            not any(map(os.path.islink, (str(path), git_dir)))
            and _leads(str(path), named, git_dir)
            and _leads(git_dir, read_pointer(f"{git_dir}/gitdir"), f"{path}/.git")
            and _leads(git_dir, read_pointer(f"{git_dir}/commondir"), str(repository.common_dir))
            and (head.startswith("ref: refs/") or int(head, 16))
        ):
            return Path(git_dir)
    return None


def register(repository: Repository, path: Path, commit: str) -> Path:
    """Make an empty worktree at `path`, in place of whatever is there, and return its git folder."""
    remove_tree(path)
    # One at a time: git fails when it reads a sibling's half-written entry.
    with locked(repository.state_dir / "registration.lock"):
        _drop_entries(repository, path)
        Git(repository.root).run("worktree", "add", "--quiet", "--detach", "--no-checkout", "--", str(path), commit)
    if git_dir := git_dir_of(path):
        return git_dir
    raise GitError(f"git did not make a worktree at {path}: check that nothing else is removing it.")


def unregister(repository: Repository, path: Path) -> None:
    remove_tree(path)
    with locked(repository.state_dir / "registration.lock"):
        _drop_entries(repository, path)


def is_checked_out_by_user(repository: Repository, branch: str) -> bool:
    entries = [entry for entry in repository.common_dir.glob("worktrees/*") if not _is_ours(repository, entry)]
    return f"refs/heads/{branch}" in map(head_ref, (repository.common_dir, *entries))


def record_of(repository: Repository, path: Path) -> Path:
    """The file that marks `path` as a worktree of swarm's."""
    digest = hashlib.sha256(os.fsencode(f"{repository.common_dir}\0{path}")).hexdigest()[:16]
    return repository.state_dir / "worktrees" / f"{digest}.json"


def _drop_entries(repository: Repository, path: Path) -> None:
    """Drop this worktree's entries, and any of swarm's with the empty `commondir` that makes git give up."""
    for entry in repository.common_dir.glob("worktrees/*"):
        worktree, pointer = _worktree_of(entry), entry / "commondir"
        emptied = pointer.is_file() and pointer.stat().st_size == 0
        unowned = entry.name == path.name and path.parent == repository.worktrees_dir and worktree is None
        if worktree == path or unowned or (emptied and _is_ours(repository, entry)):
            remove_tree(entry)


def _is_ours(repository: Repository, entry: Path) -> bool:
    worktree = _worktree_of(entry)
    return worktree is not None and record_of(repository, worktree).exists()


def _leads(folder: str, pointer: str, target: str) -> bool:
    named = pointer if pointer.startswith("/") else f"{folder}/{pointer}"
    return os.path.normpath(named) == target or os.path.realpath(named) == target


def _worktree_of(entry: Path) -> Path | None:
    with suppress(OSError, ValueError):
        pointer = Path(read_pointer(entry / "gitdir"))
        if pointer.name == ".git":
            return (entry / pointer.parent).resolve()
    return None
