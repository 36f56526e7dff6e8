"""A coordinator's calls to Temporal. Any thread may make them."""

import asyncio
import getpass
import socket
import threading
import time
from collections.abc import Coroutine, Sequence
from concurrent.futures import Future
from contextlib import suppress
from datetime import timedelta
from typing import Any, TypeVar

from temporalio.client import ActivityFailureError
from temporalio.common import ActivityIDConflictPolicy, ActivityIDReusePolicy, Priority, RetryPolicy
from temporalio.exceptions import ActivityAlreadyStartedError
from temporalio.service import RPCError, RPCStatusCode

from swarm.coordinator.state.run_state import RunState
from swarm.fleet import protocol
from swarm.fleet.connection import RPC_TIMEOUT, connect, is_task_cancelled, workers
from swarm.fleet.protocol import Delivery, Presence, WorkerJob, WorkerProgress, WorkerReply
from swarm_runner.model import PROTOCOL_VERSION
from swarm_runner.system.output import listed

T = TypeVar("T")
_ONCE = RetryPolicy(maximum_attempts=1)  # the coordinator decides on retries, and numbers them
_ROSTER_SECONDS = 3
_LONGEST_FAIRNESS_KEY = 64


class LostError(Exception):
    """The activity ended without a result."""


class Gateway:
    def __init__(self, state: RunState, repository: str) -> None:
        self._repository = repository
        self._prefix = f"swarm/{protocol.digest(repository, state.created)}/{state.run}"
        tenant = state.settings.tenant or f"{getpass.getuser()}@{socket.gethostname()}"
        self._tenant = tenant.encode()[:_LONGEST_FAIRNESS_KEY].decode(errors="ignore")
        self._loop = asyncio.new_event_loop()
        threading.Thread(target=self._loop.run_forever, daemon=True).start()
        self._client = self._in_loop(connect(str(state.config.fleet))).result()
        self._roster: list[Presence] = []
        self._roster_read_at = float("-inf")
        self._reading_roster = threading.Lock()

    def activity_id(self, scope: str, number: int, hop: int) -> str:
        """`hop` counts the workers that were full when it reached them."""
        return f"{self._prefix}/{scope}/{number}.{hop}"

    def submit(self, name: str, job: WorkerJob) -> "Future[WorkerReply]":
        """Starts the activity unless it exists, and waits out any trouble with the server. May end in LostError."""
        return self._in_loop(self._run_activity(name, job))

    def progress(self, name: str) -> WorkerProgress | None:
        """The job's progress, or None until a worker has it. Raises RPCError."""
        return self._in_loop(self._progress(name)).result()

    def cancel(self, name: str) -> bool:
        with suppress(RPCError):
            self._in_loop(self._client.get_activity_handle(name).cancel(rpc_timeout=RPC_TIMEOUT)).result()
            return True
        return False

    def tell(self, worker: str, delivery: Delivery) -> bool:
        started = self._client.start_activity(
            protocol.TELL,
            delivery.model_dump(mode="json"),
            id=f"{delivery.activity}/{protocol.digest(delivery)}",
            task_queue=protocol.own_queue(worker),
            schedule_to_close_timeout=timedelta(minutes=1),
            id_conflict_policy=ActivityIDConflictPolicy.USE_EXISTING,
            rpc_timeout=RPC_TIMEOUT,
        )
        with suppress(RPCError):
            self._in_loop(started).result()
            return True
        return False

    def missing_worker(self, tags: Sequence[str]) -> str | None:
        """Why no worker can take a scope with these tags, if none can. Raises RPCError."""
        serving = [one for one in self._workers() if self._repository in one.repositories and not one.draining]
        able = [one for one in serving if set(tags) <= set(one.tags)]
        if any(one.protocol == PROTOCOL_VERSION for one in able):
            return None
        if able:
            names = listed([f"{one.name} (swarm {one.version}, protocol {one.protocol})" for one in able])
            return (
                f"{names} is incompatible with this run's protocol {PROTOCOL_VERSION}: install the same swarm on both."
            )
        if not tags:
            return f"No worker serves {self._repository}: start `swarm worker` in a clone of it."
        lacking = [sorted(set(tags) - set(one.tags)) for one in serving]
        missing = min(lacking, key=len, default=tags)  # on the worker that comes closest
        return f"No worker has all its tags (missing: {', '.join(missing)}): start one with --tags {','.join(tags)}."

    def close(self) -> None:
        self._loop.call_soon_threadsafe(self._loop.stop)

    def _workers(self) -> list[Presence]:
        with self._reading_roster:
            if time.monotonic() - self._roster_read_at > _ROSTER_SECONDS:
                self._roster = self._in_loop(workers(self._client)).result()
                self._roster_read_at = time.monotonic()
            return self._roster

    def _in_loop(self, call: Coroutine[Any, Any, T]) -> "Future[T]":
        return asyncio.run_coroutine_threadsafe(call, self._loop)

    async def _progress(self, name: str) -> WorkerProgress | None:
        seen = await self._client.get_activity_handle(name).describe(
            include_heartbeat_details=True, rpc_timeout=RPC_TIMEOUT
        )
        details = await seen.heartbeat_details()
        if details:
            return WorkerProgress.model_validate(details[0])
        if seen.last_worker_identity:
            return WorkerProgress(worker=seen.last_worker_identity)
        return None

    async def _run_activity(self, name: str, job: WorkerJob) -> WorkerReply:
        is_started = False
        while True:
            try:
                if not is_started:
                    with suppress(ActivityAlreadyStartedError):
                        await self._start(name, job)
                    is_started = True
                outcome = await self._client.get_activity_handle(name).result()
                return WorkerReply.model_validate(outcome)
            except ActivityFailureError as error:
                raise LostError(str(error.__cause__ or error)) from None
            except RPCError as error:
                if error.status in (RPCStatusCode.NOT_FOUND, RPCStatusCode.INVALID_ARGUMENT):
                    raise LostError(error.message) from None
            except asyncio.CancelledError:
                if is_task_cancelled():
                    raise
            await asyncio.sleep(1)

    async def _start(self, name: str, job: WorkerJob) -> None:
        assignment = job.assignment
        await self._client.start_activity(
            protocol.ATTEMPT,
            job.model_dump(mode="json"),
            id=name,
            task_queue=protocol.task_queue(PROTOCOL_VERSION, self._repository, assignment.tags),
            schedule_to_close_timeout=timedelta(days=30),
            heartbeat_timeout=timedelta(seconds=protocol.HEARTBEAT_TIMEOUT_SECONDS),
            id_reuse_policy=ActivityIDReusePolicy.REJECT_DUPLICATE,
            id_conflict_policy=ActivityIDConflictPolicy.USE_EXISTING,
            retry_policy=_ONCE,
            priority=Priority(priority_key=_priority_key(assignment.priority), fairness_key=self._tenant),
            rpc_timeout=RPC_TIMEOUT,
        )


def _priority_key(priority: int) -> int:
    """Temporal's keys run from 1, the most urgent, to 5."""
    if priority > 0:
        return 2
    if priority < 0:
        return 4
    return 3
