"""Runs one command to its end and leaves nothing of it behind."""

import logging
import os
import selectors
import shlex
import subprocess
import time
from collections.abc import Callable, Mapping, Sequence
from contextlib import AbstractContextManager, ExitStack, suppress
from dataclasses import dataclass
from pathlib import Path
from typing import IO, Literal, NamedTuple

from swarm_runner.errors import SwarmError
from swarm_runner.system import marks, reaper
from swarm_runner.system.files import as_input
from swarm_runner.system.masking import for_log
from swarm_runner.system.memory import MemoryLimit

Sink = Callable[[bytes], object]
Cause = Literal["timeout", "stall", "stop", "memory"]
_ENDINGS = {"timeout": "timed out", "stall": "went silent", "stop": "was stopped", "memory": "took too much memory"}
_log = logging.getLogger("swarm.process")


def never() -> bool:
    """The `should_stop` of a caller that has no reason to stop."""
    return False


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
            return _ENDINGS[self.ended_by]
        if self.code < 0:
            return f"was killed by signal {-self.code}"
        return f"exited with {self.code}"


class ProcessSpec(NamedTuple):
    argv: Sequence[str]
    env: Mapping[str, str]


Confine = Callable[[Sequence[str], Mapping[str, str]], AbstractContextManager[ProcessSpec]]
"""Gives what to start in a command's place, so that it runs in a sandbox. It has to end inside the block."""
Child = subprocess.Popen[bytes]
Starter = Callable[[Sequence[str], Path, Mapping[str, str], IO[bytes], bool], Child]
"""Takes the place of `start_program`, for a caller that has to know the process."""


def start_program(argv: Sequence[str], cwd: Path, env: Mapping[str, str], stdin: IO[bytes], split: bool) -> Child:
    """Starts the program in a session of its own. Unless `split`, its stderr goes to its stdout."""
    stderr = subprocess.PIPE if split else subprocess.STDOUT
    try:
        return subprocess.Popen(
            argv,
            cwd=cwd,
            env=env,
            stdin=stdin,
            stdout=subprocess.PIPE,
            stderr=stderr,
            start_new_session=True,
            preexec_fn=reaper.lasting_mark(env),
        )
    except (OSError, ValueError) as error:
        reason = getattr(error, "strerror", error)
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
    memory: MemoryLimit | None = None,
    should_stop: Callable[[], bool] = never,
    tick: float = 0.05,
    start: Starter = start_program,
) -> Exit:
    """Stream a command's output to the sinks, then end all that it started.

    Without `on_stderr`, both streams go to `on_stdout`. `should_stop` is asked every `tick` seconds.
    """
    mark = marks.new_mark()
    env = {**marks.with_mark(env, mark), "PWD": str(cwd)}
    if _log.isEnabledFor(logging.DEBUG):
        _log.debug("%s (in %s)", for_log(shlex.join(argv), env), cwd)
    with as_input(stdin) as source:
        process = start(argv, cwd, env, source, on_stderr is not None)
    with ExitStack() as held, selectors.DefaultSelector() as pipes:
        for pipe, sink in ((process.stdout, on_stdout), (process.stderr, on_stderr)):
            if pipe is not None:
                pipes.register(held.enter_context(pipe), selectors.EVENT_READ, sink)
        reaper.begin_command(process.pid)
        try:
            cause = watch(
                process, pipes, should_stop, timeout=timeout, stall_timeout=stall_timeout, memory=memory, tick=tick
            )
        finally:
            reaper.end_command(mark, process.pid, process.poll)
        drain(pipes)
        return Exit(process.wait(), cause)


def watch(
    process: Child,
    pipes: selectors.BaseSelector,
    should_stop: Callable[[], bool],
    *,
    tick: float,
    timeout: float | None,
    stall_timeout: float | None = None,
    memory: MemoryLimit | None = None,
    ends_with_output: bool = False,
) -> Cause | None:
    """Hand each pipe's output to the sink that it is registered with, until the process exits or has to be ended.

    `ends_with_output` is for a program that closes its pipes only as it exits.
    """
    started = time.monotonic()
    last_heard = started
    last_asked = 0.0
    while process.poll() is None:
        now = time.monotonic()
        if now - last_asked >= tick:
            last_asked = now
            if should_stop():
                return "stop"
        if timeout and now - started > timeout:
            return "timeout"
        if stall_timeout and now - last_heard > stall_timeout:
            return "stall"
        if memory and memory.is_passed_by(process.pid):
            return "memory"
        if pipes.get_map():
            if _pump(pipes, tick):
                last_heard = time.monotonic()
        elif ends_with_output:
            break
        else:
            with suppress(subprocess.TimeoutExpired):
                process.wait(tick)
    return None


def drain(pipes: selectors.BaseSelector) -> None:
    """Hand on what the pipes still hold, without waiting for more."""
    for _ in range(64):  # bounded, since a writer may live on
        if not _pump(pipes, 0):
            break


def _pump(pipes: selectors.BaseSelector, timeout: float) -> bool:
    """False if no pipe was ready in time."""
    ready = pipes.select(timeout)
    for key, _ in ready:
        if chunk := os.read(key.fd, 1 << 16):
            key.data(chunk)
        else:
            pipes.unregister(key.fileobj)
    return bool(ready)
