"""The back end for macOS (Seatbelt) and for Linux without namespaces (Landlock), both through nono.

These only know lists of what is allowed. So a folder that holds a hidden one is allowed entry by entry.
"""

import json
import os
import stat
from collections.abc import Iterator, Sequence
from contextlib import suppress
from pathlib import Path

import nono_py
from nono_py import AccessMode, CapabilitySet

from swarm_runner.sandbox import linux
from swarm_runner.sandbox.policy import Policy, is_within

_DEVICES = ("null", "zero", "full", "random", "urandom", "tty", "ptmx", "pts", "shm")
_TRIES = 4
_LISTENING = "0A"
_SEATBELT_RULES = (
    "(allow file-read-metadata)",
    "(allow ipc-posix-sem*)",
    '(allow file-read* file-write* (subpath "/dev/fd") (regex #"^/dev/ttys[0-9]+$"))',
)


def apply(policy: Policy) -> None:
    # An entry may be gone by the time that its rule is made. Nothing has been applied then.
    for _ in range(_TRIES - 1):
        with suppress(FileNotFoundError, RuntimeError):
            return _apply(policy)
    return _apply(policy)


def _apply(policy: Policy) -> None:
    rules = CapabilitySet()
    hidden = [os.path.realpath(path) for path in (*policy.hidden, "/dev")]
    for path in ("/", *policy.readable, *policy.guarded):
        for part in _around_hidden(os.path.realpath(path), hidden):
            _allow(rules, part, AccessMode.READ)
    for path in (*policy.writable, *(f"/dev/{name}" for name in _DEVICES)):
        _allow(rules, path, AccessMode.READ_WRITE)
    if policy.ports is not None:
        rules.block_network()
        for port in policy.ports:
            rules.allow_localhost_port(port)
    if policy.backend == "seatbelt":
        _apply_seatbelt(rules, policy)
    else:
        _apply_landlock(rules, policy)


def _around_hidden(path: str, hidden: Sequence[str]) -> Iterator[str]:
    if not any(is_within(folder, path) for folder in hidden if folder != path):
        yield path
        return
    with suppress(PermissionError):
        for entry in os.scandir(path):
            if not entry.is_symlink() and entry.path not in hidden:
                yield from _around_hidden(entry.path, hidden)


def _allow(rules: CapabilitySet, path: str, mode: AccessMode) -> None:
    if not os.access(path, os.F_OK):
        return
    if Path(path).is_dir():
        rules.allow_path(path, mode)
    elif not Path(path).is_socket():
        rules.allow_file(path, mode)


def _apply_seatbelt(rules: CapabilitySet, policy: Policy) -> None:
    for rule in seatbelt_rules(policy):
        rules.platform_rule(rule)
    nono_py.apply(rules)


def seatbelt_rules(policy: Policy) -> list[str]:
    guarded = [json.dumps(os.path.realpath(path), ensure_ascii=False) for path in policy.guarded]
    return [*_SEATBELT_RULES, *(f"(deny file-write* (subpath {path}))" for path in guarded)]


def _apply_landlock(rules: CapabilitySet, policy: Policy) -> None:
    _move_input_to_memory()
    linux.drop_privileges()
    if policy.ports is None:
        nono_py.apply(rules)
    else:
        rules.allow_bind_port(0)
        for port in _unused_ephemeral_ports():
            rules.allow_tcp_connect_port(port)
        nono_py.apply_seccomp(rules)  # which also refuses UDP
    if not policy.needs_unix_sockets:  # Landlock itself would let it reach the SSH agent
        linux.refuse_unix_sockets()


def _move_input_to_memory() -> None:
    """Opening /dev/stdin opens the file again, which lies in a hidden folder."""
    if stat.S_ISREG(os.fstat(0).st_mode):
        with os.fdopen(os.memfd_create("stdin"), "w+b") as copy, os.fdopen(0, "rb", closefd=False) as original:
            copy.write(original.read())
            copy.seek(0)
            os.dup2(copy.fileno(), 0)


def _unused_ephemeral_ports() -> set[int]:
    """A test's own server gets one of these. Those on which someone listens already are other people's."""
    first, last = map(int, Path("/proc/sys/net/ipv4/ip_local_port_range").read_text().split())
    ports = set(range(first, last + 1))
    for table in Path("/proc/net").glob("tcp*"):
        for line in table.read_text().splitlines()[1:]:
            _, address, _, state, *_ = line.split()
            if state == _LISTENING:
                ports.discard(int(address.partition(":")[2], 16))
    return ports
