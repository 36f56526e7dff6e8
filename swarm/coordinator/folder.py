"""Where a run keeps its files."""

from pathlib import Path

from swarm.store.database import Store


def scope_file(store: Store, run: str, scope: str) -> Path:
    return store.run_dir(run) / "scopes" / f"{scope}.md"


def attempt_dir(store: Store, run: str, scope: str, number: int) -> Path:
    return store.run_dir(run) / "attempts" / scope / str(number)
