"""Readies the interpreter of one of swarm's own processes. A library call leaves its caller's alone."""

import atexit
import gc
import os
import sys

from swarm_runner.system import marks, verbose


def start_up() -> None:
    """Call it before anything else, since it may start the process anew."""
    if sys.getfilesystemencoding() != "utf-8":
        # Titles and paths may be in any script. PYTHONUTF8 would reach the user's own commands too.
        os.execv(sys.executable, [sys.executable, "-X", "utf8", *sys.orig_argv[1:]])
    atexit.register(_collect_once)
    marks.drop_from_limit()
    verbose.turn_on_if_inherited()


def _collect_once() -> None:
    """Python would take all loaded modules apart as it exits, which is a tenth of a short command's time."""
    gc.collect()  # closes the database, and so empties its write-ahead log
    gc.freeze()
