"""What one confined command may reach."""

import os
from collections.abc import Iterable, Sequence
from typing import Literal, NamedTuple

Backend = Literal["namespaces", "landlock", "seatbelt"]


class Policy(NamedTuple):
    """Whatever it does not name can be read, and not written. Of two paths, the longer one counts."""

    backend: Backend
    hidden: Sequence[str]
    readable: Sequence[str]
    writable: Sequence[str]
    guarded: Sequence[str] = ()
    """What lies in a writable folder, and must not change."""
    ports: Sequence[int] | None = None
    """The ports of this machine that it may use. None opens the whole network."""
    namespaces: Sequence[str] = ()
    """The files of the namespaces that it shares with the worktree's other commands."""
    needs_unix_sockets: bool = False

    def can_write(self, path: str) -> bool:
        real = os.path.realpath(path)
        return _depth(real, self.writable) > _depth(real, self.guarded) and self.can_read(real)

    def can_read(self, path: str) -> bool:
        real = os.path.realpath(path)
        return _depth(real, [*self.readable, *self.writable, *self.guarded]) >= _depth(real, self.hidden)


def is_within(path: str, folder: str) -> bool:
    return f"{path}/".startswith(f"{folder.rstrip('/')}/")


def _depth(path: str, folders: Iterable[str]) -> int:
    """The length of the longest of `folders` that holds `path`, or 0."""
    return max((len(folder) for folder in map(os.path.realpath, folders) if is_within(path, folder)), default=0)
