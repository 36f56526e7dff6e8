"""What the state holds about the line: what has landed, and what is on its way. `policy/line.py` has the rules."""

from dataclasses import dataclass, field

from swarm_runner.model import Work


@dataclass(slots=True)
class Place:
    """A scope's place in the queue."""

    scope: str
    onto: str
    """The tip, or the commit of the place ahead."""
    commit: str | None = None
    """The scope's change on top of `onto`. None while the place is held for an agent that still works."""
    regenerate: tuple[str, ...] = ()
    """The `[regenerate]` entries that have to be written anew, which changes the commit once more."""
    attempt: int | None = None
    """The number of the assignment that verifies it."""
    has_passed: bool = False

    @property
    def final_commit(self) -> str | None:
        """What the next place can stand on, once that is known."""
        if self.regenerate and not self.has_passed:
            return None
        return self.commit


@dataclass(frozen=True)
class Deferral:
    """What a change came to on top of a queued commit. That only counts if the commit lands."""

    onto: str
    failure: str | None
    """For the agent. None if the change added nothing to that commit."""


@dataclass
class Line:
    base: str = ""
    landed: dict[str, str] = field(default_factory=dict)
    """Each scope's commit, oldest first."""
    green: set[str] = field(default_factory=set)
    """The base, and every commit that has ever been the tip."""
    finished: dict[str, Work] = field(default_factory=dict)
    """The work that has yet to land, as its agent left it, in the order in which it joins the queue."""
    queue: list[Place] = field(default_factory=list)
    deferred: dict[str, Deferral] = field(default_factory=dict)
    is_outdated: bool = False
    """A scope that has landed has been rejected or sent back since."""

    @property
    def tip(self) -> str:
        return next(reversed(self.landed.values()), self.base)

    @property
    def tail(self) -> str | None:
        """What the next change would be moved onto. None until the last place has its commit."""
        if not self.queue:
            return self.tip
        return self.queue[-1].final_commit

    def place_of(self, scope: str) -> Place | None:
        return next((place for place in self.queue if place.scope == scope), None)

    def is_queued(self, commit: str) -> bool:
        return any(place.commit == commit for place in self.queue)

    def drop(self, scope: str) -> None:
        """Take the scope out of the queue, and with it all behind it, whose commits hold its change."""
        place = self.place_of(scope)
        if place:
            del self.queue[self.queue.index(place) :]
