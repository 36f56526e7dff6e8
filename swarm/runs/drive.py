"""Drives a run of either kind, with its hooks, and sees to what follows its end.

`python -m swarm.runs.drive CHECKOUT RUN` is the process of a detached run.
"""

import sys
from pathlib import Path

from swarm.coordinator.state.events import RunIntegrated
from swarm.integrate.command import MergeOptions, integrate
from swarm.messaging.waking import run_ended
from swarm.runs import control
from swarm.runs.awake import kept_awake
from swarm.runs.hooks import hooked
from swarm.runs.kinds import open_run, read_run
from swarm.runs.notify import notifying
from swarm.store import runs
from swarm.store.database import Store
from swarm_runner.system.exits import exit_codes
from swarm_runner.system.startup import start_up


def drive(store: Store, run: str, *, attended: bool = False) -> None:
    """Returns when the run has ended, or a recipe run sleeps. When `attended`, someone is at a prompt."""
    opened = open_run(store, run)
    with runs.finalizing(store, run), hooked(store, run, opened.hooks()), notifying(store, run), kept_awake():
        opened.drive(attended=attended)
        _stop_children(store, run)
        if runs.is_over(store, run):
            run_ended(store, run)


def integrate_with_hooks(store: Store, run: str, options: MergeOptions) -> RunIntegrated:
    with hooked(store, run, read_run(store, run).hooks()):
        return integrate(store, run, options)


def _stop_children(store: Store, run: str) -> None:
    """A run that was cancelled or killed takes its children with it."""
    status = runs.status(store, run)
    for child in runs.children(store, run):
        if status == "cancelled":
            control.cancel_run(store, child.id)
        elif status == "killed":
            control.kill_run(store, child.id)


if __name__ == "__main__":
    start_up()
    with exit_codes():
        drive(Store.open(Path(sys.argv[1])), sys.argv[2])
