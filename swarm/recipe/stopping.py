"""Cancellation and deadlines, which reach down from a group to all that runs inside it."""

import math
import time
from collections.abc import Callable
from typing import Literal

from swarm.recipe.results import Ending

Reason = Literal["timeout", "cancelled"]
TIMEOUT_CODE, CANCELLED_CODE = 124, 130


class Stop:
    def __init__(self, asked: Callable[[], bool], deadline: float = math.inf) -> None:
        self._asked = asked
        self._deadline = deadline
        self._cancelled = False

    def within(self, timeout: float = 0) -> "Stop":
        return Stop(self._is_cancelled, min(self._deadline, time.monotonic() + (timeout or math.inf)))

    def cancel(self) -> None:
        self._cancelled = True

    def remaining(self) -> float:
        return self._deadline - time.monotonic()

    def reason(self) -> Reason | None:
        return "cancelled" if self._is_cancelled() else "timeout" if self.remaining() <= 0 else None

    def sleep(self, seconds: float) -> None:
        until = time.monotonic() + seconds
        while (left := until - time.monotonic()) > 0 and not self.reason():
            time.sleep(min(left, 0.2))

    def ending(self, step: str) -> Ending:
        if self.reason() == "timeout":
            return Ending("timeout", TIMEOUT_CODE, error=f"{f'Step {step}' if step else 'The recipe'} timed out.")
        return Ending("cancelled", CANCELLED_CODE)

    def _is_cancelled(self) -> bool:
        return self._cancelled or self._asked()
