"""Holds the runners' long polls, and wakes one when there is something for it."""

import asyncio
import time
from collections.abc import Awaitable, Callable
from contextlib import suppress
from dataclasses import dataclass

from swarm.serve.runs_api import runners
from swarm.serve.runs_api.runners import Row
from swarm.serve.runs_api.turns import TurnQueue, on_the_wire
from swarm.store.database import Store


@dataclass(frozen=True)
class Timing:
    poll_timeout: float = 30
    heartbeat_interval: float = 60
    heartbeat_timeout: float = 120
    demand_timeout: float = 300


class Dispatcher:
    def __init__(self, store: Store, timing: Timing) -> None:
        self.store, self.timing = store, timing
        self.queue = TurnQueue(store, timing.demand_timeout)
        self._waiting: dict[asyncio.Event, Row] = {}
        self._started = time.time()
        self._closing = False

    async def poll(self, runner: str, is_busy: bool, is_gone: Callable[[], Awaitable[bool]]) -> Row | None:
        """A busy runner gets only stop commands, and is soon let go to say whether it still is."""
        deadline = time.monotonic() + (1 if is_busy else self.timing.poll_timeout)
        while not self._closing and not await is_gone():
            with self.store.transaction():
                known = runners.heard_from(self.store, runner)
                if answer := self._answer(known, is_busy):
                    return answer
            if (left := deadline - time.monotonic()) <= 0:
                break
            bell = asyncio.Event()
            self._waiting[bell] = known
            try:
                with suppress(TimeoutError):
                    await asyncio.wait_for(bell.wait(), min(left, self.timing.heartbeat_timeout / 2))
            finally:
                self._waiting.pop(bell, None)
        return None

    def offer(self, turn: Row) -> None:
        """Wake one runner that could take it. If that one takes another, `sweep` wakes the rest."""
        for bell, runner in self._waiting.items():
            if not bell.is_set() and runners.meets(runner, turn["demands"]):
                bell.set()
                return

    def wake(self, runner: str | None = None) -> None:
        for bell, known in self._waiting.items():
            if runner in (None, known["runner_id"]):
                bell.set()

    def sweep(self) -> None:
        """Nobody goes stale through the time that the server was down."""
        stale_before = time.time() - self.timing.heartbeat_timeout
        with self.store.transaction():
            self.queue.expire(stale_before if stale_before > self._started else 0)
        if self.queue.count_pending():
            self.wake()

    def close(self) -> None:
        self._closing = True
        self.wake()

    def _answer(self, runner: Row, is_busy: bool) -> Row | None:
        if stops := self.queue.stops_for(runner["runner_id"]):
            return {"stop_runs": stops}
        if runner["dismissed"]:
            return {"deregistered": True}
        turn = None if is_busy else self.queue.claim(runner)
        return turn and {"run": on_the_wire(turn)}
