"""Starts a process for a suspended run once it has cause to go on. Several causes, and several wakers, start one."""

import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress

from swarm.recipe.run import state_files, waits
from swarm.recipe.run.events import RecipeSuspended
from swarm.recipe.run.journal import Journal
from swarm.store import events, mailbox, ownership, runs
from swarm.store.database import Store
from swarm.store.lifecycle import RunEnded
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
    if found.kind == "recipe":
        journal = Journal(store, run)
        if journal.end:
            _write_missing_result(journal)
            _tell_launcher(journal, journal.end)
    if found.parent and runs.get(store, found.parent):
        _tell_parent(store, found.parent, child=run)


def _write_missing_result(journal: Journal) -> None:
    """A run that was ended from outside has had no chance to write it."""
    if not (journal.store.run_dir(journal.run) / "result.json").exists():
        state_files.write_result(journal)


def _tell_launcher(journal: Journal, end: RunEnded) -> None:
    run = journal.run
    config = journal.config
    if not config.report or end.status in ("cancelled", "killed") or mailbox.run_of(config.launcher):
        return
    summary = f"Run {run} ({config.recipe}) is {end.status}."
    if end.error:
        summary += f" {end.error}"
    report = Envelope(
        to=config.launcher,
        type=f"run.{end.status}",
        sender=f"run:{run}",
        summary=summary,
        body={"run": run, "status": end.status, "artifacts": config.artifacts},
        id=f"{run}.{journal.ended_at}",  # so that each end is told once
    )
    mailbox.send(journal.store, report)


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
