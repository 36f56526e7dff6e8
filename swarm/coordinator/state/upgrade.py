"""Reads the log of a run that an earlier release stored as today's events, so that nothing else knows an old shape.

`run.created` holds the version that began the run, and none means 1. The log itself is never rewritten. A run goes on
under later releases too, so each step tells an old entry by a field that it lacks, and leaves a new one as it is.
"""

from itertools import takewhile

from swarm.coordinator.state.config import RUN_VERSION
from swarm.coordinator.state.events import (
    AttemptEnded,
    MergeRetried,
    RunConfigured,
    RunCreated,
    RunIntegrated,
    ScopeApproved,
)
from swarm.coordinator.state.run_state import RunState
from swarm.store import effects
from swarm.store.database import Store
from swarm.store.events import Json, LogEntry
from swarm_runner.errors import SwarmError
from swarm_runner.model import Work


def upgraded(store: Store, state: RunState, entry: LogEntry) -> list[LogEntry]:
    """What takes the place of the entry. `state` is the run just before it."""
    if entry.type == RunCreated.stored_as:
        return [entry._replace(data=_created(state.run, entry.data))]
    data = entry.data
    if entry.type == AttemptEnded.stored_as and "flakes" not in data["result"]:
        return [entry._replace(data=data | {"result": _with_flakes(data["result"])})]
    if state.config.version > 1:
        return [entry]
    if entry.type == RunConfigured.stored_as and data.get("settings"):
        return [entry._replace(data=data | {"settings": _with_old_defaults(data["settings"], state.config.integrate)})]
    if entry.type == ScopeApproved.stored_as and not data.get("commit"):
        return [entry._replace(data=_approved(state, data))]
    if entry.type == RunIntegrated.stored_as and "to_revert" not in data:
        _take_in_rebuilt_branch(state, data)
        retried = [entry._replace(type=retry.stored_as, data=retry.to_data()) for retry in _retried(store, state, data)]
        return [*retried, entry._replace(data=_with_causes(state, data))]
    return [entry]


def _created(run: str, data: Json) -> Json:
    version = data.get("version", 1)
    if version in range(2, RUN_VERSION + 1):
        return data
    if version != 1:
        raise SwarmError(f"Run {run} was stored by a newer swarm (version {version}): upgrade swarm to open it.")
    # A run that was to merge at its end uses the merge queue instead, which takes in what it has done so far.
    integrate = data.get("integrate", False)
    in_files = data.get("in_files") or {}
    return data | {"version": 1, "in_files": in_files, "settings": _with_old_defaults(data["settings"], integrate)}


def _with_flakes(result: Json) -> Json:
    """A flaky test was only one of the warnings."""
    lead = "Flaky: "
    return result | {"flakes": [one.removeprefix(lead) for one in result.get("warnings", ()) if one.startswith(lead)]}


def _with_old_defaults(settings: Json, integrate: bool) -> Json:
    return {"integrate": integrate, "evidence": "off", "sandbox": False} | settings


def _approved(state: RunState, data: Json) -> Json:
    """An approval did not say what it was of, which was the scope's change at that time."""
    scope = state.scopes[data["scope"]]
    if scope.commit is None or scope.result is None:
        return data
    return data | {"start": scope.result.start, "commit": scope.commit}


def _retried(store: Store, state: RunState, integration: Json) -> list[MergeRetried]:
    """Repairs were kept in the effect journal. They have been paid for, so the queue goes on using them."""
    if not integration["repaired"]:
        return []
    latest = {effect.args["commit"]: effect for effect in effects.recorded(store, state.run, "repair") if effect.result}
    retried = []
    for name in integration["repaired"]:
        scope = state.scopes[name]
        repair = latest.get(scope.commit)
        # Only one that has passed today's checks has flags. One before that may have lost the other side's work.
        if repair and repair.result and "flags" in repair.result:
            work = Work(
                start=repair.args["onto"], commit=repair.result["commit"], state="finished", summary=scope.summary
            )
            retried.append(MergeRetried(scope=name, work=work, flags=repair.result["flags"]))
    return retried


def _with_causes(state: RunState, integration: Json) -> Json:
    """What was left out had a reason in words, and no cause."""
    rejected = {left["id"] for left in integration["rejected"] if state.scopes[left["id"]].verdict == "rejected"}
    left_out = []
    for left in integration["rejected"]:
        if rejected.intersection(state.scopes[left["id"]].spec.depends_on):
            rejected.add(left["id"])
        left_out.append(left | {"cause": "rejected" if left["id"] in rejected else "failed"})
    return integration | {"rejected": left_out, "to_revert": [], "warnings": []}


def _take_in_rebuilt_branch(state: RunState, integration: Json) -> None:
    """After a rejection the merged branch was rebuilt with no events of its own, so only its new tip is known."""
    queue = state.queue
    names = list(queue.landed)
    sound = list(takewhile(lambda name: state.scopes[name].is_usable and not queue.entries[name].is_replaced, names))
    if sound == names or state.end is None or (integration["merged"] and not integration["commit"]):
        return
    queue.landed = {name: queue.landed[name] for name in sound}
    for name in integration["merged"]:
        if name not in queue.landed:
            queue.landed[name] = integration["commit"]
            queue.entries[name].is_replaced = True  # so that the queue makes its commits anew
