"""Follows one assignment on a worker, and tells its actor all that a local attempt would."""

import json
import time
from concurrent.futures import Future, wait
from contextlib import suppress
from itertools import count

from temporalio.service import RPCError

from swarm.coordinator.actors.orders import actor_address
from swarm.coordinator.state.events import FleetWaiting
from swarm.coordinator.state.run_state import RunState
from swarm.fleet.gateway import Gateway, LostError
from swarm.fleet.protocol import HEARTBEAT_TIMEOUT_SECONDS, MAX_JOB_BYTES, Job, LogTail, Outcome, Progress, Word
from swarm.fleet.transport import Depot
from swarm.store import events, mailbox
from swarm.store.database import Store
from swarm.store.mailbox import Envelope
from swarm.text import read_text
from swarm_runner.attempt.run import failed_result
from swarm_runner.git import GitError
from swarm_runner.model import Assignment, AttemptError, Failure, Result, Work
from swarm_runner.observer import Observer, Reply, Request
from swarm_runner.system.files import write_atomically

_FREE_LOSSES = 2
"""A lost worker costs its scope no attempt, until it looks as if the scope is what kills them."""
_LOST = "Its worker was lost"


class Relay:
    def __init__(
        self, store: Store, state: RunState, gateway: Gateway, depot: Depot, assignment: Assignment, observer: Observer
    ) -> None:
        self._store = store
        self._state = state
        self._gateway = gateway
        self._depot = depot
        self._assignment = assignment
        self._observer = observer
        self._progress = Progress()
        self._logged = 0
        self._asked: dict[str, Request] = {}
        self._answered: set[str] = set()
        self._unsent_notes: list[str] = []
        self._unsent_replies: dict[str, Reply] = {}
        self._unserved_since: float | None = None

    def run(self, *, is_resumed: bool) -> Result:
        assignment = self._assignment
        write_atomically(assignment.attempt_dir / "scope.md", assignment.text)
        write_atomically(assignment.attempt_dir / "log.txt", "")
        try:
            job = self._job(is_resumed)
            result = self._bring_home(self._await_result(job))
        except AttemptError as error:
            result = failed_result(assignment, error.failure, str(error))
        except GitError as error:
            result = failed_result(assignment, "push", str(error))
        except LostError as error:
            result = self._after_loss(error)
        result = result.model_copy(update={"usage": result.usage or self._progress.usage})
        write_atomically(assignment.attempt_dir / "result.json", result.model_dump_json(indent=2))
        return result

    def _job(self, is_resumed: bool) -> Job:
        assignment = self._assignment
        templates = {}
        folder = assignment.template_overrides
        if folder:
            templates = {str(file.relative_to(folder)): read_text(file).text for file in folder.rglob("*.j2")}
        notes: tuple[str, ...] = ()
        if not is_resumed:  # a job that is under way has its prompt already
            notes = tuple(self._observer.notes())
        job = Job(assignment=assignment, refs=self._depot.refs_for(assignment), templates=templates, notes=notes)
        if len(json.dumps(job.model_dump(mode="json"))) > MAX_JOB_BYTES:
            raise AttemptError("blocked", f"A fleet carries {MAX_JOB_BYTES:,} bytes for a scope: shorten or split it.")
        return job

    def _await_result(self, job: Job) -> Result:
        for hop in count():
            name = self._gateway.activity_id(self._subject(), self._assignment.number, hop)
            pending = self._gateway.submit(name, job)
            try:
                outcome = self._follow(name, pending)
            finally:
                pending.cancel()
            if outcome.result:
                break
        self._take(outcome.progress)
        write_atomically(self._assignment.attempt_dir / "prompt.md", outcome.prompt)
        assert outcome.result
        return outcome.result

    def _subject(self) -> str:
        if self._assignment.step == "evidence":  # its numbers are apart from those of the scope's attempts
            return f"{self._assignment.scope}.evidence"
        return self._assignment.scope

    def _follow(self, name: str, pending: "Future[Outcome]") -> Outcome:
        """With many attempts under way each is looked at less often, to spare the server."""
        looked = time.monotonic()
        stopping_since = None
        is_cancelled = False
        while not wait([pending], timeout=max(0.1, len(self._state.running) / 500)).done:
            if self._observer.should_stop():
                stopping_since = stopping_since or time.monotonic()
                is_cancelled = is_cancelled or self._gateway.cancel(name)
                if time.monotonic() - stopping_since > 2 * HEARTBEAT_TIMEOUT_SECONDS:
                    raise LostError("it did not answer the cancellation")
            if time.monotonic() - looked > max(0.5, len(self._state.running) / 100):
                try:
                    self._look(name)
                except RPCError:
                    self._observer.on_line("Temporal does not answer; waiting for it.")
                looked = time.monotonic()
        with suppress(RPCError):
            if pending.exception():
                last = self._gateway.progress(name)  # it may tell of a checkpoint
                if last:
                    self._take(last)
        return pending.result()

    def _look(self, name: str) -> None:
        if progress := self._gateway.progress(name):
            self._take(progress)
            self._pass_on(name)
            return
        missing = self._gateway.missing_worker(self._assignment.tags)
        self._observer.on_line(missing or "Waiting for a worker to be free.")
        if not missing:
            self._unserved_since = None
        elif self._unserved_since is None:
            self._unserved_since = time.monotonic()
            waiting = FleetWaiting(scope=self._assignment.scope, reason=missing)
            events.append(self._store, self._assignment.run, waiting)
        elif time.monotonic() - self._unserved_since > self._state.settings.worker_wait:
            self._gateway.cancel(name)
            raise AttemptError("blocked", missing)

    def _take(self, progress: Progress) -> None:
        observer = self._observer
        before = self._progress
        self._progress = progress
        if progress.worker != before.worker:
            run = self._assignment.run
            said = f"{self._assignment.scope} is on {progress.worker}"
            mailbox.send(
                self._store, Envelope(f"room:{run}", "worker.claim", actor_address(run, self._assignment.actor), said)
            )
        observer.on_phase(progress.phase)
        observer.on_line(progress.line)
        observer.on_touched(progress.touched)
        if progress.usage:
            observer.on_usage(progress.usage)
        for request in progress.requests:
            if request.id not in self._asked:
                self._asked[request.id] = request
                observer.on_request(request)
        self._append(progress.log)

    def _append(self, tail: LogTail) -> None:
        """Add to the log what is new in `tail`, which may overlap with what is there, or leave a gap."""
        data = tail.text.encode()
        end = tail.offset + len(data)
        if end <= self._logged:
            return
        gap = tail.offset - self._logged
        with (self._assignment.attempt_dir / "log.txt").open("ab") as log:
            if gap > 0:
                log.write(f"[{gap:,} bytes are only on the worker]\n".encode() + data)
            else:
                log.write(data[-gap:])
        self._logged = end

    def _pass_on(self, name: str) -> None:
        """Send the worker the messages and answers that have come for its agent."""
        if self._observer.is_interrupted():
            self._unsent_notes += self._observer.notes()
        for request in self._asked.values():
            if request.id in self._answered:
                continue
            reply = self._observer.reply_to(request)
            if reply:
                self._answered.add(request.id)
                self._unsent_replies[request.id] = reply
        if not self._unsent_notes and not self._unsent_replies:
            return
        word = Word(activity=name, interruptions=tuple(self._unsent_notes), replies=self._unsent_replies)
        if self._gateway.tell(self._progress.worker, word):
            self._unsent_notes = []
            self._unsent_replies = {}

    def _bring_home(self, result: Result) -> Result:
        """Bring its commit here, and if it is done push its branch."""
        assignment = self._assignment
        began = time.monotonic()
        if result.failure in ("environment", "auth"):
            result = result.model_copy(update={"error": f"On {self._progress.worker}: {result.error}"})
        if not result.commit:
            return result
        self._depot.receive(result.commit, assignment.saved_ref)
        if result.status != "done":
            if self._progress.checkpoint and self._progress.checkpoint.commit == result.commit:
                self._observer.on_checkpoint(self._progress.checkpoint)
            return result
        work = Work(start=str(result.start), commit=result.commit, state="finished", summary=result.summary)
        if assignment.step == "work":  # it is verified and pushed once it has its place on the line
            self._observer.on_checkpoint(work)
            return result
        self._observer.on_checkpoint(work.model_copy(update={"state": "verified", "verified_by": result.verified_by}))
        self._observer.on_phase("push")
        try:
            self._depot.publish(assignment, result.commit)
        except GitError as error:
            return result.as_failed("push", str(error), "", None)
        return result.model_copy(
            update={"pushed": True, "seconds": result.seconds | {"push": time.monotonic() - began}}
        )

    def _after_loss(self, error: LostError) -> Result:
        assignment = self._assignment
        if work := self._progress.checkpoint:
            with suppress(GitError):
                self._depot.receive(work.commit, assignment.saved_ref)
                self._observer.on_checkpoint(work)
        if self._observer.should_stop():
            return failed_result(assignment, "stopped", "The attempt was stopped.")
        results = self._state.scopes[assignment.scope].results
        losses = sum((result.error or "").startswith(_LOST) for result in results)
        failure: Failure = "stopped" if losses < _FREE_LOSSES else "crash"
        return failed_result(assignment, failure, f"{_LOST} ({error}).")
