"""What a scope's work has to get past besides verify, and how often it goes back to its agent for that."""

from typing import Literal

from swarm.coordinator.state.events import EvidenceGathered, ScopeApproved, ScopeFailed, ScopeSentBack
from swarm.coordinator.state.records import ScopeState
from swarm.coordinator.state.run_state import RunState
from swarm.settings.roles import agent_spec, role_of
from swarm.store.events import Event
from swarm_runner.model import Result, Reviewer, Scrutiny, Work, updated

Reason = Literal["unproven", "review", "lost_lines", "undoes"]
_MOST_EARLIER_STARTS = 3


def for_attempt(state: RunState, scope: ScopeState) -> Scrutiny:
    settings = state.settings
    # Work that has been sent back for a test is then taken as it is, and gets its evidence as with `report`.
    is_required = settings.evidence == "require" and not scope.sent_back["unproven"]
    is_known = scope.evidence is not None and scope.work is not None and scope.work.is_finished
    return Scrutiny(
        reviewers=tuple(_reviewer(state, role) for role in settings.reviewers),
        is_approved=scope.verdict == "approved",
        requires_evidence=is_required and not is_known,
        before_mend=scope.before_mend,
        is_revision=bool(scope.revision),
        revision=scope.revision,
        earlier_work=_earlier_work(scope),
        last_passed=_last_passed(scope),
        may_undo=any(attempt.failure == "undoes" for attempt in scope.history),
        flags=_flags_so_far(state, scope),
        generated=tuple(settings.regenerate),
    )


def flags_of(scope: ScopeState) -> tuple[str, ...]:
    """What its current change does to other people's work. Each attempt hands on the flags that still hold."""
    return next((result.flags for result in scope.results if result.start), ())


def findings(scope: ScopeState, result: Result) -> list[Event]:
    """The evidence and the approval that an attempt brought back."""
    events: list[Event] = []
    if result.evidence and result.failure != "unproven":
        events.append(EvidenceGathered(scope=scope.id, evidence=result.evidence))
    if result.votes and scope.verdict != "rejected":
        approvals = sum(vote.verdict == "approve" for vote in result.votes)
        approved = ScopeApproved(
            scope=scope.id,
            start=result.start,
            commit=result.commit,
            note=f"{approvals} of {len(result.votes)} reviewers approved.",
            by="reviewers",
            votes=result.votes,
        )
        events.append(approved)
    return events


def approval_of_merge_retry(scope: ScopeState, result: Result) -> list[Event]:
    """An approval is of the scope's branch, which the merge retry of a change that is done leaves as it is."""
    assert scope.result
    return findings(scope, updated(scope.result, votes=result.votes, evidence=None))


def send_back_or_fail(state: RunState, scope: ScopeState, result: Result, reason: Reason) -> Event:
    feedback = f"Your work came back. {result.error}\n\n````\n{result.output.strip()}\n````"
    most = state.settings.review_rounds if reason == "review" else 1
    if scope.sent_back[reason] >= most:
        error = f'{result.error} Its work is kept, and `swarm revise {scope.id} "..."` tells its agent how to go on.'
        return ScopeFailed(scope=scope.id, error=error, feedback=feedback)
    before_mend = None
    if reason in ("lost_lines", "undoes"):
        before_mend = scope.before_mend
        if before_mend is None and scope.work and scope.work.is_finished:
            before_mend = scope.work
    return ScopeSentBack(scope=scope.id, reason=reason, feedback=feedback, before_mend=before_mend)


def _flags_so_far(state: RunState, scope: ScopeState) -> tuple[str, ...]:
    """The flags so far. Those of a done scope's merge retry are kept apart from those of its branch."""
    if scope.latest.for_queue:
        return state.queue.entries[scope.id].retry_flags
    return flags_of(scope)


def _earlier_work(scope: ScopeState) -> tuple[Work, ...]:
    """The first version of the change on each start that it has had since it last passed."""
    by_start = {}
    for result in scope.results:
        if result.start and result.commit:
            by_start[result.start] = Work(start=result.start, commit=result.commit)
        if result.status == "done":
            break
    return tuple(by_start.values())[-_MOST_EARLIER_STARTS:]


def _last_passed(scope: ScopeState) -> Work | None:
    for result in scope.results:
        if result.status == "done" and result.start and result.commit:
            return Work(start=result.start, commit=result.commit)
    return None


def _reviewer(state: RunState, name: str) -> Reviewer:
    role = state.config.roles.get(name) or role_of(state.settings, name, detect=False)
    return Reviewer(role=name, agent=agent_spec(role))
