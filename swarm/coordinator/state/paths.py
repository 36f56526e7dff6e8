"""Where a run keeps its files."""

from collections.abc import Mapping
from pathlib import Path
from typing import Literal

from swarm.coordinator.state.records import AttemptRecord
from swarm.store.database import Store
from swarm_runner.system.files import write_json

REPORT_VERSION = 1


def scope_file(store: Store, run: str, scope: str) -> Path:
    return store.run_dir(run) / "scopes" / f"{scope}.md"


def attempt_dir(store: Store, run: str, scope: str, attempt: AttemptRecord) -> Path:
    return store.run_dir(run).joinpath("attempts", scope, attempt.stored_as)


def attempt_log(store: Store, run: str, scope: str, attempt: AttemptRecord) -> Path:
    return attempt_dir(store, run, scope, attempt) / "log.txt"


def evidence_dir(store: Store, run: str, scope: str, number: int) -> Path:
    return store.run_dir(run).joinpath("evidence", scope, str(number))


def scope_folders(store: Store, run: str, scope: str) -> list[Path]:
    """The folders of a scope's attempts and of its evidence."""
    return [store.run_dir(run) / kind / scope for kind in ("attempts", "evidence")]


def integration_log(store: Store, run: str) -> Path:
    """The log of the hooks and the verify commands that a command runs outside the merge queue."""
    return store.run_dir(run) / "integration.log"


def write_report(
    store: Store, run: str, name: Literal["run", "progress", "result"], content: Mapping[str, object]
) -> None:
    """Writes one of the run's files for people and scripts. swarm itself reads the log."""
    write_json(store.run_dir(run) / f"{name}.json", {"version": REPORT_VERSION, "run": run, **content})
