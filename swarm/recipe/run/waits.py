"""What ends a wait. It is all in the store, so the run's own process and a sender come to the same answer."""

import time
from collections.abc import Sequence
from typing import NamedTuple

from swarm.recipe.run.journal import Json, config_of
from swarm.store import events, mailbox, runs
from swarm.store.database import Store
from swarm.store.mailbox import Message

STOP_ORDERS = ("control.cancel", "control.kill")
SIGNAL_PREFIX = "signal."
_OUTPUT_LIMIT = 1 << 20


class Arrival(NamedTuple):
    message: Message | None = None
    children: Sequence[str] | None = None
    """With neither, it is the timer."""


def arrival(store: Store, run: str, wait: Json) -> Arrival | None:
    if message := _first_message(store, wait):
        return Arrival(message)
    if "child" in wait:
        children = joined_runs(store, run, wait["child"].split())
        if all(has_finished(store, child) for child in children):
            return Arrival(children=children)
    return Arrival() if "until" in wait and wait["until"] <= time.time() else None


def has_cause_to_wake(store: Store, run: str, waits: Sequence[Json]) -> bool:
    return (
        bool(stop_orders(store, run))
        or any(arrival(store, run, wait) or wait.get("expires", float("inf")) <= time.time() for wait in waits)
        or may_retire(store, run)
    )


def stop_orders(store: Store, run: str) -> list[Message]:
    return mailbox.select(store, "recipient = ? AND status = 'queued' AND type IN (?, ?)", f"run:{run}", *STOP_ORDERS)


def may_retire(store: Store, run: str) -> bool:
    children = runs.children(store, run)
    if not children or not config_of(store, run).get("retire_when"):
        return False
    return all(has_finished(store, child.id) for child in children)


def joined_runs(store: Store, run: str, named: Sequence[str]) -> list[str]:
    if "*" in named:
        return [child.id for child in reversed(runs.children(store, run))]
    return [name.removeprefix("run:") for name in named]


def has_finished(store: Store, run: str) -> bool:
    """A run that died counts too, since nothing else would end the wait for it. One about to start does not."""
    status = runs.status(store, run)
    if status == "exited":
        is_starting = runs.get(store, run) and not any(events.read(store, run, types=["run.started"]))
        return not is_starting and runs.status(store, run) == "exited"
    return status not in ("running", "suspended")


def report_on(store: Store, run: str) -> Json:
    """What whoever joins a run learns of it."""
    status, output = runs.status(store, run), store.run_dir(run) / "stdout.log"
    ends = list(events.read(store, run, types=["run.ended"]))
    has_ended = status not in ("running", "suspended", "exited")
    text = None
    if has_ended and output.exists():
        with output.open(encoding="utf-8", errors="replace") as stream:
            text = stream.read(_OUTPUT_LIMIT)
    return {"run": run, "status": status, "error": ends[-1].data.get("error") if has_ended else None, "output": text}


def describe(wait: Json) -> str:
    causes = []
    if "message" in wait:
        causes.append("a message" if wait["message"] == "*" else f"a message of type {wait['message']}")
    if "signal" in wait:
        causes.append("a signal" if wait["signal"] == "*" else f"the signal {wait['signal']}")
    if "child" in wait:
        causes.append("its children" if wait["child"] == "*" else f"run {wait['child']}")
    if "until" in wait:
        causes.append(time.strftime("a timer at %Y-%m-%d %H:%M:%S", time.localtime(wait["until"])))
    return " or ".join(causes)


def _first_message(store: Store, wait: Json) -> Message | None:
    signals = [SIGNAL_PREFIX + name for name in wait.get("signal", "").split()]
    found = []
    for address in wait["addresses"]:
        if signals:
            found += mailbox.claimable(store, address, "", types=signals)
        if types := wait.get("message", "").split():
            found += mailbox.claimable(store, address, "", types=types, skip=[*STOP_ORDERS, f"{SIGNAL_PREFIX}*"])
    return min(found, key=lambda message: message.seq, default=None)
