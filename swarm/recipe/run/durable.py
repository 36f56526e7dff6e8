"""Steps that are written down as they start and end, so that a later process can carry on from them.

The model
---------
The engine knows nothing of stored runs. It always walks the recipe from the top, and asks `Commands` to perform each
step. `DurableCommands` answers from the journal when the step has ended before, and otherwise performs it and records
the ending. So resuming a run is running it again: the engine gets the same answers, makes the same decisions, and
arrives where the last process stopped.

A wait blocks the engine's thread. The driver calls `tend` whenever the doorbell rings, which ends the waits that are
over. When every thread of the engine is blocked in a wait, the run needs no process. `tend` then records that the run
is suspended, and unwinds the threads with `LeavingError`. `messaging/waking.py` starts the next process.

Invariants
----------
- A step's ending is recorded before the engine hears of it. A step with no ending runs again.
- A message is acknowledged in the transaction that records the end of the wait that took it.
- The waits are checked in the transaction that suspends the run. So a message either ends a wait, or its sender finds
  the run suspended and wakes it.
- All that changes the journal or the store runs in one thread, the journal's, and so needs no lock.
"""

import json
import math
import os
import time
from collections.abc import Callable, Mapping, Sequence
from concurrent.futures import Future, ThreadPoolExecutor
from pathlib import Path
from typing import NamedTuple, TypeVar

from swarm.recipe.engine.cancellation import Stop
from swarm.recipe.engine.commands import Commands
from swarm.recipe.engine.results import Ending
from swarm.recipe.format.steps import Step
from swarm.recipe.run import state_files, waits
from swarm.recipe.run.caller import step_environment
from swarm.recipe.run.events import RecipeSuspended, StepEnded, StepRetrying, StepStarted, StepWaiting
from swarm.recipe.run.journal import Journal
from swarm.store import mailbox
from swarm.store.events import Event
from swarm.store.mailbox import Envelope

T = TypeVar("T")
_SHORTEST_SLEEP = 0.01


class LeavingError(Exception):
    """Unwinds the engine's threads when the run is suspended or retired."""


class _Waiter(NamedTuple):
    """A thread of the engine that is blocked until `ending` is set."""

    stop: Stop
    ending: Future[Ending]


