"""The coordinator's loop: read the mail, ask the scheduler, record what it says, and sleep until something happens."""

import time
from collections.abc import Callable
from contextlib import closing
from pathlib import Path

from swarm.coordinator.actors.local_crew import Crew, CrewFactory
from swarm.coordinator.loop.backlog_watch import BacklogWatch
from swarm.coordinator.loop.checkout_guard import CheckoutGuard
from swarm.coordinator.loop.dispatch import Dispatcher
from swarm.coordinator.loop.leases import Leases
from swarm.coordinator.loop.ledger import Ledger
from swarm.coordinator.loop.pusher import Pusher
from swarm.coordinator.loop.recovery import settle, write_outcome
from swarm.coordinator.policy.controls import decide_on_failure
from swarm.coordinator.policy.outcomes import halt
from swarm.coordinator.policy.scheduler import decide, next_wake
from swarm.coordinator.state.paths import write_report
from swarm.coordinator.state.run_state import RunState
from swarm.coordinator.state.summary import progress
from swarm.store import events, ownership
from swarm.store.database import Store
from swarm.store.doorbell import Doorbell
from swarm.store.events import Event
from swarm_runner.system.signals import stop_signals
from swarm_runner.worktree.pool import save_abandoned_work

_REPORT_SECONDS = 0.5


def drive(
    store: Store, run: str, make_crew: CrewFactory, *, attended: bool = False, mark: str | None = None
) -> RunState:
    """Own a backlog run until it ends. When `attended`, someone at a prompt decides on critical failures."""
    with (
        store.listen(f"room:{run}", f"run:{run}", events.topic(run)) as bell,
        stop_signals(bell.wake) as is_interrupted,
        ownership.in_charge(store, run, mark) as mark,
    ):
        (store.run_dir(run) / "result.json").unlink(missing_ok=True)
        ledger = Ledger(store, run)
        settle(ledger, reattach=bool(ledger.state.config["fleet"]))
        with closing(make_crew(store, ledger.state, mark)) as crew, closing(Pusher(ledger, mark, bell.wake)) as pusher:
            _Coordinator(ledger, crew, pusher, attended, is_interrupted).run(bell)
    return ledger.state


class _Coordinator:
    def __init__(
        self, ledger: Ledger, crew: Crew, pusher: Pusher, attended: bool, is_interrupted: Callable[[], bool]
    ) -> None:
        self._ledger, self._state, self._store = ledger, ledger.state, ledger.store
        self._crew, self._pusher, self._is_interrupted = crew, pusher, is_interrupted
        self._dispatcher = Dispatcher(ledger)
        self._leases = Leases(self._store, self._state)
        self._watch = BacklogWatch(ledger) if self._state.config["watch"] else None
        self._guard: CheckoutGuard | None = None
        self._is_checkout_seen = False
        self._policy = self._state.settings["on_critical_failure"] or ("wait" if attended else "abort")
        self._second_chances: set[str] = set()
        self._reported = (0, 0.0)

    def run(self, bell: Doorbell) -> None:
        self._step()  # the actors start while the checkout is looked at
        self._guard_checkout()
        while not self._state.end:
            self._report_progress()
            bell.wait(next_wake(self._state, time.time()) - time.time())
            self._crew.check()
            if self._watch and not self._state.halt:
                self._watch.look()
            self._step()

    def _step(self) -> None:
        state, hired = self._state, []
        gone = [actor for actor in self._leases.expired() if not self._crew.expel(actor)]
        if gone:
            save_abandoned_work(self._store.repository)
        with self._store.transaction():
            state.catch_up(self._store)
            self._dispatcher.read_mail()
            self._pusher.collect()
            for actor in gone:
                self._dispatcher.lose_work_of(actor)
                self._ledger.record([Event("actor.left", {"actor": actor})])
            if self._is_interrupted() and (state.halt or {}).get("cause") != "interrupt":
                self._ledger.record(halt(state, "cancelled", "It was interrupted.", "interrupt", stop=True))
            while decided := self._decision_by_policy() or decide(state, time.time()):
                if decided[0].type == "run.ended":
                    self._look_at_checkout()
                self._is_checkout_seen &= decided[0].type != "attempt.assigned"
                self._ledger.record(decided)
                hired += [actor for event in decided if event.type == "actor.hired" for actor in event.data["actors"]]
            if state.end:
                write_outcome(self._store, state)
        if hired:
            self._crew.hire(hired)
        self._pusher.send()
        if state.unpushed and not (state.running or state.counts["pending"] or state.config["watch"]):
            self._look_at_checkout()  # the agents are done, and the last push is under way

    def _decision_by_policy(self) -> list[Event]:
        """A policy of trying again applies once to each scope, or the run might never end."""
        state = self._state
        if not state.undecided or state.halt or self._policy == "wait":
            return []
        is_again = state.undecided[0] in self._second_chances
        self._second_chances.add(state.undecided[0])
        return decide_on_failure(state, "abort" if is_again and self._policy != "skip" else self._policy)

    def _guard_checkout(self) -> None:
        config = self._state.config
        if self._state.end or not Path(config["checkout"]).is_dir():
            return
        self._guard = CheckoutGuard(Path(config["checkout"]), config["source"] and config["source"]["source"])
        self._warn(self._guard.warnings_at_start())

    def _look_at_checkout(self) -> None:
        if self._guard and not self._is_checkout_seen:
            self._warn(self._guard.warnings_at_end())
            self._is_checkout_seen = True

    def _warn(self, warnings: list[str]) -> None:
        with self._store.transaction():
            self._state.catch_up(self._store)
            self._ledger.record([Event("run.warned", {"text": text}) for text in warnings])

    def _report_progress(self) -> None:
        seq, at = self._reported
        if seq != self._state.seq and time.monotonic() - at > _REPORT_SECONDS:
            write_report(self._store, self._state.run, "progress", progress(self._state))
            self._reported = (self._state.seq, time.monotonic())
