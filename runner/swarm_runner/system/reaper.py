"""Finds and ends the processes that swarm started, and no others. `marks.py` says how it knows them."""

import ctypes
import os
import signal
import sys
import time
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager, suppress
from functools import partial
from pathlib import Path
from typing import NamedTuple

import psutil

from swarm_runner.system import marks

GRACE_SECONDS = 5.0
_PR_SET_CHILD_SUBREAPER = 36
_OWN_START = psutil.Process().create_time()
_adopting = False
_leaders: set[int] = set()
"""The sessions of the commands that this process runs now. A search for one's leftovers skips the others."""
_spared: set[int] = set()
"""The children that outlast this process's commands, with their descendants."""


class ProcessId(NamedTuple):
    """A pid with its start time, which tells the process from a later one that reuses the pid."""

    pid: int
    started: float

    @classmethod
    def of(cls, pid: int) -> "ProcessId":
        return cls(pid, _start_time(psutil.Process(pid)))

    def find(self) -> psutil.Process | None:
        with suppress(psutil.Error):
            process = psutil.Process(self.pid)
            if abs(_start_time(process) - self.started) < 0.005 and _is_alive(process):
                return process
        return None


def lasting_mark(env: Mapping[str, str]) -> Callable[[], None] | None:
    """The `preexec_fn` that writes the marks of `env` into a new process's limit."""
    carried = marks.marks_in(env)
    # A `preexec_fn` makes starting a process slower, and one that adopts its orphans finds them without it.
    if not carried or _adopting or sys.platform != "linux":
        return None
    return partial(marks.write_into_limit, carried)


def adopt_orphans() -> None:
    """On Linux, also catch descendants that clear their environment.

    Only for a process that runs one command at a time: from here on, all of its descendants count as that command's.
    """
    global _adopting
    if sys.platform == "linux":
        _adopting = ctypes.CDLL(None).prctl(_PR_SET_CHILD_SUBREAPER, 1, 0, 0, 0) == 0


def end_marked(mark: str, *, grace: float = GRACE_SECONDS) -> None:
    """End every process that carries `mark`, with its descendants: SIGTERM, the grace period, SIGKILL."""
    _end(lambda: _marked(mark), grace)


def end_unmarked_in(folder: Path) -> None:
    """macOS hides the environment of Apple's own programs, and with it their marks. Those are told by their folder.

    `folder` has to be swarm's own. A process with a terminal is spared, since the user may have gone in to look.
    """
    if sys.platform == "darwin":
        _end(lambda: _with_descendants(list(_unreadable_in(folder.resolve()))), GRACE_SECONDS)


@contextmanager
def sparing(child: int) -> Iterator[None]:
    """Meanwhile the end of a command leaves this child alone. It has to adopt its own orphans."""
    _spared.add(child)
    try:
        yield
    finally:
        _spared.discard(child)


def begin_command(leader: int) -> None:
    _leaders.add(leader)


def end_command(mark: str, leader: int, reap_leader: Callable[[], object]) -> None:
    """End what is left of a command that this process started in a session of its own."""

    def survivors() -> set[psutil.Process]:
        leader_exited = reap_leader() is not None
        if not _adopting:
            return _marked(mark, session=leader)
        if leader_exited and not _has_children():
            return set()
        return _with_descendants([child for child in psutil.Process().children() if child.pid not in _spared])

    _leaders.discard(leader)
    _end(survivors, GRACE_SECONDS)


def _end(find: Callable[[], set[psutil.Process]], grace: float) -> None:
    kill_at = time.monotonic() + grace
    known: set[psutil.Process] = set()
    pause = 0.002
    # A process stuck in the kernel cannot be ended by anyone, so the wait for SIGKILL is bounded too.
    while time.monotonic() < kill_at + GRACE_SECONDS:
        alive = {process for process in find() | known if _is_alive(process)}
        if not alive:
            return
        if time.monotonic() >= kill_at:
            _signal(alive, signal.SIGKILL)
        else:
            _signal(alive - known, signal.SIGTERM)
        known = alive
        time.sleep(pause)
        pause = min(pause * 2, 0.1)


def _signal(processes: set[psutil.Process], number: signal.Signals) -> None:
    for process in processes:
        with suppress(psutil.Error):  # psutil checks the start time before it signals
            process.send_signal(number)


def _marked(mark: str, session: int | None = None) -> set[psutil.Process]:
    """The processes that carry `mark` or are in `session`, with their descendants."""
    found: set[psutil.Process] = set()
    for pid in psutil.pids():
        with suppress(psutil.Error, OSError):
            its_session = os.getsid(pid)
            is_kernel_thread = its_session == 0
            is_another_commands = session is not None and its_session in _leaders
            if pid == os.getpid() or is_kernel_thread or is_another_commands:
                continue
            process = psutil.Process(pid)
            if process in found:
                continue
            if its_session == session or _carries(process, mark):
                found.update([process, *process.children(recursive=True)])
    return {process for process in found if process.pid != os.getpid()}


def _unreadable_in(folder: Path) -> Iterator[psutil.Process]:
    for process in psutil.process_iter():
        with suppress(psutil.Error, OSError):
            if Path(process.cwd()).is_relative_to(folder) and not process.environ() and not process.terminal():
                yield process


def _with_descendants(processes: list[psutil.Process]) -> set[psutil.Process]:
    found = set(processes)
    for process in processes:
        with suppress(psutil.Error):
            found.update(process.children(recursive=True))
    return found


def _carries(process: psutil.Process, mark: str) -> bool:
    return marks.is_in_limit(mark, process.pid) or mark in marks.marks_in(process.environ())


def _has_children() -> bool:
    """Reaps the children that have exited, and tells whether any are left."""
    try:
        while os.waitpid(-1, os.WNOHANG) != (0, 0):
            pass
    except ChildProcessError:
        return False
    return True


def _is_alive(process: psutil.Process) -> bool:
    try:
        return process.is_running() and process.status() != psutil.STATUS_ZOMBIE
    except psutil.Error:
        return False


def _start_time(process: psutil.Process) -> float:
    started: float = process.create_time()
    if sys.platform == "linux":  # Linux derives it from the boot time, which moves whenever the clock is set
        started -= psutil.boot_time()
    else:  # once the clock has been set, psutil shifts every start time on macOS, this process's own too
        started -= psutil.Process().create_time() - _OWN_START
    return round(started, 2)
