"""Finds out how a run's branches and requests stand, from the forge and from git. It moves no branch."""

from collections.abc import Iterator
from contextlib import contextmanager

from swarm.coordinator.branches.landed import Trunk
from swarm.coordinator.state.records import ScopeState
from swarm.forge.model import PullRequest
from swarm.pulls import commits
from swarm.pulls.lookup import Lookup
from swarm.pulls.model import Pull, PullSession, last_good_span
from swarm.pulls.placing import OtherPulls
from swarm.pulls.verdicts import Verdicts, dependencies
from swarm_runner.model import Change


class PullSurvey:
    def __init__(self, session: PullSession) -> None:
        self._session = session
        self._git = session.git
        self._state = session.state
        self._spans = {scope.id: span for scope in self._state.scopes.values() if (span := last_good_span(scope))}
        # The requests come first, so that the branches are no older than what the forge says of a merge.
        lookup = Lookup(session)
        self._found = {name: self._look_up(lookup, name) for name in self._spans}
        heads = session.destination.heads()
        for pull in self._found.values():
            pull.on_remote = heads.get(pull.head)
        self.verdicts = Verdicts(session, session.state)
        self.branch_reader = self.verdicts.branch_reader
        self._pulls: dict[str, Pull] = {}
        """Those that have been looked at, in that order."""

        self._owners: dict[str, str] = {}
        """The scope of each commit that one has ended in."""
        pushes = session.journal.all_pushes()
        for name, span in self._spans.items():
            pushed = [push["commit"] for push in pushes if push["scope"] == name]
            for commit in (span.commit, *self._state.scopes[name].offered, *pushed):
                self._owners.setdefault(commit, name)

    def in_order(self) -> list[ScopeState]:
        """The scopes, each after those that it was made on top of, and otherwise in the backlog's order."""
        ordered: dict[str, ScopeState] = {}
        entered = set()
        todo = list(reversed(self._spans))
        while todo:
            scope = self._state.scopes[todo[-1]]
            if scope.id in entered:
                ordered.setdefault(todo.pop(), scope)
                continue
            entered.add(scope.id)
            lower = self._beneath(scope, self._spans[scope.id]) | dependencies(self._state, scope)
            todo += [name for name in reversed(self._spans) if name in lower and name not in entered]
        return list(ordered.values())

    def look_at(self, scope: ScopeState) -> Pull:
        """The scope's branch and request. The action is `created` or `updated` if it is to have an open request."""
        pull = self._found[scope.id]
        self._pulls[scope.id] = pull
        if pull.error is None:
            with self.holding_on_error(pull):
                self._choose_action(scope, pull)
        return pull

    @contextmanager
    def holding_on_error(self, pull: Pull) -> Iterator[None]:
        """Leaves the request as the remote has it, if an error occurs."""
        with pull.keeping_errors():
            yield
        if pull.error and pull.request and pull.request.state == "open":
            pull.span = pull.span or self._spans[pull.id]
            pull.hold(pull.reason or "")

    def _look_up(self, lookup: Lookup, scope: str) -> Pull:
        target = self._session.target
        pull = Pull(scope, self._state.branch(scope), target, target, request=None)
        with pull.keeping_errors():
            pull.request = lookup.request_of(scope)
        pull.target = self._target_of(pull.request)
        pull.base = pull.target
        if pull.request:
            pull.base = pull.request.base or pull.target
        return pull

    def _choose_action(self, scope: ScopeState, pull: Pull) -> None:
        request = pull.request
        if request and request.state == "merged":
            pull.action = "merged"
            self._trace_merge(pull, request)
        elif request and request.state == "closed":
            pull.action = "closed"
        elif barred := self.verdicts.why_barred(scope):
            pull.skip(barred)
        elif self._session.options.approved_only and not request and (lack := self.verdicts.why_unapproved(scope)):
            pull.skip(lack)
        elif not self._git.resolve(self._spans[scope.id].commit):
            pull.skip("Its commits are gone from this repository.")
        elif scope.withdrawn:
            pull.span = self._spans[scope.id]
            pull.hold("Its issue no longer asks for it.")
        elif scope.status != "done":
            pull.span = self._spans[scope.id]
            reason = f"Its revision is {scope.status}: see `swarm status {self._state.run}`."
            pull.hold(reason)
        else:
            self._look_at_branch(scope, pull)

    def other_pulls(self, scope: ScopeState, pull: Pull, *, keep_all: bool) -> tuple[OtherPulls, list[Pull]]:
        """The other requests that bear on the scope, and the scopes under it that will not be merged."""
        assert pull.span
        needed = dependencies(self._state, scope)
        names = self._beneath(scope, pull.span) | needed
        available = set()
        required = set()
        landed = []
        dropped = []
        for lower in (other for other in self._pulls.values() if other.id in names):
            carrier = lower.carried_by or lower
            if carrier.is_open:
                available.add(carrier)
                if keep_all or lower.id in needed:
                    required.add(carrier)
            elif not lower.is_in_target:
                dropped.append(lower)
            elif lower.request and lower.request.merge_commit:
                landed.append(lower.request.merge_commit)
            else:
                landed.append(self._session.destination.tip(lower.target))
        in_order = [other for other in self._pulls.values() if other in available]
        return OtherPulls(in_order, [other for other in in_order if other in required], landed), dropped

    def depends_on_any(self, scope: ScopeState, pulls: list[Pull]) -> bool:
        return any(pull.id in dependencies(self._state, scope) for pull in pulls)

    def _beneath(self, scope: ScopeState, span: Change) -> set[str]:
        """The scopes whose work is in its start."""
        tip = self._session.destination.tip(self._session.target)
        history = commits.history(self._git, span.start, [tip])
        held = {self._owners[commit] for commit in history if commit in self._owners}
        return (held | set(scope.parents)) - {scope.id}

    def _target_of(self, request: PullRequest | None) -> str:
        """Someone may have pointed an open request at another branch, and only --base overrules that."""
        is_pointed_elsewhere = request and request.state == "open" and not self._state.owns_branch(request.base)
        if request and is_pointed_elsewhere and not self._session.options.base:
            return request.base
        return self._session.target

    def _trace_merge(self, pull: Pull, request: PullRequest) -> None:
        """A stacked request may have been merged into the branch below it, even after that one was merged."""
        lower = next((other for other in self._pulls.values() if other.head == request.base), None)
        if lower is None:
            pull.is_in_target = True
            return
        if lower.is_open:
            pull.carried_by = lower
        elif self._was_merged_first(request, lower):
            pull.carried_by = lower.carried_by
            pull.is_in_target = lower.is_in_target
        else:
            tip = self._session.destination.tip(pull.target)
            pull.is_in_target = self._holds(tip, pull.id)
        if not pull.carried_by and not pull.is_in_target:
            pull.warnings.append(f"It was merged into {request.base}, from where it does not reach {pull.target}.")

    def _was_merged_first(self, request: PullRequest, lower: Pull) -> bool:
        """Whether its change was in the lower request's branch when that was merged."""
        if lower.request is None or lower.request.merge_commit is None or request.merge_commit is None:
            return False
        if self._git.is_ancestor(request.merge_commit, lower.request.merge_commit):
            return True
        return self._holds(lower.request.merge_commit, request.head.removeprefix(self._state.branch("")))

    def _holds(self, commit: str, scope: str) -> bool:
        span = self._spans[scope]
        return Trunk(self._git, commit).holds(span.start, span.commit)

    def _look_at_branch(self, scope: ScopeState, pull: Pull) -> None:
        pull.action = "created"
        if pull.request:
            pull.action = "updated"
        pull.span = self._spans[scope.id]
        head = pull.on_remote or pull.commit
        for push in self._session.journal.pushes(scope.id):
            if push["commit"] == head != pull.commit:  # a pass was interrupted after its push
                pull.span = Change(push["start"], head)
                return

        if head != pull.commit:  # as a fetch would. An attempt squashes nothing that this ref leads to
            self._git.call("update-ref", f"refs/remotes/{self._state.config.remote}/{pull.head}", head)
        holding = self.branch_reader.of(scope)
        assert holding
        if holding.problem:
            pull.hold(holding.problem)
            return
        is_accounted_for = head in (pull.commit, *holding.edits) or self._git.is_ancestor(head, holding.commit)
        if holding.edits and is_accounted_for:
            head = holding.commit
        if head != pull.commit:
            self._session.journal.note_persons_commit(scope.id, head)
            pull.span = Change(self._start_of(pull, head, holding.start), head)

    def _start_of(self, pull: Pull, head: str, likely: str) -> str:
        """A person may have rebased the branch, or merged its base into it. Its start is whatever leaves the least."""
        bases = [likely, self._session.destination.tip(pull.target)]
        bases += [push["start"] for push in self._session.journal.pushes(pull.id)]
        bases += [other.commit for other in self._pulls.values() if other.is_open and other is not pull]
        forks = [self._git.call("merge-base", base, head).out for base in bases]
        starts = [fork for fork in forks if fork and fork != head]
        return min(starts, key=lambda start: len(commits.history(self._git, head, [start])), default=likely)
