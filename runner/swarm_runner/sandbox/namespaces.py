"""The back end for Linux: the command gets a view of the files, a list of processes and a network of its own.

    the launcher ─► the namespace's first process ─► the command

The first two only wait. When the command ends, so do they, in the same way, and the kernel ends all that it left.
"""

import os
import resource
import signal
import stat
from collections.abc import Iterator, Sequence
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple, NoReturn

from swarm_runner.sandbox import linux
from swarm_runner.sandbox.policy import Policy, is_within

_SCRATCH = ("/tmp", "/var/tmp")
"""These are hidden like the rest, but the command may write to the empty folders in their place."""
_DEVICES = ("null", "zero", "full", "random", "urandom", "tty")
_LINKS_IN_DEV = {
    "fd": "/proc/self/fd",
    "stdin": "/proc/self/fd/0",
    "stdout": "/proc/self/fd/1",
    "stderr": "/proc/self/fd/2",
    "ptmx": "pts/ptmx",
}
_KERNEL_CONTROLS = ("/proc/sys", "/proc/sysrq-trigger", "/proc/irq", "/proc/bus")
# swarm signals each process by itself, so the two that wait must outlast the command's clean-up.
_ENDING_SIGNALS = {signal.SIGINT, signal.SIGTERM, signal.SIGHUP}


class _Mount(NamedTuple):
    path: str
    tree: int | None = None
    """None covers the path with an empty folder."""
    is_writable: bool = False


def enter(policy: Policy, process_name: str) -> None:
    """Returns in the process that is to become the command."""
    folder = Path.cwd()
    strangers_sockets = list(_sockets_in_reach(policy))
    for namespace in [os.open(file, os.O_RDONLY) for file in policy.namespaces]:
        linux.join(namespace)
    linux.unshare(linux.CLONE_NEWNS | linux.CLONE_NEWPID | linux.CLONE_NEWIPC)
    linux.name_process(process_name)
    signal.pthread_sigmask(signal.SIG_BLOCK, _ENDING_SIGNALS)

    # The first process cannot die of a signal of its own, so it tells of the command's end through a pipe.
    reader, writer = os.pipe()
    if first := os.fork():
        os.close(writer)
        _, own_status = os.waitpid(first, 0)
        _end_like(int(os.read(reader, 32) or own_status))
    linux.signal_on_parents_death(signal.SIGKILL)
    _arrange_files(policy, strangers_sockets)
    if command := os.fork():
        os.write(writer, str(_reap_until(command)).encode())
        os._exit(0)

    os.chdir(folder)  # it has been covered, and shown again
    linux.drop_privileges()
    signal.signal(signal.SIGINT, signal.SIG_DFL)
    signal.pthread_sigmask(signal.SIG_UNBLOCK, _ENDING_SIGNALS)


def _sockets_in_reach(policy: Policy) -> Iterator[str]:
    """A socket can be connected to though its folder is read-only."""
    lines = os.fsdecode(Path("/proc/net/unix").read_bytes()).splitlines()
    for path in {line.split(None, 7)[-1] for line in lines}:
        if path.startswith("/") and policy.can_read(path) and not policy.can_write(path):
            with suppress(OSError):
                if Path(path).is_socket():
                    yield os.path.realpath(path)


def _arrange_files(policy: Policy, sockets: list[str]) -> None:
    linux.keep_mounts_private()
    mounts = _mounts(policy)
    mounts += [_Mount(path, linux.copy_tree("/dev/null")) for path in sockets]
    devices = [_Mount(f"/dev/{name}", linux.copy_tree(f"/dev/{name}")) for name in _DEVICES]
    links = {path: os.path.realpath(path) for path in (*policy.readable, *policy.writable, *policy.guarded)}

    linux.make_read_only("/", recursive=True)
    _mount_dev(devices)
    _mount_proc()
    for mount in mounts:
        _apply(mount)
    for path, real in links.items():
        if path != real:  # the link that led there may be hidden
            with suppress(OSError):
                Path(path).parent.mkdir(parents=True, exist_ok=True)
                Path(path).symlink_to(real)
    shown = {mount.path for mount in mounts if mount.tree is not None}
    for mount in mounts:
        if mount.path not in shown and mount.path not in _SCRATCH:
            linux.make_read_only(mount.path, recursive=False)


def _mounts(policy: Policy) -> list[_Mount]:
    """In the order in which they are made: a folder before those inside it, and a later one covers an earlier."""
    hidden = _existing(policy.hidden)
    writable = _existing(policy.writable)
    readable = [
        path
        for path in _existing(policy.readable)
        if any(is_within(path, folder) for folder in hidden) and not policy.can_write(path)
    ]
    mounts = [_Mount(path) for path in hidden if Path(path).is_dir()]
    mounts += [_Mount(path, linux.copy_tree(path)) for path in readable]
    mounts += [_Mount(path, linux.copy_tree(path), is_writable=True) for path in writable]
    mounts += [_Mount(path, linux.copy_tree(path)) for path in _existing(policy.guarded)]
    return sorted(mounts, key=lambda mount: mount.path.count("/"))


def _existing(paths: Sequence[str]) -> list[str]:
    return [path for path in dict.fromkeys(map(os.path.realpath, paths)) if os.access(path, os.F_OK) and path != "/"]


def _apply(mount: _Mount) -> None:
    target = Path(mount.path)
    if not target.exists():
        target.parent.mkdir(parents=True, exist_ok=True)
        if mount.tree is None or stat.S_ISDIR(os.fstat(mount.tree).st_mode):
            target.mkdir()
        else:
            target.touch()
    if mount.tree is None:
        linux.mount("tmpfs", mount.path, "mode=1777" if mount.path in _SCRATCH else "mode=755")
    else:
        linux.attach(mount.tree, mount.path, read_only=not mount.is_writable)


def _mount_dev(devices: list[_Mount]) -> None:
    linux.mount("tmpfs", "/dev", "mode=755")
    for device in devices:
        _apply(device)
    for name, target in _LINKS_IN_DEV.items():
        Path("/dev", name).symlink_to(target)
    Path("/dev/pts").mkdir()
    linux.mount("devpts", "/dev/pts", "newinstance,ptmxmode=666,mode=620")
    Path("/dev/shm").mkdir()
    linux.mount("tmpfs", "/dev/shm", "mode=1777")


def _mount_proc() -> None:
    linux.mount("proc", "/proc")
    for path in _existing(_KERNEL_CONTROLS):
        linux.attach(linux.copy_tree(path), path, read_only=True)


def _reap_until(command: int) -> int:
    while True:
        child, status = os.wait()
        if child == command:
            return status


def _end_like(status: int) -> NoReturn:
    code = os.waitstatus_to_exitcode(status)
    if code < 0:
        resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
        if code != -signal.SIGKILL:
            signal.signal(-code, signal.SIG_DFL)
        signal.pthread_sigmask(signal.SIG_UNBLOCK, [-code])
        signal.raise_signal(-code)
    os._exit(code)
