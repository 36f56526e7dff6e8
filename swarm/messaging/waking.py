"""Starts a process for a suspended run once it has cause to go on. Several causes, and several wakers, start one."""

import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress

from swarm.recipe.run import state_files, waits
from swarm.recipe.run.events import RecipeSuspended
from swarm.recipe.run.journal import Journal
from swarm.store import events, mailbox, ownership, runs
from swarm.store.database import Store
from swarm.store.lifecycle import LIFECYCLE
from swarm.store.mailbox import Envelope
from swarm_runner.errors import SwarmError
from swarm_runner.system.files import locked


def wake(store: Store, run: str) -> bool:
    """Call it after the cause is committed. True if this call woke the run."""
    store.ring(f"run:{run}")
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
    """Wake every run whose timer has run out, or whose waker died first. One that cannot start holds up no other."""
    names = [kind.stored_as for kind in LIFECYCLE]
    lifecycle = ", ".join("?" * len(names))
    last_change = f"SELECT type FROM events WHERE run = runs.id AND type IN ({lifecycle}) ORDER BY seq DESC LIMIT 1"
    query = f"SELECT id FROM runs WHERE kind = 'recipe' AND ({last_change}) = 'run.suspended'"
    woken = []
    for (run,) in store.execute(query, names).fetchall():
        with suppress(SwarmError):
            woken += [run] if wake(store, run) else []
    return woken


@contextmanager
def held_asleep(store: Store, run: str) -> Iterator[None]:
    """Nobody else wakes the run meanwhile."""
    with locked(store.run_dir(run) / "wake.lock"):
        yield


def run_ended(store: Store, run: str) -> None:
    """Tell whoever started the run, and wake a parent that waits for it."""
    found = runs.find(store, run)
    if found.kind == "recipe":
        _report_end(Journal(store, run))
    if found.parent and runs.get(store, found.parent):
        if waits.may_retire(store, found.parent):
            parent, summary = f"run:{found.parent}", "Its children have ended."
            mailbox.send(store, Envelope(parent, "control.stop", f"run:{run}", summary, id=f"{found.parent}.retire"))
        wake(store, found.parent)


def _report_end(journal: Journal) -> None:
    store, run, end = journal.store, journal.run, journal.end
    if end is None:
        return
    if not (store.run_dir(run) / "result.json").exists():  # it was ended from outside
        state_files.write_result(journal)
    status, launcher = end.status, journal.config.launcher
    if journal.config.report and status not in ("cancelled", "killed") and not mailbox.run_of(launcher):
        summary = " ".join(filter(None, [f"Run {run} ({journal.config.recipe}) is {status}.", end.error]))
        body = {"run": run, "status": status, "artifacts": journal.config.artifacts}
        mailbox.send(
            store, Envelope(launcher, f"run.{status}", f"run:{run}", summary, body, id=f"{run}.{journal.ended_at}")
        )


def _is_due(store: Store, run: str) -> bool:
    if runs.status(store, run) != "suspended":
        return False
    suspension = events.latest(store, run, RecipeSuspended)
    if suspension is None or not suspension.waits:  # a backlog run is suspended without waits
        return False
    return waits.has_cause_to_wake(store, run, suspension.waits)
