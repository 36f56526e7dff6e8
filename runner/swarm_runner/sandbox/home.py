"""The home folder that a worktree's commands get in place of the user's.

A tool can write its odds and ends there, and finds links to what it may use of the real one. The caches are the
repository's own. They stay warm, and nothing that an agent puts in them reaches the user's other projects.
"""

import os
from collections.abc import Iterable, Mapping
from contextlib import suppress
from pathlib import Path

from swarm_runner.system.files import remove_tree, write_atomically

_CACHES = """
    .cache Library/Caches .npm .yarn/berry .bun/install/cache .local/share/pnpm/store go/pkg .cargo/registry .cargo/git
    .m2/repository .m2/wrapper .gradle .ivy2 .nuget/packages .composer/cache
"""
_FOLLOW_THE_HOME = ("XDG_CONFIG_HOME", "XDG_DATA_HOME", "XDG_STATE_HOME")


class Home:
    def __init__(self, path: Path, caches: Path, users: Path) -> None:
        self.path = path
        self.caches = caches
        self.users = users
        self._linked: set[Path] = set()
        """The places that lead into the user's home folder."""

    def prepare(self, granted: Iterable[Path], files: Mapping[str, str]) -> None:
        self.path.mkdir(parents=True, exist_ok=True)
        self.caches.mkdir(parents=True, exist_ok=True)
        self.link(granted)
        for name in _CACHES.split():
            if not self._is_linked(Path(name)):
                _point(self._place_for(Path(name)), _plain_folder(self._cache(name)))
        self.write(files)

    def link(self, granted: Iterable[Path]) -> None:
        """Give each of these that lies in the user's home folder the same place in this one."""
        for target in sorted(granted):  # a folder comes before what is inside it
            if self.users in target.parents and os.access(target, os.F_OK):
                name = target.relative_to(self.users)
                if not self._is_linked(name):
                    _point(self._place_for(name), target)
                    self._linked.add(name)

    def write(self, files: Mapping[str, str]) -> None:
        """Where the user's own file is granted, that one stays."""
        for name, text in files.items():
            if not self._is_linked(Path(name)):
                place = self._place_for(Path(name))
                remove_tree(place)
                write_atomically(place, os.fsencode(text))

    def variables(self, env: Mapping[str, str]) -> dict[str, str]:
        moved = {"HOME": str(self.path)}
        for name in _FOLLOW_THE_HOME:
            if Path(env.get(name, "")).is_relative_to(self.users):
                moved[name] = str(self.path / Path(env[name]).relative_to(self.users))
        return moved

    def in_users_home(self, path: Path) -> Path:
        """What a command meant by a path in this home folder."""
        if path.is_relative_to(self.path):
            return self.users / path.relative_to(self.path)
        return path

    def _is_linked(self, name: Path) -> bool:
        return any(place in self._linked for place in (name, *name.parents))

    def _place_for(self, name: Path) -> Path:
        """Makes the folders above it."""
        folder = self.path
        for depth, part in enumerate(name.parts[:-1], start=1):
            above = "/".join(name.parts[:depth])
            folder = _plain_folder(self._cache(above) if above in _CACHES.split() else folder / part)
        return folder / name.name

    def _cache(self, name: str) -> Path:
        return self.caches / name.strip(".").replace("/", "-")


def _plain_folder(path: Path) -> Path:
    """A link in its place may be an agent's, and would lead swarm's writes astray."""
    if path.is_symlink() or path.is_file():
        path.unlink(missing_ok=True)
    path.mkdir(exist_ok=True)
    return path


def _point(link: Path, target: Path) -> None:
    if link.is_symlink() and link.readlink() == target:
        return
    remove_tree(link)
    with suppress(FileExistsError):  # in a cache, another worktree may have been quicker
        link.symlink_to(target)
