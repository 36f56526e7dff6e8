"""An actor that holds an assignment has to show signs of life."""

import time

from swarm.coordinator.state.run_state import RunState
from swarm.store import activity
from swarm.store.database import Store

_LOOK_SECONDS = 0.5
_LONGEST_TICK_SECONDS = 2.0
_SHORTEST_LEASE_SECONDS = 3.0


class Leases:
    def __init__(self, store: Store, state: RunState) -> None:
        self._store, self._state = store, state
        self._looked = time.monotonic()
        self._silence: dict[str, tuple[object, float]] = {}
        """For each actor, its last sign of life and the seconds since."""

    def expired(self) -> list[str]:
        """Counts only the time in which this process was awake, so a laptop's sleep expires nothing."""
        elapsed = time.monotonic() - self._looked
        if elapsed < _LOOK_SECONDS:
            return []
        self._looked += elapsed
        owing = [actor for actor, condition in self._state.actors.items() if condition in ("busy", "leaving")]
        beats = activity.read(self._store, self._state.run) if owing else {}
        assigned = {scope.history[-1].actor: scope.history[-1].began for scope in self._state.running.values()}
        earlier, self._silence = self._silence, {}
        for actor in owing:
            sign = (beats.get(actor, {}).get("at"), assigned.get(actor))
            last, silence = earlier.get(actor, (None, 0.0))
            self._silence[actor] = (sign, silence + min(elapsed, _LONGEST_TICK_SECONDS) if sign == last else 0.0)
        lease = max(self._state.settings["lease"], _SHORTEST_LEASE_SECONDS)
        expired = [actor for actor, (_, silence) in self._silence.items() if silence > lease]
        for actor in expired:
            del self._silence[actor]
        return expired
