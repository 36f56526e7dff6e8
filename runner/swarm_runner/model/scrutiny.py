"""What a change has to get past besides verify, and what comes of that."""

from typing import Literal

from swarm_runner.model.agents import AgentSpec
from swarm_runner.model.base import Model
from swarm_runner.model.work import Work

Level = Literal["proven", "covered", "unchecked", "unverified"]
Verdict = Literal["approve", "reject", "unreadable"]
ONLY_DOCUMENTS = "It changes only documents, which need no test."
NO_SOURCE_FILE = "It adds or edits no source file, so there was nothing to spoil."


class Untested(Model):
    """A line in which a seeded mistake went unnoticed."""

    path: str
    line: int
    mistake: str

    @property
    def sentence(self) -> str:
        return f"No test fails if {self.mistake}"

    def __str__(self) -> str:
        return f"{self.path}:{self.line}: {self.sentence}"


class Evidence(Model):
    """What running verify on variations of a commit showed of its change."""

    level: Level
    reason: str
    """Why it has that level, in one line."""
    unchecked: tuple[str, ...] = ()
    """The changed files that can be spoilt with verify still passing."""
    untested: tuple[Untested, ...] = ()
    noticed: int = 0
    """How many seeded mistakes a test did notice."""
    uncalled: tuple[str, ...] = ()
    """The new functions and classes that no code names."""
    inline_tests: tuple[str, ...] = ()
    """The source files that hold changed tests, which cannot be tried apart from the code."""
    bent: tuple[str, ...] = ()
    """The test files whose earlier version fails on the new code."""
    failed_tests: tuple[str, ...] = ()
    """The tests that fail in that version, as far as they could be named."""
    runs: int = 0

    @property
    def flags(self) -> list[str]:
        """What the evidence holds against the change, in the wording of a review's flags."""
        return flags_for_changed_expectations(self.bent, self.failed_tests)

    @property
    def has_no_code(self) -> bool:
        """Whether there was nothing to try, as with a change to documents."""
        return self.reason in (ONLY_DOCUMENTS, NO_SOURCE_FILE)

    @property
    def is_weak(self) -> bool:
        """Whether most of the seeded mistakes went unnoticed."""
        return len(self.untested) > self.noticed


def flags_for_changed_expectations(files: tuple[str, ...], tests: tuple[str, ...]) -> list[str]:
    if not files:
        return []
    flag = f"changes what existing tests expect: {', '.join(files[:10])}"
    if tests:
        flag += f" ({', '.join(tests[:5])})"
    return [flag]


class Reviewer(Model):
    role: str
    agent: AgentSpec


class Vote(Model):
    role: str
    verdict: Verdict
    file: str
    """Holds what the reviewer wrote."""


class Scrutiny(Model):
    """What the work has to get past besides verify."""

    reviewers: tuple[Reviewer, ...] = ()
    is_approved: bool = False
    """The earlier work needs no review, unless an agent changes it."""
    requires_evidence: bool = False
    before_mend: Work | None = None
    """The finished change that a merge retry began with. The work that it met must be kept."""
    is_revision: bool = False
    """A person has said how to go on, which may be to drop one side of a conflict between the scope's parents."""
    revision: str = ""
    """What that person said."""
    earlier_work: tuple[Work, ...] = ()
    """The change on the starts that it has had since it last passed. What was withdrawn from those must stay out."""
    last_passed: Work | None = None
    """The change as it last passed the checks."""
    may_undo: bool = False
    """The agent has been told once that its change undoes landed work."""
    flags: tuple[str, ...] = ()
    """Those that the earlier work has."""
    generated: tuple[str, ...] = ()
    """A zone of files that are written anew after a merge, and so lose nothing."""
