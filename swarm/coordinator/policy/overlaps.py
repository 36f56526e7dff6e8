"""On the line, scopes whose zones overlap may run side by side. It is still cheaper when they do not."""

from collections.abc import Iterable, Iterator
from itertools import islice

from swarm.coordinator.state.records import ScopeState
from swarm.coordinator.state.run_state import RunState
from swarm.plan.overlap import unshared, zones_overlap

_LOOKAHEAD = 32
"""How many ready scopes are compared, so that a decision takes no longer in a large plan."""


def least_overlapping_first(state: RunState, ready: Iterable[ScopeState]) -> Iterator[ScopeState]:
    """Puts other work ahead of a scope that would meet work that has not landed. Priorities still come first."""
    ready = iter(ready)
    under_way = [*state.running.values(), *(state.scopes[place.scope] for place in state.line.queue)]
    zones = {scope.id: unshared([*scope.spec.zone, *scope.touched], state.settings.shared) for scope in under_way}

    def cost(scope: ScopeState) -> tuple[int, int]:
        overlaps = sum(zones_overlap(scope.spec.zone, zone) for zone in zones.values())
        return -state.frontier.priority_of(scope), overlaps

    yield from sorted(islice(ready, _LOOKAHEAD), key=cost)
    yield from ready