class DurableCommands(Commands):
    def __init__(self, journal: Journal, env: Mapping[str, str], wake_driver: Callable[[], None]) -> None:
        self._journal = journal
        self._store = journal.store
        self._run = journal.run
        super().__init__(journal.root, Path(journal.config.cwd), env, self._store.run_dir(self._run) / "steps")
        self._wake_driver = wake_driver
        self._journal_thread = ThreadPoolExecutor(1)
        self._branches = journal.root.branches()
        self._node_numbers = {id(node): number for number, node in enumerate(journal.nodes)}
        self._waiters: dict[str, _Waiter] = {}
        self._engine_threads = 1

    # Called by the engine.

    def perform(self, step: Step, stdin: Path | None, stop: Stop) -> Ending:
        earlier = self._recorded_ending(step)
        if earlier:
            return earlier
        if step.wait:
            waiter = _Waiter(stop, Future())
            self._in_journal_thread(lambda: self._open_wait(step, waiter))
            return waiter.ending.result()
        self._in_journal_thread(lambda: self._record(StepStarted(step=step.id)))
        token = os.urandom(8).hex()
        env = {**self.env, **step_environment(self._run, step.id, self._address(step.id), token)}
        ending = self.run_command(step, stdin, stop, env)
        self._in_journal_thread(lambda: self._end_command(step, ending, token))
        return ending

    def delay(self, step: Step, stop: Stop) -> None:
        journal = self._journal
        has_begun = any(leaf.id in journal.endings or leaf.id in journal.waits for leaf in step.leaves())
        if not has_begun:
            super().delay(step, stop)

    def retries_used(self, step: Step) -> int:
        return self._journal.retries[self._node_numbers[id(step)]]

    def retrying(self, step: Step) -> None:
        event = StepRetrying(step=step.id or "recipe", node=self._node_numbers[id(step)])
        self._in_journal_thread(lambda: self._record(event))

    def threads_changed(self, by: int) -> None:
        def count() -> None:
            self._engine_threads += by

        self._in_journal_thread(count)
        self._wake_driver()

    def _recorded_ending(self, step: Step) -> Ending | None:
        """How the step ended in an earlier process. None if it has to run."""
        earlier = self._journal.endings.get(step.id)
        if earlier is None or earlier.status == "cancelled" or earlier.status == "retired":
            return None
        stdout = None
        if earlier.stdout and (self.folder / earlier.stdout).exists():  # an imported run has only its events
            stdout = self.folder / earlier.stdout
        return Ending(earlier.status, earlier.code, stdout, earlier.stderr, earlier.error)

    def _address(self, step: str) -> str:
        return f"branch:{self._run}/{self._branches[step]}"

    # Called by the driver.

    def tend(self) -> float:
        """End the waits that are over, and the run if only waits are left. Returns when to look again, in seconds."""
        return self._in_journal_thread(self._tend)

    def close(self) -> None:
        self._in_journal_thread(self._dismiss_waiters)

    def _in_journal_thread(self, work: Callable[[], T]) -> T:
        return self._journal_thread.submit(work).result()

    # The rest runs in the journal's thread.

    def _record(self, event: Event) -> None:
        self._journal.record(event)
        state_files.write_progress(self._journal, "running")

    def _record_ending(self, step: str, ending: Ending) -> None:
        event = StepEnded(
            step=step,
            status=ending.status,
            code=ending.code,
            stdout=ending.stdout.name if ending.stdout else None,
            stderr="" if ending.status == "done" else ending.stderr,
            error=ending.error,
        )
        self._record(event)

    def _end_command(self, step: Step, ending: Ending, token: str) -> None:
        with self._store.transaction():
            self._record_ending(step.id, ending)
            mailbox.release(self._store, f"{self._run}/{token}", f"Step {step.id} ended without an ack.")
            if "command.done" in self._journal.config.message_types("emits"):
                self._post_command_done(step, ending)

    def _post_command_done(self, step: Step, ending: Ending) -> None:
        post = Envelope(
            to=f"room:{self._run}",
            type="command.done",
            sender=self._address(step.id),
            summary=ending.error or f"{step.id} {ending.status}",
            body={"step": step.id, "status": ending.status, "code": ending.code},
        )
        mailbox.send(self._store, post)

    def _open_wait(self, step: Step, waiter: _Waiter) -> None:
        earlier = self._journal.waits.get(step.id)
        if earlier is None:
            inboxes = [f"run:{self._run}", self._address(step.id)]
            self._record(waits.begin(step, inboxes, timeout=waiter.stop.remaining()))
        elif earlier.expires is not None:
            waiter.stop.shorten(earlier.expires - time.time())
        self._waiters[step.id] = waiter
        self._wake_driver()

    def _tend(self) -> float:
        if not self._waiters:
            return math.inf
        with self._store.transaction():
            endings = self._end_waits()
            is_idle = not endings and self._has_only_waits_left()
            if is_idle:
                self._leave()
        for step, ending in endings.items():
            self._waiters.pop(step).ending.set_result(ending)
        if is_idle:
            self._dismiss_waiters()
        return self._seconds_to_next_deadline()

    def _has_only_waits_left(self) -> bool:
        if len(self._waiters) != self._engine_threads:
            return False
        return not waits.stop_orders(self._store, self._run)

    def _seconds_to_next_deadline(self) -> float:
        timers = [wait.until - time.time() for wait in self._journal.waits.values() if wait.until is not None]
        timeouts = [waiter.stop.remaining() for waiter in self._waiters.values()]
        return max(_SHORTEST_SLEEP, min(timers + timeouts, default=math.inf))

    def _leave(self) -> None:
        """Retire the run if its recipe asks for that, and otherwise suspend it."""
        if waits.may_retire(self._store, self._run):
            for step in self._waiters:
                self._record(StepEnded(step=step, status="retired", error=None))
            return
        open_waits = tuple(self._journal.waits[step] for step in self._waiters)
        self._journal.record(RecipeSuspended(reason=waits.reason_to_suspend(open_waits), waits=open_waits))
        state_files.write_progress(self._journal, "suspended")

    def _dismiss_waiters(self) -> None:
        while self._waiters:
            _, waiter = self._waiters.popitem()
            waiter.ending.set_exception(LeavingError())

    def _end_waits(self) -> dict[str, Ending]:
        """Record the end of each wait that is over."""
        endings = {}
        for step, waiter in self._waiters.items():
            ending = self._try_to_end(self._journal.waits[step], waiter.stop)
            if ending:
                self._record_ending(step, ending)
                endings[step] = ending
        return endings

    def _try_to_end(self, wait: StepWaiting, stop: Stop) -> Ending | None:
        stranger = waits.first_stranger(self._store, self._run, wait)
        if stranger:
            error = f"Step {wait.step} waits for {stranger}, which is not a child of this run."
            return Ending("failed", 1, error=error)
        if stop.reason() != "cancelled":
            arrival = waits.arrival(self._store, self._run, wait)
            if arrival and arrival.is_in_time_for(wait):
                return self._take(wait.step, arrival)
        if stop.reason():
            return stop.ending(wait.step)
        return None

    def _take(self, step: str, arrival: waits.Arrival) -> Ending:
        """Make what arrived the step's output."""
        stdout = self.new_file("wait")
        if arrival.children is not None:
            return self._join(step, arrival.children, stdout)
        if arrival.message:
            envelope = arrival.message.envelope
            mailbox.ack(self._store, envelope.id)
            stdout.write_text(json.dumps(envelope.to_json()) + "\n")
        return Ending("done", 0, stdout)

    def _join(self, step: str, children: Sequence[str], stdout: Path) -> Ending:
        reports = [waits.report_on(self._store, child) for child in children]
        stdout.write_text(json.dumps({"runs": reports}) + "\n")
        for report in reports:
            if report["status"] != "done":
                error = f"Step {step} joined run {report['run']}, which is {report['status']}."
                return Ending("failed", 1, stdout, error=error)
        return Ending("done", 0, stdout)
