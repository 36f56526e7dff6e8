"""Decides when a running agent has to be ended, and why."""

import os
import signal
import time
from collections.abc import Callable, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path
from typing import IO, Literal

import psutil

from swarm_runner.adapter import Command, Failed
from swarm_runner.agents.turn_state import TurnState
from swarm_runner.sandbox import launcher
from swarm_runner.system.process import Child, start_program

Verdict = Failed | Literal["stopped", "timeout", "stall", "budget"]

_LONGEST_TICK_SECONDS = 1.0
_INTERRUPT_PATIENCE_SECONDS = 4.0


@dataclass(frozen=True)
class Limits:
    timeout: float | None
    stall_timeout: float | None
    should_stop: Callable[[], bool]


class AwakeClock:
    """Counts the seconds in which this process was running. It has to be read several times a second.

    A longer gap is a laptop's sleep, or a paused virtual machine, in which the agent could not work either.
    """

    def __init__(self, source: Callable[[], float] = time.monotonic) -> None:
        self._source = source
        self._last_reading = source()
        self._seconds = 0.0

    def read(self) -> float:
        reading = self._source()
        self._seconds += min(reading - self._last_reading, _LONGEST_TICK_SECONDS)
        self._last_reading = reading
        return self._seconds


class Watchdog:
    def __init__(self, command: Command, state: TurnState, limits: Limits) -> None:
        self._command = command
        self._state = state
        self._limits = limits
        self._clock = AwakeClock()
        self._pid: int | None = None
        self._silent_since = 0.0
        self._end_at = 0.0
        self.verdict: Verdict | None = None

    def start(self, argv: Sequence[str], cwd: Path, env: Mapping[str, str], stdin: IO[bytes], split: bool) -> Child:
        """Starts the CLI for `supervise`, and notes which process it is."""
        child = start_program(argv, cwd, env, stdin, split)
        self._pid = child.pid
        return child

    def note_output(self) -> None:
        self._silent_since = self._clock.read()

    def should_end(self) -> bool:
        now = self._clock.read()
        if self.verdict is None:
            self.verdict = self._judge(now)
            if self.verdict and self._interrupt():
                self._end_at = now + _INTERRUPT_PATIENCE_SECONDS
        return self.verdict is not None and now >= self._end_at

    def _judge(self, now: float) -> Verdict | None:
        failed = self._state.failed
        if self._limits.should_stop():
            return "stopped"
        if failed and failed.end_now:
            return failed
        if self._state.is_overspending:
            return "budget"

        verdict = self._judge_time(now)
        # A CLI that used up its time in retrying is not to blame for that.
        if verdict and failed and failed.kind != "crash" and self._state.is_retrying:
            return failed
        return verdict

    def _judge_time(self, now: float) -> Verdict | None:
        if self._limits.timeout and now > self._limits.timeout:
            return "timeout"
        if self._state.running_tools:
            self._silent_since = now
        if not self._limits.stall_timeout or now - self._silent_since <= self._limits.stall_timeout:
            return None
        if self._command.silent_commands and self._is_running_a_command():
            self._silent_since = now
            return None
        return "stall"

    def _is_running_a_command(self) -> bool:
        """A CLI gives each shell command a session of its own, which its helpers and servers do not get."""
        for process in self._processes()[1:]:
            with suppress(psutil.Error, OSError):
                if os.getsid(process.pid) == process.pid and process.status() != psutil.STATUS_ZOMBIE:
                    return True
        return False

    def _interrupt(self) -> bool:
        """Ask the CLI to report its usage and exit. False if it cannot be asked."""
        if not self._command.interruptible or self._state.conversation is None:
            return False
        for process in self._processes():
            with suppress(psutil.Error):
                if process.name() != launcher.PROCESS_NAME:
                    process.send_signal(signal.SIGINT)
                    return True
        return False

    def _processes(self) -> list[psutil.Process]:
        """The process that was started, then its descendants, each after its parent."""
        if self._pid is None:
            return []
        try:
            first = psutil.Process(self._pid)
            return [first, *first.children(recursive=True)]
        except psutil.Error:
            return []
