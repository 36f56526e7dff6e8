"""Notices changes to the user's checkout and branches while unconfined agents run, since those can reach both.

Nothing is undone, because the user may have made the change.
"""

import re
from collections.abc import Iterator, Mapping
from pathlib import Path, PurePosixPath
from typing import NamedTuple

from swarm.coordinator.state.config import RunConfig
from swarm_runner.git import Git
from swarm_runner.locations import Repository
from swarm_runner.sandbox.probe import WEAKER, find_backend
from swarm_runner.system.output import listed
from swarm_runner.worktree.copy_files import matches, stamp
from swarm_runner.worktree.entries import entry_warnings
from swarm_runner.worktree.untracked import take_inventory

_MOST_FILES_OF_AN_ENTRY = 20_000
"""A linked folder may hold a whole data set."""
_ENVIRONMENT_FILE = re.compile(r"\.env(rc|\..+)?|.+\.env")
# What the reflog says when `swarm integrate --into` moves a branch. It merges if the branch is checked out.
_MOVE_BY_SWARM = re.compile(r"swarm |merge [0-9a-f]{40,}: Fast-forward")


class _DirtyFile(NamedTuple):
    code: str
    """The two letters of `git status`."""
    stamp: str


class _Snapshot(NamedTuple):
    files: dict[str, _DirtyFile]
    provided: dict[str, str]
    """A signature for each file that `copy` and `link` name."""
    checked_out: str
    refs: dict[str, str]
    """The object that each local branch and tag names."""
    stashes: list[str]
    runs: set[str]


class CheckoutGuard:
    def __init__(self, repository: Repository, config: RunConfig) -> None:
        self._checkout = config.checkout_in(repository)
        self._backlog = config.backlog_in(repository)
        self._settings = config.settings
        self._is_confined_here = config.settings.sandbox and not config.fleet
        self._runs_folder = repository.state_dir / "runs"
        self._git = Git(self._checkout)
        self._before = self._snapshot()

    def warnings_at_start(self) -> list[str]:
        warnings = entry_warnings(self._checkout, self._settings.copied, self._settings.linked)
        edited = [path for path, file in self._before.files.items() if file.code not in ("??", "!!")]
        if edited:
            warnings.append(f"Agents will not see your uncommitted changes to {listed(edited)}.")
        return warnings

    def warnings_of_sandbox(self) -> list[str]:
        if self._is_confined_here and find_backend(closes_network=not self._settings.network) == "landlock":
            return [WEAKER]
        return []

    def warnings_at_end(self) -> list[str]:
        if self._settings.sandbox:
            return []
        before = self._before
        after = self._snapshot()
        blame = "If that was not you, it was an agent: `sandbox = true` prevents it."
        warnings = []
        files = sorted({*_differing(before.files, after.files), *_differing(before.provided, after.provided)})
        if files:
            warnings.append(f"These files in your own checkout changed during the run: {listed(files, 20)}. {blame}")
        changes = list(self._changes_in_git(after))
        if changes:
            warnings.append(f"Your repository changed during the run: {listed(changes, 20)}. {blame}")
        return warnings

    def _changes_in_git(self, after: _Snapshot) -> Iterator[str]:
        before = self._before
        if after.checked_out != before.checked_out:
            yield f"your checkout went from {before.checked_out} to {after.checked_out}"
        runs = before.runs | after.runs
        for ref in _differing(before.refs, after.refs):
            if not _is_swarms(ref, runs):
                yield from self._change_of(ref, before.refs.get(ref), after.refs.get(ref))
        if lost := [stash[:10] for stash in before.stashes if stash not in after.stashes]:
            yield f"the stash lost {listed(lost)}"
        if set(after.stashes) - set(before.stashes):
            yield "changes were stashed"

    def _change_of(self, ref: str, old: str | None, new: str | None) -> Iterator[str]:
        name = ref.replace("refs/heads/", "branch ", 1).replace("refs/tags/", "tag ", 1)
        if old is None:
            yield f"{name} was created"
        elif new is None:
            yield f"{name} was deleted (it was at {old[:10]})"
        elif not self._was_moved_by_swarm_alone(ref, old):
            yield f"{name} moved from {old[:10]} to {new[:10]}"

    def _was_moved_by_swarm_alone(self, ref: str, old: str) -> bool:
        log = self._git.call("log", "--walk-reflogs", "--no-show-signature", "--format=%H %gs", ref, "--").out
        for entry in log.splitlines():  # the newest comes first
            commit, _, reason = entry.partition(" ")
            if commit == old:
                break
            if not _MOVE_BY_SWARM.match(reason):
                return False
        return bool(log)

    def _snapshot(self) -> _Snapshot:
        git = self._git
        refs = git.call("for-each-ref", "--format=%(refname) %(objectname)", "refs/heads", "refs/tags").out
        branch = git.call("symbolic-ref", "--quiet", "HEAD").out.removeprefix("refs/heads/")
        return _Snapshot(
            files=self._dirty_files(),
            provided=self._provided_files(),
            checked_out=branch or f"commit {(git.resolve('HEAD') or '')[:10]}",
            refs=dict(line.split(" ") for line in refs.split("\n") if line),
            stashes=git.call("rev-list", "--walk-reflogs", "refs/stash", "--").out.split(),
            runs={folder.name for folder in self._runs_folder.glob("*")},
        )

    def _dirty_files(self) -> dict[str, _DirtyFile]:
        """Of the ignored files, only those such as `.env` count: builds and editors change the others all the time."""
        options = ("--porcelain", "-z", "--no-renames", "--untracked-files=all", "--ignore-submodules=dirty")
        listing = self._git.call("--no-optional-locks", "status", *options, "--ignored=matching").out
        dirty = {}
        for entry in filter(None, listing.split("\0")):
            code, path = entry[:2], entry[3:]
            if code == "!!" and (path.endswith("/") or not _ENVIRONMENT_FILE.fullmatch(PurePosixPath(path).name)):
                continue
            if not self._is_backlog(self._checkout / path):  # people edit that during a run
                dirty[path] = _DirtyFile(code, stamp(self._checkout / path))
        return dirty

    def _provided_files(self) -> dict[str, str]:
        """Tracked files are left to `git status`, since a merge changes them."""
        paths = list(matches(self._checkout, [*self._settings.copied, *self._settings.linked]))
        if not paths:
            return {}
        tracked = set(self._git.call("ls-files", "-z").out.split("\0"))
        files: dict[str, str] = {}
        for path in paths:
            files |= take_inventory(self._checkout, [path], spared=tracked, most=_MOST_FILES_OF_AN_ENTRY)
        return {path: signature for path, signature in files.items() if not self._is_backlog(self._checkout / path)}

    def _is_backlog(self, path: Path) -> bool:
        return self._backlog is not None and path.is_relative_to(self._backlog.source)


def _differing(before: Mapping[str, object], after: Mapping[str, object]) -> list[str]:
    return sorted(key for key in before.keys() | after.keys() if before.get(key) != after.get(key))


def _is_swarms(ref: str, runs: set[str]) -> bool:
    """A run's branches end in `RUN/SCOPE` or `RUN-merged`, whatever they start with."""
    if ref.startswith("refs/heads/swarm/"):
        return True
    if not ref.startswith("refs/heads/"):
        return False
    name = ref.removeprefix("refs/heads/")
    return any(re.search(rf"(^|[\W_]){re.escape(run)}(/|-merged$)", name) for run in runs if run in name)
