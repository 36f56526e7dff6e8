"""Opens and follows a standing run's pull requests, and logs what becomes of them."""

from collections.abc import Callable, Iterator, Sequence

from swarm.coordinator.loop.ledger import Ledger
from swarm.coordinator.policy.controls import stop_scope
from swarm.coordinator.state.events import MergeNoted, PullChanged
from swarm.coordinator.state.run_state import RunState
from swarm.forge.model import RequestState
from swarm.integrate.verify import VerifyResult
from swarm.pulls.following import follow_once
from swarm.pulls.model import Pull, PullOptions, last_good_span
from swarm.pulls.pulls import open_pulls, open_session
from swarm.standing.concerns import Concerns
from swarm.standing.retiring import remove_merged_branches, retire_old_scopes
from swarm.standing.target import Target, unattended_destination
from swarm.store.database import Store
from swarm_runner.errors import SwarmError

_MOST_FAILED_TREES = 100


class Follower:
    def __init__(self, ledger: Ledger, target: Target, is_stopped: Callable[[], bool]) -> None:
        self.ledger = ledger
        self.concerns = Concerns(ledger, "follower")
        self._state = ledger.state
        self._target = target
        self._options = PullOptions(following=True, is_stopped=is_stopped)
        self._failed_trees: dict[str, VerifyResult] = {}

    def cue(self) -> object:
        finished = [scope for scope in self._state.scopes.values() if scope.has_ended and last_good_span(scope)]
        return [(scope.id, scope.number, scope.evidence, scope.verdict, scope.withdrawn) for scope in finished]

    def load(self) -> int:
        return sum(scope.pull is not None and not scope.has_ended_pull for scope in self._state.scopes.values())

    def make_pass(self) -> None:
        ledger = self.ledger
        self._target.refresh()
        if not any(map(last_good_span, self._state.scopes.values())):
            return
        if len(self._failed_trees) > _MOST_FAILED_TREES:
            self._failed_trees.clear()
        with open_session(ledger.store, ledger.run, self._options, self._note, self._failed_trees) as session:
            pulls, _ = follow_once(session)
            if any(change.state == "merged" for change in _changes(self._state, pulls)):
                self._target.refresh()  # first, since what depends on merged work expects it in the base
            _record(ledger, pulls)
            for warning in (*_warnings(self._state, pulls), *remove_merged_branches(session, pulls)):
                self.concerns.add(warning)
            retire_old_scopes(ledger)

    def _note(self, line: str) -> None:
        with self.ledger.transaction():
            self.ledger.record([MergeNoted(text=line)])


def open_requests_at_end(store: Store, run: str) -> None:
    """Opens the requests of a run with `--pr` and no `--watch`. The run's outcome stands, whatever the forge says."""
    ledger = Ledger(store, run)
    try:
        unattended_destination(store, ledger.state)
        pulls = open_pulls(store, run, PullOptions())
    except SwarmError as error:
        ledger.warn([f"The pull requests could not be opened. {error} `swarm pr` tries again."])
        return
    _record(ledger, pulls)
    ledger.warn(list(_warnings(ledger.state, pulls)))


def _record(ledger: Ledger, pulls: Sequence[Pull]) -> None:
    state = ledger.state
    with ledger.transaction():
        for change in list(_changes(state, pulls)):
            ledger.record([change])
            if change.state != "open":  # an agent may be answering its review
                ledger.record(stop_scope(state, state.scopes[change.scope]))


def _warnings(state: RunState, pulls: Sequence[Pull]) -> Iterator[str]:
    for pull in pulls:
        scope = state.scopes[pull.id]
        is_expected = not pull.error and (scope.withdrawn or scope.status != "done")
        for text in filter(None, (None if is_expected else pull.reason, *pull.warnings)):
            yield f"{pull.id}: {text}"


def _changes(state: RunState, pulls: Sequence[Pull]) -> Iterator[PullChanged]:
    for pull in pulls:
        if pull.url is None or pull.error:
            continue
        now = PullChanged(scope=pull.id, url=pull.url, state=_state_of(pull))
        if now != state.scopes[pull.id].pull:
            yield now


def _state_of(pull: Pull) -> RequestState:
    """A request that was merged into the branch below it shares the fate of that one."""
    if pull.action == "merged" and pull.is_in_target:
        return "merged"
    if pull.action in ("merged", "closed") and not pull.carried_by:
        return "closed"
    return "open"
