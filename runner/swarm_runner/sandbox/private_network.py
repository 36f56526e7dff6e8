"""Makes the network namespace that a worktree's commands share. It has a loopback, and nothing else.

A helper process makes it, and hands back some of its sockets. A socket stays in the namespace that it was made in, so
swarm can listen in there while it connects out here. Run as a program, this module is that helper.
"""

import fcntl
import os
import socket
import struct
import subprocess
import sys
from contextlib import ExitStack
from pathlib import Path

from swarm_runner.sandbox import linux
from swarm_runner.sandbox.launcher import isolated_python

MOST_LISTENERS = 16
_SIOCSIFFLAGS = 0x8914
_IFF_UP = 1


class PrivateNetwork:
    def __init__(self, held: ExitStack) -> None:
        """It lasts until `held` is closed. Raises OSError where namespaces are forbidden."""
        ours, theirs = socket.socketpair()
        with theirs:
            helper = subprocess.Popen(isolated_python(__name__), stdin=theirs.fileno(), start_new_session=True)
        with helper, ours:  # closing the socket lets the helper end
            complaint, descriptors, _, _ = socket.recv_fds(ours, 1000, MOST_LISTENERS)
            if not descriptors:
                raise OSError(complaint.decode(errors="replace"))
            self.sockets = [held.enter_context(socket.socket(fileno=descriptor)) for descriptor in descriptors]
            for each in self.sockets:
                each.set_inheritable(False)
            process = Path("/proc", str(helper.pid))
            _map_users(process)
            self.users = _hold(held, process / "ns/user")
            self.network = _hold(held, process / "ns/net")


def _hold(held: ExitStack, namespace: Path) -> str:
    """Keeps it alive, and returns the path by which another process can join it."""
    return f"/proc/{os.getpid()}/fd/{held.enter_context(namespace.open('rb')).fileno()}"


def _map_users(process: Path) -> None:
    """Everyone stays who they are. Only root may name others, which it needs to start a database as `nobody`."""
    if os.geteuid() != 0:
        (process / "setgroups").write_text("deny")
        (process / "uid_map").write_text(f"{os.geteuid()} {os.geteuid()} 1")
        (process / "gid_map").write_text(f"{os.getegid()} {os.getegid()} 1")
        return
    for name in ("uid_map", "gid_map"):
        ranges = [line.split() for line in Path("/proc/self", name).read_text().splitlines()]
        (process / name).write_text("\n".join(f"{first} {first} {count}" for first, _, count in ranges))


def main() -> None:
    with socket.socket(fileno=sys.stdin.fileno()) as swarm:
        try:
            linux.unshare(linux.CLONE_NEWUSER | linux.CLONE_NEWNET)
            sockets = [socket.socket() for _ in range(MOST_LISTENERS)]
            fcntl.ioctl(sockets[0], _SIOCSIFFLAGS, struct.pack("16sH22x", b"lo", _IFF_UP))
        except OSError as error:
            swarm.sendall(str(error.strerror).encode())
            return
        socket.send_fds(swarm, [b"ok"], [each.fileno() for each in sockets])
        swarm.recv(1)
