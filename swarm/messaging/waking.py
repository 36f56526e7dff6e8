"""Starts a process for a suspended run once it has cause to go on. Several causes, and several wakers, start one."""

import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress

from swarm.messaging.kinds import mail_of
from swarm.recipe.run import waits
from swarm.recipe.run.events import RecipeSuspended
from swarm.store import events, mailbox, ownership, runs
from swarm.store.database import Store
from swarm.store.mailbox import Envelope
from swarm_runner.errors import SwarmError
from swarm_runner.system.files import locked


def wake(store: Store, run: str) -> bool:
    """Call it after the cause is committed. True if this call woke the run."""
    store.ring(f"run:{run}")  # enough for a run that still has a process
    if not _is_due(store, run):
        return False
    with held_asleep(store, run):
        while _is_due(store, run):
            if not runs.is_owned(store, run):
                ownership.start_detached(store, run)
                return True
            time.sleep(0.01)  # its last process is on its way out
    return False


def wake_due(store: Store) -> list[str]:
    """Wake every run whose timer has run out, or whose waker died first. Returns their ids."""
    woken = []
    for run in runs.suspended_recipes(store):
        with suppress(SwarmError):  # one that cannot start holds up no other
            if wake(store, run):
                woken.append(run)
    return woken


@contextmanager
def held_asleep(store: Store, run: str) -> Iterator[None]:
    """Nobody else wakes the run during the block."""
    with locked(store.run_dir(run) / "wake.lock"):
        yield


def run_ended(store: Store, run: str) -> None:
    """Tell whoever started the run, and wake a parent that waits for it."""
    found = runs.find(store, run)
    mail_of(store, run).announce_end()
    if found.parent and runs.get(store, found.parent):
        _tell_parent(store, found.parent, child=run)


def _tell_parent(store: Store, parent: str, child: str) -> None:
    if waits.may_retire(store, parent):
        order = Envelope(
            to=f"run:{parent}",
            type="control.stop",
            sender=f"run:{child}",
            summary="Its children have ended.",
            id=f"{parent}.retire",
        )
        mailbox.send(store, order)
    wake(store, parent)


def _is_due(store: Store, run: str) -> bool:
    if runs.status(store, run) != "suspended":
        return False
    suspension = events.latest(store, run, RecipeSuspended)
    if suspension is None or not suspension.waits:  # a backlog run is suspended without waits
        return False
    return waits.has_cause_to_wake(store, run, suspension.waits)
