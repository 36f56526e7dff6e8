"""Finds the run that a person means."""

from swarm.store import runs
from swarm.store.database import Store
from swarm_runner.errors import SwarmError
from swarm_runner.system.output import listed


def find_run(store: Store, name: str | None, kind: runs.Kind | None = None) -> str:
    """The whole id of the run that `name` is, or is the start of. None means the latest.

    Addresses and routes use `runs.find` instead, because programs write them, and a near miss there is a bug.
    """
    if name and not runs.get(store, name.removeprefix("run:")):
        starting = runs_starting_with(store, name.removeprefix("run:"))
        of_this_kind = [run for run in starting if kind in (None, run.kind)]
        candidates = [run.id for run in of_this_kind or starting]
        if len(candidates) > 1:
            raise SwarmError(f"Several runs start with {name!r} ({listed(candidates)}): type more of the id.")
        if candidates:
            name = candidates[0]
    return runs.find(store, name, kind).id


def runs_starting_with(store: Store, start: str) -> list[runs.Run]:
    if not start:
        return []
    return [run for run in runs.every(store) if run.id.startswith(start)]
