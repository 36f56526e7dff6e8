"""A run at one moment, as the dashboard draws it. `feed.py` sends what differs from the picture before."""

import time
from collections.abc import Callable
from dataclasses import asdict, dataclass, field
from itertools import dropwhile
from typing import Literal, Protocol

from swarm.coordinator.state.events import MergeNoted
from swarm.coordinator.state.fold import catch_up
from swarm.coordinator.state.queue_facts import QueueFacts
from swarm.coordinator.state.records import AttemptRecord, ScopeState
from swarm.coordinator.state.run_state import RunState
from swarm.coordinator.state.summary import header
from swarm.runs.kinds import summarize
from swarm.runs.request_urls import request_urls_of
from swarm.serve.batches import latest_batches
from swarm.serve.questions import open_questions
from swarm.serve.versions import checksum, ref_tips, version_of
from swarm.store import activity, runs
from swarm.store.database import Store
from swarm.store.events import Json
from swarm_runner.git import Git

_MOST_WARNINGS = 200
_SECONDS_BETWEEN_LOOKS_AROUND = 2

QueueStep = Literal["retrying", "queued", "verifying", "verified", "holds its place"]


@dataclass(frozen=True)
class Picture:
    run: Json
    scopes: list[Json]
    activity: dict[str, Json] = field(default_factory=dict)
    """What each actor is doing."""
    merge_note: str | None = None
    """The latest thing that an integration said."""
    branches: int = 0
    """It changes when a branch of the run, or a target, has moved."""


class Camera(Protocol):
    def take(self) -> Picture: ...


class _RecipeCamera:
    def __init__(self, store: Store, run: str) -> None:
        self._store = store
        self._run = run

    def take(self) -> Picture:
        summary: Json = dict(summarize(self._store, self._run))
        steps = summary.pop("scopes")
        summary["seconds"] = round(summary["seconds"])  # so that it changes once a second, not on every look
        return Picture(summary, steps)


class _BacklogCamera:
    """Takes pictures of a backlog's run. It keeps the run's state, and reads only the events that are new."""

    def __init__(self, store: Store, run: str) -> None:
        self._store = store
        self._state = RunState(run)
        self._scopes: list[Json] = []
        self._queue: Json | None = None
        self._batches: list[Json] = []
        self._merge_note: str | None = None
        self._branches = 0
        self._requests: dict[str, str] = {}
        self._next_look_around = 0.0

    def take(self) -> Picture:
        state = self._state
        status = runs.status(self._store, state.run)
        new = catch_up(self._store, state)
        if new:
            self._scopes = _scopes(state)
            self._queue = _queue(state)
            self._batches = [asdict(batch) for batch in latest_batches(state)]
        for event in new:
            if isinstance(event, MergeNoted):
                self._merge_note = event.text

        facts = dict(header(state, status)) | {
            "created": state.created,
            "warnings": state.current_warnings[-_MOST_WARNINGS:],
            "paused": state.paused and not state.end and status != "exited",
            "queue": self._queue,
            "batches": self._batches,
            "gathering": {actor: assigned.scope for actor, assigned in state.gathering.items()},
            "undecided": list(state.undecided),
            "questions": [question.id for question in open_questions(self._store, state)],
        }
        doing = {}
        if state.running and status != "exited":
            doing = self._activity()
        self._look_around()
        scopes = [scope | {"pull_request": self._requests.get(scope["id"])} for scope in self._scopes]
        if facts["status"] == "exited":
            scopes = [_abandoned(scope) for scope in scopes]
        return Picture(facts, scopes, doing, self._merge_note, self._branches)

    def _look_around(self) -> None:
        """Reads the branches and the requests again, which change without an event."""
        if time.monotonic() >= self._next_look_around:
            self._branches = checksum(ref_tips(Git(self._store.repository.root), self._state))
            self._requests = request_urls_of(self._store, self._state)
            self._next_look_around = time.monotonic() + _SECONDS_BETWEEN_LOOKS_AROUND

    def _activity(self) -> dict[str, Json]:
        doing = {}
        for actor, beat in activity.latest(self._store, self._state.run).items():
            scope = self._state.running.get(beat.scope)
            if scope and beat.is_about(scope.id, scope.number):
                usage = None
                if beat.usage:
                    usage = beat.usage.model_dump()
                doing[actor] = {"scope": beat.scope, "phase": beat.phase, "line": beat.line, "usage": usage}
        return doing


_CAMERAS: dict[runs.Kind, Callable[[Store, str], Camera]] = {"backlog": _BacklogCamera, "recipe": _RecipeCamera}


def camera_for(store: Store, run: runs.Run) -> Camera:
    return _CAMERAS[run.kind](store, run.id)


def _queue(state: RunState) -> Json | None:
    facts = QueueFacts.of(state)
    if facts is None:
        return None
    return {
        "branch": facts.branch,
        "tip": facts.tip,
        "merged": facts.landed,
        "waiting": facts.queue,
        "retrying": facts.mending,
        "retries": facts.mends,
    }


def _scopes(state: RunState) -> list[Json]:
    stands_in_for = {scope.spec.on_failure: scope.id for scope in state.scopes.values()}
    return [_scope(state, scope, stands_in_for.get(scope.id)) for scope in state.scopes.values()]


def _scope(state: RunState, scope: ScopeState, stands_in_for: str | None) -> Json:
    after = list(scope.spec.after)
    if state.config.integrate:  # where zones that overlap make nobody wait
        after = list(scope.spec.binding_after)
    if stands_in_for:
        after.append(stands_in_for)
    return {
        "id": scope.id,
        "title": scope.spec.title,
        "status": scope.status,
        "outcome": scope.outcome,
        "queue_step": _queue_step(state, scope),
        "error": scope.error,
        "attempts": scope.attempts,
        "verdict": scope.verdict,
        "version": version_of(state, scope),
        "has_actor": scope.id in state.running,
        "refusals": scope.refusals,
        "depends_on": scope.spec.depends_on,
        "after": after,
        "history": [_attempt(attempt) for attempt in scope.history],
    }


def _abandoned(scope: Json) -> Json:
    """The scope as it is once the run's process has vanished, which no event tells."""
    changes: Json = {"has_actor": False}
    if scope["status"] == "running":
        changes["status"] = "pending"
    if scope["queue_step"]:
        changes["queue_step"] = "queued"
    return scope | changes


def _queue_step(state: RunState, scope: ScopeState) -> QueueStep | None:
    """How far its finished work is in the merge queue. Its status says only `pending` or `running` there."""
    if scope.has_ended:
        return None
    if scope.is_in_merge_retry:
        return "retrying"
    place = state.queue.place_of(scope.id)
    if place is None:
        if scope.id in state.queue.finished:
            return "queued"
        return None
    if place.is_verified:
        return "verified"
    if place.commit is None:
        return "holds its place"
    from_here = dropwhile(lambda other: other is not place, state.queue.places.values())
    if any(other.attempt for other in from_here):  # a batch is verified at its last place
        return "verifying"
    return "queued"


def _attempt(attempt: AttemptRecord) -> Json:
    return {
        "actor": attempt.actor,
        "step": attempt.step,
        "began": attempt.began,
        "ended": attempt.ended,
        "failure": attempt.failure,
    }
