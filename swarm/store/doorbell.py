"""Wakes readers in other processes at once, through one named pipe for each listener and topic.

A ring is only a hint to read the database again. The slow poll covers a missed one, and file systems without pipes.
"""

import errno
import hashlib
import os
import selectors
from collections.abc import Iterable
from contextlib import suppress
from pathlib import Path

SLOW_POLL_SECONDS = 1.0


def ring(folder: Path, topic: str) -> None:
    with suppress(OSError):
        for pipe in _topic_dir(folder, topic).iterdir():
            if pipe.suffix != ".new":
                _ring_one(pipe)


class Doorbell:
    def __init__(self, folder: Path, topics: Iterable[str]) -> None:
        self._selector = selectors.DefaultSelector()
        self._pipes: list[Path] = []
        own, self._wake = os.pipe()
        os.set_blocking(self._wake, False)
        self._selector.register(own, selectors.EVENT_READ)
        for topic in topics:
            with suppress(OSError):
                self._listen(_topic_dir(folder, topic) / os.urandom(8).hex())

    def wait(self, timeout: float = SLOW_POLL_SECONDS) -> bool:
        """Sleep until a ring, `timeout` or the slow poll, whichever is first. True if it rang."""
        rung = self._selector.select(max(0, min(timeout, SLOW_POLL_SECONDS)))
        for key, _ in rung:
            os.read(key.fd, 1 << 16)
        return bool(rung)

    def wake(self) -> None:
        """End the current or next wait. Safe in a signal handler and from another thread."""
        with suppress(OSError):
            os.write(self._wake, b".")

    def close(self) -> None:
        wake, self._wake = self._wake, -1
        for pipe in self._pipes:
            pipe.unlink(missing_ok=True)
        for descriptor in (wake, *(key.fd for key in self._selector.get_map().values())):
            os.close(descriptor)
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
        self._selector.register(os.open(draft, os.O_RDWR | os.O_NONBLOCK), selectors.EVENT_READ)
        self._pipes.append(draft.rename(pipe))


def _topic_dir(folder: Path, topic: str) -> Path:
    return folder / hashlib.sha256(topic.encode()).hexdigest()[:16]


def _ring_one(pipe: Path) -> None:
    try:
        descriptor = os.open(pipe, os.O_WRONLY | os.O_NONBLOCK)
    except OSError as error:
        if error.errno == errno.ENXIO:
            pipe.unlink(missing_ok=True)
        return
    with suppress(OSError):  # a full pipe has been rung already
        os.write(descriptor, b".")
    os.close(descriptor)
