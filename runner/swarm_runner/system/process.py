"""Runs one command to its end and leaves nothing of it behind."""

import selectors
import subprocess
import time
from collections.abc import Callable, Mapping, Sequence
from contextlib import ExitStack, suppress
from dataclasses import dataclass
from pathlib import Path
from typing import IO, Literal, Protocol

from swarm_runner.errors import SwarmError
from swarm_runner.system import reaper
from swarm_runner.system.files import as_input, pump

Sink = Callable[[bytes], object]
Cause = Literal["timeout", "stall", "stop"]


class CommandNotFoundError(SwarmError):
    """The program is not installed, or cannot be executed."""


@dataclass(frozen=True)
class Exit:
    code: int
    """Negative when a signal ended the command."""
    ended_by: Cause | None = None

    @property
    def ok(self) -> bool:
        return self.code == 0 and self.ended_by is None

    def __str__(self) -> str:
        if self.ended_by:
            return {"timeout": "timed out", "stall": "went silent", "stop": "was stopped"}[self.ended_by]
        return f"was killed by signal {-self.code}" if self.code < 0 else f"exited with {self.code}"


class Child(Protocol):
    """The part of `subprocess.Popen` that is needed here."""

    pid: int
    stdout: IO[bytes] | None
    stderr: IO[bytes] | None

    def poll(self) -> int | None: ...

    def wait(self, timeout: float | None = None) -> int: ...


Starter = Callable[[Sequence[str], Path, Mapping[str, str], IO[bytes], bool], Child]


def start_program(argv: Sequence[str], cwd: Path, env: Mapping[str, str], stdin: IO[bytes], split: bool) -> Child:
    """In a session of its own. Unless `split`, its stderr goes to its stdout."""
    stderr = subprocess.PIPE if split else subprocess.STDOUT
    try:
        return subprocess.Popen(
            argv, cwd=cwd, env=env, stdin=stdin, stdout=subprocess.PIPE, stderr=stderr, start_new_session=True
        )
    except (OSError, ValueError) as error:
        reason = error.strerror if isinstance(error, OSError) else str(error)
        raise CommandNotFoundError(f"Cannot run `{argv[0]}` ({reason}): install it or fix the command.") from error


def supervise(
    argv: Sequence[str],
    *,
    cwd: Path,
    env: Mapping[str, str],
    on_stdout: Sink,
    on_stderr: Sink | None = None,
    stdin: bytes | Path = b"",
    timeout: float | None = None,
    stall_timeout: float | None = None,
    should_stop: Callable[[], bool] = bool,
    tick: float = 0.05,
    start: Starter = start_program,
) -> Exit:
    """Stream a command's output to the sinks, then end all that it started.

    Without `on_stderr`, both streams go to `on_stdout`. `should_stop` is asked every `tick` seconds.
    """
    mark = reaper.new_mark()
    env = {**reaper.with_mark(env, mark), "PWD": str(cwd)}
    with as_input(stdin) as source:
        process = start(argv, cwd, env, source, on_stderr is not None)
    with ExitStack() as held, selectors.DefaultSelector() as pipes:
        for pipe, sink in ((process.stdout, on_stdout), (process.stderr, on_stderr)):
            if pipe is not None:
                pipes.register(held.enter_context(pipe), selectors.EVENT_READ, sink)
        reaper.begin_command(process.pid)
        try:
            cause = _watch(process, pipes, timeout, stall_timeout, should_stop, tick)
        finally:
            reaper.end_command(mark, process.pid, process.poll)
        for _ in range(64):  # bounded, in case a writer could not be ended
            if not pump(pipes, 0):
                break
        return Exit(process.wait(), cause)


def _watch(
    process: Child,
    pipes: selectors.BaseSelector,
    timeout: float | None,
    stall_timeout: float | None,
    should_stop: Callable[[], bool],
    tick: float,
) -> Cause | None:
    started = heard = time.monotonic()
    asked = 0.0
    while process.poll() is None:
        now = time.monotonic()
        if now - asked >= tick:
            asked = now
            if should_stop():
                return "stop"
        if timeout and now - started > timeout:
            return "timeout"
        if stall_timeout and now - heard > stall_timeout:
            return "stall"
        if not pipes.get_map():
            with suppress(subprocess.TimeoutExpired):
                process.wait(tick)
        elif pump(pipes, tick):
            heard = time.monotonic()
    return None
