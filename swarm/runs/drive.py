"""Private. Drives a run of either kind, with its hooks and what was asked for after it.

`python -m swarm.runs.drive CHECKOUT RUN` is the process of a detached run.
"""

import sys
from contextlib import closing
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, Any

from swarm.messaging.waking import run_ended
from swarm.runs import control
from swarm.runs.hooks import hooked
from swarm.store import events, runs
from swarm.store.database import Store
from swarm.store.events import Event
from swarm_runner.system.exits import exit_codes
from swarm_runner.system.startup import start_up

if TYPE_CHECKING:
    from swarm.coordinator.nursery import Nursery
    from swarm.integrate.command import MergeOptions


def drive(store: Store, run: str, *, attended: bool = False, nursery: "Nursery | None" = None) -> None:
    """Returns when the run has ended, or a recipe run sleeps. When `attended`, someone is at a prompt."""
    with runs.finalizing(store, run), hooked(store, run, _hooks_of(store, run)):
        if runs.find(store, run).kind == "backlog":
            _drive_backlog(store, run, attended, nursery)
        else:
            from swarm.recipe.run import driver

            driver.drive(store, run)
        if stop := {"cancelled": control.cancel_run, "killed": control.kill_run}.get(runs.status(store, run)):
            for child in runs.children(store, run):
                stop(store, child.id)
        if runs.is_over(store, run):
            run_ended(store, run)


def integrate_with_hooks(store: Store, run: str, options: "MergeOptions") -> dict[str, Any]:
    from swarm.integrate.command import integrate

    with hooked(store, run, _hooks_of(store, run)):
        return integrate(store, run, options)


def _hooks_of(store: Store, run: str) -> dict[str, str]:
    """A backlog run keeps the settings that it was given. A recipe run has the project's."""
    for event in reversed(list(events.read(store, run, types=["run.created", "run.configured"]))):
        if "hooks" in event.data.get("settings", ()):
            return dict(event.data["settings"]["hooks"])
    from swarm.settings.load import load_settings

    return load_settings(store.repository).hooks


def _drive_backlog(store: Store, run: str, attended: bool, nursery: "Nursery | None") -> None:
    config = next(events.read(store, run, types=["run.created"])).data
    if config["fleet"]:
        from swarm.coordinator.loop import main
        from swarm.fleet.crew import FleetCrew

        state = main.drive(store, run, FleetCrew, attended=attended)
    else:
        from swarm.coordinator.nursery import Nursery

        with closing(nursery or Nursery()) as nursery:
            from swarm.coordinator.actors import local_crew
            from swarm.coordinator.loop import main

            make_crew = partial(local_crew.LocalCrew, nursery=nursery)
            state = main.drive(store, run, make_crew, attended=attended, mark=nursery.mark)
    assert state.end
    if config["sync"]:
        from swarm.runs.sync import sync

        events.append(store, run, Event("run.synced", sync(store, run)))
    if config["integrate"] and state.counts["done"] and state.end["status"] not in ("cancelled", "killed"):
        from swarm.integrate.command import MergeOptions, integrate

        integrate(store, run, MergeOptions())


if __name__ == "__main__":
    start_up()
    with exit_codes():
        drive(Store.open(Path(sys.argv[1])), sys.argv[2])
