"""The two commands of the packaged `actors` recipe: `serve|recover CHECKOUT RUN ACTOR OWNER_PID`."""

import os
import sys
from pathlib import Path

from swarm.coordinator.actors.actor import Actor, report_lost
from swarm.coordinator.actors.heartbeat import Heartbeat
from swarm.coordinator.actors.orders import actor_address
from swarm.coordinator.state.run_state import is_queue_actor
from swarm.store.database import Store
from swarm_runner.attempt.run import run_attempt
from swarm_runner.system import reaper
from swarm_runner.system.exits import exit_codes
from swarm_runner.system.signals import stop_signals
from swarm_runner.system.startup import start_up
from swarm_runner.worktree.pool import claim_worktree, save_abandoned_work


def serve(store: Store, run: str, name: str, owner: int) -> None:
    reaper.adopt_orphans()
    # An agent's conversation is kept by its worktree, so the queue takes none of those.
    kind = "queue" if is_queue_actor(name) else "swarm"
    with (
        store.listen(actor_address(run, name)) as bell,
        stop_signals(bell.wake) as is_signalled,
        claim_worktree(store.repository, kind=kind) as worktree,
    ):
        actor = Actor(
            store,
            run,
            name,
            Heartbeat(store, run),
            attempt=lambda assignment, observer: run_attempt(assignment, worktree, observer),
            must_leave=lambda: is_signalled() or os.getppid() != owner,
            worktree=str(worktree.path),
        )
        actor.serve(bell)


def main(action: str, checkout: str, run: str, name: str, owner: str) -> None:
    start_up()
    with exit_codes():
        store = Store.open(Path(checkout))
        if action == "serve":
            serve(store, run, name, int(owner))
        else:
            save_abandoned_work(store.repository)
            report_lost(store, run, name)


if __name__ == "__main__":
    main(*sys.argv[1:])
