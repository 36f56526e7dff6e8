"""Cancellation and deadlines, which reach down from a group to all that runs inside it."""

import math
import time
from collections.abc import Callable
from typing import Literal

from swarm.recipe.engine.results import Ending

Reason = Literal["timeout", "cancelled"]
# The exit codes of `timeout(1)`, and of a command ended by Ctrl-C.
TIMEOUT_CODE = 124
CANCELLED_CODE = 130
_LOOK_EVERY_SECONDS = 0.2


class Stop:
    """Tells a node when to stop: at its own deadline or cancellation, at those of a node around it, or when asked."""

    def __init__(self, asked: Callable[[], bool], timeout: float = 0, outer: "Stop | None" = None) -> None:
        """A `timeout` of 0 means none."""
        self._asked = asked
        self._deadline = time.monotonic() + (timeout or math.inf)
        self._cancelled = False
        self._self_and_outer: list[Stop] = [self]
        if outer:
            self._self_and_outer += outer._self_and_outer

    def within(self, timeout: float = 0) -> "Stop":
        """The `Stop` of a node inside this one."""
        return Stop(self._asked, timeout, outer=self)

    def cancel(self) -> None:
        self._cancelled = True

    def remaining(self) -> float:
        """Seconds until the nearest deadline."""
        return self._first_to_time_out()._deadline - time.monotonic()

    def shorten(self, remaining: float) -> None:
        """Put the nearest deadline back to where it was before the run was suspended."""
        self._first_to_time_out()._deadline = time.monotonic() + remaining

    def reason(self) -> Reason | None:
        """Why the node has to stop, or None if it may go on."""
        if self._asked() or any(stop._cancelled for stop in self._self_and_outer):
            return "cancelled"
        if self.remaining() <= 0:
            return "timeout"
        return None

    def sleep(self, seconds: float) -> None:
        """Sleep, but no longer than the node may run."""
        until = time.monotonic() + seconds
        while not self.reason():
            time_left = until - time.monotonic()
            if time_left <= 0:
                return
            time.sleep(min(time_left, _LOOK_EVERY_SECONDS))

    def ending(self, step: str) -> Ending:
        """How a step that was stopped ends. The recipe's outermost group has no id."""
        if self.reason() != "timeout":
            return Ending("cancelled", CANCELLED_CODE)
        name = f"Step {step}" if step else "The recipe"
        return Ending("timeout", TIMEOUT_CODE, error=f"{name} timed out.")

    def _first_to_time_out(self) -> "Stop":
        return min(self._self_and_outer, key=lambda stop: stop._deadline)
