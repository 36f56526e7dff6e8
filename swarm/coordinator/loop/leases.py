"""An actor that holds an assignment has to show signs of life."""

import time
from dataclasses import dataclass

from swarm.coordinator.state.run_state import RunState
from swarm.store import activity
from swarm.store.database import Store

_LOOK_SECONDS = 0.5
_LONGEST_TICK_SECONDS = 2.0
_SHORTEST_LEASE_SECONDS = 3.0


@dataclass
class _Silence:
    last_sign: object
    seconds: float = 0


class Leases:
    def __init__(self, store: Store, state: RunState) -> None:
        self._store = store
        self._state = state
        self._looked = time.monotonic()
        self._silences: dict[str, _Silence] = {}

    def expired(self) -> list[str]:
        """The actors that have been silent for longer than the lease."""
        elapsed = time.monotonic() - self._looked
        if elapsed < _LOOK_SECONDS:
            return []
        self._looked += elapsed
        # Only the time in which this process was awake counts, so a laptop's sleep expires nothing.
        self._add_silence(min(elapsed, _LONGEST_TICK_SECONDS))
        lease = max(self._state.settings.lease, _SHORTEST_LEASE_SECONDS)
        expired = [actor for actor, silence in self._silences.items() if silence.seconds > lease]
        for actor in expired:
            del self._silences[actor]
        return expired

    def _add_silence(self, seconds: float) -> None:
        silences = {}
        for actor, sign in self._signs_of_life().items():
            earlier = self._silences.get(actor)
            if earlier and earlier.last_sign == sign:
                silences[actor] = _Silence(sign, earlier.seconds + seconds)
            else:
                silences[actor] = _Silence(sign)
        self._silences = silences

    def _signs_of_life(self) -> dict[str, object]:
        """For each actor that owes an answer, something that changes with each heartbeat and each assignment."""
        owing = [actor for actor, condition in self._state.actors.items() if condition in ("busy", "leaving")]
        if not owing:
            return {}
        beats = {actor: beat.at for actor, beat in activity.latest(self._store, self._state.run).items()}
        assigned = {scope.latest.actor: scope.latest.began for scope in self._state.running.values()}
        return {actor: (beats.get(actor), assigned.get(actor)) for actor in owing}
