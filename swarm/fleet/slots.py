"""A worker's processes, and the count that keeps its task queues from taking more than they can do."""

import asyncio
import json
import threading
from contextlib import suppress
from dataclasses import dataclass, field
from typing import Any

from temporalio.worker import (
    CustomSlotSupplier,
    SlotMarkUsedContext,
    SlotPermit,
    SlotReleaseContext,
    SlotReserveContext,
)

from swarm.store.ownership import python_module
from swarm_runner.locations import Repository


@dataclass(frozen=True)
class Clone:
    name: str
    repository: Repository
    remote: str


class Slot:
    """A `swarm.fleet.slot` process, which keeps its worktree from one job to the next."""

    def __init__(self, process: asyncio.subprocess.Process) -> None:
        self._process = process
        self.progress: dict[str, Any] = {}
        """The fields of `Progress`, as the process last reported them."""

    @classmethod
    async def start(cls, clone: Clone) -> "Slot":
        process = await asyncio.create_subprocess_exec(
            *python_module("swarm.fleet.slot", str(clone.repository.root), clone.remote),
            stdin=asyncio.subprocess.PIPE,
            stdout=asyncio.subprocess.PIPE,
            start_new_session=True,
            limit=1 << 24,
        )
        return cls(process)

    @property
    def is_alive(self) -> bool:
        return self._process.returncode is None

    def send(self, **order: object) -> None:
        assert self._process.stdin
        with suppress(OSError):
            self._process.stdin.write(json.dumps(order).encode() + b"\n")

    async def work(self, job: dict[str, Any]) -> dict[str, Any] | None:
        """The result, or None if the process died."""
        assert self._process.stdout
        self.send(job=job)
        while line := await self._process.stdout.readline():
            report = json.loads(line)
            if "result" in report:
                return dict(report["result"])
            self.progress |= report
        await self._process.wait()
        return None

    async def close(self) -> None:
        assert self._process.stdin
        self._process.stdin.close()
        await self._process.wait()


@dataclass
class Capacity:
    total: int
    used: int = 0
    lock: threading.Lock = field(default_factory=threading.Lock)


class SharedSupplier(CustomSlotSupplier):
    """One for each task queue. All poll while there is room, so two may bring work for the last place."""

    def __init__(self, capacity: Capacity) -> None:
        self._capacity = capacity
        self._polling = 0

    async def reserve_slot(self, ctx: SlotReserveContext) -> SlotPermit:
        while True:
            permit = self.try_reserve_slot(ctx)
            if permit is not None:
                return permit
            await asyncio.sleep(0.02)

    def try_reserve_slot(self, ctx: SlotReserveContext) -> SlotPermit | None:
        with self._capacity.lock:
            if self._capacity.used + self._polling >= self._capacity.total:
                return None
            self._polling += 1
            return SlotPermit()

    def mark_slot_used(self, ctx: SlotMarkUsedContext) -> None:
        with self._capacity.lock:
            self._polling -= 1
            self._capacity.used += 1

    def release_slot(self, ctx: SlotReleaseContext) -> None:
        with self._capacity.lock:
            if ctx.slot_info is None:
                self._polling -= 1
            else:
                self._capacity.used -= 1
