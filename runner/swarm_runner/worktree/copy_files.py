"""Copies and links untracked files from the user's checkout into a worktree."""

import glob
import os
import shutil
from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from pathlib import Path, PurePosixPath

from swarm_runner.git import Git
from swarm_runner.model import Provision
from swarm_runner.system.files import remove_tree
from swarm_runner.worktree import env_files


def place(
    worktree: Path,
    checkout: Path,
    spec: Provision,
    earlier: Mapping[str, str],
    left_out: Collection[str],
    service_variables: Mapping[str, str],
) -> dict[str, str]:
    """Returns each placed path with its stamp, to be passed as `earlier` next time. Tracked files are left alone."""
    linked = set(matches(checkout, spec.linked))
    wanted = {*matches(checkout, spec.copied), *linked} - set(left_out)
    # Git is asked only about what is new, or was replaced since the last time.
    doubtful = [path for path in {*wanted, *earlier} if earlier.get(path) != stamp(worktree / path)]
    in_git = _tracked(worktree, doubtful)
    is_link = {path: top in linked for top in sorted(wanted) for path in _untracked_parts(checkout, top, in_git)}
    for path in earlier.keys() - is_link.keys() - in_git:
        if stays_inside(worktree, path):
            remove_tree(worktree / path)
    placed = []
    for path in sorted(is_link):
        if not stays_inside(worktree, path):
            continue
        (worktree / path).parent.mkdir(parents=True, exist_ok=True)
        if service_variables and env_files.is_env_file(checkout / path):
            _copy(checkout / path, worktree / path)
            env_files.override(worktree / path, service_variables)
        elif is_link[path]:
            _link(checkout / path, worktree / path)
        else:
            _copy(checkout / path, worktree / path)
        placed.append(path)
    return {path: stamp(worktree / path) for path in placed}


def additions(worktree: Path, checkout: Path, paths: Iterable[str]) -> Iterator[str]:
    """What the copies at `paths` hold and their originals lack, which the next `place` would remove."""
    for path in paths:
        copy = worktree / path
        if not os.path.lexists(checkout / path):
            yield path
        elif copy.is_dir() and not copy.is_symlink():
            yield from additions(worktree, checkout, [f"{path}/{child.name}" for child in copy.iterdir()])


def matches(folder: Path, patterns: Iterable[str]) -> Iterator[str]:
    """The existing paths under `folder` that the patterns name, relative to it."""
    for pattern in patterns:
        found = [pattern]
        if not os.path.lexists(folder / pattern):
            found = glob.glob(pattern, root_dir=folder, recursive=True, include_hidden=True)  # noqa: PTH207
        for path in map(PurePosixPath, found):
            if path.parts and not path.is_absolute() and not {"..", ".git"} & set(path.parts):
                yield str(path)


def _tracked(worktree: Path, paths: Sequence[str]) -> set[str]:
    """The tracked files at or under `paths`, and the folders that hold them."""
    if not paths:
        return set()
    files = Git(worktree).paths("ls-files", "-z", "--", *(f":(literal){path}" for path in paths))
    folders = {str(folder) for file in files for folder in PurePosixPath(file).parents}
    return {*files, *folders}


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


def stays_inside(worktree: Path, path: str) -> bool:
    """False under a link, through which a write or a removal would reach the user's own files."""
    return not any((worktree / folder).is_symlink() for folder in PurePosixPath(path).parents[:-1])


def _link(source: Path, target: Path) -> None:
    if not (target.is_symlink() and target.readlink() == source):
        remove_tree(target)
        target.symlink_to(source)


def _copy(source: Path, target: Path) -> None:
    """What was named is copied even if it is a link, since a relative one would lead nowhere from the worktree."""
    if source.exists():
        source = source.resolve()
    mirror(source, target)


def mirror(source: Path, target: Path) -> None:
    """Make `target` the same as `source`, touching only what differs."""
    if source.is_symlink():
        _link(source.readlink(), target)
    elif source.is_dir():
        _mirror_folder(source, target)
    elif source.is_file() and not _look_alike(source, target):
        remove_tree(target)
        shutil.copy2(source, target)


def _mirror_folder(source: Path, target: Path) -> None:
    if target.is_symlink() or not target.is_dir():
        remove_tree(target)
        target.mkdir()
    names = {child.name for child in source.iterdir()}
    for name in {child.name for child in target.iterdir()} - names:
        remove_tree(target / name)
    for name in names:
        mirror(source / name, target / name)


def _look_alike(source: Path, target: Path) -> bool:
    if not os.path.lexists(target):
        return False
    original = source.lstat()
    copy = target.lstat()
    return (original.st_mode, original.st_size, original.st_mtime_ns) == (copy.st_mode, copy.st_size, copy.st_mtime_ns)
