"""Waits for runs to end, from a terminal or a script."""

import time
from collections.abc import Sequence

from swarm.recipe.run import waits
from swarm.recipe.run.caller import Caller
from swarm.store import events, runs
from swarm.store.database import Store
from swarm.store.events import Json
from swarm_runner.errors import SwarmError


def join(store: Store, named: Sequence[str], caller: Caller, timeout: float) -> list[Json]:
    """Wait for the named runs, or else for the caller's children, and report on each.

    After `timeout` seconds, the reports show those that are still going.
    """
    if not named and caller.run is None:
        raise SwarmError("Name the runs to wait for: `swarm join RUN...`.")
    wanted = waits.joined_runs(store, caller.run or "", named or ["*"])
    joined = [runs.find(store, run).id for run in wanted]
    if caller.run in joined:
        raise SwarmError(f"Run {caller.run} cannot wait for itself: name its children, or nothing for all of them.")
    deadline = time.monotonic() + timeout
    for run in joined:
        _wait_for(store, run, timeout=deadline - time.monotonic())
    return [dict(waits.report_on(store, run)) for run in joined]


def _wait_for(store: Store, run: str, timeout: float) -> None:
    with store.listen(events.topic(run)) as bell:
        bell.wait_until(lambda: waits.has_finished(store, run), timeout=timeout)
