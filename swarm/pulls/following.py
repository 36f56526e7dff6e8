"""One pass of following: brings the requests up to date, and queues a revision for each that has new feedback."""

import time
from collections.abc import Set

from swarm.coordinator.policy.providers import pause_before_turn
from swarm.coordinator.state.events import ScopeRequeued
from swarm.coordinator.state.records import ScopeState
from swarm.pulls import rounds
from swarm.pulls.feedback import gather
from swarm.pulls.model import Pull, PullSession
from swarm.pulls.pulls import publish_scopes
from swarm.store import events, runs


def follow_once(session: PullSession, had_round: Set[str] = frozenset()) -> tuple[list[Pull], set[str]]:
    """Makes one pass, and returns the requests and the scopes that wait for their agents.

    Those in `had_round` get no other round.
    """
    session = rounds.undo_failed_rounds(session)
    pulls = publish_scopes(session)
    rounds.answer_finished_rounds(session, pulls)
    return pulls, _queue_rounds(session, pulls, had_round)


def _queue_rounds(session: PullSession, pulls: list[Pull], had_round: Set[str]) -> set[str]:
    """The scopes that are waiting for their agents."""
    state = session.state
    unanswered = {round["scope"] for round in session.journal.unanswered_rounds()}
    # These have had their turn, and only the answer is not posted. Nothing waits for that.
    unanswered -= {pull.id for pull in pulls if pull.error and state.scopes[pull.id].status == "done"}
    unanswered -= {scope.id for scope in state.scopes.values() if scope.withdrawn or scope.has_ended_pull}
    queued = set()
    for pull in pulls:
        if not pull.is_open or pull.error or pull.id in had_round:
            continue
        if pull.id in unanswered:  # an earlier command was interrupted
            if state.cost.exhausts(state.settings.budget) or _hindrance(session, state.scopes[pull.id], unanswered):
                continue
            if state.scopes[pull.id].status == "cancelled" and not state.config.is_standing:  # that queues its own
                events.append(session.store, state.run, ScopeRequeued(scope=pull.id))
            queued.add(pull.id)
            continue
        # One above a request that is about to change waits for that, and then has its round on the new commit.
        has_to_wait = any(lower.id in queued | unanswered for lower in pull.all_below())
        with pull.keeping_errors():
            if pull.action == "updated" and not has_to_wait and _send_back(session, pull, unanswered):
                queued.add(pull.id)
    return queued


def _send_back(session: PullSession, pull: Pull, unanswered: set[str]) -> bool:
    feedback = gather(session, pull)
    if not feedback.questions:
        return False
    assert pull.request
    if session.destination.forge.is_queued(pull.request):
        pull.warnings.append("It is in the merge queue, so its agent hears of it only if it drops out.")
        return False
    scope = session.state.scopes[pull.id]
    if reason := rounds.limit_reached(session, scope) or _hindrance(session, scope, unanswered):
        pull.warnings.append(f"It has feedback that no agent will see, since {reason}.")
        return False
    rounds.begin_round(session, pull, feedback)
    session.on_progress(f"{pull.id} is being revised. Things to answer: {len(feedback.questions)}.")
    return True


def _hindrance(session: PullSession, scope: ScopeState, in_rounds: set[str]) -> str | None:
    """Driving a run that was stopped half way would also start all that it had left to do."""
    state = session.state
    if runs.is_owned(session.store, state.run):
        return None
    if pause := pause_before_turn(state, scope, time.time()):  # this command would wait with it, and tend to no other
        return f"no agent can start now. {pause.error}".rstrip(".")
    has_other_work = any(not other.has_ended and other.id not in in_rounds for other in state.scopes.values())
    if has_other_work or state.config.watch:
        return f"the run is not finished, and waits for `swarm resume {state.run}`"
    return None
