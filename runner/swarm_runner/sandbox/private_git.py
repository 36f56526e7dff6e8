"""The git folder that a confined command works in. The user's refs, objects, config and stash are out of its reach.

`lend` fills it with copies of the refs and the index, lets it borrow the objects, and points the worktree's `.git` at
it. `take_back` restores that pointer. If the work is to be kept, it then carries over the objects, HEAD with its log,
and the index, so that the worktree looks as if the command had used its real git folder.

Nothing that the command wrote is trusted. Its config and hooks are thrown away before git reads the folder outside.
"""

import hashlib
import json
import os
import re
import shutil
import tempfile
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path

from swarm_runner.git import Git, GitError
from swarm_runner.locations import read_pointer
from swarm_runner.sandbox.git_config import GitConfig, format_settings, rendered
from swarm_runner.sandbox.nested_git import disarm_submodules, remove_special_files
from swarm_runner.system.files import remove_tree, write_atomically

_COPIED = ("shallow", "info/exclude", "info/attributes")
_STEERING = ("config", "config.worktree", "commondir", "hooks", "modules", "objects/info", "info/grafts")
_SIGNS_OF_AN_OPERATION = ("rebase-merge", "rebase-apply", "sequencer", "MERGE_HEAD", "CHERRY_PICK_HEAD", "REVERT_HEAD")
_FOR_TAKING_BACK = (("core.bare", "false"), ("core.logallrefupdates", "true"))
_LEAVES_THE_WORKTREE = re.compile(r"(^|\0)/|(^|[\0/])(\.\.|\.git)(/|\0|$)", re.IGNORECASE)


@dataclass(frozen=True)
class Originals:
    """What the private folder is made from. It does not change from one command to the next."""

    config: GitConfig
    refs: str
    """In the format of `packed-refs`."""

    @classmethod
    def of(cls, git: Git) -> "Originals":
        refs = git.run("for-each-ref", "--format=%(objectname) %(refname)", "refs/heads", "refs/remotes", "refs/tags")
        return cls(GitConfig.of(git), f"{refs}\n".lstrip())


@dataclass(frozen=True)
class _Loan:
    """It is on disk while the folder is lent, so that whoever takes over after a crash can take it back."""

    pointer: str
    git_dir: str
    head: str
    branch: str | None
    object_format: str
    keeps_work: bool


