"""The simulation with the merge queue, with made-up commits: each is the list of the changes that it holds."""

from dataclasses import dataclass

from support.simulation import STARTED, Simulation
from swarm.coordinator.policy.outcomes import after_attempt
from swarm.coordinator.queue import rules
from swarm.coordinator.queue.batches import landing_of
from swarm.coordinator.queue.rules import Moved
from swarm.coordinator.state.events import ActorLeft, AttemptAssigned, QueueReleased, QueueRequested, ScopeRetrying
from swarm.store.lifecycle import MergeStarted
from swarm_runner.model import Conversation, Result, Suspect

MERGING = MergeStarted(mark="")


@dataclass(frozen=True)
class Change:
    scope: str
    number: int
    seen: frozenset[str]
    """The scopes whose work its agent had in front of it."""


class QueueSimulation(Simulation):
    def __init__(self, scopes, seconds, failure=lambda scope: None, conflicts=(), clashes=(), **settings):
        """Two scopes in `conflicts` do not merge, and two in `clashes` fail verify, unless one saw the other."""
        self.commits = {"base": ()}
        self.passed = set()
        self.batches = 0
        """How often the whole of verify ran."""
        self.blamed = []
        """The commits whose last change was blamed for a failure."""
        self.names_failed_tests = lambda: False
        self.is_flaky = lambda: False
        """Whether the failed tests, run by themselves, mislead."""
        self._trials = {}
        self.broken = lambda change: False
        self.conflicts = {frozenset(pair) for pair in conflicts}
        self.clashes = {frozenset(pair) for pair in clashes}
        self.on_event = lambda event: None
        self.has_conversations = False
        super().__init__(scopes, seconds, failure, integrate=True, verify="check", **settings)

    def record(self, events):
        for event in events:
            super().record([event])
            if isinstance(event, AttemptAssigned) and event.step == "verify":
                place = self.state.queue.places[event.scope]
                self._trials[event.scope] = (place.commit, landing_of(self.state, place))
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

    def crash(self, taking_over=STARTED):
        """Every process dies, and another takes over."""
        self._ends.clear()
        for scope in list(self.state.running.values()):
            lost = self._result(scope, "stopped").model_copy(update={"start": None})
            self.record(after_attempt(self.state, lost, self.now))
        self.record([ActorLeft(actor=actor) for actor in list(self.state.actors)])
        self.record([ScopeRetrying(scope=name) for name in self.state.unpushed])
        self.record([taking_over])

    def integrate(self, **options):
        """As the command does, in the run's process if it has one. Returns the scopes that are merged."""
        self.record([QueueRequested(pid=1, started=0, **options)])
        while not rules.is_settled(self.state):
            if not self.state.is_driven:
                self.record([MERGING])
            self.run(until=lambda: rules.is_settled(self.state) and not self.state.is_only_merging)
        merged = self.held_by(self.state.queue.tip)
        assert self.state.queue.tip in self.passed or not merged
        self.record([QueueReleased()])
        return merged

    def result_of(self, scope):
        if scope.stopping or scope.latest.is_superseded:
            return self._result(scope, "stopped")
        if failure := self._failure(scope):
            return self._result(scope, failure)
        if scope.latest.step == "land":
            return self._result(scope, None, self.state.queue.place_of(scope.id).commit)
        if scope.latest.step == "verify":
            return self._batch_verified(scope)
        start = scope.latest.start
        change = Change(scope.id, scope.number, frozenset(self.held_by(start)))
        return self._result(scope, None, self._commit(start, change))

    def _batch_verified(self, scope):
        """As `swarm_runner/attempt/batch.py` does."""
        commit, landing = self._trials[scope.id]
        is_green = self.is_green(commit)
        if landing.failing_files is not None:
            return self._result(scope, "batch") if is_green or self.is_flaky() else self._blame(scope, landing)
        self.batches += 1
        if is_green:
            self.passed.add(commit)
            return self._result(scope, None)
        if self.names_failed_tests() and not landing.follows_failure:
            batch = landing.ahead | {scope.id: commit}
            first_red = next(name for name in batch if self.is_flaky() or not self.is_green(batch[name]))
            return self._result(scope, "batch").model_copy(update={"suspect": Suspect(scope=first_red, files=())})
        return self._result(scope, "batch") if landing.ahead else self._blame(scope, landing)

    def _blame(self, scope, landing):
        self.blamed.append(self._trials[scope.id][0])
        passes_alone = landing.is_done or self.is_green(landing.alone.commit)
        return self._result(scope, "combination" if passes_alone else "verify")

    def is_green(self, commit):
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
        if not self.has_conversations or scope.latest.step != "work":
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
            verified_by=("check",) if scope.latest.step == "verify" and not failure else None,
            conversation=self._conversation(scope),
        )
