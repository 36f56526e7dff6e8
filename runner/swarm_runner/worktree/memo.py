"""What swarm remembers of a worktree's untracked content, so that nothing is set up twice."""

from pathlib import Path

from pydantic import BaseModel, Field, ValidationError

from swarm_runner.system.files import write_atomically


class Memo(BaseModel):
    """Paths are relative to the worktree."""

    version: int = 1
    placed: dict[str, str] = Field(default_factory=dict)
    """What `copy` and `link` put there, each with its stamp."""
    unignored: list[str] = Field(default_factory=list)
    """What set-up left, or `keep` spares, that git does not ignore."""
    kept: list[str] = Field(default_factory=list)
    """The caches that the last sweep spared."""
    installed: list[str] = Field(default_factory=list)
    """The dependency folders that set-up left. If one goes, set-up runs again."""
    fingerprint: str | None = None
    """Of the inputs of the last set-up. None if it failed, or what it left is gone."""
    copied_tree: str | None = None
    """The tree that set-up ran on, if it installed a copy of the project's own code."""
    shelf: str | None = None
    """Where stray files go, from the time that an agent starts until the next sweep."""

    @classmethod
    def read(cls, file: Path) -> "Memo":
        try:
            return cls.model_validate_json(file.read_bytes())
        except (FileNotFoundError, ValidationError):
            return cls()

    def write(self, file: Path) -> None:
        write_atomically(file, self.model_dump_json())
