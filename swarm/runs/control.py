"""Steers runs of either kind from outside their process."""

from contextlib import suppress

import psutil

from swarm.coordinator.messages.operators import Order
from swarm.messaging import waking
from swarm.runs.kinds import open_run
from swarm.store import events, mailbox, ownership, runs
from swarm.store.database import Store
from swarm.store.lifecycle import RunEnded, RunStarted, Status
from swarm.store.mailbox import Envelope
from swarm_runner.errors import SwarmError
from swarm_runner.system import reaper


def steer(store: Store, run: str, order: Order) -> None:
    """Have a live backlog run pause, continue, scale, assign, decide, or cancel a scope. Returns once it has."""
    envelope = Envelope(f"run:{run}", f"control.{order.action}", summary=order.action, body=order.model_dump())
    with store.listen(events.topic(run)) as bell:
        if not runs.is_owned(store, run):
            raise SwarmError(f"Run {run} is not running: `swarm resume {run}` continues it.")
        mailbox.send(store, envelope)
        while True:
            is_alive = runs.is_owned(store, run)
            message = mailbox.get(store, envelope.id)
            assert message
            if message.status == "handled":
                return
            if message.status == "dead" or not is_alive:
                mailbox.ack(store, envelope.id)
                raise SwarmError(message.error or f"Run {run} ended before it could {order.action}.")
            bell.wait(0.1)


def cancel_run(store: Store, run: str) -> bool:
    """Stop a run and its children, saving their work, and return once they are gone. False if it was over."""
    was_going = _is_going(store, run)
    with waking.held_asleep(store, run), store.listen(events.topic(run)) as bell:
        asked = None
        while runs.is_owned(store, run):
            owner = _owner(store, run)
            if owner != asked:  # orders lapse when a run changes hands
                asked = owner
                mailbox.send(store, Envelope(f"run:{run}", "control.cancel", summary="cancel"))
            bell.wait(0.2)
        _end_if_abandoned(store, run, "cancelled", grace=reaper.GRACE_SECONDS)
    children_were_going = [cancel_run(store, child.id) for child in runs.children(store, run)]
    return was_going or any(children_were_going)


def kill_run(store: Store, run: str) -> bool:
    """Like `cancel_run`, but at once and with SIGKILL. What the agents left is still saved."""
    was_going = _is_going(store, run)
    with waking.held_asleep(store, run), store.listen(events.topic(run)) as bell:
        while runs.is_owned(store, run):
            _kill_owner(store, run)
            bell.wait(0.02)
        _end_if_abandoned(store, run, "killed", grace=0)
    children_were_going = [kill_run(store, child.id) for child in runs.children(store, run)]
    return was_going or any(children_were_going)


def _kill_owner(store: Store, run: str) -> None:
    owner = _owner(store, run)
    if owner is None:
        return
    process = owner.find()
    if process:
        with suppress(psutil.Error):
            process.kill()


def _owner(store: Store, run: str) -> reaper.ProcessId | None:
    """The process that took charge last, unless it has let go since: then it may be anyone's, doing anything."""
    last = events.latest(store, run, RunStarted, RunEnded)
    if isinstance(last, RunStarted):
        return reaper.ProcessId(last.pid, last.started)
    return None


def _is_going(store: Store, run: str) -> bool:
    return runs.status(store, run) in ("running", "suspended", "exited")


def _end_if_abandoned(store: Store, run: str, status: Status, *, grace: float) -> None:
    if not _is_going(store, run):
        return
    with runs.owned(store, run):
        ownership.end_leftovers(store, run, grace=grace)
        open_run(store, run).end_abandoned(status)
    waking.run_ended(store, run)
