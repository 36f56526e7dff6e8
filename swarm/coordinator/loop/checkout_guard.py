"""Notices changes to the user's checkout while agents run, since an agent can write there by absolute path."""

from pathlib import Path

from swarm_runner.git import Git
from swarm_runner.system.output import listed
from swarm_runner.worktree.copy_files import stamp


class CheckoutGuard:
    def __init__(self, checkout: Path, backlog: str | None) -> None:
        self._checkout, self._backlog = checkout, Path(backlog) if backlog else None
        self._before = self._look()

    def warnings_at_start(self) -> list[str]:
        edited = [path for path, (code, _) in self._before.items() if code != "??"]
        return [f"Agents will not see your uncommitted changes to {listed(edited)}."] if edited else []

    def warnings_at_end(self) -> list[str]:
        before, after = self._before, self._look()
        changed = sorted(path for path in before.keys() | after.keys() if before.get(path) != after.get(path))
        self._before = after
        if not changed:
            return []
        return [
            f"These files in your own checkout changed during the run: {listed(changed, 20)}. "
            "If that was not you, it was an agent: --sandbox prevents it."
        ]

    def _look(self) -> dict[str, tuple[str, str]]:
        options = ("--porcelain", "-z", "--no-renames", "--untracked-files=all", "--ignore-submodules=dirty")
        listing = Git(self._checkout).call("--no-optional-locks", "status", *options).out
        entries = [(entry[:2], entry[3:]) for entry in listing.split("\0") if entry]
        return {
            path: (code, stamp(self._checkout / path))
            for code, path in entries
            if not (self._backlog and (self._checkout / path).is_relative_to(self._backlog))
        }
