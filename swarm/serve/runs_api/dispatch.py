"""Holds the runners' long polls, and wakes one when there is something for it."""

import asyncio
import time
from collections.abc import Awaitable, Callable
from contextlib import suppress
from dataclasses import dataclass

from swarm.serve.runs_api import runners, turns
from swarm.serve.runs_api.queue import TurnQueue
from swarm.serve.runs_api.runners import KnownRunner
from swarm.serve.runs_api.turns import QueuedTurn
from swarm.store.database import Store
from swarm.store.events import Json

_BUSY_POLL_SECONDS = 1


@dataclass(frozen=True)
class Timing:
    """The intervals and timeouts of the Runs API, in seconds."""

    poll_timeout: float = 30
    heartbeat_interval: float = 60
    heartbeat_timeout: float = 120
    demand_timeout: float = 300


class Dispatcher:
    def __init__(self, store: Store, timing: Timing) -> None:
        self.store = store
        self.timing = timing
        self.queue = TurnQueue(store, timing.demand_timeout)
        self._waiting: dict[asyncio.Event, KnownRunner] = {}
        self.started = time.time()
        self._closing = False

    async def poll(self, runner_id: str, is_busy: bool, is_gone: Callable[[], Awaitable[bool]]) -> Json | None:
        """A busy runner gets only stop commands, and is soon let go to say whether it still is busy."""
        patience = self.timing.poll_timeout
        if is_busy:
            patience = _BUSY_POLL_SECONDS
        deadline = time.monotonic() + patience
        while not self._closing and not await is_gone():
            with self.store.transaction():
                runner = runners.heard_from(self.store, runner_id)
                orders = self._orders_for(runner, is_busy)
            if orders:
                return orders
            left = deadline - time.monotonic()
            if left <= 0:
                break
            # Each round counts as a heartbeat, so a long poll must not outlast the heartbeat's timeout.
            await self._sleep_until_woken(runner, min(left, self.timing.heartbeat_timeout / 2))
        return None

    def offer(self, turn: QueuedTurn) -> None:
        """Wake one runner that could take it. If that one takes another, `sweep` wakes the rest."""
        for bell, runner in self._waiting.items():
            if not bell.is_set() and runner.meets(turn.demands):
                bell.set()
                return

    def wake(self, runner_id: str | None = None) -> None:
        """Wakes the runner, or every runner if given None."""
        for bell, runner in self._waiting.items():
            if runner_id in (None, runner.runner_id):
                bell.set()

    def sweep(self) -> None:
        stale_before = time.time() - self.timing.heartbeat_timeout
        if stale_before <= self.started:
            stale_before = 0  # nobody goes stale through the time that the server was down
        with self.store.transaction():
            self.queue.expire(stale_before)
        if turns.count_pending(self.store):
            self.wake()

    def close(self) -> None:
        self._closing = True
        self.wake()

    async def _sleep_until_woken(self, runner: KnownRunner, seconds: float) -> None:
        bell = asyncio.Event()
        self._waiting[bell] = runner
        try:
            with suppress(TimeoutError):
                await asyncio.wait_for(bell.wait(), seconds)
        finally:
            del self._waiting[bell]

    def _orders_for(self, runner: KnownRunner, is_busy: bool) -> Json | None:
        if stops := self.queue.stops_for(runner.runner_id):
            return {"stop_runs": stops}
        if runner.dismissed:
            return {"deregistered": True}
        if is_busy:
            return None
        if turn := self.queue.claim(runner):
            return {"run": turn.to_json()}
        return None
