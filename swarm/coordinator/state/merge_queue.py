"""What the state holds about the merge queue. `queue/rules.py` has the model and the rules."""

from dataclasses import dataclass, field

from swarm.coordinator.state.events import LeftOutCause, QueueRequested
from swarm_runner.model import Work


@dataclass(slots=True)
class QueueEntry:
    """The change of a scope that has been done, as the queue was given it."""

    work: Work
    """As the scope's branch has it."""
    retried: Work | None = None
    """As an agent has since fitted it to other work. The scope's branch does not have this."""
    retry_flags: tuple[str, ...] = ()
    uses_retried: bool = False
    """Whether `retried` is the version that last joined the queue."""
    obstacle: str | None = None
    """Why git says that it cannot be merged."""
    is_replaced: bool = False
    """The merged branch has an earlier version of it."""
    landed_on: str | None = None
    """The commit under it when it last landed."""
    landed_after: int = 0
    """How many of the run's changes that commit holds."""

    @property
    def in_use(self) -> Work:
        """The version that last joined the queue."""
        return self.retried if self.retried and self.uses_retried else self.work


@dataclass(frozen=True)
class LeftOut:
    reason: str
    cause: LeftOutCause

    @property
    def is_failure(self) -> bool:
        """Whether another try would cost something."""
        return self.cause in ("failed", "red_target")


@dataclass(slots=True)
class QueuePlace:
    """A scope's place in the queue."""

    scope: str
    onto: str
    """The tip, or the commit of the place ahead."""
    commit: str | None = None
    """The scope's change on top of `onto`. None while the place is held for an agent that still works."""
    regenerate: tuple[str, ...] = ()
    """The `[regenerate]` entries that have to be written anew, which changes the commit once more."""
    is_done: bool = False
    """The scope is done already, so its branch stays as it is."""
    attempt: int | None = None
    """The number of the assignment that verifies or pushes it."""
    failure: str | None = None
    """How a batch that ended here has failed."""
    failing_files: tuple[str, ...] | None = None
    """Set while it is the suspect of a red batch: the files whose tests first fail here."""
    verified_at: str | None = None
    """The last commit of the batch that it has passed in."""
    is_pushed: bool = False

    @property
    def is_verified(self) -> bool:
        return self.verified_at is not None

    @property
    def is_ready(self) -> bool:
        """Whether it only waits for the rest of its batch, and for those ahead."""
        return self.is_verified and (self.is_done or self.is_pushed)

    @property
    def final_commit(self) -> str | None:
        """What the next place can stand on, once that is known."""
        if self.regenerate and not self.is_verified and not self.is_done:
            return None
        return self.commit


@dataclass(frozen=True)
class Deferral:
    """What a change came to on top of a queued commit. That only counts if the commit lands."""

    onto: str
    failure: str | None = None
    """For the agent. With neither this nor `conflicts`, the change added nothing to that commit."""
    conflicts: tuple[str, ...] = ()
    error: str = ""
    """The failure in a sentence, for the user."""


@dataclass(frozen=True)
class Snapshot:
    """The merged branch as a request found it. It comes back if the request is called off."""

    base: str
    held: set[str]
    landed: dict[str, str]
    entries: dict[str, QueueEntry]


@dataclass
class MergeQueue:
    # The input.
    base: str = ""
    """The target's commit."""
    held: set[str] = field(default_factory=set)
    """The scopes whose changes the target has already."""
    entries: dict[str, QueueEntry] = field(default_factory=dict)
    """In the order in which they land."""
    request: QueueRequested | None = None
    """What a command wants of the queue, while it waits for that."""
    last_request: QueueRequested | None = None
    requested_at: float = 0
    before_request: Snapshot | None = None
    is_outdated: bool = False
    """The input has changed since the output was last compared with it."""

    # On the way.
    finished: dict[str, Work] = field(default_factory=dict)
    """The work that has yet to land, in the order in which it joins the queue."""
    places: dict[str, QueuePlace] = field(default_factory=dict)
    """The queue, by scope and in order."""
    deferred: dict[str, Deferral] = field(default_factory=dict)
    sent_back: set[str] = field(default_factory=set)
    """The scopes that had landed, and are done no longer. Each keeps its turn among the `entries`."""

    # The output.
    landed: dict[str, str] = field(default_factory=dict)
    """Each scope's commit, oldest first."""
    left_out: dict[str, LeftOut] = field(default_factory=dict)
    tips: set[str] = field(default_factory=set)
    """Every commit that has ever been the tip."""
    passed: dict[str, frozenset[str]] = field(default_factory=dict)
    """The commands that have passed on each commit that was verified."""
    batch_seconds: float = 0
    """How long the latest green batch took."""
    verify_runs: int = 0
    """How often verify was started on a batch since the last request."""

    @property
    def tip(self) -> str:
        return next(reversed(self.landed.values()), self.base)

    @property
    def first(self) -> QueuePlace | None:
        return next(iter(self.places.values()), None)

    @property
    def last(self) -> QueuePlace | None:
        return next(reversed(self.places.values()), None)

    @property
    def tail(self) -> str | None:
        """What the next change would be moved onto. None until the last place has its commit."""
        if self.last is None:
            return self.tip
        return self.last.final_commit

    @property
    def last_verified(self) -> str:
        """Where new work starts: the tip, or a commit that only waits for its push before it lands."""
        return next((place.verified_at for place in reversed(self.places.values()) if place.verified_at), self.tip)

    @property
    def unverified(self) -> list[QueuePlace]:
        """The places that wait for verify, in order."""
        return [place for place in self.places.values() if place.commit and not place.is_verified]

    def order(self) -> list[str]:
        """The entries' ids in order. One that has landed out of turn, after a retry, keeps the place that it got."""
        landed = iter(self.landed)
        return [next(landed) if name in self.landed else name for name in self.entries]

    def place_of(self, scope: str) -> QueuePlace | None:
        return self.places.get(scope)

    def is_queued(self, commit: str) -> bool:
        return any(place.commit == commit for place in self.places.values())

    def has_landed(self, commit: str) -> bool:
        return commit == self.base or commit in reversed(self.landed.values())

    def is_sound(self, commit: str) -> bool:
        """Whether the commit has landed, or has passed verify and only waits for its push."""
        is_verified = any(place.commit == commit and place.is_verified for place in self.places.values())
        return is_verified or self.has_landed(commit)

    def has_merged(self, scope: str) -> bool:
        """Whether the tip has the scope's change."""
        return scope in self.landed or scope in self.held

    def drop(self, scope: str) -> None:
        """Take the scope out of the queue, and with it all behind it, whose commits hold its change."""
        while scope in self.places:
            self.places.popitem()
        for place in reversed(self.places.values()):  # a batch has passed only together with its last commit
            if place.verified_at in (None, place.commit):
                break
            place.verified_at = None

    def drop_behind(self, scope: str) -> None:
        while self.last and self.last.scope != scope:
            self.places.popitem()

    def forget_failures(self) -> None:
        self.left_out = {name: left for name, left in self.left_out.items() if not left.is_failure}

    def note_passed(self, commit: str, commands: tuple[str, ...]) -> None:
        self.passed[commit] = self.passed.get(commit, frozenset()).union(commands)
