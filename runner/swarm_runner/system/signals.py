"""Lets a long command end in good order when it is told to stop."""

import signal
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager


@contextmanager
def stop_signals(on_signal: Callable[[], object] | None = None) -> Iterator[Callable[[], bool]]:
    """Turn Ctrl-C, SIGTERM and a closed terminal into a question: has one come? Only the main thread can catch them."""
    came = []

    def handler(number: int, _: object) -> None:
        came.append(number)
        if on_signal:
            on_signal()

    numbers = [signal.SIGINT, signal.SIGTERM]
    if signal.getsignal(signal.SIGHUP) != signal.SIG_IGN:  # as under nohup
        numbers.append(signal.SIGHUP)
    before = {}
    if threading.current_thread() is threading.main_thread():
        before = {number: signal.signal(number, handler) for number in numbers}
    try:
        yield lambda: bool(came)
    finally:
        for number, earlier in before.items():
            signal.signal(number, earlier)
