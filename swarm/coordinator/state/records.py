"""What the fold keeps about one scope. Plain data, so that `swarm status` imports nothing heavy."""

from dataclasses import dataclass, field
from typing import Any, Literal

from swarm.coordinator.state.cost import Tally
from swarm.plan.scope import Scope

Json = dict[str, Any]
ScopeStatus = Literal["pending", "running", "done", "failed", "skipped", "cancelled"]
REFUNDED = frozenset({"rate_limit", "model", "auth", "environment", "blocked", "stopped"})
"""Failures that say nothing about the work, and use up no attempt."""
CRASHES = frozenset({"crash", "timeout", "stall", "branch"})


@dataclass(slots=True)
class AttemptRecord:
    number: int
    actor: str
    model: str | None
    provider: str
    began: float
    push_later: bool = False
    claimed: bool = False
    ended: float | None = None
    result: Json = field(default_factory=dict)
    """A `Result` as JSON, less its output and files."""


@dataclass(slots=True)
class ScopeState:
    spec: Scope
    index: int
    fingerprint: str
    status: ScopeStatus = "pending"
    error: str | None = None
    needed: bool = True
    """False when policy skipped it, which is no failure."""
    attempts: int = 0
    earlier_attempts: int = 0
    """Those from before it was last requeued, which do not count against `retry`."""
    history: list[AttemptRecord] = field(default_factory=list)
    cost: Tally = field(default_factory=Tally)

    work: Json | None = None
    """The `Work` that its next attempt carries on from."""
    sound_work: Json | None = None
    """The latest work that no crash interrupted."""
    feedback: str = ""
    """Why its last attempt failed."""
    revision: str = ""
    """What a reviewer asked for, until that is done."""
    not_before: float = 0
    pinned_to: str | None = None
    stopping: bool = False
    stale: bool = False
    """It is running on top of a commit that has been sent back for revision."""
    touched: dict[str, list[list[int]]] = field(default_factory=dict)

    offered: tuple[str, ...] = ()
    """The commits that it may have pushed, which a later attempt may replace."""
    parents: tuple[str, ...] = ()
    """The scopes that its commit stands on directly."""
    verdict: Literal["approved", "rejected"] | None = None
    verdict_note: str = ""
    verdict_by: str = ""
    """A person, or the reviewers."""
    merged_into: str | None = None
    """The commit of an integration that holds it."""

    @property
    def id(self) -> str:
        return self.spec.id

    @property
    def number(self) -> int:
        return len(self.history)

    @property
    def has_ended(self) -> bool:
        return self.status not in ("pending", "running")

    @property
    def is_usable(self) -> bool:
        return self.status == "done" and self.verdict != "rejected"

    @property
    def result(self) -> Json:
        """The latest attempt's result, or nothing."""
        for attempt in reversed(self.history):
            if attempt.result:
                return attempt.result
        return {}

    @property
    def commit(self) -> str | None:
        """The checked and verified commit. Its own change is `result["start"]..commit`."""
        return self.result.get("commit") if self.status == "done" else None

    @property
    def last_good_commit(self) -> str | None:
        """What others were started on, even if it has been sent back since."""
        results = (attempt.result for attempt in reversed(self.history))
        return next((result["commit"] for result in results if result.get("status") == "done"), None)

    @property
    def saved_ref(self) -> str | None:
        for attempt in reversed(self.history):
            if ref := attempt.result.get("saved_ref"):
                return str(ref)
        return None


def scope_to_json(scope: Scope) -> Json:
    blank = Scope("")
    return {name: value for name in Scope.__slots__ if (value := getattr(scope, name)) != getattr(blank, name)}


def scope_from_json(document: Json) -> Scope:
    fields: Json = {name: tuple(value) if isinstance(value, list) else value for name, value in document.items()}
    return Scope(**fields)
