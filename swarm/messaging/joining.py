"""Waits for runs to end, from a terminal or a script."""

import time
from collections.abc import Sequence

from swarm.recipe.run import waits
from swarm.recipe.run.caller import Caller
from swarm.store import events, runs
from swarm.store.database import Store
from swarm_runner.errors import SwarmError


def join(store: Store, named: Sequence[str], caller: Caller, timeout: float) -> list[waits.Report]:
    """With none named, the caller's children. After `timeout`, the reports show those that are still going."""
    if not named and caller.run is None:
        raise SwarmError("Name the runs to wait for: `swarm join RUN...`.")
    joined = [runs.find(store, run).id for run in waits.joined_runs(store, caller.run or "", named or ["*"])]
    if caller.run in joined:
        raise SwarmError(f"Run {caller.run} cannot wait for itself: name its children, or nothing for all of them.")
    deadline = time.monotonic() + timeout
    for run in joined:
        with store.listen(events.topic(run)) as bell:
            while not waits.has_finished(store, run) and time.monotonic() < deadline:
                bell.wait(deadline - time.monotonic())
    return [waits.report_on(store, run) for run in joined]
