"""Reads a backlog's run. `backlog_run.py` adds what drives one."""

from collections.abc import Mapping
from pathlib import Path

from swarm.coordinator.state.fold import load_state
from swarm.coordinator.state.paths import attempt_log
from swarm.coordinator.state.run_state import RunState
from swarm.coordinator.state.summary import summarize
from swarm.store.database import Store
from swarm.store.events import Json


class BacklogReader:
    has_actors = True

    def __init__(self, store: Store, run: str) -> None:
        self._store = store
        self._run = run

    def summarize(self) -> Json:
        return summarize(self._store, self._load())

    def log_files(self, name: str | None) -> dict[str, Path]:
        state = self._load()
        scopes = list(state.scopes.values())
        if name:
            scopes = [state.find(name)]
        files = {}
        for scope in scopes:
            for attempt in scope.history:
                label = f"{scope.id}, attempt {attempt.number}"
                files[label] = attempt_log(self._store, self._run, scope.id, attempt.number)
        return files

    def hooks(self) -> Mapping[str, str]:
        return self._load().settings.hooks

    def _load(self) -> RunState:
        return load_state(self._store, self._run)
