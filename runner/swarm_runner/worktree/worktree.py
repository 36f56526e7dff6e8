"""A worktree that one process holds, and moves from scope to scope."""

import json
import os
import re
import time
from collections.abc import Sequence
from contextlib import suppress
from functools import cached_property
from pathlib import Path

from swarm_runner.git import refs
from swarm_runner.git.command import (
    NO_PROMPTS,
    REDIRECTING_VARIABLES,
    REFTABLE_PATIENCE,
    Git,
    GitError,
    config_variable,
)
from swarm_runner.locations import Repository
from swarm_runner.system import reaper
from swarm_runner.system.files import remove_tree, write_atomically
from swarm_runner.worktree import rescue
from swarm_runner.worktree.registration import record_of, register, sound_git_dir
from swarm_runner.worktree.rescue import Unsaved

_LOCKS = ("index.lock", "HEAD.lock", "ORIG_HEAD.lock", "reftable/tables.list.lock")
_INTERRUPTED_OPERATIONS = (*_LOCKS, "rebase-merge", "rebase-apply", "sequencer")
_SIGNS_OF_AN_OPERATION = (*_INTERRUPTED_OPERATIONS, "MERGE_HEAD", "CHERRY_PICK_HEAD", "REVERT_HEAD", "SQUASH_MSG")
_TRUST_SECONDS = 5
_FEW_FILES = 100
# Preloading would start twenty threads that find nothing to do.
_FOR_A_FEW_FILES = ("--literal-pathspecs", "-c", "core.hooksPath=/dev/null", "-c", "core.preloadIndex=false")


class Worktree:
    """Get one from `swarm_runner.worktree.pool`, which holds the lock."""

    def __init__(self, repository: Repository, path: Path, port: int = 0) -> None:
        self.repository = repository
        self.path = path
        self.port = port
        self.git = Git(path)
        self._record = record_of(repository, path)
        self._mark = reaper.new_mark()
        self._unsaved: Unsaved | None = None
        self._spotless: tuple[str, float] | None = None
        self._differences: dict[tuple[str, str], list[str]] = {}

    @cached_property
    def setup_memo(self) -> Path:
        return self._record.with_suffix(".setup")

    @property
    def git_dir(self) -> Path | None:
        """None when the registration is missing or damaged."""
        return sound_git_dir(self.repository, self.path)

    @cached_property
    def environment(self) -> dict[str, str]:
        """For commands that run here."""
        inherited = {name: value for name, value in os.environ.items() if name not in REDIRECTING_VARIABLES}
        depth = {"SWARM_DEPTH": str(nesting_depth() + 1), "SWARM_PORT": str(self.port)}
        patience = config_variable(REFTABLE_PATIENCE) if refs.has_reftable(self.repository.common_dir) else {}
        return reaper.with_mark(inherited | NO_PROMPTS | depth | patience, self._mark)

    def take_over(self) -> None:
        """End what the last holder left running, and save what it left unsaved."""
        with suppress(FileNotFoundError, ValueError):
            left = json.loads(self._record.read_bytes())
            if left["mark"]:
                reaper.end_marked(left["mark"])
            self._unsaved = left["unsaved"] and Unsaved(**left["unsaved"])
        self.save()
        self._write_record()

    def release(self) -> None:
        self.save()
        self._write_record(held=False)

    def checkout(self, commit: str, branch: str | None = None, keep: Sequence[str] = ()) -> None:
        """Hold exactly `commit`, besides ignored files and the paths to `keep`. Rebuilds the worktree if need be."""
        self.save()
        spotless, self._spotless = self._spotless, None
        if git_dir := self.git_dir:
            if spotless and branch and self._slide(git_dir, *spotless, commit, branch):
                return
            with suppress(GitError):
                for name in _INTERRUPTED_OPERATIONS:
                    remove_tree(git_dir / name)
                self._fill(git_dir, commit, branch)
                kept = [word for path in keep for word in ("-e", "/" + re.sub(r"([\\*?\[ ])", r"\\\1", path))]
                self.git.run("clean", "-ffdq", *kept)
                return
        self.setup_memo.unlink(missing_ok=True)
        self._fill(register(self.repository, self.path, commit), commit, branch)

    def note_spotless(self, commit: str) -> None:
        """It has just been seen to hold `commit` and nothing else, and no command runs before the next checkout."""
        self._spotless = (commit, time.monotonic())

    def note_difference(self, commit: str, start: str, paths: list[str]) -> None:
        """The next checkout often goes back to where the last attempt began."""
        self._differences = {(commit, start): paths}

    def expect_work(self, unsaved: Unsaved) -> None:
        """From here until it is saved, nothing resets this worktree, in this process or after its death."""
        self._unsaved = unsaved
        self._write_record()

    def save(self, commit: str | None = None) -> str | None:
        """Save the expected work. Pass `commit` when all of it is committed already."""
        if not self._unsaved:
            return None
        if commit:
            rescue.keep(self.repository, self.git_dir, self._unsaved, commit)
        else:
            commit = rescue.save(self.repository, self.path, self._unsaved)
        self._unsaved = None
        self._write_record()
        return commit

    def detach(self) -> None:
        """Free the branch, so that the user can check it out."""
        if git_dir := self.git_dir:
            refs.detach(self.repository, git_dir)

    def _slide(self, git_dir: Path, held: str, seen_at: float, commit: str, branch: str) -> bool:
        """Write only the files that differ, which spares two scans of the whole tree. False if that is not safe."""
        is_mid_operation = any(os.path.lexists(f"{git_dir}/{name}") for name in _SIGNS_OF_AN_OPERATION)
        if is_mid_operation or time.monotonic() - seen_at > _TRUST_SECONDS:
            return False
        with suppress(GitError):
            paths = self._differences.get((held, commit)) or self.git.changed_paths(held, commit)
            # With other ignore rules, what was ignored could pass for the next agent's work.
            if len(paths) > _FEW_FILES or any(path.rpartition("/")[2].startswith(".git") for path in paths):
                return False
            if paths:
                restore = ("restore", f"--source={commit}", "--staged", "--worktree", "--no-recurse-submodules")
                self.git.run(*_FOR_A_FEW_FILES, *restore, "--", *paths)
            refs.attach(self.repository, git_dir, f"refs/heads/{branch}", commit)
            refs.forget_moves(git_dir)
            return True
        return False

    def _fill(self, git_dir: Path, commit: str, branch: str | None) -> None:
        if branch:
            refs.attach(self.repository, git_dir, f"refs/heads/{branch}", commit)
        else:
            self.git.run("update-ref", "--no-deref", "HEAD", commit)
        self.git.run("reset", "--quiet", "--hard", "--no-recurse-submodules", commit)
        refs.forget_moves(git_dir)

    def _write_record(self, held: bool = True) -> None:
        unsaved = self._unsaved and self._unsaved._asdict()
        record = {"version": 1, "path": str(self.path), "mark": held and self._mark, "unsaved": unsaved}
        write_atomically(self._record, json.dumps(record))


def nesting_depth() -> int:
    """How many swarms this process runs inside."""
    depth = os.environ.get("SWARM_DEPTH", "")
    return int(depth) if depth.isdecimal() else 0
