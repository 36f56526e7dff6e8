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
from swarm.fleet.protocol import (
    HEARTBEAT_TIMEOUT_SECONDS,
    MAX_JOB_BYTES,
    Delivery,
    LogTail,
    WorkerJob,
    WorkerProgress,
    WorkerReply,
)
from swarm.fleet.transport import CommitTransport, transport_failure
from swarm.store import events, mailbox
from swarm.store.database import Store
from swarm.store.mailbox import Envelope
from swarm.text import read_text
from swarm_runner.attempt.run import failed_result
from swarm_runner.git import GitError
from swarm_runner.model import Assignment, AttemptError, Failure, Result, Work, updated
from swarm_runner.observer import Observer, Reply, Request
from swarm_runner.system.files import write_atomically

_FREE_LOSSES = 2
"""A lost worker costs its scope no attempt, until it looks as if the scope is what kills them."""
_LOST = "Its worker was lost"
_POLLS_A_SECOND = 100
"""For all of a run's attempts together."""


class Relay:
    def __init__(
        self,
        store: Store,
        state: RunState,
        gateway: Gateway,
        transport: CommitTransport,
        assignment: Assignment,
        observer: Observer,
    ) -> None:
        self._store = store
        self._state = state
        self._gateway = gateway
        self._transport = transport
        self._assignment = assignment
        self._observer = observer
        self._progress = WorkerProgress()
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
            result = self._fetch_and_publish(self._await_result(job))
        except AttemptError as error:
            result = failed_result(assignment, error.failure, str(error))
        except GitError as error:
            failed = transport_failure(error)
            result = failed_result(assignment, failed.failure, str(failed))
        except LostError as error:
            result = self._after_loss(error)
        result = updated(result, usage=result.usage or self._progress.usage)
        write_atomically(assignment.attempt_dir / "result.json", result.model_dump_json(indent=2))
        return result

    def _job(self, is_resumed: bool) -> WorkerJob:
        assignment = self._assignment
        templates = {}
        folder = assignment.template_overrides
        if folder:
            templates = {str(file.relative_to(folder)): read_text(file).text for file in folder.rglob("*.j2")}
        notes: tuple[str, ...] = ()
        if not is_resumed:  # a job that is under way has its prompt already
            notes = tuple(self._observer.notes())
        job = WorkerJob(
            assignment=assignment, refs=self._transport.refs_for(assignment), templates=templates, notes=notes
        )
        if len(json.dumps(job.model_dump(mode="json"))) > MAX_JOB_BYTES:
            raise AttemptError(
                "scope_environment", f"A fleet carries {MAX_JOB_BYTES:,} bytes for a scope: shorten or split it."
            )
        return job

    def _await_result(self, job: WorkerJob) -> Result:
        """A worker that turns out to be full gives no result, and the job is then submitted again."""
        for hop in count():
            name = self._gateway.activity_id(self._subject(), self._assignment.number, hop)
            pending = self._gateway.submit(name, job)
            try:
                outcome = self._follow(name, pending)
            finally:
                pending.cancel()
            if outcome.result:
                break
        self._on_progress(outcome.progress)
        write_atomically(self._assignment.attempt_dir / "prompt.md", outcome.prompt)
        assert outcome.result
        return outcome.result

    def _subject(self) -> str:
        if self._assignment.step == "evidence":  # its numbers are apart from those of the scope's attempts
            return f"{self._assignment.scope}.evidence"
        return self._assignment.scope

    def _follow(self, name: str, pending: "Future[WorkerReply]") -> WorkerReply:
        """Relay the activity's progress until it ends."""
        polled_at = time.monotonic()
        stopping_since = None
        is_cancelled = False
        while not wait([pending], timeout=self._poll_seconds() / 5).done:
            if self._observer.should_stop():
                stopping_since = stopping_since or time.monotonic()
                is_cancelled = is_cancelled or self._gateway.cancel(name)
                if time.monotonic() - stopping_since > 2 * HEARTBEAT_TIMEOUT_SECONDS:
                    raise LostError("it did not answer the cancellation")
            if time.monotonic() - polled_at > self._poll_seconds():
                try:
                    self._poll(name)
                except RPCError:
                    self._observer.on_line("Temporal does not answer; waiting for it.")
                polled_at = time.monotonic()
        with suppress(RPCError):
            if pending.exception():
                last = self._gateway.progress(name)  # it may tell of a checkpoint
                if last:
                    self._on_progress(last)
        return pending.result()

    def _poll_seconds(self) -> float:
        """With many attempts under way each is polled less often, to spare the server."""
        return max(0.5, len(self._state.running) / _POLLS_A_SECOND)

    def _poll(self, name: str) -> None:
        progress = self._gateway.progress(name)
        if progress:
            self._on_progress(progress)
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
            raise AttemptError("scope_environment", missing)

    def _on_progress(self, progress: WorkerProgress) -> None:
        observer = self._observer
        before = self._progress
        self._progress = progress
        if progress.worker != before.worker:
            self._announce(progress.worker)
        observer.on_phase(progress.phase)
        observer.on_line(progress.line)
        observer.on_touched(progress.touched)
        if progress.usage:
            observer.on_usage(progress.usage)
        for request in progress.requests:
            if request.id not in self._asked:
                self._asked[request.id] = request
                observer.on_request(request)
        self._append_log(progress.log)

    def _announce(self, worker: str) -> None:
        assignment = self._assignment
        sender = actor_address(assignment.run, assignment.actor)
        post = Envelope(f"room:{assignment.run}", "worker.claim", sender, f"{assignment.scope} is on {worker}")
        mailbox.send(self._store, post)

    def _append_log(self, tail: LogTail) -> None:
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
        delivery = Delivery(activity=name, interruptions=tuple(self._unsent_notes), replies=self._unsent_replies)
        if self._gateway.tell(self._progress.worker, delivery):
            self._unsent_notes = []
            self._unsent_replies = {}

    def _fetch_and_publish(self, result: Result) -> Result:
        """Fetch the attempt's commit from the remote and, if it is done, push its branch."""
        assignment = self._assignment
        began = time.monotonic()
        if result.failure in ("environment", "auth"):
            result = updated(result, error=f"On {self._progress.worker}: {result.error}")
        if not result.commit:
            return result
        self._transport.receive(result.commit, assignment.saved_ref)
        if assignment.step == "verify":
            return result
        if result.status != "done":
            if self._progress.checkpoint and self._progress.checkpoint.commit == result.commit:
                self._observer.on_checkpoint(self._progress.checkpoint)
            return result
        work = Work(start=str(result.start), commit=result.commit, state="finished", summary=result.summary)
        if assignment.step == "work":  # it is verified and pushed once it has its place in the merge queue
            self._observer.on_checkpoint(work)
            return result
        self._observer.on_checkpoint(updated(work, state="verified", verified_by=result.verified_by))
        self._observer.on_phase("push")
        try:
            self._transport.publish(assignment, result.commit)
        except GitError as error:
            failed = transport_failure(error)
            return result.as_failed(failed.failure, str(failed), "", None)
        seconds = result.seconds | {"push": time.monotonic() - began}
        return updated(result, pushed=True, seconds=seconds)

    def _after_loss(self, error: LostError) -> Result:
        assignment = self._assignment
        work = self._progress.checkpoint
        if work:
            with suppress(GitError):
                self._transport.receive(work.commit, assignment.saved_ref)
                self._observer.on_checkpoint(work)
        if self._observer.should_stop():
            return failed_result(assignment, "stopped", "The attempt was stopped.")
        results = self._state.scopes[assignment.scope].results
        losses = sum((result.error or "").startswith(_LOST) for result in results)
        failure: Failure = "crash"
        if losses < _FREE_LOSSES:
            failure = "stopped"  # which uses up no attempt
        return failed_result(assignment, failure, f"{_LOST} ({error}).")
