"""Steps that are written down as they start and end, so that a later process can carry on from them."""

import json
import math
import os
import time
from collections.abc import Callable, Mapping
from concurrent.futures import Future, ThreadPoolExecutor
from pathlib import Path
from typing import NamedTuple, TypeVar

from swarm.recipe.engine.cancellation import Stop
from swarm.recipe.engine.commands import Commands
from swarm.recipe.engine.results import Ending
from swarm.recipe.format.steps import Step
from swarm.recipe.run import state_files, waits
from swarm.recipe.run.caller import step_environment
from swarm.recipe.run.journal import Journal, Json
from swarm.store import mailbox, runs
from swarm.store.mailbox import Envelope

T = TypeVar("T")


class LeavingError(Exception):
    """Unwinds the engine's threads when the run is suspended or retired."""


class _Waiter(NamedTuple):
    stop: Stop
    ending: Future[Ending]


class DurableCommands(Commands):
    """All that touches the journal or the store happens in one thread, the clerk's, and so needs no lock."""

    def __init__(self, journal: Journal, env: Mapping[str, str], nudge: Callable[[], None]) -> None:
        self._journal, self._store, self._run = journal, journal.store, journal.run
        super().__init__(journal.root, Path(journal.config["cwd"]), env, self._store.run_dir(self._run) / "steps")
        self._nudge = nudge
        self._clerk = ThreadPoolExecutor(1)
        self._branches = journal.root.branches()
        self._numbers = {id(node): number for number, node in enumerate(journal.nodes)}
        self._waiters: dict[str, _Waiter] = {}
        self._threads = 1

    def perform(self, step: Step, stdin: Path | None, stop: Stop) -> Ending:
        if earlier := self._replay(step):
            return earlier
        if step.wait:
            waiter = _Waiter(stop, Future())
            self._ask(lambda: self._open_wait(step, waiter))
            return waiter.ending.result()
        self._ask(lambda: self._record("step.started", step=step.id))
        token = os.urandom(8).hex()
        env = {**self.env, **step_environment(self._run, step.id, self._address(step.id), token)}
        ending = self.run_command(step, stdin, stop, env)
        self._ask(lambda: self._end_command(step, ending, token))
        return ending

    def delay(self, step: Step, stop: Stop) -> None:
        journal = self._journal
        has_begun = any(leaf.id in journal.endings or leaf.id in journal.waits for leaf in step.leaves())
        if not has_begun:
            super().delay(step, stop)

    def retries_used(self, step: Step) -> int:
        return self._journal.retries[self._numbers[id(step)]]

    def retrying(self, step: Step) -> None:
        self._ask(lambda: self._record("step.retrying", step=step.id or "recipe", node=self._numbers[id(step)]))

    def threads_changed(self, by: int) -> None:
        def count() -> None:
            self._threads += by

        self._ask(count)
        self._nudge()

    def tend(self) -> float:
        """End the waits that are over, and the run if only waits are left. Returns when to look again, in seconds."""
        return self._ask(self._tend)

    def close(self) -> None:
        self._ask(self._dismiss_waiters)

    def _ask(self, work: Callable[[], T]) -> T:
        return self._clerk.submit(work).result()

    def _replay(self, step: Step) -> Ending | None:
        earlier = self._journal.endings.get(step.id)
        if earlier is None or earlier["status"] in ("cancelled", "retired"):
            return None
        stdout = self.folder / earlier["stdout"] if earlier["stdout"] else None
        stdout = stdout if stdout and stdout.exists() else None  # an imported run has only its events
        return Ending(earlier["status"], earlier["code"], stdout, earlier["stderr"], earlier["error"])

    def _address(self, step: str) -> str:
        return f"branch:{self._run}/{self._branches[step]}"

    def _record(self, kind: str, **data: object) -> None:
        self._journal.record(kind, **data)
        state_files.write_progress(self._journal, "running")

    def _record_ending(self, step: str, ending: Ending) -> None:
        stdout, stderr = ending.stdout and ending.stdout.name, "" if ending.status == "done" else ending.stderr
        self._record("step.ended", step=step, **ending._asdict() | {"stdout": stdout, "stderr": stderr})

    def _end_command(self, step: Step, ending: Ending, token: str) -> None:
        with self._store.transaction():
            self._record_ending(step.id, ending)
            mailbox.release(self._store, f"{self._run}/{token}", f"Step {step.id} ended without an ack.")
            if any(entry["type"] == "command.done" for entry in self._journal.config["mailbox"].get("emits", ())):
                body = {"step": step.id, "status": ending.status, "code": ending.code}
                summary = ending.error or f"{step.id} {ending.status}"
                done = Envelope(f"room:{self._run}", "command.done", self._address(step.id), summary, body)
                mailbox.send(self._store, done)

    def _open_wait(self, step: Step, waiter: _Waiter) -> None:
        now, wait = time.time(), self._journal.waits.get(step.id)
        if wait is None:
            wait = {name: value for name, value in step.wait.items() if name != "timer"}
            wait |= {"until": now + step.wait["timer"]} if "timer" in step.wait else {}
            wait |= {"expires": now + left} if (left := waiter.stop.remaining()) < math.inf else {}
            self._record("step.waiting", step=step.id, addresses=[f"run:{self._run}", self._address(step.id)], **wait)
        elif "expires" in wait:
            waiter.stop.shorten(wait["expires"] - now)
        self._waiters[step.id] = waiter
        self._nudge()

    def _tend(self) -> float:
        if not self._waiters:
            return math.inf
        with self._store.transaction():  # so that no message falls between looking and falling asleep
            over = {step: ending for step in self._waiters if (ending := self._end_wait(step))}
            is_idle = not over and len(self._waiters) == self._threads and not waits.stop_orders(self._store, self._run)
            if is_idle:
                self._leave()
        for step, ending in over.items():
            self._waiters.pop(step).ending.set_result(ending)
        if is_idle:
            self._dismiss_waiters()
        timers = [wait["until"] - time.time() for wait in self._journal.waits.values() if "until" in wait]
        return max(0.01, min([math.inf, *timers, *(waiter.stop.remaining() for waiter in self._waiters.values())]))

    def _leave(self) -> None:
        open_waits = [self._journal.waits[step] for step in self._waiters]
        if waits.may_retire(self._store, self._run):
            for step in self._waiters:
                self._record("step.ended", step=step, status="retired", error=None)
        else:
            causes = list(dict.fromkeys(map(waits.describe, open_waits)))
            self._journal.record(
                "run.suspended", reason=f"It waits for {', and for '.join(causes[:5])}.", waits=open_waits
            )
            state_files.write_progress(self._journal, "suspended")

    def _dismiss_waiters(self) -> None:
        while self._waiters:
            self._waiters.popitem()[1].ending.set_exception(LeavingError())

    def _end_wait(self, step: str) -> Ending | None:
        stop, wait = self._waiters[step].stop, self._journal.waits[step]
        arrival = None if stop.reason() == "cancelled" else waits.arrival(self._store, self._run, wait)
        if stranger := self._stranger(wait):
            ending = Ending("failed", 1, error=f"Step {step} waits for {stranger}, which is not a child of this run.")
        elif arrival and _came_in_time(arrival, wait):
            ending = self._take(step, arrival)
        elif stop.reason():
            ending = stop.ending(step)
        else:
            return None
        self._record_ending(step, ending)
        return ending

    def _stranger(self, wait: Json) -> str | None:
        named = waits.joined_runs(self._store, self._run, wait.get("child", "").split())
        children = {child.id for child in runs.children(self._store, self._run)} if named else set()
        return next((run for run in named if run not in children), None)

    def _take(self, step: str, arrival: waits.Arrival) -> Ending:
        stdout = self.new_file("wait")
        if arrival.message:
            mailbox.ack(self._store, arrival.message.envelope.id)
            stdout.write_text(json.dumps(arrival.message.envelope.to_json()) + "\n")
        elif arrival.children is not None:
            reports = [waits.report_on(self._store, child) for child in arrival.children]
            stdout.write_text(json.dumps({"runs": reports}) + "\n")
            if bad := next((report for report in reports if report["status"] != "done"), None):
                return Ending(
                    "failed", 1, stdout, error=f"Step {step} joined run {bad['run']}, which is {bad['status']}."
                )
        return Ending("done", 0, stdout)


def _came_in_time(arrival: waits.Arrival, wait: Json) -> bool:
    """A run may be woken long after its timeout, and that must not change how the wait ends."""
    came = arrival.message.at if arrival.message else wait["until"] if arrival.children is None else 0
    return bool(came <= wait.get("expires", math.inf))
