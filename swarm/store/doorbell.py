"""Wakes readers in other processes at once, through one named pipe for each listener and topic.

A ring is only a hint to read the database again. The slow poll covers a missed one, and file systems without pipes.
"""

import errno
import hashlib
import math
import os
import selectors
import time
from collections.abc import Callable, Iterable
from contextlib import suppress
from pathlib import Path
from typing import TypeVar

SLOW_POLL_SECONDS = 1.0
T = TypeVar("T")


def ring(folder: Path, topic: str) -> None:
    with suppress(OSError):
        for pipe in _topic_dir(folder, topic).iterdir():
            if pipe.suffix != ".new":
                _ring_one(pipe)


class Doorbell:
    """Listens to some topics. Get one from `Store.listen`."""

    def __init__(self, folder: Path, topics: Iterable[str]) -> None:
        self._selector = selectors.DefaultSelector()
        self._pipes: list[Path] = []
        # A pipe to itself lets `wake` end a wait.
        wake_reader, self._wake_writer = os.pipe()
        os.set_blocking(self._wake_writer, False)
        self._selector.register(wake_reader, selectors.EVENT_READ)
        for topic in topics:
            with suppress(OSError):
                self._listen(_topic_dir(folder, topic) / os.urandom(8).hex())

    def wait(self, timeout: float = SLOW_POLL_SECONDS) -> bool:
        """Sleep until a ring, `timeout` or the slow poll, whichever is first. True if it rang."""
        seconds = max(0, min(timeout, SLOW_POLL_SECONDS))
        rung = self._selector.select(seconds)
        for key, _ in rung:
            os.read(key.fd, 1 << 16)
        return bool(rung)

    def wait_until(self, check: Callable[[], T], *, timeout: float = math.inf, poll: float = SLOW_POLL_SECONDS) -> T:
        """Call `check` until it returns something true or `timeout` runs out, and return its last result.

        It is called at once, after each ring, and every `poll` seconds for changes that ring no bell.
        """
        deadline = time.monotonic() + timeout
        while True:
            result = check()
            time_left = deadline - time.monotonic()
            if result or time_left <= 0:
                return result
            self.wait(min(poll, time_left))

    def wake(self) -> None:
        """End the current or next wait. Safe in a signal handler and from another thread."""
        with suppress(OSError):
            os.write(self._wake_writer, b".")

    def close(self) -> None:
        wake_writer = self._wake_writer
        self._wake_writer = -1  # a late `wake` must not write to whatever reuses the number
        os.close(wake_writer)
        for pipe in self._pipes:
            pipe.unlink(missing_ok=True)
        for key in self._selector.get_map().values():
            os.close(key.fd)
        self._selector.close()

    def __enter__(self) -> "Doorbell":
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def _listen(self, pipe: Path) -> None:
        # Opened before it gets its name, because a pipe with no reader is taken for a dead listener's.
        draft = pipe.with_suffix(".new")
        draft.parent.mkdir(parents=True, exist_ok=True)
        os.mkfifo(draft, 0o600)
        descriptor = os.open(draft, os.O_RDWR | os.O_NONBLOCK)
        self._selector.register(descriptor, selectors.EVENT_READ)
        draft.rename(pipe)
        self._pipes.append(pipe)


def _topic_dir(folder: Path, topic: str) -> Path:
    return folder / hashlib.sha256(topic.encode()).hexdigest()[:16]


def _ring_one(pipe: Path) -> None:
    try:
        descriptor = os.open(pipe, os.O_WRONLY | os.O_NONBLOCK)
    except OSError as error:
        if error.errno == errno.ENXIO:  # its listener has died
            pipe.unlink(missing_ok=True)
        return
    with suppress(OSError):  # a full pipe has been rung already
        os.write(descriptor, b".")
    os.close(descriptor)
