"""Starts and ends a run's actors."""

import os
import sys
import threading
from collections.abc import Callable, Sequence
from contextlib import suppress
from typing import Protocol

import psutil

from swarm.coordinator.nursery import Nursery
from swarm.coordinator.state.run_state import RunState
from swarm.recipe.engine.engine import execute
from swarm.recipe.format.loader import load_recipe
from swarm.store.database import Store
from swarm_runner.errors import SwarmError
from swarm_runner.locations import TEMPLATES
from swarm_runner.system import reaper


class Crew(Protocol):
    def hire(self, actors: Sequence[str]) -> None:
        """Start these actors, without waiting for them."""

    def expel(self, actor: str) -> bool:
        """End an actor whose lease ran out, so that it is recovered. False if nothing is left of it."""

    def check(self) -> None:
        """Raise SwarmError if actors cannot be kept running."""

    def close(self) -> None:
        """Return once every actor is gone."""


CrewFactory = Callable[[Store, RunState, str], Crew]
"""Takes the mark for the processes that it starts. Scopes that the state shows as running are its to take up again."""


class LocalCrew:
    """One process for each actor, kept running by the packaged `actors` recipe."""

    def __init__(self, store: Store, state: RunState, mark: str, nursery: Nursery) -> None:
        self._store, self._state, self._nursery = store, state, nursery
        self._recipe = load_recipe(str(TEMPLATES / "recipes" / "actors.json"), None)
        self._env = reaper.with_mark(os.environ, mark)
        self._threads: list[threading.Thread] = []
        self._closing = threading.Event()
        self._errors: list[str] = []

    def hire(self, actors: Sequence[str]) -> None:
        self._threads.append(threading.Thread(target=self._keep_running, args=(actors, self._state.seq)))
        self._threads[-1].start()

    def expel(self, actor: str) -> bool:
        known = self._state.processes.get(actor)
        process = reaper.ProcessId(*known).find() if known else None
        with suppress(psutil.Error):
            if process and process.ppid() in (self._nursery.pid, os.getpid()):
                process.kill()
                return True
        return False

    def check(self) -> None:
        if self._errors:
            raise SwarmError(f"An actor cannot be kept running: {self._errors.pop()}")

    def close(self) -> None:
        self._closing.set()
        for thread in self._threads:
            thread.join()
        self._nursery.close()

    def _keep_running(self, actors: Sequence[str], batch: int) -> None:
        root, run = self._store.repository.root, self._state.run
        values = {"actors": list(actors), "python": sys.executable, "repo": str(root), "run": run, "owner": os.getpid()}
        folder = self._store.run_dir(run) / "actors" / str(batch)
        try:
            execute(
                self._recipe,
                values,
                cwd=root,
                env=self._env,
                folder=folder,
                should_stop=self._closing.is_set,
                start=self._nursery.start,
            )
        except (SwarmError, OSError) as error:
            self._errors.append(str(error))
