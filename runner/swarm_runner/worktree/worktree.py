"""A worktree that one process holds, and moves from scope to scope."""

import json
import os
import re
import shutil
import tempfile
import zlib
from collections.abc import Callable, Sequence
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
from swarm_runner.locations import Repository, git_dir_of, swarm_home
from swarm_runner.sandbox.private_git import PrivateGit
from swarm_runner.system import marks, reaper
from swarm_runner.system.files import remove_tree, write_atomically
from swarm_runner.worktree import rescue
from swarm_runner.worktree.copy_files import stays_inside
from swarm_runner.worktree.registration import record_of, register, sound_git_dir
from swarm_runner.worktree.rescue import Unsaved

_LOCKS = ("index.lock", "HEAD.lock", "ORIG_HEAD.lock", "reftable/tables.list.lock")
_INTERRUPTED_OPERATIONS = (*_LOCKS, "rebase-merge", "rebase-apply", "sequencer")
# In `ls-files -v`, S marks skip-worktree, and a small letter marks assume-unchanged.
_OVERLOOKED_FILE = re.compile(r"\0[Sa-z] ([^\0]+)")
_LOOK_AT_EVERY_FILE = ("-c", "core.sparseCheckout=false", "-c", "core.ignoreStat=false", "-c", "core.fsmonitor=false")
_NOT_FOR_OTHER_WORKTREES = (
    "core.bare",
    "core.worktree",
    "core.sparseCheckout",
    "core.sparseCheckoutCone",
    "index.sparse",
)

SetAside = Callable[[Sequence[str]], None]
"""Gets the chance to save files that are about to be removed."""


