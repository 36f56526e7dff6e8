"""`run --watch`: brings changes of the backlog into the running plan."""

import time
from contextlib import suppress
from dataclasses import replace
from pathlib import Path

from swarm.coordinator.launch import claims, preflight
from swarm.coordinator.loop.ledger import Ledger
from swarm.coordinator.loop.replanning import plan_updated
from swarm.coordinator.policy.model_choice import DEFAULT_ROLE
from swarm.coordinator.state.events import RunConfigured, RunWarned, ScopeRequeued
from swarm.coordinator.state.run_state import RunState
from swarm.forge.sources import is_forge_source
from swarm.plan.options import PlanOptions
from swarm.plan.plan import Plan
from swarm.plan.planner import make_plan
from swarm.plan.scope import Scope
from swarm.plan.scopefile import fingerprint
from swarm.store.events import Event
from swarm_runner.errors import SwarmError
from swarm_runner.git import Git
from swarm_runner.system.output import listed
from swarm_runner.worktree.copy_files import stamp

_QUIET_SECONDS = 0.9
"""How long a file has to stay the same before it is read, since editors save in steps."""
_TRACKER_SECONDS = 60


class BacklogWatch:
    def __init__(self, ledger: Ledger) -> None:
        self._ledger = ledger
        self._state = ledger.state
        self._seen: object = None
        """The version of the backlog at the last look."""
        self._seen_at = 0.0
        self._read: object = None
        """The version that was last read."""
        self._fingerprints: dict[str, str] = {}

    def look(self) -> None:
        """A task that has gone from the file stays in the plan: the file may be half saved."""
        options = self._state.config.backlog_in(self._ledger.store.repository)
        if options and self._has_settled(options.source):
            self._read = self._seen
            self._read_backlog(replace(options, scout=False))

    def _has_settled(self, source: str) -> bool:
        """Whether the backlog has changed since it was read, and has been left alone for a moment."""
        version = _version(source)
        if version != self._seen:
            self._seen = version
            self._seen_at = time.monotonic()
        return version != self._read and time.monotonic() - self._seen_at >= _QUIET_SECONDS

    def _read_backlog(self, options: PlanOptions) -> None:
        try:
            plan = make_plan(self._ledger.store.repository, self._state.settings, options)
            new_roles = self._new_roles(plan)
        except SwarmError as error:
            is_empty = "has no tasks" in str(error)
            if not is_empty and _version(options.source) == self._read:
                self._ledger.warn([f"The backlog was not read, and nothing changes: {error}"])
            return
        if _version(options.source) == self._read:  # or it was saved again meanwhile
            with self._ledger.transaction():
                self._ledger.record(new_roles)
                self._take_in(plan)

    def _new_roles(self, plan: Plan) -> list[Event]:
        config = self._state.config
        new = {scope.role or DEFAULT_ROLE for scope in plan.scopes} - set(config.roles)
        if not new:
            return []
        git = Git(self._ledger.store.repository.root)
        roles = preflight.resolve_roles(git, config.settings, config.base, new, here=not config.fleet)
        return [RunConfigured(roles=config.roles | roles)]

    def _take_in(self, plan: Plan) -> None:
        state = self._state
        tips = _tips(state)
        left_out = {*state.config.merged_before, *self._taken_by_other_runs(plan)}
        updates = []
        for spec in plan.scopes:
            is_edited = self._is_edited(spec.id, plan.texts[spec.id])
            known = state.scopes.get(spec.id)
            if known is None:
                if spec.id not in left_out:
                    updates.append(_after_finished_work(spec, tips))
            elif is_edited and known.status in ("running", "done"):
                warning = f"{spec.id} changed in the backlog after it began: `swarm revise` sends it back."
                self._ledger.record([RunWarned(text=warning)])
            elif is_edited:
                updates.append(spec)
                self._ledger.record([ScopeRequeued(scope=spec.id)])
        if updates:
            texts = {spec.id: plan.texts[spec.id] for spec in updates}
            self._ledger.record([plan_updated(self._ledger.store, state, updates, texts, plan.task_titles)])

    def _taken_by_other_runs(self, plan: Plan) -> list[str]:
        state = self._state
        new = [
            spec for spec in plan.scopes if spec.id not in state.scopes and spec.id not in state.config.merged_before
        ]
        taken = list(claims.taken_while_watching(self._ledger.store, state, plan, new))
        if taken:
            self._ledger.record([RunWarned(text=f"Left to another run: {listed(taken)}.")])
        return taken

    def _is_edited(self, name: str, text: str) -> bool:
        """What the first reading finds is no edit: the run may have begun with scope files that were changed."""
        asked = fingerprint(text)
        before = self._fingerprints.get(name, asked)
        self._fingerprints[name] = asked
        return before != asked


def _tips(state: RunState) -> list[str]:
    """The finished scopes that together hold all finished work."""
    if state.config.line:
        return []  # every scope starts from the line, which holds it all
    finished = [scope for scope in state.scopes.values() if scope.is_usable]
    covered = {name for scope in finished for name in scope.parents}
    return [scope.id for scope in finished if scope.id not in covered]


def _after_finished_work(spec: Scope, tips: list[str]) -> Scope:
    earlier = [name for name in tips if name not in spec.depends_on]
    return replace(spec, after=tuple(dict.fromkeys([*spec.after, *earlier])))


def _version(source: str) -> object:
    """Changes whenever the backlog may have."""
    if is_forge_source(source):
        return time.monotonic() // _TRACKER_SECONDS
    with suppress(OSError):
        if Path(source).is_dir():
            return [stamp(path) for path in sorted(Path(source).rglob("*"))]
    return stamp(Path(source).resolve())
