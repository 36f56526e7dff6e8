"""Undoes what an unconfined set-up command does to the hooks that all worktrees share with the user's checkout.

`npm ci` runs husky, which sets `core.hooksPath`. `pre-commit install` writes a hook that names the worktree's venv.
"""

from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path

from swarm_runner.git import Git
from swarm_runner.locations import Repository
from swarm_runner.system.files import locked, remove_tree
from swarm_runner.worktree.copy_files import mirror


@contextmanager
def hooks_preserved(repository: Repository) -> Iterator[None]:
    """Set-ups that overlap share the first one's snapshot, since a later one could hold another's changes."""
    snapshot = repository.state_dir / "hooks-before-setup"
    turn = repository.state_dir / "hooks.lock"
    running = repository.state_dir / "setup.lock"
    with ExitStack() as held:
        with locked(turn):
            with suppress(BlockingIOError), locked(running, wait=False):
                _take_snapshot(repository, snapshot)
            held.enter_context(locked(running, shared=True))
        try:
            yield
        finally:
            with locked(turn):
                _restore(repository, snapshot)


def _take_snapshot(repository: Repository, snapshot: Path) -> None:
    remove_tree(snapshot)
    (snapshot / "hooks").mkdir(parents=True)
    mirror(_hooks_folder(repository), snapshot / "hooks")
    (snapshot / "path").write_text(_hooks_path(repository), errors="surrogateescape")


def _restore(repository: Repository, snapshot: Path) -> None:
    if _hooks_folder(repository).exists():
        mirror(snapshot / "hooks", _hooks_folder(repository))
    before = (snapshot / "path").read_text(errors="surrogateescape")
    if _hooks_path(repository) == before:
        return
    if before:
        Git(repository.root).run("config", "--local", "core.hooksPath", before)
    else:
        Git(repository.root).run("config", "--local", "--unset-all", "core.hooksPath")


def _hooks_folder(repository: Repository) -> Path:
    return (repository.common_dir / "hooks").resolve()


def _hooks_path(repository: Repository) -> str:
    return Git(repository.root).call("config", "--local", "core.hooksPath").out
