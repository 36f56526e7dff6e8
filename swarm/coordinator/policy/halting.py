"""How a run stops early."""

from swarm.coordinator.state.events import AttemptStopping, RunHalting
from swarm.coordinator.state.run_state import RunState
from swarm.store.events import Event
from swarm.store.lifecycle import RunEnded, Status


def halt(state: RunState, status: Status, error: str, cause: str, *, stop: bool = False) -> list[Event]:
    """Start nothing more. With `stop`, end the running attempts too."""
    events: list[Event] = []
    # The first reason stands, unless a person overrules it.
    if not state.halt or status in ("cancelled", "killed"):
        events.append(RunHalting(status=status, error=error, cause=cause))
    if stop:
        events += [AttemptStopping(scope=scope.id) for scope in state.running.values() if not scope.stopping]
    return events


def ending_of(halting: RunHalting) -> RunEnded:
    return RunEnded(status=halting.status, error=halting.error, cause=halting.cause)
