"""Where a repository and swarm's own folders are. Reads `.git` directly, so `swarm status` starts no process."""

import hashlib
import os
from dataclasses import dataclass
from pathlib import Path

from platformdirs.unix import Unix

from swarm_runner.errors import SwarmError

_LONGEST_POINTER = 8192
_PACKAGE = Path(__file__).parent
# A wheel carries the templates inside the package; a source checkout keeps them at its top.
TEMPLATES = _PACKAGE / "templates"
if not TEMPLATES.is_dir():
    TEMPLATES = _PACKAGE.parents[1] / "templates"


@dataclass(frozen=True)
class Repository:
    root: Path
    """The top of the checkout or linked worktree that the command was started in."""
    common_dir: Path

    @property
    def state_dir(self) -> Path:
        return self.common_dir / "swarm"

    @property
    def checkouts(self) -> list[Path]:
        """`root`, and the main checkout too if `root` is a linked worktree."""
        if self.common_dir.name == ".git" and self.common_dir.parent != self.root:
            return [self.root, self.common_dir.parent]
        return [self.root]

    @property
    def worktrees_dir(self) -> Path:
        digest = hashlib.sha256(os.fsencode(self.common_dir)).hexdigest()[:12]
        return swarm_home() / "worktrees" / digest

    @property
    def caches_dir(self) -> Path:
        """The folder for the caches of the package managers and compilers in the repository's sandboxes."""
        return swarm_home() / "caches" / self.worktrees_dir.name


def find_repository(start: Path | None = None) -> Repository:
    start = (start or Path.cwd()).resolve()
    for folder in (start, *start.parents):
        git_dir = git_dir_of(folder)
        if git_dir is None:
            continue
        pointer = git_dir / "commondir"
        if pointer.is_file():  # a linked worktree
            return Repository(folder, (git_dir / read_pointer(pointer)).resolve())
        return Repository(folder, git_dir)
    raise SwarmError(f"{start} is not in a git repository: change to one, or run `git init`.")


def git_dir_of(checkout: Path) -> Path | None:
    """The private git folder of the checkout whose top is `checkout`, if it has a sound one."""
    git_dir = checkout / ".git"
    if git_dir.is_file():
        git_dir = checkout / read_pointer(git_dir).removeprefix("gitdir: ")
    if not os.path.isfile(git_dir / "HEAD"):  # noqa: PTH113 (never raises)
        return None
    return git_dir.resolve()


def swarm_home() -> Path:
    if home := os.environ.get("SWARM_HOME"):
        return Path(home).expanduser().resolve()
    # On macOS too, since its own place is "Application Support", and many a build fails on a path with a space.
    return Unix("swarm").user_state_path.resolve()


def read_pointer(file: Path | str) -> str:
    """One of git's files that hold a path or a ref. A pipe in its place reads as empty."""
    descriptor = os.open(file, os.O_RDONLY | os.O_NONBLOCK)
    try:
        return os.fsdecode(os.read(descriptor, _LONGEST_POINTER)).rstrip("\r\n")
    finally:
        os.close(descriptor)
