"""What the coordinator needs of whatever runs its actors: processes on this machine, or a fleet."""

from collections.abc import Callable, Sequence
from typing import Protocol

from swarm.coordinator.state.run_state import RunState
from swarm.store.database import Store


class Crew(Protocol):
    def hire(self, actors: Sequence[str]) -> None:
        """Start these actors, without waiting for them."""

    def expel(self, actor: str) -> bool:
        """End an actor whose lease ran out, so that it is recovered. False if nothing is left of it."""

    def check(self) -> None:
        """Raise SwarmError if actors cannot be kept running."""

    def close(self) -> None:
        """Return once every actor is gone."""


CrewFactory = Callable[[Store, RunState, str], Crew]
"""Takes the mark for the processes that it starts. Scopes that the state shows as running are its to take up again."""
