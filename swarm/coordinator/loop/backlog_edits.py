"""Brings edits of the backlog into the scopes that a run already has. `resume` and `--watch` both go through here."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace
from functools import cached_property

from swarm.backlog.scc import components
from swarm.coordinator.launch import preflight
from swarm.coordinator.loop.ledger import Ledger
from swarm.coordinator.loop.replanning import plan_updated
from swarm.coordinator.policy.model_choice import DEFAULT_ROLE
from swarm.coordinator.state.events import RunConfigured, RunWarned, ScopeRequeued
from swarm.coordinator.state.paths import scope_file
from swarm.coordinator.state.records import ScopeState
from swarm.plan.folder import load_plan
from swarm.plan.graph import edges_among
from swarm.plan.options import default_folder
from swarm.plan.overlap import without_turn_taking
from swarm.plan.plan import Plan
from swarm.plan.scope import Scope, Wording
from swarm.plan.scopefile import fingerprint, with_verify, wording_of
from swarm.store.events import Event
from swarm_runner.errors import SwarmError
from swarm_runner.git import Git
from swarm_runner.scope_text import tasks_text
from swarm_runner.system.output import one_line

_HAS_CHANGED = "The task has changed in the backlog. It now reads:"


class BacklogEdits:
    """The changes that one new plan makes to a run. Collect them, and `record` them, in one transaction."""

    def __init__(self, ledger: Ledger, plan: Plan) -> None:
        """Raises SwarmError if the plan needs a role that cannot run."""
        self._ledger = ledger
        self._state = ledger.state
        self._plan = plan
        self._events = self._new_roles()
        self._specs: dict[str, Scope] = {}
        self._texts: dict[str, str] = {}
        self._in_backlog: dict[str, Wording] = {}
        self.notes: list[str] = []
        """A sentence for each edit that is taken up."""
        self.warnings: list[RunWarned] = []

    def add(self, spec: Scope) -> None:
        self._specs[spec.id] = spec
        self._texts[spec.id] = self._plan.texts[spec.id]

    def compare(self, spec: Scope, *, only_verify: bool = False) -> None:
        """Takes up what the new plan says differently of one of the run's scopes."""
        scope = self._state.scopes[spec.id]
        text = self._plan.texts[spec.id]
        now = wording_of(text)
        before = scope.in_backlog or Wording(scope.fingerprint, scope.spec.verify)
        if now == before:
            return
        if scope.in_backlog is None and self.is_edited_by_hand(scope):
            self._in_backlog[scope.id] = now  # what the backlog said before is not known, so the edits win
            return
        if scope.in_backlog:
            self._in_backlog[scope.id] = now

        revision = ""
        is_reworded = not only_verify and fingerprint(with_verify(text, before.verify)) != before.fingerprint
        may_start_again = scope.status not in ("running", "done") and scope.verdict != "rejected"
        if is_reworded and may_start_again:
            revision = self._reword(scope, spec, text)
        elif is_reworded:
            text = f"{scope.id} changed in the backlog after it began: use `swarm revise` on it."
            self.warnings.append(RunWarned(text=text, about="task", scope=scope.id))
        has_new_verify = now.verify != before.verify
        if has_new_verify:
            self._set_verify(scope, now.verify)
        is_worth_a_try = is_reworded or (has_new_verify and scope.status == "failed" and not scope.outcome)
        if may_start_again and is_worth_a_try:
            self._events.append(ScopeRequeued(scope=scope.id, revision=revision))

    def set_dependencies(self, scope: ScopeState, names: Sequence[str]) -> None:
        spec = self._spec(scope)
        if set(names) != set(spec.depends_on):
            self._specs[scope.id] = replace(spec, depends_on=tuple(names))

    def is_edited_by_hand(self, scope: ScopeState) -> bool:
        return scope.in_backlog is not None or scope.fingerprint in self._edited_files

    def record(self) -> None:
        ledger = self._ledger
        ledger.record(self._events)
        if self._specs or self._in_backlog:
            self._break_cycles()
            specs = list(self._specs.values())
            titles = self._plan.task_titles
            updated = plan_updated(ledger.store, self._state, specs, self._texts, titles, in_backlog=self._in_backlog)
            ledger.record([updated])

    def _break_cycles(self) -> None:
        """A new edge may run against one that the run has. Mere turn-taking gives way, and otherwise the new edge."""
        for scope in self._in_cycles():
            self._specs[scope.id] = without_turn_taking(self._spec(scope))
        while changed := [scope for scope in self._in_cycles() if self._gained_edges(scope)]:
            for scope in changed:
                spec = self._spec(scope)
                needs = tuple(name for name in spec.depends_on if name in scope.spec.waits_for)
                after = tuple(name for name in spec.after if name in scope.spec.waits_for)
                self._specs[scope.id] = replace(spec, depends_on=needs, after=after, prefers_after=())
                text = f"The new dependencies of {scope.id} are ignored: they would close a cycle."
                self.warnings.append(RunWarned(text=text, about="backlog"))

    def _in_cycles(self) -> list[ScopeState]:
        scopes = self._state.scopes
        specs = {name: scope.spec for name, scope in scopes.items()} | self._specs
        waits = edges_among({name: spec.waits_for for name, spec in specs.items()})
        return [scopes[name] for group in components(waits) if len(group) > 1 for name in group if name in scopes]

    def _gained_edges(self, scope: ScopeState) -> bool:
        return not set(self._spec(scope).waits_for) <= set(scope.spec.waits_for)

    def _reword(self, scope: ScopeState, spec: Scope, text: str) -> str:
        """Returns what to tell an agent that has worked from the old text."""
        news = f"{_HAS_CHANGED}\n\n{tasks_text(text).strip()}"
        if scope.in_backlog:
            self._texts[scope.id] = f"{self._text(scope).rstrip()}\n\n{news}\n"
            self.notes.append(f"{scope.id} has changed in the backlog. The new text follows your edited scope file.")
        else:
            self.add(spec)
            self.notes.append(f"{scope.id} has changed in the backlog, so it goes on with the new text.")
        self._specs[scope.id] = self._spec(scope)
        if not scope.history and not scope.work:
            return ""
        return f"{scope.revision}\n\n{news}".strip()

    def _set_verify(self, scope: ScopeState, verify: str | None) -> None:
        self._specs[scope.id] = replace(self._spec(scope), verify=verify)
        self._texts[scope.id] = with_verify(self._text(scope), verify)
        if verify:
            self.notes.append(f"The `Verify:` of {scope.id} has changed in the backlog, to: {one_line(verify, 200)}")
        else:
            self.notes.append(f"The `Verify:` of {scope.id} has been taken out of the backlog, and no longer runs.")

    def _spec(self, scope: ScopeState) -> Scope:
        return self._specs.get(scope.id, scope.spec)

    def _text(self, scope: ScopeState) -> str:
        file = scope_file(self._ledger.store, self._state.run, scope.id)
        return self._texts.get(scope.id) or file.read_text(encoding="utf-8")

    @cached_property
    def _edited_files(self) -> set[str]:
        """The fingerprints of the checkout's scope files that a person has edited."""
        with suppress(SwarmError):
            plan = load_plan(default_folder(self._ledger.store.repository))
            return {fingerprint(plan.texts[name]) for name in plan.edited}
        return set()

    def _new_roles(self) -> list[Event]:
        config = self._state.config
        new = {scope.role or DEFAULT_ROLE for scope in self._plan.scopes} - set(config.roles)
        if not new:
            return []
        git = Git(self._ledger.store.repository.root)
        roles = preflight.resolve_roles(git, config.settings, config.base, new, here=not config.fleet)
        return [RunConfigured(roles=config.roles | roles)]
