"""A run of either kind, as `--json` prints it. The keys are public.

`coordinator/state/summary.py` and `recipe/run/summary.py` fill them in.
"""

from collections import Counter
from typing import Literal, NamedTuple, NotRequired, TypedDict

from swarm.store.events import Json
from swarm.store.lifecycle import Status
from swarm.store.runs import Kind

ScopeStatus = Literal["pending", "running", "done", "failed", "skipped", "cancelled"]
WaitCause = Literal["provider", "reserve", "budget"]
"""The provider's own limit or outage, the setting `reserve`, or a daily budget."""


class CostSummary(TypedDict, total=False):
    """The fields of a `Tally`."""

    input_tokens: int | None
    output_tokens: int | None
    dollars: float | None
    partial: bool


class WindowSummary(TypedDict):
    """A usage window of an agent's subscription, as that agent last reported it."""

    agent: str
    name: str
    model: str | None
    used: float
    """1 is all of it."""
    resets_at: float | None
    seen_at: float


class DailyBudgetSummary(TypedDict):
    amount: float
    unit: Literal["dollars", "tokens"]
    spent: float
    unknown: NotRequired[bool]
    """Only if agents have worked today, and none has reported this unit."""
    resets_at: float


class WaitSummary(TypedDict):
    """No turn starts with this agent and model until that time."""

    provider: str
    cause: WaitCause
    until: float
    reason: str


class LimitsSummary(TypedDict):
    """Times are in seconds since the epoch. For a run that has ended, this is how things stood then."""

    reserve: float | None
    windows: list[WindowSummary]
    daily_budget: DailyBudgetSummary | None
    waits: list[WaitSummary]


class BaseSummary(TypedDict):
    ref: str
    commit: str


class PullSummary(TypedDict):
    url: str
    state: Literal["open", "merged", "closed"]


class StandingSummary(TypedDict):
    retired: int
    """How many merged scopes are no longer listed."""


class ScopeSummary(TypedDict):
    """A scope of a backlog, or a step of a recipe."""

    id: str
    title: str
    tasks: list[str]
    status: ScopeStatus
    branch: str | None
    commit: str | None
    attempts: int
    error: str | None
    log: str | None

    # Only in a backlog's run.
    outcome: NotRequired[Literal["changed", "blocked", "already_done"] | None]
    queued: NotRequired[bool]
    """Only if it is pending, and its finished work waits in the merge queue."""
    verdict: NotRequired[Literal["approved", "rejected"] | None]
    question: NotRequired[str | None]
    evidence: NotRequired[Json | None]
    """An `Evidence`."""
    verified: NotRequired[bool]
    verified_at: NotRequired[str | None]
    """The commit that passed verify with it."""
    pushed: NotRequired[bool]
    saved_ref: NotRequired[str | None]
    pull_request: NotRequired[PullSummary]
    """Only if the run itself has opened one."""
    cost: NotRequired[CostSummary]


class RunHeader(TypedDict):
    """All but the scopes."""

    run: str
    kind: Kind
    status: Status
    error: str | None
    cause: str | None
    seconds: float

    # Only in a backlog's run.
    base: NotRequired[BaseSummary]
    remote: NotRequired[str | None]
    cost: NotRequired[CostSummary]
    limits: NotRequired[LimitsSummary]
    integration: NotRequired[Json | None]
    """The latest `RunIntegrated`."""
    merging: NotRequired[bool]
    """Another integration is under way, so `integration` is out of date."""
    sync: NotRequired[Json | None]
    """The latest `RunSynced`."""
    warnings: NotRequired[list[str]]
    warnings_at_start: NotRequired[list[str]]
    """What was said of the checkout, the remote and the settings when it last started. That may be untrue by now."""
    standing: NotRequired[StandingSummary | None]
    """None unless it was started with `--watch --pr`."""

    # Only in a recipe's run.
    recipe: NotRequired[str]
    parent: NotRequired[str | None]
    children: NotRequired[list[str]]
    output: NotRequired[str | None]
    """The file that holds it."""
    artifacts: NotRequired[dict[str, str]]


class RunSummary(RunHeader):
    scopes: list[ScopeSummary]


def shown_status(scope: ScopeSummary) -> str:
    """For a person, to whom a question is no failure, finished work not pending, and rejected work not done."""
    if scope["status"] == "done" and scope.get("verdict") == "rejected":
        return "rejected"
    if scope.get("outcome") == "blocked":
        return "blocked"
    if scope.get("queued"):
        return "queued"
    return scope["status"]


def current_warnings(summary: RunSummary) -> list[str]:
    """Those of the run's start were shown then, and nobody has checked them since."""
    outdated = summary.get("warnings_at_start", ())
    return [text for text in summary.get("warnings", ()) if text not in outdated]


def count_statuses(summary: RunSummary) -> Counter[str]:
    return Counter(map(shown_status, summary["scopes"]))


class MergedWork(NamedTuple):
    """What one of the user's branches has of a run's work. It comes from git, so it is no part of a summary."""

    branch: str
    scopes: list[str]
    is_unpushed: bool
    """The remote's branch of that name lacked some of them when it was last fetched."""
