"""File operations that are safe against crashes and other processes."""

import fcntl
import json
import os
import shutil
import tempfile
import threading
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import IO

_CREATE = os.O_WRONLY | os.O_CREAT | os.O_TRUNC | os.O_NOFOLLOW  # an agent can write to some of the folders


def text_or_empty(file: Path) -> str:
    """A file's text, or nothing if it cannot be read. A byte that is not UTF-8 is kept as it is in a path."""
    with suppress(OSError):
        return file.read_text(encoding="utf-8-sig", errors="surrogateescape")
    return ""


def write_atomically(path: Path, content: str | bytes) -> None:
    """Readers see the old content or the new, never a part. An existing file keeps its mode."""
    if isinstance(content, str):
        content = content.encode(errors="replace")
    path.parent.mkdir(parents=True, exist_ok=True)
    draft = path.with_name(f".{os.getpid()}-{threading.get_ident()}.tmp")
    try:
        with os.fdopen(os.open(draft, _CREATE, 0o666), "wb") as file:
            with suppress(FileNotFoundError):
                os.fchmod(file.fileno(), path.stat().st_mode)
            file.write(content)
        draft.replace(path)
    except BaseException:
        draft.unlink(missing_ok=True)
        raise


def write_json(path: Path, document: object) -> None:
    write_atomically(path, json.dumps(document, indent=2, ensure_ascii=False) + "\n")


def remove_tree(path: Path) -> None:
    """Remove whatever is at `path`, never following a link."""
    if path.is_symlink() or not path.is_dir():
        path.unlink(missing_ok=True)
        return
    try:
        shutil.rmtree(path)
    except PermissionError:  # Go, for one, leaves read-only folders
        _make_writable(path)
        shutil.rmtree(path)


def _make_writable(folder: Path) -> None:
    folder.chmod(0o700)
    for child in folder.iterdir():
        if child.is_dir() and not child.is_symlink():
            _make_writable(child)


@contextmanager
def as_input(content: bytes | Path) -> Iterator[IO[bytes]]:
    """A file for a command's stdin. Unlike a pipe, it holds any size and ends whether or not it is read."""
    if isinstance(content, Path):
        with content.open("rb") as file:
            yield file
        return
    with tempfile.TemporaryFile() as source:
        source.write(content)
        source.seek(0)
        yield source


@contextmanager
def locked(path: Path, *, wait: bool = True, shared: bool = False) -> Iterator[None]:
    """Hold a lock that the kernel frees if this process dies. Without `wait`, raise BlockingIOError when taken."""
    path.parent.mkdir(parents=True, exist_ok=True)
    operation = fcntl.LOCK_SH if shared else fcntl.LOCK_EX
    if not wait:
        operation |= fcntl.LOCK_NB
    try:
        file = path.open("a")
    except OSError:  # a sandbox lets an agent read it, which is enough for a lock except on NFS
        file = path.open()
    with file:
        fcntl.flock(file, operation)
        yield
