"""Makes the repositories inside a worktree safe for swarm's own git, after a confined command could write to them.

Git looks into each submodule to tell whether it has changed, and obeys that one's config, which can name programs.
"""

import os
import re
from collections.abc import Iterator
from pathlib import Path

from swarm_runner.git import Git
from swarm_runner.locations import git_dir_of
from swarm_runner.sandbox.git_config import rendered
from swarm_runner.system.files import remove_tree, write_atomically

_HARMLESS = re.compile(
    r"core\.(repositoryformatversion|filemode|ignorecase|symlinks|precomposeunicode|logallrefupdates)"
    r"|extensions\.(objectformat|refstorage)|remote\..+\.(url|fetch)|branch\..+\.(remote|merge)"
    r"|submodule\..+\.(url|active)|user\.(name|email)"
)
_STEERING = ("commondir", "config.worktree", "hooks", "objects/info/alternates")
_GITLINK = re.compile(r"(?:^|\0)160000 \w+ \d\t([^\0]+)")


def disarm_submodules(worktree: Path, git_dir: Path) -> None:
    for module in _repositories_in(git_dir / "modules"):  # also those that a later checkout would take up again
        _disarm(module, None)
    _disarm_inside(worktree, (worktree.resolve(), git_dir / "modules"))


def remove_special_files(folder: Path) -> None:
    """A link could lead git to the user's files, and a pipe would make it wait for ever."""
    for entry in os.scandir(folder):
        if entry.is_dir(follow_symlinks=False):
            remove_special_files(Path(entry.path))
        elif not entry.is_file(follow_symlinks=False):
            Path(entry.path).unlink()


def _disarm_inside(checkout: Path, own: tuple[Path, ...]) -> None:
    for folder in _submodules_of(checkout):
        if folder == checkout or folder.resolve() != checkout.resolve() / folder.relative_to(checkout):
            continue  # git follows no link to a submodule
        git_dir = git_dir_of(folder)
        if git_dir and any(place in git_dir.parents for place in own):
            _disarm(git_dir, folder)
            _disarm_inside(folder, own)
        elif git_dir:  # it leads to a repository that is not this worktree's
            remove_tree(folder / ".git")


def _submodules_of(checkout: Path) -> set[Path]:
    git = Git(checkout)
    paths = _GITLINK.findall(git.call("ls-files", "-z", "--stage").out)
    if (checkout / ".gitmodules").is_file():
        entries = git.call("config", "--file", ".gitmodules", "-z", "--get-regexp", r"\.path$").out.split("\0")
        paths += [entry.partition("\n")[2] for entry in entries]
    return {checkout / path for path in paths if not path.startswith("/")}


def _repositories_in(folder: Path) -> Iterator[Path]:
    """A submodule's name may have slashes, and it may have submodules of its own."""
    if not folder.is_dir():
        return
    for child in folder.iterdir():
        if child.is_symlink():
            child.unlink()
        elif (child / "HEAD").exists():
            yield child
            yield from _repositories_in(child / "modules")
        else:
            yield from _repositories_in(child)


def _disarm(git_dir: Path, checkout: Path | None) -> None:
    remove_special_files(git_dir)
    for name in _STEERING:
        if (git_dir / name).exists():
            remove_tree(git_dir / name)
    listing = Git(Path("/")).call("config", "--file", str(git_dir / "config"), "--list", "-z").out
    settings = [(key, value) for key, _, value in (entry.partition("\n") for entry in listing.split("\0"))]
    kept = [setting for setting in settings if _HARMLESS.fullmatch(setting[0])]
    if checkout and git_dir != checkout.resolve() / ".git":
        kept.append(("core.worktree", os.path.relpath(checkout.resolve(), git_dir)))
    remove_tree(git_dir / "config")
    write_atomically(git_dir / "config", os.fsencode(rendered(kept)))
