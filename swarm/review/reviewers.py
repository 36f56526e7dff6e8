"""`swarm review --reviewer`: puts finished branches before the same panel as a run does, and records its verdicts."""

import logging
import threading
from collections.abc import Callable, Sequence
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import NamedTuple

from swarm.coordinator.branches.approval import has_outgrown_approval
from swarm.coordinator.branches.branch_reader import BranchReader
from swarm.coordinator.branches.finished import Branch, current_branches
from swarm.coordinator.launch.assignments import plain_assignment
from swarm.coordinator.launch.preflight import role_in_run
from swarm.coordinator.policy.budgets import allowance_beside_attempts
from swarm.coordinator.state.events import ScopeApproved, ScopeRejected, UsageAdded
from swarm.coordinator.state.fold import catch_up, load_state
from swarm.coordinator.state.paths import scope_file
from swarm.coordinator.state.records import ScopeState
from swarm.coordinator.state.run_state import RunState
from swarm.integrate.locks import verdicts_held
from swarm.settings.roles import agent_spec
from swarm.store import events
from swarm.store.database import Store
from swarm_runner.attempt.review import Panel, majority_of
from swarm_runner.errors import Stopped, SwarmError
from swarm_runner.git import Git
from swarm_runner.model import Assignment, AttemptError, Reviewer, Scrutiny, Usage, Vote, Work, updated
from swarm_runner.observer import Stoppable
from swarm_runner.system.signals import stop_signals

_log = logging.getLogger(__name__)


class _Standing(NamedTuple):
    """What changes when a person judges a scope, or sends it back."""

    commit: str | None
    verdict: str | None
    verdict_by: str
    approved_change: Work | None


class ReviewersVerdict(NamedTuple):
    """What the reviewers made of one branch."""

    votes: list[Vote]
    no_verdict: str | None = None
    """Why they neither approved nor rejected it."""


def review_branches(
    store: Store, run: str, roles: Sequence[str], quorum: int | None, only: Sequence[str] = ()
) -> dict[str, ReviewersVerdict]:
    """Review each branch that no person has judged and no quorum has approved, and record the verdicts."""
    if quorum is None:
        quorum = majority_of(len(roles))
    if not 1 <= quorum <= len(roles):
        raise SwarmError(f"The quorum is between 1 and the number of reviewers, {len(roles)}: add a --reviewer.")

    state = load_state(store, run)
    git = Git(store.repository.root)
    reviewers = tuple(Reviewer(role=role, agent=agent_spec(role_in_run(git, state.config, role))) for role in roles)
    wanted = {state.find(name).id for name in only} or state.scopes.keys()
    branches = current_branches(state, BranchReader(store, state))
    due = [branch for branch in branches if branch.id in wanted and _is_open(git, state, branch)]

    # With a budget the branches take turns, so that each may spend all that is left.
    side_by_side = 1 if state.settings.budget else state.agents
    with stop_signals() as is_stopped, ThreadPoolExecutor(side_by_side) as pool:
        reviewing = _Reviewing(store, state, reviewers, quorum, is_stopped)
        return dict(zip((branch.id for branch in due), pool.map(reviewing.review, due), strict=True))


class _Reviewing:
    def __init__(
        self,
        store: Store,
        state: RunState,
        reviewers: tuple[Reviewer, ...],
        quorum: int,
        is_stopped: Callable[[], bool],
    ) -> None:
        self._store = store
        self._state = state
        self._reviewers = reviewers
        self._quorum = quorum
        self._is_stopped = is_stopped
        self._before = {name: _standing(scope) for name, scope in state.scopes.items()}
        self._state_lock = threading.Lock()
        self._outage: str | None = None
        """A failure that every further branch would meet."""

    def review(self, branch: Branch) -> ReviewersVerdict:
        if self._is_stopped():
            raise Stopped
        if self._outage:
            return ReviewersVerdict([], self._outage)
        observer = Stoppable(self._is_stopped)
        panel = Panel(self._store.repository, self._assignment(branch), observer, Usage(), _log.debug)
        failed = None
        try:
            panel.review(branch.start, branch.commit, self._quorum)
        except AttemptError as error:
            failed = error
        finally:
            if panel.votes or panel.usage != Usage():
                events.append(self._store, self._state.run, UsageAdded(scope=branch.id, usage=panel.usage))
        if self._is_stopped():
            raise Stopped
        if failed and failed.failure != "review":
            return ReviewersVerdict(panel.votes, self._explain(failed))
        self._record(_verdict(branch, panel.votes, self._quorum))
        return ReviewersVerdict(panel.votes)

    def _explain(self, failed: AttemptError) -> str:
        if failed.failure == "budget":
            return "The budget is spent: `swarm resume` with --budget or --scope-budget raises it."
        if failed.failure != "scope_environment":
            self._outage = str(failed)
        return str(failed)

    def _assignment(self, branch: Branch) -> Assignment:
        store = self._store
        state = self._state
        plain = plain_assignment(
            state.settings,
            branch.scope.spec,
            run=state.run,
            text=scope_file(store, state.run, branch.id).read_text(encoding="utf-8"),
            agent=self._reviewers[0].agent,
            checkout=state.config.checkout_in(store.repository),
            folder=_new_folder(store.run_dir(state.run) / "reviews" / branch.id),
            base=branch.start,
            branch=state.branch(branch.id),
        )
        with self._state_lock:
            catch_up(store, state)
            allowance = allowance_beside_attempts(state, state.scopes[branch.id])
        scrutiny = Scrutiny(reviewers=self._reviewers)
        return updated(plain, purpose="review", scrutiny=scrutiny, allowance=allowance)

    def _record(self, verdict: ScopeApproved | ScopeRejected) -> None:
        """Records the verdict, unless a person has judged the scope, or sent it back, while the reviewers read."""
        with self._state_lock, verdicts_held(self._store, self._state.run), self._store.transaction():
            catch_up(self._store, self._state)
            if _standing(self._state.scopes[verdict.scope]) == self._before[verdict.scope]:
                events.append(self._store, self._state.run, verdict)


def _is_open(git: Git, state: RunState, branch: Branch) -> bool:
    scope = branch.scope
    if scope.verdict is None or has_outgrown_approval(git, state.settings, branch):
        return True
    return scope.verdict == "rejected" and scope.verdict_by == "reviewers"


def _standing(scope: ScopeState) -> _Standing:
    return _Standing(scope.commit, scope.verdict, scope.verdict_by, scope.approved_change)


def _new_folder(parent: Path) -> Path:
    """Making the folder claims its number, even against another command."""
    number = 1
    while True:
        try:
            (parent / str(number)).mkdir(parents=True)
        except FileExistsError:
            number += 1
        else:
            return parent / str(number)


def _verdict(branch: Branch, votes: Sequence[Vote], quorum: int) -> ScopeApproved | ScopeRejected:
    verdicts = [vote.verdict for vote in votes]
    approvals = verdicts.count("approve")
    note = f"{approvals} of {len(votes)} reviewers approved, with {quorum} needed"
    if unreadable := verdicts.count("unreadable"):
        note += f"; {unreadable} gave no readable verdict"
    verdict = ScopeRejected(scope=branch.id, note=f"{note}.", by="reviewers", votes=tuple(votes))
    if approvals < quorum:
        return verdict
    return ScopeApproved(**dict(verdict), start=branch.start, commit=branch.commit)
