"""What the state holds about one scope, and about each attempt at it."""

from collections import Counter
from dataclasses import dataclass, field
from typing import Literal

from swarm.coordinator.state.cost import Tally
from swarm.coordinator.state.events import PullChanged, ScopeRejectedEarlier, Withdrawal
from swarm.plan.scope import Scope, Wording
from swarm.store.summary import ScopeStatus
from swarm_runner.model import Change, Conversation, Evidence, Failure, Result, Step, Work, updated
from swarm_runner.observer import Touched

_WITHDRAWALS: dict[Withdrawal, str] = {
    "closed": "Its issue was closed.",
    "unlabelled": "Its issue has lost the label.",
    "confidential": "Its issue was made confidential.",
}


@dataclass(slots=True)
class AttemptRecord:
    """One assignment to an actor: an attempt, or a later step of one."""

    number: int
    """Among all of the scope's assignments."""
    name: str
    """What users know it by: "2" for the second attempt, and "2.2", "2.3" for the steps that carry that on."""
    stored_as: str
    """What its folder and its saved ref are called."""
    actor: str
    model: str | None
    provider: str
    began: float
    push_later: bool = False
    allowance: float | None = None
    step: Step = "whole"
    start: str | None = None
    """The commit that it stands on, before any parents are stacked on that."""
    batch: tuple[str, ...] = ()
    """The scopes that it verifies together, in the order of the merge queue."""
    is_free: bool = False
    """It only carries on an attempt that has been counted."""
    for_queue: bool = False
    """The scope was done already. Nothing that this does reaches the scope's branch."""
    is_superseded: bool = False
    has_landed: bool = False
    claimed: bool = False
    ended: float | None = None
    result: Result | None = None
    """Without its output and files. None while the attempt runs."""

    @property
    def failure(self) -> Failure | None:
        if self.result is None:
            return None
        return self.result.failure


@dataclass(frozen=True)
class Placement:
    """What a scope stands on, in place of the run's base and the parents that the scheduler would choose."""

    base: str
    parents: tuple[str, ...]
    for_pull_request: bool = True


