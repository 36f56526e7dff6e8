"""File operations that are safe against crashes and other processes."""

import fcntl
import json
import os
import selectors
import shutil
import threading
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import IO

_CREATE = os.O_WRONLY | os.O_CREAT | os.O_TRUNC | os.O_NOFOLLOW  # an agent can write to some of the folders


def write_atomically(path: Path, content: str | bytes) -> None:
    """Readers see the old content or the new, never a part. An existing file keeps its mode."""
    data = content.encode(errors="replace") if isinstance(content, str) else content
    # By descriptor and with plain strings, since a plan writes thousands of these.
    draft = os.path.join(os.path.dirname(path), f".{os.getpid()}-{threading.get_ident()}.tmp")  # noqa: PTH118, PTH120
    try:
        descriptor = os.open(draft, _CREATE, 0o666)
    except FileNotFoundError:
        path.parent.mkdir(parents=True, exist_ok=True)
        descriptor = os.open(draft, _CREATE, 0o666)
    try:
        with suppress(FileNotFoundError):
            os.fchmod(descriptor, path.stat().st_mode)
        while data:
            data = data[os.write(descriptor, data) :]
        os.replace(draft, path)  # noqa: PTH105
    except BaseException:
        Path(draft).unlink(missing_ok=True)
        raise
    finally:
        os.close(descriptor)


def write_json(path: Path, document: object) -> None:
    write_atomically(path, json.dumps(document, indent=2, ensure_ascii=False) + "\n")


def remove_tree(path: Path) -> None:
    """Remove whatever is at `path`, never following a link."""
    if path.is_symlink() or not path.is_dir():
        path.unlink(missing_ok=True)
    else:
        shutil.rmtree(path)


@contextmanager
def as_input(content: bytes | Path) -> Iterator[IO[bytes]]:
    """For a command's stdin. A file, unlike a pipe, holds any size and reaches its end whether or not it is read."""
    import tempfile  # `swarm status` can do without it

    with content.open("rb") if isinstance(content, Path) else tempfile.TemporaryFile() as source:
        if isinstance(content, bytes):
            source.write(content)
            source.seek(0)
        yield source


def pump(pipes: selectors.BaseSelector, timeout: float) -> bool:
    """Hand what each pipe holds to the function that it is registered with. False if none was ready in time."""
    ready = pipes.select(timeout)
    for key, _ in ready:
        if chunk := os.read(key.fd, 1 << 16):
            key.data(chunk)
        else:
            pipes.unregister(key.fileobj)
    return bool(ready)


@contextmanager
def locked(path: Path, *, wait: bool = True, shared: bool = False) -> Iterator[None]:
    """Hold a lock that the kernel frees if this process dies. Without `wait`, raise BlockingIOError when taken."""
    path.parent.mkdir(parents=True, exist_ok=True)
    with path.open("a") as file:
        fcntl.flock(file, (fcntl.LOCK_SH if shared else fcntl.LOCK_EX) | (0 if wait else fcntl.LOCK_NB))
        yield
