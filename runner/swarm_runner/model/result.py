"""What comes out of an attempt."""

from typing import Literal

from pydantic import field_validator

from swarm_runner.model.agents import Conversation, Usage
from swarm_runner.model.base import Model, updated
from swarm_runner.model.scrutiny import Evidence, Vote
from swarm_runner.model.work import Suspect

FORMAT_VERSION = 1
"""Of an attempt's `result.json`, to which fields are only ever added."""
Phase = Literal["prepare", "setup", "agent", "check", "verify", "evidence", "review", "push"]
Failure = Literal[
    "auth",  # the provider refused the credentials
    "rate_limit",  # a rate or usage limit; see `retry_at`
    "budget",  # the attempt's allowance is spent; its work is saved and goes on later
    "model",  # the provider is down or overloaded
    "unknown_model",  # the provider has no such model
    "crash",  # the agent, or the actor running it, failed or died
    "timeout",
    "stall",
    "no_change",
    "question",  # the agent says that it is blocked; `output` holds its question
    "already_done",  # the agent says that there is nothing to do, and changed nothing
    "lost_lines",  # a merge lost one side's work, or brought back work that was withdrawn
    "undoes",  # the change undoes a task that has landed, and its own task does not ask for that
    "unproven",  # evidence is required, and no test checks the change
    "review",  # the reviewers turned it down; `output` holds their findings
    "branch",  # the work is not on top of the commit it was given
    "zone",
    "conflict",  # conflict markers are left, or a merge is unfinished
    "secret",  # a secret was written into one of the project's files
    "submodule",  # work inside a submodule that nobody else could fetch
    "commit",  # a commit hook or signing refused the commit
    "verify",
    "combination",  # verify passes on the work alone, and fails on top of other scopes' work
    "batch",  # verify fails on a batch that ends with the work, and nobody is blamed yet
    "base_red",  # verify fails in the same way without the work
    "setup",
    "push",  # the remote did not take this one branch, and other commits would fare no better
    "remote_down",  # the remote gave no verdict, so the same push may work later
    "refused",  # the remote or the pre-push hook refused what the commits hold
    "environment",  # something that no agent can fix and that every scope would meet, such as a missing command
    "scope_environment",  # the same, but for this scope alone
    "stopped",
]


class Result(Model):
    """How an attempt ended, and what it left."""

    version: int = FORMAT_VERSION
    run: str
    scope: str
    number: int
    status: Literal["done", "failed"]
    failure: Failure | None = None
    error: str | None = None
    """One sentence."""
    output: str = ""
    """The ends of the failing command's output."""
    retry_at: float | None = None
    reviewer: str | None = None
    """The role whose agent met the failure, if that was a reviewer and not the author."""

    branch: str
    start: str | None = None
    """The scope's own change is `start..commit`."""
    commit: str | None = None
    """Set for failed attempts too, when they left work to carry on from."""
    parents: tuple[str, ...] = ()
    """The scopes that `start` holds."""
    saved_ref: str | None = None
    files: tuple[str, ...] = ()
    verified: bool = False
    verified_by: tuple[str, ...] | None = None
    """The verify commands that passed on `commit`."""
    verify_runs: int = 0
    """How often the whole of verify was started."""
    quick_checks: int = 0
    passed_quick_check: bool = False
    suspect: Suspect | None = None
    has_collided: bool = False
    """A check failed over a port or a database, and passed with no other beside it."""
    pushed: bool = False
    evidence: Evidence | None = None
    votes: tuple[Vote, ...] = ()
    """Those of the reviewers, if they approved."""
    flags: tuple[str, ...] = ()
    """What the change does to other people's work, in the wording of a review's flags."""

    summary: str = ""
    notes: tuple[str, ...] = ()
    """What the agent wants a person to look at."""
    usage: Usage | None = None
    """None when no agent ran."""
    conversation: Conversation | None = None
    seconds: dict[str, float] = {}
    """Time spent in each phase."""
    warnings: tuple[str, ...] = ()
    flakes: tuple[str, ...] = ()
    """What failed, and then passed on the same commit. Each has a warning too."""
    run_warnings: tuple[str, ...] = ()
    """The warnings that every scope of the run would repeat."""
    refusals: tuple[str, ...] = ()
    """Those of the `run_warnings` that name what the sandbox kept out, and the setting that would allow it."""

    @field_validator("failure", mode="before")
    @classmethod
    def _from_stored_name(cls, failure: object) -> object:
        """Earlier releases stored `scope_environment` as "blocked", which now only ever means an agent's question."""
        return "scope_environment" if failure == "blocked" else failure

    def as_failed(
        self, failure: Failure, error: str, output: str, retry_at: float | None, reviewer: str | None = None
    ) -> "Result":
        return updated(
            self, status="failed", failure=failure, error=error, output=output, retry_at=retry_at, reviewer=reviewer
        )


class AttemptError(Exception):
    """Ends an attempt with a failed result."""

    def __init__(
        self, failure: Failure, error: str, output: str = "", retry_at: float | None = None, reviewer: str | None = None
    ) -> None:
        super().__init__(error)
        self.failure = failure
        self.output = output
        self.retry_at = retry_at
        self.reviewer = reviewer
