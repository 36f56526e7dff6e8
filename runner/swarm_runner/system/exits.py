"""Turns whatever goes wrong into one sentence and an exit code."""

import errno
import os
import sqlite3
import sys
from collections.abc import Iterator
from contextlib import contextmanager

from swarm_runner.errors import SwarmError
from swarm_runner.system.output import printable

WORK_FAILED, BAD_INPUT, BUG, INTERRUPTED = 1, 2, 3, 130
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
        advice = _advice(error)
        print(f"swarm: {printable(advice or _report_bug(error))}", file=sys.stderr)
        sys.exit(BAD_INPUT if advice else BUG)


def _advice(error: Exception) -> str | None:
    if isinstance(error, SwarmError):
        return str(error)
    if isinstance(error, OSError):
        if error.errno in (errno.ENOSPC, errno.EDQUOT):
            return _OUT_OF_SPACE
        return f"Cannot use {error.filename}: {error.strerror}." if error.filename else None
    code = getattr(error, "sqlite_errorcode", 0) & 0xFF
    if code == sqlite3.SQLITE_FULL:
        return _OUT_OF_SPACE
    if code in (sqlite3.SQLITE_CORRUPT, sqlite3.SQLITE_NOTADB):
        return f"The database .git/swarm/swarm.db is damaged ({error}): move it aside. Branches and saved refs stay."
    if code in (sqlite3.SQLITE_IOERR, sqlite3.SQLITE_CANTOPEN, sqlite3.SQLITE_READONLY, sqlite3.SQLITE_BUSY):
        return f"The database in .git/swarm cannot be used ({error}): check its disk's free space and permissions."
    return None


def _report_bug(error: Exception) -> str:
    import tempfile
    import traceback

    with tempfile.NamedTemporaryFile("w", prefix="swarm-bug-", suffix=".log", delete=False) as file:
        traceback.print_exception(error, file=file)
    return f"This is a bug in swarm ({type(error).__name__}: {error}). The traceback is in {file.name}."
