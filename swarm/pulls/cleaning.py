"""`swarm clean --remote`: deletes the remote branches that swarm made and whose work has landed or was rejected.

A branch is swarm's if a run in this repository made it. Its work has landed only if git shows that all of it, as the
remote holds it now, is in the target. The forge is asked only which branches are still in use.
"""

from collections.abc import Iterable
from dataclasses import dataclass, field

from swarm.coordinator.branches.landed import Trunk
from swarm.coordinator.branches.merges import earlier_merges, merges_holding
from swarm.coordinator.branches.run_remote import remote_of
from swarm.coordinator.state.fold import load_state
from swarm.coordinator.state.records import ScopeState
from swarm.coordinator.state.run_state import RunState
from swarm.forge.locate import NoForgeError
from swarm.forge.model import PullRequest
from swarm.pulls.destination import Destination
from swarm.pulls.journal import Journal
from swarm.pulls.model import last_good_span
from swarm.pulls.remote import fetch_branches, starting_branch
from swarm.store import runs
from swarm.store.database import Store
from swarm_runner.errors import SwarmError
from swarm_runner.git import Git
from swarm_runner.git.remote import PushError, Remote


@dataclass(frozen=True)
class LandedBranch:
    git: Git
    remote: Remote
    name: str
    commit: str


@dataclass
class Cleaning:
    landed: list[LandedBranch] = field(default_factory=list)
    rejected: dict[str, str] = field(default_factory=dict)
    """Those of `landed` that go only because they were rejected, each with the local ref that will keep its commits."""
    kept: dict[str, str] = field(default_factory=dict)
    """swarm's other branches, each with the reason why it stays."""


def find_landed(store: Store) -> Cleaning:
    git = Git(store.repository.root)
    cleaning = Cleaning()
    branches_by_url: dict[str, list[str]] = {}
    for run in runs.of_kind(store, "backlog"):
        state = load_state(store, run.id)
        remote = remote_of(state.config, git)
        if remote is None:
            continue
        if remote.url not in branches_by_url:
            branches_by_url[remote.url] = [ref.removeprefix("refs/heads/") for ref in remote.list("refs/heads/*")]
        names = list(filter(state.owns_branch, branches_by_url[remote.url]))
        if not names:
            continue
        fetched = fetch_branches(remote, [state.branch("*"), state.merged_branch])
        heads = {name: fetched[name] for name in names if name in fetched}
        if not runs.is_over(store, run.id) or runs.is_finalizing(store, run.id):
            cleaning.kept |= dict.fromkeys(heads, f"Run {run.id} has not ended.")
            continue
        try:
            cleaner = RunCleaner(store, state, remote, heads)
            cleaner.sort_into(cleaning, *cleaner.look_up())
        except SwarmError as error:
            cleaning.kept |= dict.fromkeys(heads, str(error))
    return cleaning


def delete_landed(cleaning: Cleaning) -> list[str]:
    """Deletes the branches, and returns those that are gone.

    One that has moved since it was looked at stays, and joins `kept`.
    """
    deleted = []
    for branch in cleaning.landed:
        if ref := cleaning.rejected.get(branch.name):
            branch.git.run("update-ref", ref, branch.commit)
        try:
            branch.remote.replace(f"refs/heads/{branch.name}", branch.commit, None)
            deleted.append(branch.name)
        except PushError as error:
            cleaning.kept[branch.name] = f"It could not be deleted: {error.cause}"
    return deleted


class RunCleaner:
    """Sorts these `heads` of a run's branches on the remote into those that can go and those that stay."""

    def __init__(self, store: Store, state: RunState, remote: Remote, heads: dict[str, str]) -> None:
        self._store = store
        self._git = Git(store.repository.root)
        self._state = state
        self._remote = remote
        self._heads = heads
        self._journal = Journal(store, state.run)
        self._target = self._journal.choice("base") or starting_branch(self._git, state)

    def sort_into(self, cleaning: Cleaning, tip: str, requests: Iterable[PullRequest]) -> None:
        """`tip` is the target's commit."""
        state = self._state
        # Deleting a branch closes the requests from it, and those into it.
        in_use = {name for request in requests if request.state == "open" for name in (request.head, request.base)}
        for name, head in self._heads.items():
            scope = state.scopes.get(name.removeprefix(state.branch("")))
            branch = LandedBranch(self._git, self._remote, name, head)
            if name in in_use:
                cleaning.kept[name] = "An open pull request uses it."
            elif self._has_landed(scope, head, tip):
                cleaning.landed.append(branch)
            # A person's commits on it are not what was rejected.
            elif scope and scope.verdict == "rejected" and self._is_swarms(scope, head):
                cleaning.landed.append(branch)
                cleaning.rejected[name] = f"refs/swarm/{state.run}/{scope.id}/rejected-{head[:10]}"
            else:
                cleaning.kept[name] = f"It has work that is not in {self._target} on the remote."

    def _is_swarms(self, scope: ScopeState, head: str) -> bool:
        made = [*scope.offered, *(result.commit for result in scope.results)]
        return head in made and not self._journal.peoples_commits(scope.id)

    def look_up(self) -> tuple[str, list[PullRequest]]:
        """The target's commit, and the run's requests."""
        state = self._state
        target = self._target
        try:
            destination = Destination(self._store, state)
            names = [*map(state.branch, state.scopes), state.merged_branch]
            return destination.tip(target), list(destination.requests(names, state.created).values())
        except SwarmError as error:
            # A run that opened no request can be cleaned without a forge, or a login to it.
            if self._journal.urls() and not isinstance(error, NoForgeError):
                raise
        tips = fetch_branches(self._remote, [target])
        if target not in tips:
            raise SwarmError(f"The remote has no branch {target}.")
        return tips[target], []

    def _has_landed(self, scope: ScopeState | None, head: str, tip: str) -> bool:
        """Whether the target has the scope's change with people's additions, or else all that the branch adds."""
        trunk = Trunk(self._git, tip)
        merges = merges_holding(earlier_merges(self._store, self._state.run), head)
        if scope:
            span = last_good_span(scope)
            if span is None:
                return False
            if self._git.is_ancestor(span.commit, head) and trunk.holds(span.start, head, merges):
                return True
            if head == span.commit:
                return False

        start = self._git.call("merge-base", tip, head).out
        return start == head or (bool(start) and trunk.holds(start, head))