@dataclass(slots=True)
class ScopeState:
    spec: Scope
    index: int
    """Its place in the backlog."""
    fingerprint: str = ""
    in_backlog: Wording | None = None
    """What its backlog says, if a person edited its file."""
    is_followup: bool = False
    """An agent proposed it, and no person asked for it."""
    status: ScopeStatus = "pending"
    error: str | None = None
    needed: bool = True
    """False when policy skipped it, which is no failure."""
    is_skipped_for_rejection: bool = False
    attempts: int = 0
    earlier_attempts: int = 0
    """Those from before it was last requeued, which do not count against `retry`."""
    is_next_step_free: bool = False
    merge_retries: int = 0
    earlier_merge_retries: int = 0
    is_in_merge_retry: bool = False
    merge_retry_reason: str = ""
    conflicts: tuple[str, ...] = ()
    """The files in which it last conflicted with the merged branch."""
    outcome: Literal["blocked", "already_done"] | None = None
    """Why it ended without a change of its own, where that is known."""
    question: str | None = None
    """What its agent asked when it said that it was blocked, until it has ended a turn in another way."""
    sent_back: Counter[str] = field(default_factory=Counter)
    """How often for each reason, since it was last requeued."""
    before_mend: Work | None = None
    """The finished change that its agent is fitting to other scopes' work."""
    evidence: Evidence | None = None
    evidence_seconds: float = 0
    evidence_runs: int = 0
    evidence_checks: int = 0
    """How often the whole of verify, and the quick check, ran for its evidence."""
    evidence_number: int = 0
    verified_at: str | None = None
    """The commit with which it last got past verify: its own, or the last of its batch."""
    history: list[AttemptRecord] = field(default_factory=list)
    cost: Tally = field(default_factory=Tally)

    work: Work | None = None
    """What its next attempt carries on from."""
    sound_work: Work | None = None
    """The latest work that no crash interrupted."""
    own_work: Work | None = None
    """What `work` was, and will be again, during the merge retry of a scope that is done."""
    feedback: str = ""
    """Why its last attempt failed."""
    revision: str = ""
    """What a reviewer asked for, until that is done."""
    last_revision: str = ""
    """The same, kept for whoever reviews the result."""
    not_before: float = 0
    pinned_to: str | None = None
    stopping: bool = False
    stale: bool = False
    """It is running on top of a commit that has been sent back for revision."""
    touched: Touched = field(default_factory=dict)
    notes: tuple[str, ...] = ()
    """What its agents want a person to look at, since the user last sent it back."""

    offered: tuple[str, ...] = ()
    """The commits that it may have pushed, which a later attempt may replace."""
    parents: tuple[str, ...] = ()
    """The scopes that its commit stands on directly."""
    placement: Placement | None = None
    verdict: Literal["approved", "rejected"] | None = None
    verdict_note: str = ""
    verdict_by: str = ""
    """A person, or the reviewers."""
    approved_change: Work | None = None
    """What the approval was of. It holds for a clean rebase of that, and for nothing else."""
    earlier_rejections: tuple[ScopeRejectedEarlier, ...] = ()
    merged_into: str | None = None
    """The commit of an integration that holds it."""
    pull: PullChanged | None = None
    """Its pull request, if the run itself has opened one."""
    withdrawn: Withdrawal | None = None

    @property
    def id(self) -> str:
        return self.spec.id

    @property
    def number(self) -> int:
        """The number of its latest assignment."""
        return len(self.history)

    @property
    def latest(self) -> AttemptRecord:
        """Its latest assignment. It must have had one."""
        return self.history[-1]

    @property
    def latest_own(self) -> AttemptRecord:
        """Its latest assignment that was about its own branch."""
        return next(attempt for attempt in reversed(self.history) if not attempt.for_queue)

    @property
    def latest_turn(self) -> AttemptRecord:
        """Its latest own assignment in which an agent may have worked."""
        return next(one for one in reversed(self.history) if not one.for_queue and one.step in ("work", "whole"))

    @property
    def has_ended(self) -> bool:
        return self.status not in ("pending", "running")

    @property
    def ended_on_agents_word(self) -> bool:
        """Whether it is blocked or was done already, so that asking again with no news would be paying twice."""
        return self.outcome is not None and self.latest_own.failure in ("question", "already_done")

    @property
    def awaits_answer(self) -> bool:
        """Whether it ended with no branch, and `swarm revise` can tell its agent how to go on."""
        if self.status == "failed" and self.history and self.latest_own.failure in ("review", "lost_lines"):
            return True
        return self.ended_on_agents_word

    @property
    def is_usable(self) -> bool:
        """Whether other scopes may build on it."""
        return self.status == "done" and self.verdict != "rejected"

    @property
    def is_merged(self) -> bool:
        """Whether the target has its change, through its pull request."""
        return self.pull is not None and self.pull.state == "merged"

    @property
    def wants_evidence(self) -> bool:
        """Whether its change has no evidence yet, and may still be reviewed."""
        return self.is_usable and self.evidence is None and not self.has_ended_pull

    @property
    def has_ended_pull(self) -> bool:
        """Whether its pull request was merged or closed."""
        return self.pull is not None and self.pull.state != "open"

    @property
    def why_withdrawn(self) -> str | None:
        """Why its issue no longer asks for it, in a sentence."""
        return _WITHDRAWALS[self.withdrawn] if self.withdrawn else None

    @property
    def is_revised_in_place(self) -> bool:
        """Whether it was sent back after the user had merged its change."""
        return self.placement is not None and not self.placement.for_pull_request

    @property
    def is_agreed_to_be_done(self) -> bool:
        """Whether there was nothing to do, and a person has approved of that."""
        return self.outcome == "already_done" and self.verdict == "approved"

    @property
    def results(self) -> list[Result]:
        """The results about its own branch, newest first."""
        return [attempt.result for attempt in reversed(self.history) if attempt.result and not attempt.for_queue]

    @property
    def result(self) -> Result | None:
        """The result of the latest attempt to have ended."""
        return next(iter(self.results), None)

    @property
    def summary(self) -> str:
        """What the agent last said of its work."""
        if self.result is None:
            return ""
        return self.result.summary

    @property
    def conversation(self) -> Conversation | None:
        return next((attempt.result.conversation for attempt in reversed(self.history) if attempt.result), None)

    @property
    def commit(self) -> str | None:
        """The checked and verified commit of a scope that is done."""
        if self.status != "done" or self.result is None:
            return None
        return self.result.commit

    @property
    def good_changes(self) -> list[Change]:
        """Each version with which it has been done, newest first."""
        complete = [attempt for attempt in reversed(self.history) if attempt.step == "whole" or attempt.has_landed]
        results = [attempt.result for attempt in complete if attempt.result and attempt.result.status == "done"]
        return [Change(result.start, result.commit) for result in results if result.start and result.commit]

    @property
    def last_good_commit(self) -> str | None:
        """What others were started on, even if it has been sent back since."""
        return next((change.commit for change in self.good_changes), None)

    @property
    def refusals(self) -> list[str]:
        """What the sandbox has kept from any of its attempts."""
        results = [attempt.result for attempt in self.history if attempt.result]
        return list(dict.fromkeys(refusal for result in results for refusal in result.refusals))

    @property
    def saved_ref(self) -> str | None:
        return next((result.saved_ref for result in self.results if result.saved_ref), None)

    # The rest is for the fold.

    def next_assignment_name(self) -> str:
        """The `AttemptRecord.name` of an assignment that `attempts` counts already."""
        attempt = str(max(self.attempts, 1))  # work that is taken over from an earlier run has had none
        earlier_steps = sum(one.name.partition(".")[0] == attempt for one in self.history)
        if not earlier_steps:
            return attempt
        return f"{attempt}.{earlier_steps + 1}"

    def withdraw_approval(self) -> None:
        """Forgets an approval, since an agent changes what was approved."""
        if self.verdict == "approved":
            self.verdict = None

    def note_pushed(self) -> None:
        """The coordinator has pushed what its latest attempt left."""
        attempt = self.latest_own
        assert attempt.result
        attempt.result = updated(attempt.result, pushed=True)
