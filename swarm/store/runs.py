"""What backlog runs and recipe runs have in common: an id, one owner and a lifecycle."""

import os
import re
import time
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from pathlib import Path
from typing import Literal, NamedTuple

from swarm.store import events
from swarm.store.database import Store, placeholders
from swarm.store.events import Event
from swarm.store.lifecycle import LIFECYCLE, RunEnded, RunSuspended, Status
from swarm_runner.errors import SwarmError
from swarm_runner.system.files import locked

Kind = Literal["backlog", "recipe"]
_ID = re.compile(r"[A-Za-z0-9][A-Za-z0-9_.-]{0,63}")
_LOCK_TRIES = 25


class Run(NamedTuple):
    id: str
    kind: Kind
    created: float
    parent: str | None
    archived: bool


class RunOwnedError(SwarmError):
    """Another process owns the run."""


def check_id(run: str) -> None:
    """An id is part of branch names, so it follows git's rules too."""
    if not _ID.fullmatch(run) or ".." in run or run.endswith((".", ".lock", "-merged")):
        raise SwarmError(
            f"{run!r} cannot be a run id: use up to 64 letters, digits, dashes and underscores, not ending in -merged."
        )


def check_unused(store: Store, run: str) -> None:
    check_id(run)
    if get(store, run):
        raise SwarmError(f"Run {run} exists already: choose another id, or continue it with `swarm resume {run}`.")


def new_id() -> str:
    return f"{time.strftime('%m%d-%H%M')}-{os.urandom(2).hex()}"


def create(store: Store, run: str, kind: Kind, created: Event, parent: str | None = None) -> None:
    with store.transaction():
        check_unused(store, run)
        insert(store, Run(run, kind, time.time(), parent, archived=False))
        events.append(store, run, created)


def insert(store: Store, run: Run) -> None:
    store.execute("INSERT INTO runs VALUES (?, ?, ?, ?, ?)", (run.id, run.kind, run.created, run.parent, run.archived))


def set_archived(store: Store, run: str, archived: bool) -> None:
    store.execute("UPDATE runs SET archived = ? WHERE id = ?", (archived, run))


def delete(store: Store, run: str) -> None:
    """Deletes the run, with its events, messages and effects."""
    store.execute("DELETE FROM runs WHERE id = ?", (run,))


def get(store: Store, run: str) -> Run | None:
    found = _select(store, "id = ?", run)
    if not found:
        return None
    return found[0]


def find(store: Store, run: str | None, kind: Kind | None = None) -> Run:
    """The run that a user named, or the latest."""
    if run is None:
        latest = _select(store, "parent IS NULL AND NOT archived AND kind = coalesce(?, kind)", kind)
        if not latest:
            raise SwarmError("This repository has no runs yet: start one with `swarm run BACKLOG`.")
        return latest[0]
    found = get(store, run.removeprefix("run:"))
    if found is None:
        raise SwarmError(f"There is no run {run!r}: `swarm list` shows the runs of this repository.")
    if kind and found.kind != kind:
        raise SwarmError(f"Run {run} is a {found.kind} run, and this command works on {kind} runs.")
    return found


def every(store: Store) -> list[Run]:
    """The runs, newest first."""
    return _select(store, "1")


def of_kind(store: Store, kind: Kind) -> list[Run]:
    """The runs, newest first."""
    return _select(store, "kind = ?", kind)


def children(store: Store, run: str) -> list[Run]:
    """The runs, newest first."""
    return _select(store, "parent = ?", run)


def suspended_recipes(store: Store) -> list[str]:
    """The ids of the recipe runs whose status is `suspended`."""
    names = [kind.stored_as for kind in LIFECYCLE]
    last_change = f"""
        SELECT type FROM events WHERE run = runs.id AND type IN ({placeholders(names)}) ORDER BY seq DESC LIMIT 1
    """
    query = f"SELECT id FROM runs WHERE kind = 'recipe' AND ({last_change}) = ?"
    return [row["id"] for row in store.execute(query, (*names, RunSuspended.stored_as))]


@contextmanager
def owned(store: Store, run: str) -> Iterator[None]:
    """Be the run's only owner. The kernel ends the ownership when the process dies."""
    with ExitStack() as stack:
        for _ in range(_LOCK_TRIES):  # `is_owned` holds the lock for an instant
            try:
                stack.enter_context(locked(store.run_dir(run) / "owner.lock", wait=False))
                break
            except BlockingIOError:
                time.sleep(0.02)
        else:
            raise RunOwnedError(f"Run {run} is still running: follow it with `swarm watch {run}`, or cancel it.")
        stack.enter_context(locked(store.run_dir(run) / "coordinator.lock"))  # whoever only merges gives way
        yield
    store.ring(events.topic(run))


@contextmanager
def borrowed(store: Store, run: str) -> Iterator[None]:
    """Have a run to oneself while it has no owner. The caller lets go as soon as `is_owned` says that one waits."""
    with ExitStack() as stack:
        try:
            stack.enter_context(locked(store.run_dir(run) / "coordinator.lock", wait=False))
        except BlockingIOError:
            raise RunOwnedError(f"Run {run} is in use: try again.") from None
        yield


def is_owned(store: Store, run: str) -> bool:
    return _is_held(store.run_dir(run) / "owner.lock", by_sharers=False)


@contextmanager
def finalizing(store: Store, run: str) -> Iterator[None]:
    """Keep those who wait for the run waiting, through what follows its end: hooks, write-back and integration."""
    with locked(store.run_dir(run) / "attendant.lock", shared=True):
        yield
    store.ring(events.topic(run))


def is_finalizing(store: Store, run: str) -> bool:
    return _is_held(store.run_dir(run) / "attendant.lock", by_sharers=True)


def _is_held(lock: Path, *, by_sharers: bool) -> bool:
    """Find out by trying to take the lock in the way that its holders would block."""
    if not lock.exists():
        return False
    try:
        with locked(lock, wait=False, shared=not by_sharers):
            return False
    except BlockingIOError:
        return True


def status(store: Store, run: str) -> Status:
    # Ownership is read on both sides of the log, so that a run that starts or ends meanwhile is not taken for dead.
    was_owned = is_owned(store, run)
    last = events.latest(store, run, *LIFECYCLE)
    if isinstance(last, RunEnded):
        return last.status
    if isinstance(last, RunSuspended):
        return "suspended"
    if was_owned or is_owned(store, run):
        return "running"
    return "exited"


def is_live(store: Store, run: str) -> bool:
    """Whether it has a process that will act on what is logged now. Ask inside the transaction that logs it."""
    return status(store, run) in ("running", "suspended") and is_owned(store, run)


def is_over(store: Store, run: str) -> bool:
    """Nothing more will happen unless someone resumes it. A suspended recipe run may be woken, and is not over."""
    if is_owned(store, run):
        return False
    last = events.latest(store, run, *LIFECYCLE)
    found = get(store, run)
    if found and found.kind == "recipe" and isinstance(last, RunSuspended):
        return False
    return not is_owned(store, run)  # it may have been woken since the first look


def _select(store: Store, condition: str, *parameters: object) -> list[Run]:
    query = f"SELECT id, kind, created, parent, archived FROM runs WHERE {condition} ORDER BY rowid DESC"
    rows = store.execute(query, parameters)
    return [Run(row["id"], row["kind"], row["created"], row["parent"], bool(row["archived"])) for row in rows]
