"""Readies the interpreter of one of swarm's own processes. A library call leaves its caller's alone."""

import atexit
import gc
import os
import sys


def start_up(*, frugal: bool = False) -> None:
    """Call it before anything else, since it may start the process anew. One of many alike is `frugal` with memory."""
    if sys.getfilesystemencoding() != "utf-8":
        # Titles and paths may be in any script. PYTHONUTF8 would reach the user's own commands too.
        os.execv(sys.executable, [sys.executable, "-X", "utf8", *sys.orig_argv[1:]])
    # Imports and plans make many objects and little garbage. All of a run's imports fit under the higher number.
    gc.set_threshold(20_000 if frugal else 150_000, 100, 10)
    atexit.register(gc.freeze)
