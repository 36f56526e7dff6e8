"""Notices when two scopes that were worked on side by side change the same lines."""

from collections import defaultdict
from collections.abc import Iterator, Sequence

from swarm.coordinator.state.records import ScopeState
from swarm.coordinator.state.run_state import RunState
from swarm_runner.zone import in_zone

_Stretches = Sequence[tuple[int, int]]


class Collisions:
    def __init__(self) -> None:
        self._touchers: defaultdict[str, set[str]] = defaultdict(set)
        """For each path, the scopes that have changed it."""
        self._told: set[str] = set()

    def new_for(self, state: RunState, scope: ScopeState) -> Iterator[str]:
        """A sentence for each collision of `scope` that has not been told yet."""
        for path, stretches in scope.touched.items():
            if in_zone(state.settings.shared, path):
                continue
            for name in sorted(self._touchers[path] - {scope.id}):
                other = state.scopes[name]
                if not _side_by_side(scope, other) or not _meet(stretches, other.touched.get(path, [])):
                    continue
                pair = " and ".join(sorted([scope.id, other.id]))
                sentence = f"{pair} change the same lines of {path}, and will conflict when merged."
                if sentence not in self._told:
                    self._told.add(sentence)
                    yield sentence
            self._touchers[path].add(scope.id)


def _side_by_side(running: ScopeState, other: ScopeState) -> bool:
    if other.latest.ended is None:
        return True
    return other.status in ("running", "done") and other.latest.ended > running.latest.began


def _meet(ours: _Stretches, theirs: _Stretches) -> bool:
    """Git cannot merge changes to neighbouring lines either."""
    return any(first <= end + 1 and start <= last + 1 for first, last in ours for start, end in theirs)
