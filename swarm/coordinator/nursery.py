"""Starts actors as forks of one process that has done their imports, which take far longer than a fork.

The nursery's own side is `swarm.coordinator.nursery_process`.
"""

import marshal
import os
import signal
import socket
import subprocess
from collections.abc import Mapping, Sequence
from contextlib import ExitStack, suppress
from pathlib import Path
from typing import IO

from swarm.store.ownership import python_module
from swarm_runner.system import reaper
from swarm_runner.system.process import Child, start_program

_ACTOR_COMMAND = python_module("swarm.coordinator.actor_process")
_PATIENCE_SECONDS = 60


class Nursery:
    """Make it early: it gets ready while the run is planned. It ends when it is closed, or when its maker dies."""

    def __init__(self) -> None:
        self.mark = reaper.new_mark()
        """A fork shows the environment that the nursery began with, so the run has to take this mark as its own."""
        self._requests, theirs = socket.socketpair()
        self._requests.settimeout(_PATIENCE_SECONDS)
        with theirs:
            self._process = subprocess.Popen(
                python_module("swarm.coordinator.nursery_process"),
                env=reaper.with_mark(os.environ, self.mark),
                stdin=theirs.fileno(),
                stdout=subprocess.DEVNULL,
                stderr=subprocess.DEVNULL,
                start_new_session=True,
            )
        self.pid = self._process.pid

    def start(self, argv: Sequence[str], cwd: Path, env: Mapping[str, str], stdin: IO[bytes], split: bool) -> Child:
        """What cannot be forked starts as a program, whose log then tells of whatever broke the nursery."""
        command, words = argv[: len(_ACTOR_COMMAND)], argv[len(_ACTOR_COMMAND) :]
        if command == _ACTOR_COMMAND and split:
            with suppress(OSError):
                return _Fork(self._requests, stdin, marshal.dumps((list(words), str(cwd), dict(env))))
        return start_program(argv, cwd, env, stdin, split)

    def close(self) -> None:
        self._requests.close()
        self._process.kill()
        self._process.wait()


class _Fork:
    """It is not this process's child, so it tells its pid and its exit code over a socket, which closes as it dies."""

    def __init__(self, requests: socket.socket, stdin: IO[bytes], order: bytes) -> None:
        with ExitStack() as ours, ExitStack() as theirs:
            self._line, line = socket.socketpair()
            ours.enter_context(self._line).settimeout(_PATIENCE_SECONDS)
            given = [theirs.enter_context(line).fileno(), stdin.fileno()]
            streams: list[IO[bytes] | None] = []
            for _ in ("stdout", "stderr"):
                reading, writing = os.pipe()
                theirs.callback(os.close, writing)
                given.append(writing)
                streams.append(ours.enter_context(os.fdopen(reading, "rb")))
            socket.send_fds(requests, [b"."], given)
            theirs.close()
            if not (pid := self._line.recv(32)):
                raise ConnectionError
            self._line.sendall(order)
            self._line.shutdown(socket.SHUT_WR)
            ours.pop_all()
        self.pid = int(pid)
        self.stdout, self.stderr = streams
        self._code: int | None = None

    def poll(self) -> int | None:
        with suppress(subprocess.TimeoutExpired):
            return self.wait(0)
        return None

    def wait(self, timeout: float | None = None) -> int:
        if self._code is None:
            self._line.settimeout(timeout)
            try:
                last_word = self._line.recv(1)
            except (TimeoutError, BlockingIOError):
                raise subprocess.TimeoutExpired("actor", timeout or 0) from None
            except ConnectionError:
                last_word = b""
            self._code = last_word[0] if last_word else -signal.SIGKILL
            self._line.close()
        return self._code
