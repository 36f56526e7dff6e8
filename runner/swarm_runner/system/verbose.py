"""`--verbose`: sends what the `swarm` loggers say to stderr, in this process and in those that it starts."""

import logging
import os
import sys
import time
from contextlib import suppress

from swarm_runner.system.masking import for_log

VARIABLE = "SWARM_VERBOSE"
"""Carries the flag to actors and detached runs, whose stderr is a log file."""


class _MaskedStderr(logging.Handler):
    """Looks `sys.stderr` up for each line, because the live view replaces it to keep its picture at the bottom."""

    def emit(self, record: logging.LogRecord) -> None:
        clock = time.strftime("%H:%M:%S", time.localtime(record.created))
        message = for_log(self.format(record), os.environ)
        with suppress(OSError):  # a closed terminal is no reason to stop a run
            sys.stderr.write(f"{clock}.{int(record.msecs):03} {record.name}: {message}\n")


_HANDLER = _MaskedStderr()


def turn_on() -> None:
    os.environ[VARIABLE] = "1"
    logger = logging.getLogger("swarm")
    logger.setLevel(logging.DEBUG)
    logger.addHandler(_HANDLER)
    logger.propagate = False  # a handler of the root logger would repeat each line, unmasked


def turn_on_if_inherited() -> None:
    if os.environ.get(VARIABLE, "") not in ("", "0"):
        turn_on()
