"""Forbids system calls, as a container does. Each function holds for this process and all that it starts."""

import ctypes
import errno
import os
import struct

_UNSHARE = {"x86_64": 272, "aarch64": 97}
_LANDLOCK_CREATE_RULESET = 444


def forbid_namespaces():
    _refuse(_UNSHARE[os.uname().machine], errno.EPERM)


def forbid_every_sandbox():
    forbid_namespaces()
    _refuse(_LANDLOCK_CREATE_RULESET, errno.ENOSYS)


def _refuse(call, error):
    load, jump_if_equal, answer = 0x20, 0x15, 0x06
    steps = [(load, 0, 0, 0), (jump_if_equal, 0, 1, call), (answer, 0, 0, 0x50000 | error), (answer, 0, 0, 0x7FFF0000)]
    code = ctypes.create_string_buffer(b"".join(struct.pack("HBBI", *step) for step in steps))
    prctl = ctypes.CDLL(None).prctl
    set_no_new_privileges, set_seccomp = 38, 22
    assert prctl(set_no_new_privileges, *map(ctypes.c_ulong, (1, 0, 0, 0))) == 0
    assert prctl(set_seccomp, ctypes.c_ulong(2), struct.pack("HP", len(steps), ctypes.addressof(code))) == 0
