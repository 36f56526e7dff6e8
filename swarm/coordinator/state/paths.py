"""Where a run keeps its files."""

from pathlib import Path
from typing import Any, Literal

from swarm.store.database import Store
from swarm_runner.system.files import write_json

REPORT_VERSION = 1


def scope_file(store: Store, run: str, scope: str) -> Path:
    return store.run_dir(run) / "scopes" / f"{scope}.md"


def attempt_dir(store: Store, run: str, scope: str, number: int) -> Path:
    return Path(attempt_log(store.run_dir(run), scope, number)).parent


def attempt_log(run_dir: Path, scope: str, number: int) -> str:
    """Text, since `swarm status` names one for each scope, and a `Path` is slow to make."""
    return f"{run_dir}/attempts/{scope}/{number}/log.txt"


def write_report(store: Store, run: str, name: Literal["run", "progress", "result"], content: dict[str, Any]) -> None:
    """These files are for people and scripts. swarm itself reads the log."""
    write_json(store.run_dir(run) / f"{name}.json", {"version": REPORT_VERSION, "run": run, **content})
