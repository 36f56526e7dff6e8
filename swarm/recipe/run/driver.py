"""Drives a recipe run until it ends or has nothing left to do but wait."""

import os
import sys
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from swarm.recipe.engine.commands import MaskedLog
from swarm.recipe.engine.engine import Outcome, run_steps
from swarm.recipe.run import state_files, waits
from swarm.recipe.run.durable import DurableCommands, LeavingError
from swarm.recipe.run.journal import Journal
from swarm.store import mailbox, ownership, runs
from swarm.store.database import Store
from swarm.store.doorbell import Doorbell
from swarm_runner.system import reaper
from swarm_runner.system.signals import stop_signals

# What a starter knew of its own run and attempt, which is not true of this run's steps.
_INHERITED = ("ACTOR", "SCOPE", "SCOPE_FILE", "TASKS", "ATTEMPT", "PORT", "CHANNEL")


def drive(store: Store, run: str) -> None:
    status = runs.status(store, run)
    if status == "done":
        return
    if status not in ("suspended", "running"):
        _drop_stop_orders(store, run)
    with (
        store.listen(f"run:{run}") as bell,
        stop_signals(bell.wake) as interrupted,
        ownership.in_charge(store, run) as mark,
    ):
        mailbox.release(store, f"{run}/*", "The run's process ended before an ack.")
        _resume_children(store, run, status)
        _Driver(Journal(store, run), bell, mark, interrupted).drive()


class _Driver:
    def __init__(self, journal: Journal, bell: Doorbell, mark: str, interrupted: Callable[[], bool]) -> None:
        self._journal, self._bell, self._mark, self._interrupted = journal, bell, mark, interrupted
        self._store, self._run = journal.store, journal.run
        inherited = {f"SWARM_{name}" for name in _INHERITED}
        env = {name: value for name, value in os.environ.items() if name not in inherited}
        # Steps call `swarm` and `swarm-runner`, also when their folder is not on the path.
        env["PATH"] = os.pathsep.join([env.get("PATH", os.defpath), str(Path(sys.executable).parent)])
        self._commands = DurableCommands(journal, reaper.with_mark(env, mark), bell.wake)
        self._stopping: str | None = None

    def drive(self) -> None:
        state_files.write_start(self._journal)
        try:
            outcome = self._run_steps()
        except LeavingError:
            if self._journal.asleep:
                return
            outcome = self._retirement()
        self._end(outcome)

    def _run_steps(self) -> Outcome:
        self._read_orders()
        with ThreadPoolExecutor(1) as thread:
            engine = thread.submit(run_steps, self._journal.root, self._commands, lambda: bool(self._stopping))
            engine.add_done_callback(lambda _: self._bell.wake())
            try:
                while not engine.done():
                    self._bell.wait(self._commands.tend())
                    self._read_orders()
            except BaseException:
                self._stopping = "cancelled"
                self._commands.close()
                raise
        return engine.result()

    def _read_orders(self) -> None:
        orders = {message.envelope.type for message in waits.stop_orders(self._store, self._run)}
        if "control.kill" in orders:
            self._stopping = "killed"
            reaper.end_marked(self._mark, grace=0)
        elif orders or self._interrupted():
            self._stopping = self._stopping or "cancelled"

    def _retirement(self) -> Outcome:
        error = next((ending["error"] for ending in self._journal.endings.values() if ending["error"]), None)
        return Outcome("degraded" if error else "done", error, None)

    def _end(self, outcome: Outcome) -> None:
        status, error, cause = str(outcome.status), outcome.error, None
        if status == "cancelled":
            status = self._stopping or status
            error, cause = ("It was interrupted.", "interrupt") if self._interrupted() else (f"It was {status}.", None)
        if outcome.output:
            self._keep_output(outcome.output)
        with self._store.transaction():  # whoever sees the end finds the files
            self._journal.record("run.ended", status=status, error=error, cause=cause)
            state_files.write_result(self._journal)
            _drop_stop_orders(self._store, self._run)
        if status == "done":  # they are unmasked, and only a resume would need them
            for piped in self._commands.folder.glob(".*.out"):
                piped.unlink()

    def _keep_output(self, output: Path) -> None:
        log = MaskedLog(self._store.run_dir(self._run) / "stdout.log", self._commands.mask)
        with output.open("rb") as stream:
            while chunk := stream.read(1 << 20):
                log.write(chunk)
        log.flush()


def _drop_stop_orders(store: Store, run: str) -> None:
    for order in waits.stop_orders(store, run):
        mailbox.ack(store, order.envelope.id)


def _resume_children(store: Store, run: str, status: str) -> None:
    """The steps that spawned them are finished, and will not do it again."""
    if status == "suspended":
        return
    stopped = ("exited",) if status == "exited" else ("exited", "degraded", "failed", "cancelled", "killed")
    for child in runs.children(store, run):
        if runs.status(store, child.id) in stopped:
            ownership.start_detached(store, child.id)
