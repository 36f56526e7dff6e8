"""The coordinator: the one process that owns a backlog run, and gives its scopes to actors.

The model
---------
The event log is the only truth. `RunState` is a fold over it, and `policy/` holds pure functions from that state to
the next events. This loop is the only part with a clock. Each turn of it is one database transaction:

1. Fold the events that others appended, such as a person's verdict.
2. Read the mail. Actors' results and operators' orders become events (`dispatch.py`).
3. Ask the scheduler what comes next, until it has nothing to add. On the line, that includes moving finished changes.
4. Queue the orders that follow from those events in the actors' inboxes (`ledger.py`).

Then it does what cannot be rolled back, such as starting processes and pushing, and sleeps until a doorbell rings.

Invariants
----------
- An event and its order commit together, so a crash never leaves one without the other.
- Nothing that the run depends on lives only in this process. Another can load the log and go on (`recovery.py`).
- A message about an attempt names that attempt's number. One about an attempt that has been superseded is dropped.
- The run ends only when its last actor has left.
"""

import time
from collections.abc import Callable
from contextlib import closing

from swarm.coordinator.actors.crew import Crew, CrewFactory
from swarm.coordinator.loop.backlog_watch import BacklogWatch
from swarm.coordinator.loop.checkout_guard import CheckoutGuard
from swarm.coordinator.loop.dispatch import Dispatcher
from swarm.coordinator.loop.leases import Leases
from swarm.coordinator.loop.ledger import Ledger
from swarm.coordinator.loop.line_keeper import LineKeeper, LineKeeperFactory
from swarm.coordinator.loop.pusher import Pusher
from swarm.coordinator.loop.recovery import settle, write_outcome
from swarm.coordinator.policy import line
from swarm.coordinator.policy.controls import decide_on_failure
from swarm.coordinator.policy.halting import halt
from swarm.coordinator.policy.scheduler import decide, next_wake
from swarm.coordinator.state.events import ActorHired, ActorLeft
from swarm.coordinator.state.paths import write_report
from swarm.coordinator.state.run_state import RunState
from swarm.coordinator.state.summary import progress
from swarm.store import events, ownership
from swarm.store.database import Store
from swarm.store.doorbell import Doorbell
from swarm.store.events import Event
from swarm.store.lifecycle import RunEnded
from swarm_runner.system.signals import stop_signals
from swarm_runner.worktree.pool import save_abandoned_work

_REPORT_SECONDS = 0.5


def coordinate(
    store: Store, run: str, make_crew: CrewFactory, make_keeper: LineKeeperFactory, *, attended: bool = False
) -> RunState:
    """Own a backlog run until it ends. When `attended`, someone at a prompt decides on critical failures."""
    with (
        store.listen(f"room:{run}", f"run:{run}", events.topic(run)) as bell,
        stop_signals(bell.wake) as is_interrupted,
        ownership.in_charge(store, run) as mark,
    ):
        (store.run_dir(run) / "result.json").unlink(missing_ok=True)
        ledger = Ledger(store, run)
        settle(ledger, reattach=bool(ledger.state.config.fleet))
        with (
            closing(make_crew(store, ledger.state, mark)) as crew,
            closing(Pusher(ledger, mark, bell.wake)) as pusher,
            closing(make_keeper(store, ledger.state, mark)) as keeper,
        ):
            _Coordinator(ledger, crew, pusher, keeper, attended, is_interrupted).run(bell)
    return ledger.state


class _Coordinator:
    def __init__(
        self,
        ledger: Ledger,
        crew: Crew,
        pusher: Pusher,
        keeper: LineKeeper,
        attended: bool,
        is_interrupted: Callable[[], bool],
    ) -> None:
        self._ledger = ledger
        self._state = ledger.state
        self._store = ledger.store
        self._crew = crew
        self._pusher = pusher
        self._keeper = keeper
        self._attended = attended
        self._is_interrupted = is_interrupted
        self._dispatcher = Dispatcher(ledger)
        self._leases = Leases(self._store, self._state)
        self._watch = BacklogWatch(ledger)
        self._guard = CheckoutGuard(self._store.repository, self._state.config)
        self._second_chances: set[str] = set()
        self._reported_seq = 0
        self._reported_at = 0.0

    def run(self, bell: Doorbell) -> None:
        state = self._state
        self._ledger.warn(self._guard.warnings_at_start())
        self._step()
        while not state.end:
            self._report_progress()
            now = time.time()
            bell.wait(next_wake(state, now) - now)
            self._crew.check()
            if state.config.watch and not state.halt:
                self._watch.look()
            self._step()

    def _step(self) -> None:
        dead = self._expel_silent_actors()
        with self._ledger.transaction():
            self._dispatcher.read_mail()
            self._pusher.collect()
            for actor in dead:
                self._dispatcher.lose_work_of(actor)
                self._ledger.record([ActorLeft(actor=actor)])
            self._halt_if_interrupted()
            hired = self._follow_scheduler()
            if self._state.end:
                write_outcome(self._store, self._state)
        if hired:
            self._crew.hire(hired)
        self._pusher.send()
        self._ledger.warn(self._keeper.publish())

    def _expel_silent_actors(self) -> list[str]:
        """Returns those of which no process is left to report the loss."""
        dead = [actor for actor in self._leases.expired() if not self._crew.expel(actor)]
        if dead:
            save_abandoned_work(self._store.repository)
        return dead

    def _halt_if_interrupted(self) -> None:
        state = self._state
        is_known = state.halt is not None and state.halt.cause == "interrupt"
        if self._is_interrupted() and not is_known:
            self._ledger.record(halt(state, "cancelled", "It was interrupted.", "interrupt", stop=True))

    def _follow_scheduler(self) -> list[str]:
        """Record all that it has to say. Returns the actors to start."""
        hired: list[str] = []
        while decided := self._decision_by_policy() or self._move_onto_line() or decide(self._state, time.time()):
            for event in decided:
                if isinstance(event, ActorHired):
                    hired += event.actors
                elif isinstance(event, RunEnded):
                    self._ledger.warn(self._guard.warnings_at_end())
            self._ledger.record(decided)
        return hired

    def _move_onto_line(self) -> list[Event]:
        move = line.next_move(self._state, time.time())
        if move is None:
            return []
        return line.after_move(self._state, move, self._keeper.move(move))

    def _decision_by_policy(self) -> list[Event]:
        """What `on_critical_failure` says about a critical scope that failed."""
        state = self._state
        if not state.undecided or state.halt:
            return []
        policy = state.settings.on_critical_failure
        if policy == "wait" or (policy is None and self._attended):
            return []
        failed = state.undecided[0]
        # A policy of trying again applies once to each scope, or the run might never end.
        if policy is None or (policy != "skip" and failed in self._second_chances):
            policy = "abort"
        self._second_chances.add(failed)
        return decide_on_failure(state, policy)

    def _report_progress(self) -> None:
        has_news = self._reported_seq != self._state.seq
        if has_news and time.monotonic() - self._reported_at > _REPORT_SECONDS:
            write_report(self._store, self._state.run, "progress", progress(self._state))
            self._reported_seq = self._state.seq
            self._reported_at = time.monotonic()
