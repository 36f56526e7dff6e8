"""Private. Finds a run's logs, and reads them as they grow."""

from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path

from swarm.coordinator.state.paths import attempt_log
from swarm.coordinator.state.run_state import RunState
from swarm.runs.summary import summarize
from swarm.store import runs
from swarm.store.database import Store
from swarm_runner.errors import SwarmError

_LONGEST_LINE = 1 << 20


def log_files(store: Store, run: str, name: str | None = None) -> dict[str, Path]:
    """By label: those of the scope or step `name`, or of all."""
    if runs.find(store, run).kind == "recipe":
        steps = [step for step in summarize(store, run)["scopes"] if name in (None, step["id"])]
        if name and not steps:
            raise SwarmError(f"Run {run} has no step {name!r}: `swarm status {run}` lists its steps.")
        return {step["id"]: Path(step["log"]) for step in steps if step["log"]}
    state, run_dir = RunState.load(store, run), store.run_dir(run)
    return {
        f"{scope.id}, attempt {attempt.number}": Path(attempt_log(run_dir, scope.id, attempt.number))
        for scope in ([state.find(name)] if name else state.scopes.values())
        for attempt in scope.history
    }


class LogReader:
    def __init__(self) -> None:
        self._read: dict[Path, int] = {}

    def new_lines(self, path: Path) -> Iterator[str]:
        with suppress(FileNotFoundError), path.open("rb") as file:
            file.seek(self._read.get(path, 0))
            while line := file.readline(_LONGEST_LINE):
                self._read[path] = file.tell()
                yield line.decode(errors="replace").rstrip("\r\n")
