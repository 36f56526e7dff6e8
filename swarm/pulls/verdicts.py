"""Keeps work out of pull requests that the user's verdicts keep out of a merge."""

from functools import cached_property

from swarm.coordinator.branches.approval import has_outgrown_approval
from swarm.coordinator.branches.branch_reader import BranchReader
from swarm.coordinator.branches.finished import Branch, current_branches
from swarm.coordinator.branches.landed import Trunk
from swarm.coordinator.state.records import ScopeState
from swarm.coordinator.state.run_state import RunState
from swarm.pulls import commits
from swarm.pulls.model import PullSession, last_good_span
from swarm_runner.system.output import listed


class Verdicts:
    """The verdicts in `state`, which may be newer than the session's."""

    def __init__(self, session: PullSession, state: RunState) -> None:
        self._session = session
        self._git = session.git
        self._state = state
        self._tip = session.destination.tip(session.target)
        self.branch_reader = BranchReader(session.store, state)

    def why_barred(self, scope: ScopeState) -> str | None:
        """Why the scope may have no request, wherever its branch stands."""
        if scope.verdict == "rejected":
            return "It was rejected."
        if scope.id in self._barred:
            return f"It needs a scope that was rejected: {self._barred[scope.id]}."
        return None

    def why_unapproved(self, scope: ScopeState) -> str | None:
        if scope.verdict != "approved":
            return "It is not approved."
        branch = self._changes.get(scope.id)
        if branch and has_outgrown_approval(self._git, self._state.settings, branch):
            return "It has changed since it was approved."
        return None

    def why_tainted(self, commit: str) -> str | None:
        """Why no request may have `commit` as its head: it would bring barred work, as it was made or as a copy."""
        if not self._barred:
            return None
        added = set(commits.history(self._git, commit, [self._tip]))
        fork = self._git.call("merge-base", self._tip, commit).out or self._tip
        changed = set(self._git.changed_paths(fork, commit))
        head = Trunk(self._git, commit)
        carried = []
        for name, paths in self._barred_paths.items():
            scope = self._state.scopes[name]
            span = last_good_span(scope)
            assert span
            pushed = [push["commit"] for push in self._session.journal.pushes(name)]
            has_its_commits = not added.isdisjoint([span.commit, *scope.offered, *pushed])
            if has_its_commits or (paths <= changed and head.holds(span.start, span.commit)):
                carried.append(name)
        if not carried:
            return None
        return f"It holds work that was rejected, or that needs rejected work: {listed(carried)}."

    @cached_property
    def _barred(self) -> dict[str, str]:
        """Each rejected scope and all that need it, with the rejected one. What the target holds bars nothing."""
        barred = {name: name for name in rejected_scopes(self._state) if not self._is_in_target(name)}
        while True:
            more = {
                scope.id: barred[needed]
                for scope in self._state.scopes.values()
                for needed in sorted(dependencies(self._state, scope))
                if needed in barred and scope.id not in barred
            }
            if not more:
                return barred
            barred |= more

    @cached_property
    def _barred_paths(self) -> dict[str, set[str]]:
        """The paths that each barred scope changes, for those with work that the target lacks."""
        paths = {}
        for name in self._barred:
            span = last_good_span(self._state.scopes[name])
            if span and self._git.resolve(span.commit) and not self._is_in_target(name):
                paths[name] = set(self._git.changed_paths(span.start, span.commit))
        return paths

    @cached_property
    def _changes(self) -> dict[str, Branch]:
        return {branch.id: branch for branch in current_branches(self._state, self.branch_reader)}

    def _is_in_target(self, name: str) -> bool:
        span = last_good_span(self._state.scopes[name])
        return span is not None and Trunk(self._git, self._tip).holds(span.start, span.commit)


def rejected_scopes(state: RunState) -> list[str]:
    return [scope.id for scope in state.scopes.values() if scope.verdict == "rejected"]


def dependencies(state: RunState, scope: ScopeState) -> set[str]:
    """The scopes that it is declared to need, or that stood in for those."""
    if scope.spec.needs != "success":
        return set()
    stand_ins = [state.frontier.substitute(name) for name in scope.spec.depends_on]
    return {*scope.spec.depends_on, *(other.id for other in stand_ins if other)} - {scope.id}
