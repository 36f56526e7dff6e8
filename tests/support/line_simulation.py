"""The simulation on the line, with made-up commits: each is the list of the changes that it holds."""

from dataclasses import dataclass

from support.simulation import STARTED, Simulation
from swarm.coordinator.policy.line import Moved
from swarm.coordinator.policy.outcomes import after_attempt
from swarm.coordinator.state.events import ActorLeft
from swarm_runner.model import Conversation, Result


@dataclass(frozen=True)
class Change:
    scope: str
    number: int
    seen: frozenset[str]
    """The scopes whose work its agent had in front of it."""


class LineSimulation(Simulation):
    def __init__(self, scopes, seconds, failure=lambda scope: None, conflicts=(), clashes=(), **settings):
        """Two scopes in `conflicts` do not merge, and two in `clashes` fail verify, unless one saw the other."""
        self.commits = {"base": ()}
        self.passed = set()
        self.broken = lambda change: False
        self.conflicts = {frozenset(pair) for pair in conflicts}
        self.clashes = {frozenset(pair) for pair in clashes}
        self.on_event = lambda event: None
        self.has_conversations = False
        super().__init__(scopes, seconds, failure, integrate=True, **settings)

    def record(self, events):
        for event in events:
            super().record([event])
            self.on_event(event)

    def held_by(self, commit):
        return [change.scope for change in self.commits[commit]]

    def move(self, move):
        change = self.commits[move.work.commit][-1]
        if move.work.start == move.onto:
            return Moved(move.work.commit)
        if self._is_at_odds(change, self.commits[move.onto], self.conflicts):
            return Moved(conflicts=("file",))
        return Moved(self._commit(move.onto, change))

    def crash(self):
        """Every process dies, and another takes the run over."""
        self._ends.clear()
        for scope in list(self.state.running.values()):
            lost = self._result(scope, "stopped").model_copy(update={"start": None})
            self.record(after_attempt(self.state, lost, self.now))
        self.record([ActorLeft(actor=actor) for actor in list(self.state.actors)])
        self.record([STARTED])

    def result_of(self, scope):
        if scope.stopping or scope.latest.is_superseded:
            return self._result(scope, "stopped")
        if failure := self._failure(scope):
            return self._result(scope, failure)
        if scope.latest.step == "land":
            return self._verified(scope)
        start = scope.latest.start
        change = Change(scope.id, scope.number, frozenset(self.held_by(start)))
        return self._result(scope, None, self._commit(start, change))

    def _verified(self, scope):
        place = self.state.line.place_of(scope.id)
        if self._is_green(place.commit):
            self.passed.add(place.commit)
            return self._result(scope, None, place.commit)
        passes_alone = self._is_green(self.state.line.finished[scope.id].commit)
        return self._result(scope, "combination" if passes_alone else "verify", place.commit)

    def _is_green(self, commit):
        changes = self.commits[commit]
        return not any(self.broken(one) or self._is_at_odds(one, changes, self.clashes) for one in changes)

    def _is_at_odds(self, change, others, pairs):
        strangers = [other for other in others if other.scope not in change.seen and change.scope not in other.seen]
        return any(frozenset([change.scope, other.scope]) in pairs for other in strangers)

    def _commit(self, onto, change):
        name = f"{onto} {change.scope}@{change.number}"
        self.commits[name] = (*self.commits[onto], change)
        return name

    def _conversation(self, scope):
        if not self.has_conversations or scope.latest.step == "land":
            return scope.conversation
        worktree = f"/{scope.latest.actor}"
        self.state.holders[worktree] = scope.latest.actor
        return Conversation(agent="scripted", id=scope.id, directory=worktree)

    def _result(self, scope, failure, commit=None):
        return Result(
            run="r",
            scope=scope.id,
            number=scope.number,
            status="failed" if failure else "done",
            failure=failure,
            error=failure,
            branch=scope.id,
            start=scope.latest.start,
            commit=commit,
            conversation=self._conversation(scope),
        )
