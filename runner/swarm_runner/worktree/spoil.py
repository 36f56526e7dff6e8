"""Spoils source files on purpose, to see whether a command notices.

A command that still passes with a file spoilt does not load that file, so its passing says nothing about it.
"""

import zlib
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path, PurePosixPath

_NONSENSE = ") swarm spoilt this file (\n"
"""A syntax error in nearly every language and data format."""
# An interpreted file stays valid and fails when it is loaded, so that a syntax check does not pass for a test.
_FAILING_PROGRAMS = {
    'raise RuntimeError("swarm spoilt this file")\n': ".py",
    'throw new Error("swarm spoilt this file");\n': ".js .jsx .mjs .cjs .ts .tsx .mts .cts",
    'raise "swarm spoilt this file"\n': ".rb .ex .exs",
    'die "swarm spoilt this file";\n': ".pl .pm",
    'error("swarm spoilt this file")\n': ".lua .jl",
    '<?php throw new Error("swarm spoilt this file");\n': ".php",
    '#!/bin/sh\necho "swarm spoilt this file" >&2\nexit 1\n': ".sh .bash",
    '<script>throw new Error("swarm spoilt this file");</script>\n': ".vue .svelte",
    "#error swarm spoilt this file\n": ".c .h .cc .cpp .cxx .hh .hpp .m .cs",
    _NONSENSE: ".go .rs .java .kt .scala .groovy .swift .dart .zig .nim .hs .ml .clj .erl .r .pyx",
}
_MESSAGE = "swarm spoilt this file"
_SPOILT_TEXT = {suffix: text for text, suffixes in _FAILING_PROGRAMS.items() for suffix in suffixes.split()}


def has_known_language(path: str) -> bool:
    is_only_types = path.endswith((".d.ts", ".d.mts", ".d.cts"))  # nothing loads these
    return _suffix(path) in _SPOILT_TEXT and not is_only_types


def message_for(path: str) -> str:
    """What a command that loads the spoilt file is likely to print. The number needs no quoting in any language."""
    return f"{_MESSAGE} {zlib.crc32(path.encode(errors='replace')):010}"


def can_spoil(worktree: Path, path: str) -> bool:
    """Whether `path` really lies in the worktree. Through a link, the write could reach the user's own files."""
    file = worktree.resolve() / path
    return file.is_file() and file.resolve() == file


@contextmanager
def spoilt(worktree: Path, paths: Iterable[str]) -> Iterator[list[str]]:
    """Spoils those of `paths` that can be spoilt, and yields them. Afterwards each has its content back."""
    originals = {path: (worktree / path).read_bytes() for path in paths if can_spoil(worktree, path)}
    try:
        for path, original in originals.items():
            (worktree / path).write_bytes(_spoilt_content(path, original))
        yield list(originals)
    finally:
        for path, content in originals.items():
            # The command may have removed the file, or put a link in its place.
            if can_spoil(worktree, path):
                (worktree / path).write_bytes(content)


def _spoilt_content(path: str, original: bytes) -> bytes:
    text = _SPOILT_TEXT.get(_suffix(path), _NONSENSE)
    content = text.replace(_MESSAGE, message_for(path)).encode()
    if original.startswith(b"#!"):  # so that a script still reaches its own interpreter
        return original.partition(b"\n")[0] + b"\n" + content
    return content


def _suffix(path: str) -> str:
    return PurePosixPath(path).suffix.lower()
