"""Private. Steers runs of either kind from outside their process."""

from contextlib import suppress
from typing import Any

import psutil

from swarm.coordinator.state.run_state import RunState
from swarm.messaging import waking
from swarm.store import events, mailbox, ownership, runs
from swarm.store.database import Store
from swarm.store.events import Event
from swarm.store.mailbox import Envelope
from swarm_runner.errors import SwarmError
from swarm_runner.system import reaper


def steer(store: Store, run: str, action: str, **body: Any) -> None:
    """Have a live backlog run pause, continue, scale, assign, decide, or cancel a scope. Returns once it has."""
    order = Envelope(f"run:{run}", f"control.{action}", summary=action, body=body)
    with store.listen(events.topic(run)) as bell:
        if not runs.is_owned(store, run):
            raise SwarmError(f"Run {run} is not running: `swarm resume {run}` continues it.")
        mailbox.send(store, order)
        while True:
            is_alive = runs.is_owned(store, run)
            (message,) = mailbox.select(store, "id = ?", order.id)
            if message.status == "handled":
                return
            if message.status == "dead" or not is_alive:
                mailbox.ack(store, order.id)
                raise SwarmError(message.error or f"Run {run} ended before it could {action}.")
            bell.wait(0.1)


def cancel_run(store: Store, run: str) -> bool:
    """Stop a run and its children, saving their work, and return once they are gone. False if it was over."""
    was_going = _is_going(store, run)
    with waking.held_asleep(store, run), store.listen(events.topic(run)) as bell:
        asked = None
        while runs.is_owned(store, run):
            if asked != (owner := _owner(store, run)):  # orders lapse when a run changes hands
                asked = owner
                mailbox.send(store, Envelope(f"run:{run}", "control.cancel", summary="cancel"))
            bell.wait(0.2)
        _end_if_abandoned(store, run, "cancelled", reaper.GRACE_SECONDS)
    return any([was_going, *(cancel_run(store, child.id) for child in runs.children(store, run))])


def kill_run(store: Store, run: str) -> bool:
    """The same at once, with SIGKILL. What the agents left is still saved."""
    was_going = _is_going(store, run)
    with waking.held_asleep(store, run), store.listen(events.topic(run)) as bell:
        while runs.is_owned(store, run):
            owner = _owner(store, run)
            if process := owner and owner.find():
                with suppress(psutil.Error):
                    process.kill()
            bell.wait(0.02)
        _end_if_abandoned(store, run, "killed", 0)
    return any([was_going, *(kill_run(store, child.id) for child in runs.children(store, run))])


def reopen_run(store: Store, run: str, flags: dict[str, object] | None = None) -> bool:
    """Make a run ready to be driven again. False if it was only paused, and carries on in its own process."""
    if runs.find(store, run).kind == "recipe":
        return True
    if runs.is_owned(store, run) and RunState.load(store, run).paused:
        steer(store, run, "continue")
        return False
    from swarm.coordinator.loop.recovery import reopen

    reopen(store, run, flags or {})
    return True


def revise(store: Store, run: str, scope: str, comment: str) -> tuple[list[str], bool]:
    """The scopes that were queued again, and whether the run has to be driven for that: a live one sees to it."""
    from swarm.integrate.review.branches import send_back

    with store.transaction():  # so that the run cannot end between the two
        queued, is_live = send_back(store, run, scope, comment), runs.status(store, run) in ("running", "suspended")
    return queued, not (is_live and runs.is_owned(store, run))


def judge(store: Store, run: str, scope: str, action: str, comment: str) -> dict[str, Any]:
    """Approve, reject or revise, for a caller that does not stay: a revision goes on in the background."""
    from swarm.integrate.review import branches

    if action != "revise":
        verdict = "approved" if action == "approve" else "rejected"
        return {"run": run, verdict: branches.judge(store, run, [scope], verdict, comment)}
    queued, needs_driving = revise(store, run, scope, comment)
    if needs_driving:
        ownership.start_detached(store, run)
    return {"run": run, "queued": queued}


def _owner(store: Store, run: str) -> reaper.ProcessId | None:
    """The process that took charge last, unless it has let go since: then it may be anyone's, doing anything."""
    last = list(events.read(store, run, types=["run.started", "run.ended"]))[-1:]
    return next((reaper.ProcessId(e.data["pid"], e.data["started"]) for e in last if e.type == "run.started"), None)


def _is_going(store: Store, run: str) -> bool:
    return runs.status(store, run) in ("running", "suspended", "exited")


def _end_if_abandoned(store: Store, run: str, status: str, grace: float) -> None:
    if not _is_going(store, run):
        return
    with runs.owned(store, run):
        ownership.end_leftovers(store, run, grace=grace)
        if runs.find(store, run).kind == "recipe":
            events.append(store, run, Event("run.ended", {"status": status, "error": f"It was {status}."}))
        else:
            from swarm.coordinator.loop.recovery import end_abandoned

            if (state := RunState.load(store, run)).config["fleet"] and state.running:
                from swarm.fleet.crew import call_off

                call_off(store, state)
            end_abandoned(store, run, status)
    waking.run_ended(store, run)
