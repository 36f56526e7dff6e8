"""Turns whatever goes wrong into one sentence and an exit code."""

import errno
import os
import sqlite3
import sys
import tempfile
import traceback
from collections.abc import Iterator
from contextlib import contextmanager

from swarm_runner.errors import SwarmError
from swarm_runner.system.output import printable

WORK_FAILED = 1
BAD_INPUT = 2
BUG = 3
INTERRUPTED = 130
_OUT_OF_SPACE = "The disk is full: free some space, then run the command again (for a run, `swarm resume`)."


@contextmanager
def exit_codes() -> Iterator[None]:
    try:
        yield
    except KeyboardInterrupt:
        sys.exit(INTERRUPTED)
    except BrokenPipeError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())  # or Python complains as it flushes
        sys.exit(0)
    except Exception as error:
        if advice := _advice(error):
            _say(advice)
            sys.exit(BAD_INPUT)
        _say(_report_bug(error))
        sys.exit(BUG)


def _say(message: str) -> None:
    print(f"swarm: {printable(message)}", file=sys.stderr)


def _advice(error: Exception) -> str | None:
    """None if the error is a bug in swarm."""
    if isinstance(error, SwarmError):
        return str(error)
    if isinstance(error, OSError):
        if error.errno in (errno.ENOSPC, errno.EDQUOT):
            return _OUT_OF_SPACE
        if error.filename:
            return f"Cannot use {error.filename}: {error.strerror}."
        return None
    code = getattr(error, "sqlite_errorcode", 0) & 0xFF  # the higher bits only add detail
    if code == sqlite3.SQLITE_FULL:
        return _OUT_OF_SPACE
    if code in (sqlite3.SQLITE_CORRUPT, sqlite3.SQLITE_NOTADB):
        return f"The database .git/swarm/swarm.db is damaged ({error}): move it aside. Branches and saved refs stay."
    if code in (sqlite3.SQLITE_IOERR, sqlite3.SQLITE_CANTOPEN, sqlite3.SQLITE_READONLY, sqlite3.SQLITE_BUSY):
        return f"The database in .git/swarm cannot be used ({error}): check its disk's free space and permissions."
    return None


def _report_bug(error: Exception) -> str:
    with tempfile.NamedTemporaryFile("w", prefix="swarm-bug-", suffix=".log", delete=False) as file:
        traceback.print_exception(error, file=file)
    return f"This is a bug in swarm ({type(error).__name__}: {error}). The traceback is in {file.name}."
