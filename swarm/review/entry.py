"""What a review says about one branch."""

from dataclasses import asdict, dataclass, field, replace
from typing import Literal

from swarm.coordinator.state.cost import Tally
from swarm.review.repairs import Repair
from swarm.review.warning_signs import FileChange
from swarm.store.events import Json
from swarm_runner.model import Evidence, Vote


@dataclass(frozen=True)
class Review:
    """The names are public: `swarm review --json`, the dashboard's routes and users' templates get them."""

    # What the run's log tells.
    id: str
    title: str
    tasks: list[str]
    branch: str
    start: str
    commit: str
    edited: bool
    """A person changed the branch after its agent had finished."""
    stands_on: list[str]
    dependents: list[str]
    """The scopes that would leave the merge with it."""
    summary: str
    notes: list[str]
    """What its agent wants a person to look at."""
    verified: bool
    evidence: Evidence | None
    attempts: int
    cost: Tally
    verdict: Literal["approved", "rejected"] | None
    note: str
    merged: bool

    # What git tells.
    files: list[FileChange] = field(default_factory=list)
    flags: list[str] = field(default_factory=list)
    merges_cleanly: bool = False
    conflicts: list[str] = field(default_factory=list)
    diff: str = ""
    diff_cut: bool = False
    repair: Repair | None = None

    votes: list[Vote] | None = None
    """Only `swarm review` asks reviewers. Elsewhere this is None, and left out of the JSON."""

    def without_diffs(self) -> "Review":
        repair = self.repair
        if repair:
            repair = replace(repair, diff="")
        return replace(self, diff="", diff_cut=True, repair=repair)

    def to_json(self) -> Json:
        document = asdict(self)
        if self.evidence:
            document["evidence"] = self.evidence.model_dump(mode="json")
        if self.votes is None:
            del document["votes"]
        else:
            document["votes"] = [vote.model_dump() for vote in self.votes]
        return document
