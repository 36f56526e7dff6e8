"""Puts what the merge queue has settled on onto `swarm/RUN-merged`, on the remote and here."""

from typing import NamedTuple

from swarm.coordinator.branches import target
from swarm.coordinator.branches.branch_tips import remote_tip
from swarm.coordinator.branches.merges import own_tips
from swarm.coordinator.branches.run_remote import remote_of
from swarm.coordinator.branches.workspace import QueueWorkspace
from swarm.coordinator.queue import batches
from swarm.coordinator.state.effect_kinds import MERGE
from swarm.coordinator.state.events import MergeNoted
from swarm.coordinator.state.run_state import RunState
from swarm.integrate.hand_edits import carry_over
from swarm.integrate.survey import BranchSurvey
from swarm.integrate.verify import Verifier
from swarm.store import events
from swarm.store.database import Store
from swarm_runner.git import Git
from swarm_runner.git.remote import PushError


class Published(NamedTuple):
    commit: str | None = None
    """None if there is nothing to merge, or it does not pass."""
    is_verified: bool = False
    is_pushed: bool = False
    verify_runs: int = 0
    """Those outside the queue."""
    error: str | None = None
    warning: str | None = None


class MergedBranch:
    def __init__(self, store: Store, state: RunState, git: Git, workspace: QueueWorkspace) -> None:
        self._store = store
        self._state = state
        self._git = git
        self._workspace = workspace
        self._name = state.merged_branch

    def publish(self, survey: BranchSurvey) -> Published:
        """Commits that a person has added to the branch stay on top. Raises Stopped, and SwarmError if they cannot."""
        queue = self._state.queue
        is_target_red = any(left.cause == "red_target" for left in queue.left_out.values())
        if not queue.landed and (is_target_red or not queue.held):
            return self._empty(survey)

        own = own_tips(self._store, self._state)
        carried = carry_over(self._git, self._state, queue.tip, own)
        if carried.commit != queue.tip:
            note = MergeNoted(text=f"A person has added to {self._name}, and their commits are kept.")
            events.append(self._store, self._state.run, note)
        # The queue has verified its tip, unless the target held every change already.
        commands = batches.commands_for(self._state, queue.landed)
        verifier = Verifier(self._store, self._state, queue.tip, self._workspace)
        proof = verifier.prove(carried.commit, commands)
        if proof.error and carried.commit != queue.tip:
            error = f"{self._name} is left as it is, since it fails with the commits added to it. {proof.error}"
            return Published(verify_runs=verifier.runs, error=error)
        if proof.error:
            error = f"The target holds these changes already, and does not pass. {proof.error}"
            return Published(verify_runs=verifier.runs, error=error)

        # The journal gets the tip without the person's commits, so that a later integration still knows them.
        effect = MERGE.begin(self._store, self._state.run, {"commit": queue.tip, "changes": self._changes(survey)})
        moved = self._move(proof.commit, [*own, *carried.tips])
        MERGE.complete(self._store, effect, {"pushed": moved.is_pushed})
        return moved._replace(commit=proof.commit, is_verified=bool(commands), verify_runs=verifier.runs)

    def _changes(self, survey: BranchSurvey) -> list[str]:
        """The commit of each merged scope's branch."""
        queue = self._state.queue
        merged = [name for name in queue.entries if queue.has_merged(name)]
        commits = [queue.entries[name].work.commit for name in merged if name in queue.landed]
        commits += [survey.branches[name].commit for name in merged if name in survey.branches]
        return list(dict.fromkeys(commits))

    def _empty(self, survey: BranchSurvey) -> Published:
        """With nothing to merge the branch stays as it is, unless somebody could take rejected work from it."""
        rejected = [scope.id for scope in self._state.scopes.values() if scope.verdict == "rejected"]
        if not rejected:
            return Published()
        tips = {self._git.resolve(f"refs/heads/{self._name}"), remote_tip(self._git, self._state, self._name)}
        if not any(survey.held_by(tip, rejected) for tip in tips if tip):
            return Published()
        return self._move(self._state.config.base.commit, own_tips(self._store, self._state))._replace(is_pushed=False)

    def _move(self, commit: str, replaces: list[str]) -> Published:
        """The remote comes first, since it may hang, and a command that is stopped then has moved nothing."""
        moved = Published()
        remote = remote_of(self._state.config, self._git)
        if remote:
            try:
                remote.push(commit, f"refs/heads/{self._name}", replaces, hook_git=self._workspace.hook_git)
                moved = Published(is_pushed=True)
            except PushError as refusal:
                moved = Published(error=f"{refusal} The branch is here, and `swarm integrate` pushes it again.")
        self._workspace.check_not_stopped()
        try:
            target.replace_own(self._git, self._name, commit, lambda: replaces)
        except target.CheckedOutError as refusal:
            return moved._replace(warning=f"{refusal} Then run `swarm integrate`.")
        return moved
