"""What one pass of `swarm pr` works with, and what it finds out about each request."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from typing import Literal

from swarm.coordinator.state.records import ScopeState
from swarm.coordinator.state.run_state import RunState
from swarm.forge.model import ForgeError, PullRequest
from swarm.integrate.verify import VerifyResult
from swarm.pulls.destination import Destination
from swarm.pulls.journal import Journal
from swarm.store.database import Store
from swarm.store.events import Json
from swarm_runner.errors import SwarmError
from swarm_runner.git import Git
from swarm_runner.model import Change
from swarm_runner.system.process import never

Action = Literal["created", "updated", "merged", "closed", "skipped", "waiting"]


@dataclass(frozen=True)
class PullOptions:
    single: bool = False
    base: str | None = None
    repo: str | None = None
    draft: bool = False
    approved_only: bool = False
    """Opens no request for a scope that has not been approved."""
    following: bool = False
    """The pass is one of many, so it asks about a request that has ended only if there is news of it."""
    confirm: Callable[[str], None] | None = None
    """Puts a question to the user, and returns only if the answer is yes. None if there is nobody to ask."""
    is_stopped: Callable[[], bool] = never
    """For a pass that is made in a thread, where no signal arrives."""


@dataclass(frozen=True)
class PullSession:
    store: Store
    git: Git
    state: RunState
    """As it was when the pass began."""
    options: PullOptions
    journal: Journal
    destination: Destination
    target: str
    """The branch that the run's work is to reach."""
    follow_rounds: int
    """From today's settings, so that the user can allow more."""
    on_progress: Callable[[str], None]
    """Takes a line about each step that is slow or changes something."""
    failed_trees: dict[str, VerifyResult]
    """Outlives the pass, so that a command that makes many does not verify the same failure in each."""


@dataclass(frozen=True)
class Obstacle:
    """Why a change cannot go where it belongs without its agent."""

    onto: str
    place: str
    """The branch that `onto` is, in words."""
    conflicts: tuple[str, ...] = ()
    failure: VerifyResult | None = None


@dataclass(eq=False)
class Pull:
    """A branch and its request."""

    id: str
    head: str
    target: str
    base: str
    """`target`, or the branch of the request below it."""
    request: PullRequest | None
    action: Action = "skipped"
    reason: str | None = None
    """Why it is skipped or waiting."""
    on_remote: str | None = None
    """The commit of its branch there when the pass began."""
    span: Change | None = None
    """Its change as the remote holds it."""
    below: list["Pull"] = field(default_factory=list)
    """The open requests that it stands on directly."""
    is_changed: bool = False
    """Whether the command has pushed its branch or edited its request. The action is `updated` either way."""
    is_in_target: bool = False
    push_failed: bool = False
    error: Exception | None = None
    """What kept this pass from doing all that it had to for this request."""
    carried_by: "Pull | None" = None
    """The open request into whose branch it was merged."""
    obstacle: Obstacle | None = None
    notes: list[str] = field(default_factory=list)
    """For its reviewers, and for the user."""
    warnings: list[str] = field(default_factory=list)
    """For the user alone."""

    @property
    def is_open(self) -> bool:
        return self.action in ("created", "updated", "waiting")

    @property
    def is_worth_following(self) -> bool:
        return self.is_open or (isinstance(self.error, ForgeError) and self.error.retry_in is not None)

    @property
    def url(self) -> str | None:
        if self.request is None:
            return None
        return self.request.url

    @property
    def commit(self) -> str:
        assert self.span
        return self.span.commit

    def all_below(self) -> list["Pull"]:
        found = list(self.below)
        for pull in found:
            found += [lower for lower in pull.below if lower not in found]
        return found

    def skip(self, reason: str) -> None:
        self.action = "skipped"
        self.reason = reason

    def hold(self, reason: str) -> None:
        """Leaves it as the remote has it. If it has a request, those above can go on standing on that."""
        self.skip(reason)
        if self.request and self.span:
            self.action = "waiting"
            self.span = Change(self.span.start, self.on_remote or self.span.commit)

    @contextmanager
    def keeping_errors(self) -> Iterator[None]:
        """Trouble with one request never stops the pass. A rate limit does, since it holds for all."""
        try:
            yield
        except Exception as error:
            if isinstance(error, ForgeError) and error.retry_in:
                raise
            self.error = error
            self.reason = str(error)
            if not isinstance(error, SwarmError):
                self.reason = f"{type(error).__name__}: {error}"
            if self.request is None:
                self.action = "skipped"

    def to_json(self) -> Json:
        return {
            "id": self.id,
            "action": self.action,
            "url": self.url,
            "head": self.head,
            "base": self.base,
            "reason": self.reason,
            "stands_on": [pull.id for pull in self.below],
            "notes": [*self.notes, *self.warnings],
        }


def last_good_span(scope: ScopeState) -> Change | None:
    """The scope's latest verified change, even if it has been sent back since."""
    for result in scope.results:
        if result.status == "done" and result.start and result.commit:
            return Change(result.start, result.commit)
    return None
