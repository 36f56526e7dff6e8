"""The coordinator: the one process that owns a backlog run, and gives its scopes to actors.

The model
---------
The event log is the only truth. `RunState` is a fold over it, and `policy/` holds pure functions from that state to
the next events. This loop is the only part with a clock. Each turn of it is one database transaction:

1. Fold the events that others appended, such as a person's verdict.
2. Read the mail. Actors' results and operators' orders become events (`dispatch.py`).
3. Ask the scheduler what comes next, until it has nothing to add, or a change has to be moved onto the merge queue.
4. Queue the orders that follow from those events in the actors' inboxes (`ledger.py`).

Then it does what is slow or cannot be rolled back: it moves that change, starts processes and pushes. The next turn
records what came of it. When there is nothing to do, it sleeps until a doorbell rings.

A command that needs the merge queue of a run that has no process runs this same loop, which then starts no scope.

Invariants
----------
- An event and its order commit together, so a crash never leaves one without the other.
- Nothing that the run depends on lives only in this process. Another can load the log and go on (`recovery.py`).
- A message about an attempt names that attempt's number. One about an attempt that has been superseded is dropped.
- The run ends only when its last actor has left.
"""

import time
from collections.abc import Callable
from contextlib import AbstractContextManager, closing, nullcontext

from swarm.coordinator.actors.crew import Crew, CrewFactory
from swarm.coordinator.actors.local_crew import LocalCrew
from swarm.coordinator.branches.mover import Mover
from swarm.coordinator.branches.workspace import QueueWorkspace
from swarm.coordinator.loop.backlog_watch import BacklogWatch
from swarm.coordinator.loop.checkout_guard import CheckoutGuard
from swarm.coordinator.loop.dispatch import Dispatcher
from swarm.coordinator.loop.leases import Leases
from swarm.coordinator.loop.ledger import Ledger
from swarm.coordinator.loop.pusher import Pusher
from swarm.coordinator.loop.recovery import settle, write_outcome
from swarm.coordinator.policy.controls import decide_by_setting
from swarm.coordinator.policy.halting import halt
from swarm.coordinator.policy.scheduler import decide, next_wake
from swarm.coordinator.queue import rules
from swarm.coordinator.state.events import ActorHired, ActorLeft, QueueReleased
from swarm.coordinator.state.paths import write_report
from swarm.coordinator.state.run_state import RunState
from swarm.coordinator.state.summary import progress
from swarm.store import events, ownership, runs
from swarm.store.database import Store
from swarm.store.doorbell import Doorbell
from swarm.store.events import Event
from swarm.store.lifecycle import MergeEnded, RunEnded
from swarm_runner.errors import Stopped, SwarmError
from swarm_runner.git import Git
from swarm_runner.system import marks, reaper
from swarm_runner.system.signals import stop_signals
from swarm_runner.worktree.pool import save_abandoned_work

_REPORT_SECONDS = 0.5


def coordinate(
    store: Store,
    run: str,
    make_crew: CrewFactory,
    *,
    attended: bool = False,
    beside: Callable[[], AbstractContextManager[None]] = nullcontext,
) -> RunState:
    """Own a backlog run until it ends. When `attended`, someone at a prompt decides on critical failures.

    `beside` is entered for as long as the loop runs.
    """
    with (
        _listen(store, run) as bell,
        stop_signals(bell.wake) as is_interrupted,
        ownership.in_charge(store, run) as mark,
    ):
        (store.run_dir(run) / "result.json").unlink(missing_ok=True)
        ledger = Ledger(store, run)
        settle(ledger, reattach=bool(ledger.state.config.fleet))
        with beside():
            _Coordinator(ledger, mark, bell, is_interrupted, attended).run(make_crew)
    return ledger.state


def serve_queue(store: Store, run: str, is_stopped: Callable[[], bool]) -> None:
    """Work on the request to a run's merge queue until that has settled, or the run gets an owner.

    Raises RunOwnedError if it has one already, and Stopped.
    """
    with _listen(store, run) as bell, ownership.merging(store, run) as mark:
        ledger = Ledger(store, run)
        settle(ledger)
        _Coordinator(ledger, mark, bell, is_stopped, attended=False).run(LocalCrew)
    ended = events.latest(store, run, MergeEnded)
    if is_stopped():
        raise Stopped
    if ended and ended.error and ended.cause != "handover":
        raise SwarmError(ended.error)


def _listen(store: Store, run: str) -> Doorbell:
    return store.listen(f"room:{run}", f"run:{run}", events.topic(run))


