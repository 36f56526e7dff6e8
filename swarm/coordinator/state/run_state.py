"""A backlog run's state, which is a fold over its events. Each `_on_*` method documents the event of that name."""

from collections import Counter
from collections.abc import Callable, Iterable
from functools import cache, cached_property

from swarm.coordinator.state.cost import Tally
from swarm.coordinator.state.frontier import Frontier
from swarm.coordinator.state.records import (
    CRASHES,
    REFUNDED,
    AttemptRecord,
    Json,
    ScopeState,
    ScopeStatus,
    scope_from_json,
)
from swarm.store import events
from swarm.store.database import Store
from swarm.store.events import Event
from swarm_runner.errors import SwarmError


class RunState:
    def __init__(self, run: str) -> None:
        self.run = run
        self.seq = 0
        self.now = 0.0
        """The time of the latest event."""
        self.created = self.started = 0.0
        self.config: Json = {}
        """Its settings, roles, base, remote and manner; see `launch.prepare`."""
        self.scopes: dict[str, ScopeState] = {}
        self.task_titles: dict[str, str] = {}
        self.counts: Counter[ScopeStatus] = Counter()
        self.running: dict[str, ScopeState] = {}
        """The scopes that an actor holds."""
        self.unpushed: dict[str, ScopeState] = {}
        """The scopes whose actors have moved on, and that count as running until the coordinator has pushed them."""
        self.unreviewed: set[str] = set()
        self.cost = Tally()
        self.warnings: list[str] = []
        self.followups = 0
        self.integration: Json | None = None
        self.sync: Json | None = None

        self.agents = 0
        self.actors: dict[str, str] = {}
        """Each actor's condition: hired, idle, busy or leaving."""
        self.idle: dict[str, None] = {}
        self.processes: dict[str, tuple[int, float]] = {}
        """The pid and start time with which each actor last joined."""
        self.limited_until: dict[str, float] = {}
        self.limit_streak: Counter[str] = Counter()

        self.paused = False
        self.undecided: list[str] = []
        """The critical scopes that failed and await a decision."""
        self.draining = False
        self.suspension: str | None = None
        self.halt: Json | None = None
        self.end: Json | None = None

    @classmethod
    def load(cls, store: Store, run: str) -> "RunState":
        state = cls(run)
        state.catch_up(store)
        return state

    @cached_property
    def frontier(self) -> Frontier:
        return Frontier(self.scopes)

    @property
    def settings(self) -> Json:
        settings: Json = self.config["settings"]
        return settings

    @property
    def push_batch(self) -> int:
        """The most branches in one push. With 1, each attempt pushes its own."""
        return int(self.config.get("push_batch", 1))

    def branch(self, scope: str) -> str:
        return f"swarm/{self.run}/{scope}"

    def find(self, name: str) -> ScopeState:
        """The scope that a user named: by its id, its branch or one of its tasks."""
        wanted = name.removeprefix(self.branch("")).casefold()
        by_task = (scope for scope in self.scopes.values() if wanted in map(str.casefold, scope.spec.tasks))
        if found := self.scopes.get(wanted) or next(by_task, None):
            return found
        raise SwarmError(f"Run {self.run} has no scope {name!r}: `swarm status {self.run}` lists its scopes.")

    def catch_up(self, store: Store) -> list[Event]:
        new = list(events.read(store, self.run, after=self.seq))
        self.apply(new)
        return new

    def apply(self, new: Iterable[Event]) -> None:
        for kind, data, at, seq in new:
            self.seq, self.now = seq, at
            if handler := _handler(kind):
                handler(self, **data)

    # The run. Handlers take `**_`, so that an event may gain fields.

    def _on_run_created(self, **config: object) -> None:
        self.created = self.now
        self._on_run_configured(**config)

    def _on_run_configured(self, **config: object) -> None:
        self.config |= config
        if "settings" in config:
            self.agents = self.settings["agents"]

    def _on_run_started(self, **_: object) -> None:
        self.started = self.now
        self.actors = {scope.history[-1].actor: "busy" for scope in self.running.values()}
        self.idle, self.limited_until, self.undecided = {}, {}, []
        self.paused = False
        self.suspension = self.halt = self.end = None

    def _on_run_scaled(self, agents: int, **_: object) -> None:
        self.agents = agents

    def _on_run_paused(self, paused: bool, **_: object) -> None:
        self.paused = paused

    def _on_run_decided(self, scope: str, **_: object) -> None:
        self.undecided.remove(scope)

    def _on_run_suspended(self, reason: str, **_: object) -> None:
        self.suspension = reason

    def _on_run_continued(self, **_: object) -> None:
        self.suspension = None

    def _on_run_halting(self, **halt: object) -> None:
        """Nothing more starts. Once nothing runs, the run ends with this status, error and cause."""
        self.halt = halt

    def _on_run_ended(self, **end: object) -> None:
        self.end = {**end, "at": self.now}
        if end["status"] in ("cancelled", "killed") or end.get("cause") == "abort":
            for scope in self.scopes.values():
                if scope.status == "pending":
                    self._move(scope, "cancelled")

    def _on_run_warned(self, text: str, **_: object) -> None:
        if text not in self.warnings:
            self.warnings.append(text)

    def _on_run_synced(self, **written: object) -> None:
        self.sync = written

    def _on_run_integrated(self, commit: str | None, merged: list[str], **rest: object) -> None:
        self.integration = {"commit": commit, "merged": merged, **rest}
        for name in merged:
            self.scopes[name].merged_into = commit
            self.unreviewed.discard(name)

    def _on_usage_added(self, usage: Json | None, scope: str | None = None, **_: object) -> None:
        """What an agent used, also outside an attempt: a reviewer or a resolver."""
        self.cost.add(usage)
        if scope:
            self.scopes[scope].cost.add(usage)

    def _on_provider_limited(self, provider: str, until: float, **_: object) -> None:
        if self.limited_until.get(provider, 0) <= self.now:
            self.limit_streak[provider] += 1
        self.limited_until[provider] = max(until, self.limited_until.get(provider, 0))

    def _on_plan_updated(
        self, scopes: list[Json], fingerprints: Json, task_titles: Json, followups: int = 0, **_: object
    ) -> None:
        """Adds scopes, or replaces their specs."""
        for spec in map(scope_from_json, scopes):
            if spec.id not in self.scopes:
                self.scopes[spec.id] = ScopeState(spec, len(self.scopes), "")
                self.counts["pending"] += 1
            scope = self.scopes[spec.id]
            scope.spec, scope.fingerprint = spec, fingerprints.get(spec.id, scope.fingerprint)
        self.task_titles |= task_titles
        self.followups += followups
        self._forget_frontier()

    # Actors.

    def _on_actor_hired(self, actors: list[str], **_: object) -> None:
        self.actors |= dict.fromkeys(actors, "hired")

    def _on_actor_joined(self, actor: str, pid: int, started: float, **_: object) -> None:
        self.processes[actor] = (pid, started)

    def _on_actor_idle(self, actor: str, **_: object) -> None:
        self._set_actor(actor, "idle")

    def _on_actor_lost(self, actor: str, **_: object) -> None:
        self._set_actor(actor, "hired")

    def _on_actor_dismissed(self, actor: str, **_: object) -> None:
        self._set_actor(actor, "leaving")

    def _on_actor_left(self, actor: str, **_: object) -> None:
        self.actors.pop(actor, None)
        self.idle.pop(actor, None)

    def _set_actor(self, actor: str, condition: str) -> None:
        self.actors[actor] = condition
        if condition == "idle":
            self.idle[actor] = None
        else:
            self.idle.pop(actor, None)

    # Attempts.

    def _on_attempt_assigned(
        self,
        scope: str,
        actor: str,
        model: str | None,
        provider: str,
        parents: list[str],
        push_later: bool = False,
        **_: object,
    ) -> None:
        found = self.scopes[scope]
        found.history.append(AttemptRecord(found.number + 1, actor, model, provider, self.now, push_later))
        found.attempts += 1
        found.parents, found.touched = tuple(parents), {}
        found.stale = found.stopping = False
        self._set_actor(actor, "busy")
        self._move(found, "running")

    def _on_attempt_claimed(self, scope: str, **_: object) -> None:
        self.scopes[scope].history[-1].claimed = True

    def _on_attempt_touched(self, scope: str, touched: Json, **_: object) -> None:
        self.scopes[scope].touched = touched

    def _on_attempt_checkpoint(self, scope: str, work: Json, **_: object) -> None:
        """Also the work that an earlier run finished, and this one takes over."""
        found = self.scopes[scope]
        found.work = found.sound_work = work
        if work["state"] == "verified" and work["commit"] not in found.offered:
            found.offered += (work["commit"],)

    def _on_attempt_stopping(self, scope: str, **_: object) -> None:
        self.scopes[scope].stopping = True

    def _on_attempt_ended(self, scope: str, result: Json, work: Json | None, **_: object) -> None:
        found, failure = self.scopes[scope], result.get("failure")
        attempt = found.history[-1]
        attempt.ended, attempt.result = self.now, result
        found.attempts -= failure in REFUNDED
        if found.stale:  # it was queued again while it ran
            found.earlier_attempts = found.attempts
        found.work = work
        if failure not in CRASHES:
            found.sound_work = work
        if failure is None:
            found.parents = tuple(result.get("parents", found.parents))
        if failure not in ("rate_limit", "model"):
            self.limit_streak.pop(attempt.provider, None)
        self._on_usage_added(result.get("usage"), scope)

    def _on_push_queued(self, scope: str, **_: object) -> None:
        self.unpushed[scope] = self.running.pop(scope)

    # Scopes.

    def _on_scope_retrying(self, scope: str, not_before: float = 0, feedback: str | None = None, **_: object) -> None:
        found = self.scopes[scope]
        found.attempts -= scope in self.unpushed  # the attempt that pushes it completes this one
        found.not_before = not_before
        found.feedback = found.feedback if feedback is None else feedback
        self._move(found, "pending", found.result.get("error"))

    def _on_scope_done(self, scope: str, **_: object) -> None:
        found = self.scopes[scope]
        if scope in self.unpushed:
            found.history[-1].result = found.result | {"pushed": True}
        found.feedback = found.revision = ""
        self.unreviewed.add(scope)
        self.draining |= found.spec.final
        self._move(found, "done")

    def _on_scope_failed(self, scope: str, error: str, feedback: str | None = None, **_: object) -> None:
        found = self.scopes[scope]
        found.feedback = found.feedback if feedback is None else feedback
        if found.spec.critical and not found.spec.on_failure:
            self.undecided.append(scope)
        self._move(found, "failed", error)

    def _on_scope_skipped(self, scope: str, error: str, needed: bool = True, **_: object) -> None:
        self.scopes[scope].needed = needed
        self._move(self.scopes[scope], "skipped", error)

    def _on_scope_cancelled(self, scope: str, **_: object) -> None:
        self._move(self.scopes[scope], "cancelled", "It was cancelled.")

    def _on_scope_requeued(self, scope: str, revision: str = "", fresh: bool = False, **_: object) -> None:
        """With a `revision` an agent works on it again, and with `fresh` from nothing. Finished work is else kept."""
        found = self.scopes[scope]
        if scope in self.running:
            found.stale = True
            return
        if fresh:
            found.work = found.sound_work = None
        elif revision and found.work:
            found.work = found.sound_work = found.work | {"state": "unfinished"}
        found.revision = revision or found.revision
        found.earlier_attempts, found.needed, found.not_before = found.attempts, True, 0
        found.verdict = found.verdict if found.verdict == "rejected" and not revision else None
        found.merged_into = None
        self.unreviewed.discard(scope)
        self._forget_frontier()
        self._move(found, "pending")
        self.draining = self.draining and not found.spec.final

    def _on_scope_pinned(self, scope: str, actor: str, **_: object) -> None:
        self.scopes[scope].pinned_to = actor
        self._forget_frontier()

    def _on_scope_approved(self, scope: str, note: str = "", by: str = "person", **_: object) -> None:
        self.scopes[scope].verdict = "approved"
        self._judged(scope, note, by)

    def _on_scope_rejected(self, scope: str, note: str = "", by: str = "person", **_: object) -> None:
        self.scopes[scope].verdict = "rejected"
        self._judged(scope, note, by)

    def _judged(self, scope: str, note: str, by: str) -> None:
        self.scopes[scope].verdict_note, self.scopes[scope].verdict_by = note, by
        self.unreviewed.discard(scope)
        self._forget_frontier()

    def _move(self, scope: ScopeState, status: ScopeStatus, error: str | None = None) -> None:
        self.counts[scope.status] -= 1
        self.counts[status] += 1
        scope.status, scope.error = status, error
        self.unpushed.pop(scope.id, None)
        if status == "running":
            self.running[scope.id] = scope
        else:
            self.running.pop(scope.id, None)
        if "frontier" in vars(self):
            self.frontier.update(scope)

    def _forget_frontier(self) -> None:
        vars(self).pop("frontier", None)


@cache
def _handler(kind: str) -> Callable[..., None] | None:
    return getattr(RunState, "_on_" + kind.replace(".", "_"), None)