class PrivateGit:
    def __init__(self, worktree: Path, common_dir: Path, folder: Path) -> None:
        """`folder` is swarm's own. Only `path`, inside it, is the command's to write."""
        self.path = folder / "git"
        self._worktree = worktree
        self._common_dir = common_dir
        self._loan_file = folder / "loan.json"

    def borrowed(self) -> list[Path]:
        """What the command has to be able to read."""
        return [*_object_stores(self._common_dir / "objects"), self._common_dir / "lfs" / "objects"]

    def lend(self, git_dir: Path, originals: Originals, *, keeps_work: bool) -> None:
        head, name = _git(git_dir).run("rev-parse", "HEAD", "--symbolic-full-name", "HEAD").split("\n")
        branch = None if name == "HEAD" else name
        config = originals.config
        remove_tree(self.path)
        files = {
            "HEAD": f"ref: {branch}\n" if branch else f"{head}\n",
            "packed-refs": originals.refs,
            "config": rendered([*format_settings(config.object_format), *config.local, *_FOR_TAKING_BACK]),
            "objects/info/alternates": f"{self._common_dir / 'objects'}\n",
        }
        if branch:
            files[branch] = f"{head}\n"
        (self.path / "refs").mkdir(parents=True)
        for name, text in files.items():
            write_atomically(self.path / name, os.fsencode(text))
        self._copy_in(git_dir)

        pointer = self._worktree / ".git"
        loan = _Loan(read_pointer(pointer), str(git_dir), head, branch, config.object_format, keeps_work)
        write_atomically(self._loan_file, json.dumps(vars(loan)))
        write_atomically(pointer, os.fsencode(f"gitdir: {self.path}\n"))

    def take_back(self) -> None:
        """Does nothing unless it is lent. All that the command started must have ended."""
        if not self._loan_file.exists():
            return
        loan = _Loan(**json.loads(self._loan_file.read_bytes()))
        git_dir = Path(loan.git_dir)
        if self._worktree.is_dir() and git_dir.is_dir():
            remove_tree(self._worktree / ".git")
            write_atomically(self._worktree / ".git", os.fsencode(f"{loan.pointer}\n"))
            if loan.keeps_work and self._disarm(loan):
                self._carry_over(git_dir, loan)
            disarm_submodules(self._worktree, git_dir)
        self._loan_file.unlink()

    def _copy_in(self, git_dir: Path) -> None:
        _copy_index(git_dir, self.path)
        (self.path / "info").mkdir()
        for name in _COPIED:
            with suppress(FileNotFoundError):
                shutil.copyfile(self._common_dir / name, self.path / name)
        (self.path / "hooks").mkdir()
        for hook in self._common_dir.glob("hooks/*"):
            if hook.is_dir():
                shutil.copytree(hook, self.path / "hooks" / hook.name, ignore_dangling_symlinks=True)
            elif hook.is_file() and hook.suffix != ".sample":
                shutil.copy(hook, self.path / "hooks")
        # Submodules' repositories are this worktree's alone, so the command works in the real ones.
        (git_dir / "modules").mkdir(exist_ok=True)
        (self.path / "modules").symlink_to(git_dir / "modules")

    def _disarm(self, loan: _Loan) -> bool:
        """Makes it safe to run git there. False if the command has wrecked the folder, and only its files are left."""
        if self.path.is_symlink() or not self.path.is_dir():
            return False
        remove_special_files(self.path)
        with suppress(NotADirectoryError):
            for name in _STEERING:
                remove_tree(self.path / name)
            write_atomically(self.path / "config", rendered(format_settings(loan.object_format)))
            return _git(self.path).call("rev-parse", "--git-dir").ok
        return False

    def _carry_over(self, git_dir: Path, loan: _Loan) -> None:
        real = _git(git_dir)
        with suppress(GitError):  # what is damaged stays behind, and the files in the worktree are the work
            self._carry_objects(real)
            write_atomically(self.path / "objects/info/alternates", os.fsencode(f"{self._common_dir / 'objects'}\n"))
            self._carry_head(real, loan)
            self._carry_index(git_dir)
        for name in (*_SIGNS_OF_AN_OPERATION, "FETCH_HEAD"):
            if (self.path / name).is_file():
                shutil.copyfile(self.path / name, git_dir / name)
            elif (self.path / name).is_dir():
                (git_dir / name).mkdir(exist_ok=True)

    def _carry_objects(self, real: Git) -> None:
        """Unpacking works out each object's name anew, so none can pass for another."""
        private = _git(self.path)
        if next(self.path.glob("objects/*/*"), None):
            names = private.run("cat-file", "--batch-all-objects", "--unordered", "--batch-check=%(objectname)")
            with tempfile.TemporaryDirectory(dir=self.path) as folder:
                pack = private.run(
                    "pack-objects", "--quiet", "--window=0", f"{folder}/new", stdin=f"{names}\n".lstrip()
                )
                real.run("unpack-objects", "-q", stdin=Path(folder, f"new-{pack}.pack"))
        for file in self.path.glob("lfs/objects/*/*/*"):
            target = self._common_dir / file.relative_to(self.path)
            if file.is_file() and not target.exists() and _is_named_for_its_content(file):
                target.parent.mkdir(parents=True, exist_ok=True)
                shutil.move(file, target)

    def _carry_head(self, real: Git, loan: _Loan) -> None:
        """With each move that it made, since its log tells the agent's own commits, and those that it left behind."""
        private = _git(self.path)
        head = private.resolve("HEAD")
        moves = list(_moves(private, "HEAD"))
        if (self.path / "logs/refs/stash").exists():  # it would go with this folder
            moves += [(commit, "checkout: stashed") for commit, _ in _moves(private, "refs/stash")]
        if head is None or (head == loan.head and not moves):
            return
        if not moves or moves[-1][0] != head:
            moves.append((head, "checkout: back"))
        for commit, reason in moves:
            real.run("update-ref", "--no-deref", "-m", reason or "checkout:", "HEAD", commit)
        if loan.branch:
            real.run("update-ref", loan.branch, private.resolve(loan.branch) or head)
            if private.call("symbolic-ref", "--quiet", "HEAD").out == loan.branch:
                real.run("symbolic-ref", "HEAD", loan.branch)

    def _carry_index(self, git_dir: Path) -> None:
        """Git would delete a file that an index names, even outside the worktree."""
        paths = _git(self.path).run("ls-files", "-z", env={"GIT_WORK_TREE": str(self.path)})
        if not _LEAVES_THE_WORKTREE.search(paths):
            _copy_index(self.path, git_dir)


def _moves(git: Git, ref: str) -> Iterator[tuple[str, str]]:
    """Each commit in the ref's log with the reason, oldest first."""
    log = git.call("log", "--walk-reflogs", "--no-show-signature", "--format=%H %gs", ref, "--").out
    for entry in reversed(log.splitlines()):
        commit, _, reason = entry.partition(" ")
        yield commit, reason


def _copy_index(source: Path, target: Path) -> None:
    """With its time, by which git tells a file that changed in the same instant."""
    for file in (*source.glob("sharedindex.*"), source / "index"):
        if file.is_file():
            shutil.copy2(file, target / "index.copy")
            (target / "index.copy").replace(target / file.name)


def _is_named_for_its_content(file: Path) -> bool:
    with file.open("rb") as content:
        return hashlib.file_digest(content, "sha256").hexdigest() == file.name


def _object_stores(objects: Path) -> Iterator[Path]:
    yield objects
    with suppress(FileNotFoundError):
        for line in os.fsdecode((objects / "info/alternates").read_bytes()).splitlines():
            if line and not line.startswith("#"):
                yield from _object_stores((objects / line).resolve())


def _git(git_dir: Path) -> Git:
    return Git(git_dir, variables={"GIT_DIR": str(git_dir)})
