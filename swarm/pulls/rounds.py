"""A round takes a request's feedback to its agent, and the agent's answer back to the request.

A round is written into the journal in the same transaction that queues its revision, so nothing is acted on twice.
Each answer bears a mark, so none is posted twice either.
"""

from collections import defaultdict
from dataclasses import replace

from swarm.coordinator.branches.branch_reader import BranchReader
from swarm.coordinator.state.events import ScopeMoved
from swarm.coordinator.state.fold import load_state
from swarm.coordinator.state.records import ScopeState
from swarm.forge.model import Forge, ForgeError, PullRequest
from swarm.pulls import commits
from swarm.pulls.branches import verified_work
from swarm.pulls.description import for_forge
from swarm.pulls.feedback import Feedback, posted_replies, reply_mark
from swarm.pulls.journal import FeedbackItem, Round
from swarm.pulls.model import Obstacle, Pull, PullSession, last_good_span
from swarm.review.judging import SendingBack
from swarm.settings.shared_files import merge_rules
from swarm.store import events
from swarm_runner.git.commits import tree_of
from swarm_runner.git.move import move_change
from swarm_runner.model import Work, updated
from swarm_runner.system import templating
from swarm_runner.worktree.registration import is_checked_out_by_user


def limit_reached(session: PullSession, scope: ScopeState) -> str | None:
    """Why the request may not go back to its agent."""
    settings = session.state.settings
    if len(session.journal.rounds(scope.id)) >= session.follow_rounds:
        return f"it has had the {session.follow_rounds} revisions that `follow_rounds` allows"
    if session.state.cost.exhausts(settings.budget):
        return f"the run's budget of {settings.budget} is spent"
    if scope.cost.exhausts(settings.scope_budget):
        return f"its budget of {settings.scope_budget} is spent"
    return None


def begin_round(session: PullSession, pull: Pull, feedback: Feedback) -> None:
    """Queues the revision, which carries on from the request's head. The requests above are moved by a later pass."""
    store = session.store
    run = session.state.run
    number = len(session.journal.rounds(pull.id)) + 1
    round = Round(scope=pull.id, number=number, commit=pull.commit, questions=feedback.questions)
    sending_back = SendingBack(store, run, pull.id, feedback.text(), restack=False)
    with store.transaction():
        session.journal.begin_round(round)
        sending_back.record()
        # This has whatever people have pushed since the pass began.
        work = load_state(store, run).scopes[pull.id].work
        assert work and pull.span
        if work.commit == pull.commit:
            work = updated(work, start=pull.span.start)

        base = work.start
        if feedback.obstacle:
            base = feedback.obstacle.onto
            if work.commit != pull.commit or session.journal.peoples_commits(pull.id):
                work = _merged(session, work, feedback.obstacle)
        events.append(store, run, ScopeMoved(scope=pull.id, base=base, parents=(), work=work))


def _merged(session: PullSession, work: Work, obstacle: Obstacle) -> Work:
    """The work on its new start, conflict markers and all. An attempt would move it by squashing its commits."""
    tree = move_change(session.git, work.change, obstacle.onto, merge_rules(session.state.settings)).tree
    commit = commits.merged(session.git, work.change, obstacle.onto, tree, obstacle.place)
    return Work(start=obstacle.onto, commit=commit, summary=work.summary)


def undo_failed_rounds(session: PullSession) -> PullSession:
    """A scope whose round failed goes back to the commit that its request holds. The agent's work stays saved."""
    store = session.store
    for round in session.journal.unanswered_rounds():
        scope = session.state.scopes[round["scope"]]
        span = last_good_span(scope)
        if span and scope.status in ("failed", "skipped"):
            _reset_local_branch(session, scope, span.commit)
            back = ScopeMoved(scope=scope.id, base=span.start, parents=(), work=verified_work(session, scope, span))
            with store.transaction():
                session.journal.note_failure(round, scope.error or f"It was {scope.status}.")
                events.append(store, session.state.run, back)
    return replace(session, state=load_state(store, session.state.run))


def _reset_local_branch(session: PullSession, scope: ScopeState, commit: str) -> None:
    """The failed work that it holds would otherwise be taken for a person's. It stays if a person has added to it."""
    branch = session.state.branch(scope.id)
    holding = BranchReader(session.store, session.state).of(scope)
    local = session.git.resolve(f"refs/heads/{branch}")
    if local is None or (holding and local in holding.edits):
        return
    if not is_checked_out_by_user(session.store.repository, branch):
        session.git.call("update-ref", "-m", "swarm pr", f"refs/heads/{branch}", commit, local)


def answer_finished_rounds(session: PullSession, pulls: list[Pull]) -> None:
    state = load_state(session.store, session.state.run)
    by_id = {pull.id: pull for pull in pulls}
    for round in session.journal.unanswered_rounds():
        pull = by_id.get(round["scope"])
        scope = state.scopes[round["scope"]]
        if pull is None or pull.request is None or scope.status != "done":
            continue
        with pull.keeping_errors():
            _answer_round(session, round, pull, scope)


def _answer_round(session: PullSession, round: Round, pull: Pull, scope: ScopeState) -> None:
    assert pull.request
    threads: defaultdict[str | None, list[FeedbackItem]] = defaultdict(list)
    for question in round["questions"]:
        threads[question["thread"]].append(question)
    posted = posted_replies(session, pull.request)
    for thread, questions in threads.items():
        name = f"{round['number']}-{thread or 'main'}"
        if name not in posted:
            text = _answer(session, round, pull, scope, questions)
            _reply(session.destination.forge, pull.request, thread, f"{reply_mark(name)}\n{text}")
    session.journal.end_round(round)
    session.on_progress(f"Answered on {pull.url}.")


def _reply(forge: Forge, request: PullRequest, thread: str | None, text: str) -> None:
    """A thread may have been deleted. GitHub also takes no reply from an account with an unsubmitted review."""
    try:
        forge.reply(request, thread, text)
    except ForgeError as error:
        if thread is None or error.status not in (400, 404, 422):
            raise
        forge.reply(request, None, text)


def _answer(session: PullSession, round: Round, pull: Pull, scope: ScopeState, questions: list[FeedbackItem]) -> str:
    assert scope.commit
    text = templating.render(
        "answer.md.j2",
        overrides=session.store.repository.root / session.state.settings.templates,
        subjects=[question["subject"] for question in questions],
        error=session.journal.failure_of(round),
        is_open=pull.action not in ("merged", "closed"),
        has_changed=tree_of(session.git, scope.commit) != tree_of(session.git, round["commit"]),
        commit=scope.commit,
        verified=bool(scope.result and scope.result.verified),
        summary=scope.summary,
        is_last=round["number"] >= session.follow_rounds,
    )
    return for_forge(text)
