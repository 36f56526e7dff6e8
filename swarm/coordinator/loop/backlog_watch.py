"""`run --watch`: brings changes of the backlog into the running plan."""

import time
from contextlib import suppress
from dataclasses import replace
from pathlib import Path

from swarm.coordinator.launch import claims
from swarm.coordinator.loop.backlog_edits import BacklogEdits
from swarm.coordinator.loop.ledger import Ledger
from swarm.coordinator.state.events import RunWarned
from swarm.coordinator.state.run_state import RunState
from swarm.forge.sources import is_forge_source
from swarm.plan.options import PlanOptions
from swarm.plan.plan import Plan
from swarm.plan.planner import make_plan
from swarm.plan.scope import Scope
from swarm_runner.errors import SwarmError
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

    def look(self) -> None:
        """A task that has gone from the file stays in the plan: the file may be half saved."""
        options = self._state.config.backlog_to_reread(self._ledger.store.repository)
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
        self._ledger.end_trouble("backlog")
        try:
            plan = make_plan(self._ledger.store.repository, self._state.settings, options)
            self._refuse_a_guess(plan)
            edits = BacklogEdits(self._ledger, plan)
        except SwarmError as error:
            is_empty = "has no tasks" in str(error)
            if not is_empty and _version(options.source) == self._read:
                self._ledger.warn([f"The backlog was not read, and nothing changes: {error}"], about="backlog")
            return
        if _version(options.source) == self._read:  # or it was saved again meanwhile
            with self._ledger.transaction():
                self._take_in(plan, edits)

    def _refuse_a_guess(self, plan: Plan) -> None:
        """An edit may turn a plain list into a plan that only an agent can read."""
        if plan.doubt and plan.backlog and not plan.backlog.is_agents_reading and not self._state.config.takes_guesses:
            raise SwarmError(f"{plan.doubt} Undo that edit, or start another run, in which an agent reads it first.")

    def _take_in(self, plan: Plan, edits: BacklogEdits) -> None:
        state = self._state
        tips = _tips(state)
        left_out = {*state.config.merged_before, *self._taken_by_other_runs(plan)}
        for spec in plan.scopes:
            if spec.id in state.scopes:
                edits.compare(spec)
            elif spec.id not in left_out:
                edits.add(_after_finished_work(spec, tips))
        edits.record()
        if plan.doubt:
            edits.warnings.append(RunWarned(text=plan.doubt, about="backlog"))
        self._ledger.record([warning for warning in edits.warnings if warning.text not in state.warnings])

    def _taken_by_other_runs(self, plan: Plan) -> list[str]:
        state = self._state
        new = [
            spec for spec in plan.scopes if spec.id not in state.scopes and spec.id not in state.config.merged_before
        ]
        taken = list(claims.taken_while_watching(self._ledger.store, state, plan, new))
        if taken:
            self._ledger.record([RunWarned(text=f"Left to another run: {listed(taken)}.")])
        return taken


def _tips(state: RunState) -> list[str]:
    """The finished scopes that together hold all finished work."""
    if state.config.integrate or not state.config.rules.stacks_scopes:
        return []  # every scope starts from the merged branch, or from the target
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
