"""The Linux system calls that Python lacks. Each raises OSError."""

import ctypes
import errno
import os
import socket
import struct
from contextlib import suppress

CLONE_NEWNS = 0x20000
CLONE_NEWIPC = 0x8000000
CLONE_NEWUSER = 0x10000000
CLONE_NEWPID = 0x20000000
CLONE_NEWNET = 0x40000000

_libc = ctypes.CDLL(None, use_errno=True)

# These three have the same numbers on every architecture.
_OPEN_TREE = 428
_MOVE_MOUNT = 429
_MOUNT_SETATTR = 442
_AT_FDCWD = -100
_AT_EMPTY_PATH = 0x1000
_AT_RECURSIVE = 0x8000
_OPEN_TREE_CLONE = 1
_MOVE_MOUNT_F_EMPTY_PATH = 4
_MOUNT_ATTR_RDONLY = 1
_MS_NOSUID = 2
_MS_REC = 0x4000
_MS_PRIVATE = 0x40000

_PR_SET_PDEATHSIG = 1
_PR_SET_NAME = 15
_PR_SET_SECCOMP = 22
_PR_CAPBSET_DROP = 24
_PR_SET_NO_NEW_PRIVS = 38
_SECCOMP_MODE_FILTER = 2
# CHOWN, DAC_OVERRIDE, FOWNER, FSETID, KILL, SETGID, SETUID and NET_BIND_SERVICE: what root needs to build and test.
_KEPT_CAPABILITIES = (0, 1, 3, 4, 5, 6, 7, 10)
_SOCKET_CALL = {"x86_64": 41, "aarch64": 198}


def unshare(flags: int) -> None:
    _check(_libc.unshare(flags), "unshare")


def join(namespace: int) -> None:
    _check(_libc.setns(namespace, 0), "setns")


def keep_mounts_private() -> None:
    _check(_libc.mount(None, b"/", None, ctypes.c_ulong(_MS_REC | _MS_PRIVATE), None), "mount")


def mount(kind: str, target: str, options: str = "") -> None:
    name = kind.encode()
    _check(_libc.mount(name, os.fsencode(target), name, ctypes.c_ulong(_MS_NOSUID), options.encode()), target)


def copy_tree(path: str) -> int:
    """A descriptor for what is mounted at `path` now. `attach` shows it again, though its folder has been covered."""
    return _syscall(path, _OPEN_TREE, _AT_FDCWD, os.fsencode(path), _OPEN_TREE_CLONE | os.O_CLOEXEC | _AT_RECURSIVE)


def attach(tree: int, target: str, *, read_only: bool) -> None:
    if read_only:
        _set_read_only(target, tree, b"", _AT_EMPTY_PATH | _AT_RECURSIVE)
    _syscall(target, _MOVE_MOUNT, tree, b"", _AT_FDCWD, os.fsencode(target), _MOVE_MOUNT_F_EMPTY_PATH)
    os.close(tree)


def make_read_only(path: str, *, recursive: bool) -> None:
    _set_read_only(path, _AT_FDCWD, os.fsencode(path), _AT_RECURSIVE if recursive else 0)


def name_process(name: str) -> None:
    _prctl(_PR_SET_NAME, name.encode())


def signal_on_parents_death(number: int) -> None:
    _prctl(_PR_SET_PDEATHSIG, number)


def drop_privileges() -> None:
    """Drops the privileges of the next program, since root could undo the mounts."""
    _prctl(_PR_SET_NO_NEW_PRIVS, 1)
    for capability in range(64):
        if capability not in _KEPT_CAPABILITIES:
            with suppress(OSError):  # this kernel has no such capability, or this user has none to lose
                _prctl(_PR_CAPBSET_DROP, capability)


def refuse_unix_sockets() -> None:
    """A seccomp filter on `socket(AF_UNIX)`. `socketpair` still works."""
    load, skip_unless_equal, answer = 0x20, 0x15, 0x06
    program = [
        (load, 0, 0, 0),  # the call's number
        (skip_unless_equal, 0, 3, _SOCKET_CALL[os.uname().machine]),
        (load, 0, 0, 16),  # its first argument
        (skip_unless_equal, 0, 1, socket.AF_UNIX),
        (answer, 0, 0, 0x00050000 | errno.EACCES),
        (answer, 0, 0, 0x7FFF0000),  # allow
    ]
    code = ctypes.create_string_buffer(b"".join(struct.pack("HBBI", *instruction) for instruction in program))
    _prctl(_PR_SET_SECCOMP, _SECCOMP_MODE_FILTER, struct.pack("HP", len(program), ctypes.addressof(code)))


def _set_read_only(subject: str, folder: int, path: bytes, flags: int) -> None:
    attributes = struct.pack("4Q", _MOUNT_ATTR_RDONLY, 0, 0, 0)
    _syscall(subject, _MOUNT_SETATTR, folder, path, flags, attributes, len(attributes))


def _syscall(subject: str, *arguments: int | bytes) -> int:
    return _check(_libc.syscall(*map(_as_word, arguments)), subject)


def _prctl(*arguments: int | bytes) -> None:
    padded = [*arguments, 0, 0, 0][:5]
    _check(_libc.prctl(*map(_as_word, padded)), "prctl")


def _as_word(argument: int | bytes) -> ctypes.c_long | bytes:
    if isinstance(argument, int):
        return ctypes.c_long(argument)
    return argument


def _check(result: int, subject: str) -> int:
    if result < 0:
        number = ctypes.get_errno()
        raise OSError(number, os.strerror(number), subject)
    return result
