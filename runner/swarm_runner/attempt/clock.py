"""Measures the time that an attempt spends in each phase."""

import time
from collections import defaultdict

from swarm_runner.model import Phase


class PhaseClock:
    def __init__(self) -> None:
        self._seconds: defaultdict[str, float] = defaultdict(float)
        self._phase: Phase = "prepare"
        self._began = time.monotonic()

    def enter(self, phase: Phase) -> None:
        now = time.monotonic()
        self._seconds[self._phase] += now - self._began
        self._phase = phase
        self._began = now

    def seconds(self) -> dict[str, float]:
        """Up to this moment."""
        self.enter(self._phase)
        return {phase: round(seconds, 3) for phase, seconds in self._seconds.items()}
