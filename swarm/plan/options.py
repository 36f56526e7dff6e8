from dataclasses import dataclass
from pathlib import Path

from swarm_runner.locations import Repository


@dataclass(frozen=True)
class PlanOptions:
    """Which backlog to read, how, and which of its tasks to plan."""

    source: str
    """A file, a folder, `-` for standard input, or `github:...`."""
    format: str | None = None
    unit: str | None = None
    labels: tuple[str, ...] = ()
    only: tuple[str, ...] = ()
    sections: tuple[str, ...] = ()
    limit: int | None = None
    group_by: str | None = None
    ordered: bool = False
    scout: bool = False

    @property
    def selects(self) -> bool:
        return bool(self.only or self.sections or self.limit)


def default_folder(repository: Repository) -> Path:
    """Of the scope files, and of agents' readings."""
    return repository.root / ".swarm" / "scopes"
