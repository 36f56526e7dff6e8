"""Copies and links untracked files from the user's checkout into a worktree."""

import glob
import os
import shutil
import stat
from collections.abc import Iterable, Iterator, Mapping, Sequence
from pathlib import Path, PurePosixPath

from swarm_runner.git import Git
from swarm_runner.model import Provision
from swarm_runner.system.files import remove_tree


def place(worktree: Path, checkout: Path, spec: Provision, earlier: Mapping[str, str]) -> dict[str, str]:
    """Returns each placed path with its stamp, to be passed as `earlier` next time. Tracked files are left alone."""
    wanted = dict.fromkeys(matches(checkout, spec.copied), _copy) | dict.fromkeys(matches(checkout, spec.linked), _link)
    # Git is asked only about what is new, or was replaced since the last time.
    doubtful = [path for path in {*wanted, *earlier} if path not in earlier or earlier[path] != stamp(worktree / path)]
    in_git = tracked(worktree, doubtful)
    plan = {path: put for top, put in wanted.items() for path in _untracked_parts(checkout, top, in_git)}
    for path in earlier.keys() - plan.keys() - in_git:
        if _stays_inside(worktree, path):
            remove_tree(worktree / path)
    placed = []
    for path, put in sorted(plan.items()):
        if _stays_inside(worktree, path):
            (worktree / path).parent.mkdir(parents=True, exist_ok=True)
            put(checkout / path, worktree / path)
            placed.append(path)
    return {path: stamp(worktree / path) for path in placed}


def matches(folder: Path, patterns: Iterable[str]) -> Iterator[str]:
    """The existing paths under `folder` that the patterns name, relative to it."""
    for pattern in patterns:
        literal = os.path.lexists(folder / pattern)
        found = [pattern] if literal else glob.glob(pattern, root_dir=folder, recursive=True, include_hidden=True)  # noqa: PTH207
        for path in map(PurePosixPath, found):
            if path.parts and not path.is_absolute() and not {"..", ".git"} & set(path.parts):
                yield str(path)


def tracked(worktree: Path, paths: Sequence[str]) -> set[str]:
    """The tracked files at or under `paths`, and the folders that hold them."""
    if not paths:
        return set()
    files = Git(worktree).paths("ls-files", "-z", "--", *(f":(literal){path}" for path in paths))
    return {*files, *(str(folder) for file in files for folder in PurePosixPath(file).parents)}


def stamp(path: Path) -> str:
    """Changes when `path` is written or replaced. Empty if there is nothing there."""
    try:
        status = path.lstat()
    except OSError:
        return ""
    return f"{status.st_ino}:{status.st_ctime_ns}:{status.st_size}"


def _untracked_parts(checkout: Path, path: str, in_git: set[str]) -> Iterator[str]:
    if path not in in_git:
        yield path
    elif (checkout / path).is_dir() and any(other.startswith(f"{path}/") for other in in_git):
        for child in (checkout / path).iterdir():
            yield from _untracked_parts(checkout, f"{path}/{child.name}", in_git)


def _stays_inside(worktree: Path, path: str) -> bool:
    """False under a link, through which a write or a removal would reach the user's own files."""
    return not any((worktree / folder).is_symlink() for folder in PurePosixPath(path).parents[:-1])


def _link(source: Path, target: Path) -> None:
    if not (target.is_symlink() and target.readlink() == source):
        remove_tree(target)
        target.symlink_to(source)


def _copy(source: Path, target: Path) -> None:
    """What was named is copied even if it is a link, since a relative one would lead nowhere from the worktree."""
    _mirror(source.resolve() if source.exists() else source, target)


def _mirror(source: Path, target: Path) -> None:
    """Make `target` the same as `source`, touching only what differs."""
    original = source.lstat()
    copy = target.lstat() if os.path.lexists(target) else None
    if stat.S_ISLNK(original.st_mode):
        _link(source.readlink(), target)
    elif stat.S_ISDIR(original.st_mode):
        if not (copy and stat.S_ISDIR(copy.st_mode)):
            remove_tree(target)
            target.mkdir()
        names = {child.name for child in source.iterdir()}
        for name in {child.name for child in target.iterdir()} - names:
            remove_tree(target / name)
        for name in names:
            _mirror(source / name, target / name)
    elif stat.S_ISREG(original.st_mode) and not (copy and _look(copy) == _look(original)):
        remove_tree(target)
        shutil.copy2(source, target)


def _look(status: os.stat_result) -> tuple[int, int, int]:
    return status.st_mode, status.st_size, status.st_mtime_ns
