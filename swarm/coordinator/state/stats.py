"""Where a run's time went."""

from collections import Counter
from collections.abc import Iterable

from swarm.coordinator.state.records import Json, ScopeState
from swarm.coordinator.state.run_state import RunState
from swarm.store.events import Event

KINDS = ("agent", "verify", "setup", "git", "waiting")
_KIND_OF_PHASE = {"agent": "agent", "verify": "verify", "setup": "setup"}


def time_spent(state: RunState, log: Iterable[Event]) -> Json:
    """Seconds of actors' time. Waiting is all that is outside attempts: starting, and having nothing that may run."""
    scopes = {scope.id: _seconds(scope) for scope in state.scopes.values() if scope.history}
    total = {kind: sum(seconds[kind] for seconds in scopes.values()) for kind in KINDS}
    wall, staffed = _wall_and_actor_seconds(log)
    unfinished = sum(state.now - scope.history[-1].began for scope in state.running.values())
    total["waiting"] = max(staffed - unfinished - sum(total.values()), 0)
    return {
        "run": state.run,
        "wall_seconds": round(wall, 3),
        "seconds": {kind: round(seconds, 3) for kind, seconds in total.items()},
        "scopes": [
            {"id": name, "seconds": {kind: round(seconds[kind], 3) for kind in KINDS if kind != "waiting"}}
            for name, seconds in sorted(scopes.items(), key=lambda item: -sum(item[1].values()))
        ],
    }


def _seconds(scope: ScopeState) -> dict[str, float]:
    spent = dict.fromkeys(KINDS, 0.0)
    for attempt in scope.history:
        for phase, seconds in attempt.result.get("seconds", {}).items():
            spent[_KIND_OF_PHASE.get(phase, "git")] += seconds
    return spent


def _wall_and_actor_seconds(log: Iterable[Event]) -> tuple[float, float]:
    """Neither counts the time between a crash or an end and a resume."""
    wall = staffed = before = 0.0
    actors: Counter[str] = Counter()
    is_live = False
    for event in log:
        if event.type in ("run.started", "run.configured") and event.data.keys() & {"pid", "settings"}:
            actors.clear()
            is_live = False
        if is_live:
            wall += event.at - before
            staffed += (event.at - before) * len(actors)
        before = event.at
        is_live = event.type == "run.started" or (is_live and event.type != "run.ended")
        if event.type == "actor.hired":
            actors.update(event.data["actors"])
        elif event.type == "actor.left":
            del actors[event.data["actor"]]
    return wall, staffed