class Worktree:
    """Get one from `swarm_runner.worktree.pool`, which holds the lock."""

    def __init__(self, repository: Repository, path: Path, port: int = 0) -> None:
        self.repository = repository
        self.path = path
        self.port = port
        self.git = Git(path)
        self._record = record_of(repository, path)
        self._mark = marks.new_mark()
        self._unsaved: Unsaved | None = None
        self._work_start: str | None = None
        """Where the last agent began, until the files that it wrote have been checked out afresh."""

    @property
    def setup_memo(self) -> Path:
        return self._record.with_suffix(".setup")

    @property
    def git_dir(self) -> Path | None:
        """The worktree's git folder. None when the registration is missing or damaged."""
        return sound_git_dir(self.repository, self.path)

    @property
    def own_folder(self) -> Path:
        """The folder for swarm's files. It goes when the worktree does, and a sandboxed command can write to it."""
        git_dir = self.git_dir
        if git_dir is None:
            raise GitError(f"The worktree at {self.path} has lost its link to the repository: run the command again.")
        folder = git_dir / "swarm"
        if folder.is_symlink():  # swarm removes files from it, and must not be led to someone else's
            folder.unlink()
        return folder

    @cached_property
    def environment(self) -> dict[str, str]:
        """The environment variables for commands that run in this worktree."""
        env = {name: value for name, value in os.environ.items() if name not in REDIRECTING_VARIABLES}
        env |= NO_PROMPTS
        env["SWARM_DEPTH"] = str(nesting_depth() + 1)
        env["SWARM_PORT"] = str(self.port)
        # Or `docker compose down` would take the containers and volumes of the user's own checkout.
        env["COMPOSE_PROJECT_NAME"] = f"swarm-{zlib.crc32(bytes(self.path)):08x}"
        if refs.has_reftable(self.repository.common_dir):
            env |= config_variable(REFTABLE_PATIENCE)
        return marks.with_mark(env, self._mark)

    @property
    def sandbox_folder(self) -> Path:
        """The folder that holds the home folder and the git folder of this worktree's sandbox."""
        return swarm_home() / "sandboxes" / self._record.stem

    @property
    def private_git(self) -> PrivateGit:
        return PrivateGit(self.path, self.repository.common_dir, self.sandbox_folder)

    @property
    def temporary_folder(self) -> Path:
        """A folder whose path is short enough for a socket. After a crash, the next holder removes it."""
        return _temporary_folder(self._mark)

    def make_temporary_folder(self) -> None:
        self.temporary_folder.mkdir(exist_ok=True)
        self.temporary_folder.chmod(0o711)  # a service may run as another user

    def take_over(self) -> None:
        """End what the last holder left running, and save what it left unsaved."""
        with suppress(FileNotFoundError, ValueError):
            left = json.loads(self._record.read_bytes())
            if left["mark"]:
                reaper.end_marked(left["mark"])
                reaper.end_unmarked_in(self.path)
                remove_tree(_temporary_folder(left["mark"]))
            if left["unsaved"]:
                self._unsaved = Unsaved(**left["unsaved"])
            self._work_start = left.get("work_start")
        self.private_git.take_back()
        self.save()
        self._write_record()

    def release(self) -> None:
        reaper.end_marked(self._mark)  # what git's hooks have left running
        reaper.end_unmarked_in(self.path)
        remove_tree(self.temporary_folder)
        self.save()
        self._write_record(held=False)

    def checkout(self, commit: str, branch: str | None, set_aside: SetAside) -> None:
        """Make the tracked files exactly those of `commit`. Rebuilds the worktree if need be."""
        self.save()
        if git_dir := self.git_dir:
            with suppress(GitError):
                for name in _INTERRUPTED_OPERATIONS:
                    remove_tree(git_dir / name)
                self._reset_config(git_dir)
                self._drop_overlooked_files(git_dir, set_aside)
                self._drop_written_files()
                self._fill(git_dir, commit, branch)
                return
        self.setup_memo.unlink(missing_ok=True)
        git_dir = register(self.repository, self.path, commit)
        self._reset_config(git_dir)
        self._fill(git_dir, commit, branch)

    def expect_work(self, unsaved: Unsaved) -> None:
        """From here until it is saved, nothing resets this worktree, in this process or after its death."""
        self._unsaved = unsaved
        self._work_start = unsaved.start
        self._write_record()

    def keep_message(self, message: str) -> None:
        """The commits of the expected work are about to be undone, so their message has to be saved with it."""
        if self._unsaved:
            self._unsaved = self._unsaved._replace(message=message)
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
            refs.detach(git_dir)

    def _reset_config(self, git_dir: Path) -> None:
        """The worktree's own config is that of the user's checkout, and it is never sparse."""
        config = git_dir / "config.worktree"
        remove_tree(config)
        remove_tree(git_dir / "info" / "sparse-checkout")
        users_git_dir = git_dir_of(self.repository.root)
        if users_git_dir and (users_git_dir / config.name).is_file():
            shutil.copyfile(users_git_dir / config.name, config)
            for key in _NOT_FOR_OTHER_WORKTREES:
                Git(self.repository.root).call("config", "--file", str(config), "--unset-all", key)

    def _drop_overlooked_files(self, git_dir: Path, set_aside: SetAside) -> None:
        """`reset --hard` leaves alone a file that the index says to overlook, whatever it holds."""
        overlooked = _OVERLOOKED_FILE.findall("\0" + self.git.run("ls-files", "-z", "-v"))
        if overlooked:
            set_aside(self._plain_files(overlooked))
            remove_tree(git_dir / "index")

    def _drop_written_files(self) -> None:
        """Git changes some files as it stores them, such as their line endings. A clone would get that version."""
        if self._work_start is None:
            return
        written = self.git.paths("diff-index", "-z", "--cached", "--name-only", self._work_start, "--")
        for path in self._plain_files(written):
            (self.path / path).unlink()

    def _plain_files(self, paths: Sequence[str]) -> list[str]:
        return [path for path in paths if (self.path / path).is_file() and stays_inside(self.path, path)]

    def _fill(self, git_dir: Path, commit: str, branch: str | None) -> None:
        if branch:
            refs.attach(self.repository, git_dir, f"refs/heads/{branch}", commit)
        else:
            self.git.run("update-ref", "--no-deref", "HEAD", commit)
        self.git.run(*_LOOK_AT_EVERY_FILE, "reset", "--quiet", "--hard", "--no-recurse-submodules", commit)
        refs.forget_moves(git_dir)
        self._work_start = None

    def _write_record(self, held: bool = True) -> None:
        record = {
            "version": 1,
            "path": str(self.path),
            "mark": self._mark if held else False,
            "unsaved": self._unsaved and self._unsaved._asdict(),
            "work_start": self._work_start,
        }
        write_atomically(self._record, json.dumps(record))


def _temporary_folder(mark: str) -> Path:
    return Path(tempfile.gettempdir(), f"swarm-{mark}")


def nesting_depth() -> int:
    """How many swarms this process runs inside."""
    depth = os.environ.get("SWARM_DEPTH", "")
    if not depth.isdecimal():
        return 0
    return int(depth)
