"""`run --watch`: brings changes of the backlog into the running plan."""

import time
from contextlib import suppress
from dataclasses import replace
from pathlib import Path

from swarm.coordinator.launch import preflight
from swarm.coordinator.loop.ledger import Ledger
from swarm.coordinator.loop.replanning import plan_updated
from swarm.coordinator.policy.model_choice import DEFAULT_ROLE
from swarm.coordinator.state.run_state import RunState
from swarm.plan.options import PlanOptions
from swarm.plan.plan import Plan
from swarm.plan.planner import make_plan
from swarm.plan.scopefile import fingerprint
from swarm.settings.model import Settings
from swarm.store.events import Event
from swarm_runner.errors import SwarmError
from swarm_runner.git import Git
from swarm_runner.worktree.copy_files import stamp

_QUIET_SECONDS = 0.9
"""How long a file has to stay the same before it is read, since editors save in steps."""
_TRACKER_SECONDS = 60


class BacklogWatch:
    def __init__(self, ledger: Ledger) -> None:
        self._ledger, self._state = ledger, ledger.state
        self._options = replace(PlanOptions(**self._state.config["source"]), scout=False)
        self._seen: object = None
        self._seen_at = 0.0
        self._read: object = None
        self._fingerprints: dict[str, str] = {}

    def look(self) -> None:
        """A task that has gone from the file stays in the plan: the file may be half saved."""
        version, now = _version(self._options.source), time.monotonic()
        if version != self._seen:
            self._seen, self._seen_at = version, now
        if version == self._read or now - self._seen_at < _QUIET_SECONDS:
            return
        self._read = version
        store, settings = self._ledger.store, Settings.model_validate(self._state.settings)
        try:
            plan = make_plan(store.repository, settings, self._options)
            changes = self._new_roles(plan, settings)
        except SwarmError as error:
            plan, changes = Plan([], {}), [_warning(f"The backlog was not read, and nothing changes: {error}")]
            if "has no tasks" in str(error):
                return
        if _version(self._options.source) == version:
            with store.transaction():
                self._state.catch_up(store)
                self._ledger.record(changes)
                self._take_in(plan)

    def _new_roles(self, plan: Plan, settings: Settings) -> list[Event]:
        config = self._state.config
        if not (new := {scope.role or DEFAULT_ROLE for scope in plan.scopes} - set(config["roles"])):
            return []
        git, base = Git(self._ledger.store.repository.root), preflight.Base(**config["base"])
        roles = preflight.resolve_roles(git, settings, base, new, here=not config["fleet"])
        return [Event("run.configured", {"roles": config["roles"] | roles})]

    def _take_in(self, plan: Plan) -> None:
        state, record = self._state, self._ledger.record
        changed, tips = [], _tips(state)
        for spec in plan.scopes:
            known, asked = state.scopes.get(spec.id), fingerprint(plan.texts[spec.id])
            # What the first reading finds is no change: the run may have begun with scope files that were edited.
            is_changed = self._fingerprints.get(spec.id, asked) != asked
            self._fingerprints[spec.id] = asked
            if known is None and spec.id not in state.config["merged_before"]:
                earlier = [name for name in tips if name not in spec.depends_on]
                changed.append(replace(spec, after=tuple(dict.fromkeys([*spec.after, *earlier]))))
            elif known and is_changed and known.status in ("running", "done"):
                record([_warning(f"{spec.id} changed in the backlog after it began: `swarm revise` sends it back.")])
            elif known and is_changed:
                changed.append(spec)
                record([Event("scope.requeued", {"scope": spec.id})])
        if changed:
            texts = {spec.id: plan.texts[spec.id] for spec in changed}
            record([plan_updated(self._ledger.store, state, changed, texts, plan.task_titles)])


def _tips(state: RunState) -> list[str]:
    """The finished scopes that together hold all finished work."""
    finished = [scope for scope in state.scopes.values() if scope.is_usable]
    covered = {name for scope in finished for name in scope.parents}
    return [scope.id for scope in finished if scope.id not in covered]


def _warning(text: str) -> Event:
    return Event("run.warned", {"text": text})


def _version(source: str) -> object:
    if source.startswith("github:"):
        return time.monotonic() // _TRACKER_SECONDS
    with suppress(OSError):
        if Path(source).is_dir():
            return [stamp(path) for path in sorted(Path(source).rglob("*"))]
    return stamp(Path(source).resolve())
