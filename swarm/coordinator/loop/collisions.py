"""Notices when two scopes that were worked on side by side change the same lines."""

from collections import defaultdict
from collections.abc import Iterator

from swarm.coordinator.state.records import ScopeState
from swarm.coordinator.state.run_state import RunState
from swarm_runner.zone import in_zone


class Collisions:
    def __init__(self) -> None:
        self._touchers: defaultdict[str, set[str]] = defaultdict(set)
        self._told: set[tuple[str, ...]] = set()

    def new_for(self, state: RunState, scope: ScopeState) -> Iterator[str]:
        """A sentence for each collision of `scope` that has not been told yet."""
        for path, stretches in scope.touched.items():
            for other in map(state.scopes.__getitem__, sorted(self._touchers[path] - {scope.id})):
                pair = (*sorted([scope.id, other.id]), path)
                if pair in self._told or not _side_by_side(scope, other):
                    continue
                if _meet(stretches, other.touched.get(path, [])) and not in_zone(state.settings["shared"], path):
                    self._told.add(pair)
                    yield f"{pair[0]} and {pair[1]} change the same lines of {path}, and will conflict when merged."
            self._touchers[path].add(scope.id)


def _side_by_side(running: ScopeState, other: ScopeState) -> bool:
    ended = other.history[-1].ended
    return ended is None or (other.status in ("running", "done") and ended > running.history[-1].began)


def _meet(ours: list[list[int]], theirs: list[list[int]]) -> bool:
    """Git cannot merge changes to neighbouring lines either."""
    return any(first <= end + 1 and start <= last + 1 for first, last in ours for start, end in theirs)
