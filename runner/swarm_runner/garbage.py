"""Tunes Python's collector for swarm's own processes. A library call leaves it alone."""

import atexit
import gc


def collect_rarely() -> None:
    """Imports and plans make many objects and little garbage, and searching them took a fifth of the time."""
    gc.set_threshold(20_000, 20, 20)
    atexit.register(gc.freeze)
