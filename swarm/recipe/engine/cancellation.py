"""Cancellation and deadlines, which reach down from a group to all that runs inside it."""

import math
import time
from collections.abc import Callable
from typing import Literal

from swarm.recipe.engine.results import Ending

Reason = Literal["timeout", "cancelled"]
TIMEOUT_CODE, CANCELLED_CODE = 124, 130


class Stop:
    def __init__(self, asked: Callable[[], bool], timeout: float = 0, outer: "Stop | None" = None) -> None:
        self._asked = asked
        self._deadline = time.monotonic() + (timeout or math.inf)
        self._cancelled = False
        self._chain: tuple[Stop, ...] = (self, *(outer._chain if outer else ()))

    def within(self, timeout: float = 0) -> "Stop":
        return Stop(self._asked, timeout, self)

    def cancel(self) -> None:
        self._cancelled = True

    def remaining(self) -> float:
        return min(stop._deadline for stop in self._chain) - time.monotonic()

    def shorten(self, remaining: float) -> None:
        """Put the nearest deadline back to where it was before the run slept."""
        min(self._chain, key=lambda stop: stop._deadline)._deadline = time.monotonic() + remaining

    def reason(self) -> Reason | None:
        if self._asked() or any(stop._cancelled for stop in self._chain):
            return "cancelled"
        return "timeout" if self.remaining() <= 0 else None

    def sleep(self, seconds: float) -> None:
        until = time.monotonic() + seconds
        while (left := until - time.monotonic()) > 0 and not self.reason():
            time.sleep(min(left, 0.2))

    def ending(self, step: str) -> Ending:
        if self.reason() == "timeout":
            return Ending("timeout", TIMEOUT_CODE, error=f"{f'Step {step}' if step else 'The recipe'} timed out.")
        return Ending("cancelled", CANCELLED_CODE)
