"""What the coordinator needs of git to keep the line. The merge queue's package provides it."""

from collections.abc import Callable
from typing import Protocol

from swarm.coordinator.policy.line import Move, Moved
from swarm.coordinator.state.run_state import RunState
from swarm.store.database import Store


class LineKeeper(Protocol):
    def move(self, move: Move) -> Moved:
        """Put a change on top of a commit, with no worktree."""

    def publish(self) -> list[str]:
        """Bring the line's branch to the tip, here and in the background on the remote. Returns any warnings."""

    def close(self) -> None:
        """End a push that is under way."""


LineKeeperFactory = Callable[[Store, RunState, str], LineKeeper]
"""Takes the mark for the processes that it starts."""
