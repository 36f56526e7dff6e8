"""Hands out worktrees and ports. Both are held by locks, so the death of a holder frees them."""

import itertools
import json
import random
import socket
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path

from swarm_runner.errors import SwarmError
from swarm_runner.locations import Repository, swarm_home
from swarm_runner.model import PORTS_EACH
from swarm_runner.system.files import locked
from swarm_runner.worktree.registration import record_of
from swarm_runner.worktree.worktree import Worktree

_PORT_BLOCKS = range(20000, 32760, PORTS_EACH)  # below the range that the kernel hands out by itself


@contextmanager
def claim_worktree(repository: Repository, path: Path | None = None, *, kind: str = "swarm") -> Iterator[Worktree]:
    """The first free worktree of this repository whose name starts with `kind`, or the one at `path`."""
    with ExitStack() as held:
        if path:
            path = path.resolve()
            _hold_named(repository, path, held)
        else:
            path = _hold_free(repository, kind, held)
        worktree = Worktree(repository, path, _hold_ports(held))
        worktree.take_over()
        try:
            yield worktree
        finally:
            worktree.release()


def idle_worktrees(repository: Repository) -> Iterator[Worktree]:
    """Each worktree that nobody holds, locked while the caller has it, and with a dead holder's work saved."""
    for record in sorted((repository.state_dir / "worktrees").glob("*.json")):
        try:
            path = Path(json.loads(record.read_bytes())["path"])
        except (FileNotFoundError, ValueError):
            continue
        with ExitStack() as held:
            # In a copy of a repository, the records are the original's.
            if record == record_of(repository, path) and _try_lock(record.with_suffix(".lock"), held):
                worktree = Worktree(repository, path)
                worktree.take_over()
                worktree.detach()
                worktree.release()
                yield worktree


def save_abandoned_work(repository: Repository) -> None:
    for _ in idle_worktrees(repository):
        pass


def _hold_free(repository: Repository, kind: str, held: ExitStack) -> Path:
    number = 1
    while True:
        path = repository.worktrees_dir / f"{kind}-{number}"
        if _try_lock(record_of(repository, path).with_suffix(".lock"), held):
            return path
        number += 1


def _hold_named(repository: Repository, path: Path, held: ExitStack) -> None:
    record = record_of(repository, path)
    if not record.exists() and not _is_new_or_empty(path):
        raise SwarmError(f"{path} holds files that swarm did not put there: name a new or empty folder.")
    if not _try_lock(record.with_suffix(".lock"), held):
        raise SwarmError(f"Another attempt is working in {path}: name another folder.")


def _is_new_or_empty(path: Path) -> bool:
    if path.is_dir():
        return not any(path.iterdir())
    return not path.exists()


def _hold_ports(held: ExitStack) -> int:
    """Returns the first port of a free block."""
    folder = swarm_home() / "ports"
    # The search starts anywhere, so that a port which was just freed is seldom handed out again.
    offset = random.randrange(len(_PORT_BLOCKS))
    for first in itertools.chain(_PORT_BLOCKS[offset:], _PORT_BLOCKS[:offset]):
        ports = range(first, first + PORTS_EACH)
        if all(_is_free(port) for port in ports) and _try_lock(folder / str(first), held):
            return first
    raise SwarmError(f"No {PORTS_EACH} ports in a row are free from {_PORT_BLOCKS.start} up: run fewer agents.")


def _is_free(port: int) -> bool:
    with socket.socket() as probe, suppress(OSError):
        probe.bind(("", port))
        return True
    return False


def _try_lock(lock: Path, held: ExitStack) -> bool:
    with suppress(BlockingIOError):
        held.enter_context(locked(lock, wait=False))
        return True
    return False
