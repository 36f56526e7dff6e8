"""Makes a freshly checked-out worktree ready: submodules, copied and linked files, then the set-up command."""

import hashlib
import os
import re
from collections.abc import Callable, Iterable, Iterator
from pathlib import Path, PurePosixPath

from pydantic import Field, ValidationError

from swarm_runner.errors import SwarmError
from swarm_runner.git import Git, GitError
from swarm_runner.model import Model, Provision
from swarm_runner.system.files import write_atomically
from swarm_runner.system.output import one_line
from swarm_runner.worktree import copy_files
from swarm_runner.worktree.submodules import update_submodules

_LOCK_FILE = re.compile(
    r"(uv|poetry|pdm|pixi|Pipfile|yarn|bun|deno|Cargo|Gemfile|composer|mix|pubspec)\.lock"
    r"|(requirements|constraints).*\.(txt|in)|.*-requirements\.txt|pylock.*\.toml|pyproject\.toml|setup\.(py|cfg)"
    r"|package(-lock)?\.json|npm-shrinkwrap\.json|pnpm-lock\.yaml|bun\.lockb|go\.(mod|sum)|Cargo\.toml"
)
_DEPENDENCY_FOLDER = re.compile(r"node_modules|\.?venv|\.?env|vendor|target|.*\.egg-info")
_FEW_FILES = 100


class SetupError(SwarmError):
    """The worktree could not be made ready."""


class _Memo(Model):
    version: int = 1
    placed: dict[str, str] = Field(default_factory=dict)
    """What `copy` and `link` put there, each with its stamp."""
    left: dict[str, str] = Field(default_factory=dict)
    """What the set-up command left that git does not ignore, each with its stamp."""
    installed: tuple[str, ...] = ()
    """Dependency folders, ignored or not. If one goes, the command runs again."""
    fingerprint: str | None = None


def provision(worktree: Path, checkout: Path, spec: Provision, shell: Callable[[str], bool], memo: Path) -> None:
    """`memo` records what was done to this worktree, so that nothing is done twice. Raises SetupError."""
    known = _read(memo)
    try:
        update_submodules(worktree, checkout)
        placed = copy_files.place(worktree, checkout, spec, known.placed)
    except (GitError, OSError) as error:
        raise SetupError(f"The worktree cannot be set up: {one_line(str(error), 400)}") from error
    state = known.model_copy(update={"placed": placed, "left": _still_untracked(worktree, known.left)})
    if state != known:
        _write(memo, state)
    intact = all((worktree / folder).exists() for folder in state.installed)
    if spec.setup and not (intact and state.fingerprint == _fingerprint(worktree, spec)):
        _write(memo, state.model_copy(update={"fingerprint": None}))
        before = _status(worktree)
        succeeded = shell(spec.setup)
        state = _tidy_up(worktree, state, before)
        _write(memo, state.model_copy(update={"fingerprint": _fingerprint(worktree, spec) if succeeded else None}))
        if not succeeded:
            raise SetupError(f"The set-up command `{one_line(spec.setup, 80)}` failed: fix it or the `setup` setting.")


def private_paths(memo: Path) -> list[str]:
    """What `provision` put in the worktree, to be kept out of commits and out of `git clean`."""
    known = _read(memo)
    return sorted({*known.placed, *known.left})


def _read(memo: Path) -> _Memo:
    try:
        return _Memo.model_validate_json(memo.read_bytes())
    except (FileNotFoundError, ValidationError):
        return _Memo()


def _write(memo: Path, state: _Memo) -> None:
    write_atomically(memo, state.model_dump_json())


def _still_untracked(worktree: Path, left: dict[str, str]) -> dict[str, str]:
    """A path that this commit tracks is the project's again, or an agent's changes to it would be dropped."""
    stamps = {path: stamp for path in left if (stamp := copy_files.stamp(worktree / path))}
    tracked = copy_files.tracked(worktree, [path for path in stamps if stamps[path] != left[path]])
    return {path: stamp for path, stamp in stamps.items() if path not in tracked}


def _fingerprint(worktree: Path, spec: Provision) -> str:
    digest = hashlib.sha256(os.fsencode(spec.setup or ""))
    names = copy_files.matches(worktree, spec.lock_files) if spec.lock_files else _usual_lock_files(worktree, spec)
    for name in sorted(set(names)):
        if os.path.isfile(worktree / name):  # noqa: PTH113 (never raises)
            digest.update(os.fsencode(f"\0{name}\0") + (worktree / name).read_bytes())
    return digest.hexdigest()


def _usual_lock_files(worktree: Path, spec: Provision) -> Iterator[str]:
    """The files that the command names, and well-known ones at the top, one level down and in folders that it names."""
    named = [word for word in re.findall(r"[\w@./-]+", spec.setup or "") if not word.startswith(("/", ".."))]
    yield from named
    for folder in (".", *named, *(entry.name for entry in worktree.iterdir())):
        if os.path.isdir(worktree / folder) and not _DEPENDENCY_FOLDER.fullmatch(folder):  # noqa: PTH112
            files = (file.name for file in (worktree / folder).iterdir())
            yield from (os.path.normpath(f"{folder}/{file}") for file in files if _LOCK_FILE.fullmatch(file))


def _status(worktree: Path) -> set[tuple[str, str]]:
    options = ("--porcelain", "-z", "--no-renames", "-unormal", "--ignored=matching", "--ignore-submodules")
    return {(entry[:2], entry[3:].rstrip("/")) for entry in Git(worktree).paths("status", *options)}


def _tidy_up(worktree: Path, state: _Memo, before: set[tuple[str, str]]) -> _Memo:
    """Nothing that the command did may pass for the agent's work: tracked files go back, and new ones are noted."""
    after = _status(worktree)
    if rewritten := [path for code, path in after - before if code in (" M", " D", " T")]:
        Git(worktree).run("checkout-index", "--force", "-u", "-z", "--stdin", stdin="\0".join(rewritten))
    new = _leftovers(worktree, (path for code, path in after - before if code == "??"))
    left = {path: stamp for path in (*state.left, *new) if (stamp := copy_files.stamp(worktree / path))}
    installed = sorted(path for code, path in after if code in ("??", "!!") and _holds_dependencies(path))
    return state.model_copy(update={"left": left, "installed": tuple(installed)})


def _leftovers(worktree: Path, paths: Iterable[str]) -> Iterator[str]:
    """A small folder counts file by file, so that an agent can add files of its own to it."""
    for path in paths:
        if _holds_dependencies(path) or not (worktree / path).is_dir():
            yield path
        else:
            files = Git(worktree).paths("ls-files", "-z", "--others", "--exclude-standard", "--", f":(literal){path}")
            yield from [file.rstrip("/") for file in files] if len(files) <= _FEW_FILES else [path]


def _holds_dependencies(path: str) -> bool:
    return bool(_DEPENDENCY_FOLDER.fullmatch(PurePosixPath(path).name))
