from dataclasses import dataclass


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
