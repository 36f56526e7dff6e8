"""Records what a person decides about a branch: to approve it, reject it, or send it back to its agent."""

from collections.abc import Sequence
from typing import Literal, NamedTuple

from swarm.coordinator.branches.approval import check_seen
from swarm.coordinator.branches.branch_reader import BranchReader
from swarm.coordinator.branches.finished import stacked_on
from swarm.coordinator.policy.agent_outcomes import skipped_for
from swarm.coordinator.state.events import ScopeApproved, ScopeMoved, ScopeRejected, ScopeRequeued
from swarm.coordinator.state.fold import catch_up, load_state
from swarm.coordinator.state.merge_order import Dependents
from swarm.coordinator.state.records import ScopeState
from swarm.coordinator.state.run_state import RunState
from swarm.coordinator.state.summary import is_merging
from swarm.integrate.locks import verdicts_held
from swarm.integrate.survey import BranchSurvey, Holder
from swarm.store import events, runs
from swarm.store.database import Store
from swarm.store.events import Event
from swarm_runner.errors import SwarmError
from swarm_runner.git import Git
from swarm_runner.model import Work


class ToRevert(NamedTuple):
    """A scope that was rejected after a branch of the user's had got its work."""

    id: str
    branch: str
    command: str

    @property
    def advice(self) -> str:
        return f"{self.branch} holds {self.id} already, and swarm leaves it there. To revert it there: {self.command}"


class Judged(NamedTuple):
    verdict: Literal["approved", "rejected"]
    scopes: list[str]
    dependents: list[str]
    """Those that leave the merge with a rejection, or that come back as it is undone."""
    needs_rebuilding: bool
    """The merged branch is not as the verdicts say, and no process is there to see to that."""
    to_revert: Sequence[ToRevert] = ()


def approve(store: Store, run: str, names: Sequence[str], note: str = "", commit: str | None = None) -> Judged:
    """`commit` is the one that the user saw. Raises BranchMovedError if the branch holds another.

    To approve a scope that was rejected is to undo that. To approve one that was already done is to take its agent's
    word, and its commit is the run's base.
    """
    state = load_state(store, run)
    branch_reader = BranchReader(store, state)
    scopes = _named(state, branch_reader, names, commit)
    approvals = [_approval(branch_reader, scope, note) for scope in scopes]
    undone = [scope for scope in scopes if scope.verdict == "rejected"]
    returning = Dependents(state).of(_ids(undone))

    with verdicts_held(store, run), store.transaction():
        _catch_up_with(store, state, scopes)
        is_followed = _is_followed(store, state)
        events.append(store, run, *approvals)
        if runs.is_live(store, run):  # otherwise `swarm resume` starts them
            skipped = [name for name in returning if state.scopes[name].is_skipped_for_rejection]
            events.append(store, run, *(ScopeRequeued(scope=name) for name in skipped))
    has_merged_branch = state.config.integrate or state.integration is not None
    needs_rebuilding = bool(undone) and has_merged_branch and not is_followed
    return Judged("approved", _ids(scopes), returning, needs_rebuilding)


def reject(store: Store, run: str, names: Sequence[str], note: str = "", commit: str | None = None) -> Judged:
    """`commit` is the one that the user saw. Raises BranchMovedError if the branch holds another."""
    git = Git(store.repository.root)
    with verdicts_held(store, run):
        state = load_state(store, run)
        survey = BranchSurvey(store, state, git)
        scopes = [_finished(scope) for scope in _named(state, survey.branch_reader, names, commit)]
        leaving = Dependents(state).of(_ids(scopes))
        new: list[Event] = [ScopeRejected(scope=scope.id, note=note) for scope in scopes]

        holders = {scope.id: holder for scope in scopes if (holder := survey.holder_of(scope.id))}
        to_revert = [_to_revert(git, state, name, holder) for name, holder in holders.items()]
        if holders and state.queue.request is None:  # the queue cannot go back to before what the user has merged
            new.append(survey.of_target(next(iter(holders.values())).commit))
        is_on_merged_branch = _is_on_merged_branch(git, state, survey, [*_ids(scopes), *leaving])

        with store.transaction():
            _catch_up_with(store, state, scopes)
            is_followed = _is_followed(store, state)
            events.append(store, run, *new)
    return Judged("rejected", _ids(scopes), leaving, is_on_merged_branch and not is_followed, to_revert)


def needs_rebuilding(store: Store, run: str, rejected: Sequence[str]) -> bool:
    """Whether the merged branch holds work that agents have rejected, and no process is there to take it off."""
    state = load_state(store, run)
    if not rejected or _is_followed(store, state):
        return False
    git = Git(store.repository.root)
    return _is_on_merged_branch(git, state, BranchSurvey(store, state, git), rejected)