class _Coordinator:
    def __init__(
        self, ledger: Ledger, mark: str, bell: Doorbell, is_interrupted: Callable[[], bool], attended: bool
    ) -> None:
        self._ledger = ledger
        self._state = ledger.state
        self._store = ledger.store
        self._mark = mark
        self._bell = bell
        self._attended = attended
        self._is_interrupted = is_interrupted
        self._dispatcher = Dispatcher(ledger)
        self._leases = Leases(self._store, self._state)
        self._watch = BacklogWatch(ledger)
        self._pusher = Pusher(ledger, mark, bell.wake)
        self._workspace = QueueWorkspace(self._store, self._state, is_interrupted)
        git = Git(self._store.repository.root, is_interrupted, marks.mark_variable(mark))
        self._mover = Mover(git, self._state, self._workspace)
        self._guard = CheckoutGuard(self._store.repository, self._state.config)
        self._moved: tuple[rules.Move, rules.Moved] | None = None
        self._reported_seq = 0
        self._reported_at = 0.0

    def run(self, make_crew: CrewFactory) -> None:
        state = self._state
        if not state.is_only_merging:
            self._ledger.warn(self._guard.warnings_at_start(), about="start")
            self._ledger.warn(self._guard.warnings_of_sandbox())
        with (
            closing(make_crew(self._store, state, self._mark)) as crew,
            closing(self._pusher),
            closing(self._workspace),
        ):
            self._step(crew)
            while state.is_driven:
                self._report_progress()
                if self._moved is None:
                    now = time.time()
                    self._bell.wait(next_wake(state, now) - now)
                crew.check()
                if state.config.watch and not state.halt and not state.is_only_merging:
                    self._watch.look()
                self._step(crew)

    def _step(self, crew: Crew) -> None:
        dead = self._expel_silent_actors(crew)
        with self._ledger.transaction():
            self._dispatcher.read_mail()
            self._pusher.collect()
            for actor in dead:
                self._dispatcher.lose_work_of(actor)
                self._ledger.record([ActorLeft(actor=actor)])
            self._halt_if_asked()
            self._release_abandoned_request()
            hired = self._follow_scheduler()
            if self._state.end and not self._state.is_driven:
                write_outcome(self._store, self._state)
        if hired:
            crew.hire(hired)
        self._pusher.send()
        self._move()

    def _expel_silent_actors(self, crew: Crew) -> list[str]:
        """Returns those of which no process is left to report the loss."""
        dead = [actor for actor in self._leases.expired() if not crew.expel(actor)]
        if dead:
            save_abandoned_work(self._store.repository)
        return dead

    def _halt_if_asked(self) -> None:
        state = self._state
        is_known = state.halt is not None and state.halt.cause == "interrupt"
        if self._is_interrupted() and not is_known:
            self._ledger.record(halt(state, "cancelled", "It was interrupted.", "interrupt", stop=True))
        elif state.is_only_merging and not state.halt and runs.is_owned(self._store, state.run):
            self._ledger.record(halt(state, "cancelled", "The run goes on, and takes over.", "handover", stop=True))

    def _release_abandoned_request(self) -> None:
        request = self._state.queue.request
        if request and reaper.ProcessId(request.pid, request.started).find() is None:
            self._ledger.record([QueueReleased(is_called_off=True)])

    def _follow_scheduler(self) -> list[str]:
        """Record all that it has to say. Returns the actors to start."""
        hired: list[str] = []
        while decided := self._next_decision():
            for event in decided:
                if isinstance(event, ActorHired):
                    hired += event.actors
                elif isinstance(event, RunEnded):
                    self._ledger.warn(self._guard.warnings_at_end())
            self._ledger.record(decided)
        return hired

    def _next_decision(self) -> list[Event]:
        """A move comes first, so that an idle actor verifies finished work before it starts more."""
        if decided := decide_by_setting(self._state, attended=self._attended):
            return decided
        moved = self._moved
        self._moved = None
        move = rules.next_move(self._state, time.time())
        if move is None:
            return decide(self._state, time.time())
        if moved and moved[0] == move:
            return rules.after_move(self._state, *moved)
        return []

    def _move(self) -> None:
        """Outside the transaction, since a hook or a signing key may keep git waiting."""
        move = rules.next_move(self._state, time.time())
        if move:
            self._moved = (move, self._mover.move(move))

    def _report_progress(self) -> None:
        has_news = self._reported_seq != self._state.seq and not self._state.is_only_merging
        if has_news and time.monotonic() - self._reported_at > _REPORT_SECONDS:
            write_report(self._store, self._state.run, "progress", progress(self._state))
            self._reported_seq = self._state.seq
            self._reported_at = time.monotonic()
