"""Notices changes to the user's checkout while agents run, since an agent can write there by absolute path."""

from pathlib import Path
from typing import NamedTuple

from swarm.coordinator.state.config import RunConfig
from swarm_runner.git import Git
from swarm_runner.locations import Repository
from swarm_runner.system.output import listed
from swarm_runner.worktree.copy_files import stamp


class _DirtyFile(NamedTuple):
    code: str
    """The two letters of `git status`."""
    stamp: str


class CheckoutGuard:
    def __init__(self, repository: Repository, config: RunConfig) -> None:
        self._checkout = config.checkout_in(repository)
        self._backlog = config.backlog_in(repository)
        self._before = self._dirty_files()

    def warnings_at_start(self) -> list[str]:
        edited = [path for path, file in self._before.items() if file.code != "??"]
        if not edited:
            return []
        return [f"Agents will not see your uncommitted changes to {listed(edited)}."]

    def warnings_at_end(self) -> list[str]:
        before = self._before
        after = self._dirty_files()
        changed = sorted(path for path in before.keys() | after.keys() if before.get(path) != after.get(path))
        if not changed:
            return []
        return [
            f"These files in your own checkout changed during the run: {listed(changed, 20)}. "
            "If that was not you, it was an agent: --sandbox prevents it."
        ]

    def _dirty_files(self) -> dict[str, _DirtyFile]:
        options = ("--porcelain", "-z", "--no-renames", "--untracked-files=all", "--ignore-submodules=dirty")
        listing = Git(self._checkout).call("--no-optional-locks", "status", *options).out
        dirty = {}
        for entry in filter(None, listing.split("\0")):
            path = entry[3:]
            if not self._is_backlog(self._checkout / path):  # people edit that during a run
                dirty[path] = _DirtyFile(entry[:2], stamp(self._checkout / path))
        return dirty

    def _is_backlog(self, path: Path) -> bool:
        return self._backlog is not None and path.is_relative_to(self._backlog.source)