class SendingBack:
    """Queues a scope for its agent again, and those that stand on it to be restacked.

    Making one reads the branches, and may ask the remote. So do that before the transaction in which you `record` it.
    """

    def __init__(
        self, store: Store, run: str, name: str, comment: str, *, restack: bool = True, commit: str | None = None
    ) -> None:
        """`commit` is the one that the user saw. Raises BranchMovedError if the branch holds another.

        A scope that failed or was cancelled needs no comment, and then goes on as a resume would have it.
        """
        self._store = store
        self._state = load_state(store, run)
        self._comment = _revision_for(self._state.find(name), comment)
        self._restack = restack
        survey = BranchSurvey(store, self._state, Git(store.repository.root))
        branch_reader = survey.branch_reader
        self._scope = _seen(self._state, branch_reader, name, commit)
        self._edits: list[Event] = []
        if (
            self._state.lands_by_queue(self._scope)
            and self._scope.status == "done"
            and survey.holder_of(self._scope.id)
        ):
            self._revise_in_place(branch_reader)
        if self._edits or self._scope.is_revised_in_place:
            self._restack = False
        self._edits[:0] = branch_reader.adopt(self._queued())

    def record(self) -> list[str]:
        """Returns the ids of the scopes that were queued, the revised one first."""
        with self._store.transaction():
            catch_up(self._store, self._state)
            revised, *others = self._queued()
            requeued = [ScopeRequeued(scope=revised.id, revision=self._comment)]
            requeued += [ScopeRequeued(scope=scope.id) for scope in others]
            events.append(self._store, self._state.run, *self._edits, *requeued)
        return [event.scope for event in requeued]

    def _revise_in_place(self, branch_reader: BranchReader) -> None:
        """The user has merged the change, so it stays merged. The difference joins the queue once the run has ended."""
        content = branch_reader.of(self._scope)
        assert content
        work = Work(start=content.start, commit=content.commit, summary=self._scope.summary)
        self._edits.append(
            ScopeMoved(scope=self._scope.id, base=work.start, parents=(), work=work, for_pull_request=False)
        )

    def _queued(self) -> list[ScopeState]:
        if self._scope.awaits_answer or self._scope.status in ("failed", "cancelled"):
            return [self._scope, *skipped_for(self._state, self._scope)]
        revised = _finished(self._scope)
        following = [self._state.scopes[name] for name in Dependents(self._state).of([revised.id])]
        skipped = [scope for scope in following if scope.is_skipped_for_rejection]
        if not self._restack:
            return [revised, *skipped]
        above = [scope for scope in stacked_on(self._state, [revised.id]) if scope.status in ("done", "running")]
        return [revised, *above, *skipped]


def _revision_for(scope: ScopeState, comment: str) -> str:
    has_stopped_short = scope.status in ("failed", "cancelled") and not scope.ended_on_agents_word
    if not comment.strip():
        if has_stopped_short:
            return ""
        raise SwarmError("The comment is empty: say what the agent should change.")
    if scope.status == "cancelled" and scope.revision:  # its agent may never have read that one
        return f"{scope.revision}\n\n{comment}"
    return comment


def _named(state: RunState, branch_reader: BranchReader, names: Sequence[str], commit: str | None) -> list[ScopeState]:
    return list({scope.id: scope for scope in (_seen(state, branch_reader, name, commit) for name in names)}.values())


def _ids(scopes: Sequence[ScopeState]) -> list[str]:
    return [scope.id for scope in scopes]


def _catch_up_with(store: Store, state: RunState, scopes: Sequence[ScopeState]) -> None:
    """Raises BranchMovedError if a live run has moved on while the branches were read."""
    before = [scope.commit for scope in scopes]
    catch_up(store, state)
    for scope, commit in zip(scopes, before, strict=True):
        check_seen(scope, scope.commit, commit)


def _is_on_merged_branch(git: Git, state: RunState, survey: BranchSurvey, names: Sequence[str]) -> bool:
    tip = git.resolve(f"refs/heads/{state.merged_branch}")
    return tip is not None and bool(survey.held_by(tip, names))


def _is_followed(store: Store, state: RunState) -> bool:
    """Whether a process is there that brings the merged branch in line with a verdict that is logged now."""
    if is_merging(state):
        return True
    return state.config.integrate and runs.is_live(store, state.run) and not state.halt


def _to_revert(git: Git, state: RunState, name: str, holder: Holder) -> ToRevert:
    trailer = f"--grep=^Swarm-Scope: {name}$"
    since = f"{state.config.base.commit}..{holder.commit}"
    found = git.run("log", "--no-show-signature", "--format=%h %p", trailer, since, "--").splitlines()
    if len(found) != 1:  # it was merged by hand, or in several steps
        return ToRevert(name, holder.name, f"swarm diff {name} --run {state.run} | git apply --reverse --3way")
    commit, *parents = found[0].split()
    if len(parents) > 1:
        return ToRevert(name, holder.name, f"git revert -m 1 {commit}")
    return ToRevert(name, holder.name, f"git revert {commit}")


def _seen(state: RunState, branch_reader: BranchReader, name: str, commit: str | None) -> ScopeState:
    scope = state.find(name)
    if commit is not None:
        content = branch_reader.of(scope)
        holds = None  # while an agent is at it
        if scope.outcome == "already_done":
            holds = state.config.base.commit
        elif content and scope.has_ended:
            holds = content.commit
        check_seen(scope, holds, commit)
    return scope


def _approval(branch_reader: BranchReader, scope: ScopeState, note: str) -> ScopeApproved:
    if scope.outcome == "already_done":
        return ScopeApproved(scope=scope.id, note=note)
    content = branch_reader.of(_finished(scope))
    assert content
    return ScopeApproved(scope=scope.id, note=note, start=content.start, commit=content.commit)


def _finished(scope: ScopeState) -> ScopeState:
    if scope.status != "done":
        raise SwarmError(f"{scope.id} is {scope.status}, and only finished work can be judged: see `swarm status`.")
    return scope
