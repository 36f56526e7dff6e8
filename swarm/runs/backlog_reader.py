"""Reads a backlog's run. `backlog_run.py` adds the rest."""

from collections.abc import Mapping
from pathlib import Path

from swarm.coordinator.state.fold import load_state
from swarm.coordinator.state.paths import attempt_log
from swarm.coordinator.state.run_state import RunState
from swarm.coordinator.state.summary import summarize
from swarm.store import summary_cache
from swarm.store.database import Store
from swarm.store.summary import RunSummary


class BacklogReader:
    has_actors = True

    def __init__(self, store: Store, run: str) -> None:
        self._store = store
        self._run = run

    def summarize(self) -> RunSummary:
        if kept := summary_cache.load(self._store, self._run):
            return kept
        state = self._load()
        summary = summarize(self._store, state)
        if state.end:  # until then, it depends on whether the run's process lives
            summary_cache.save(self._store, summary, seq=state.seq, at=state.now)
        return summary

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
