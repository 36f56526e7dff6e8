"""File operations that are safe against crashes and other processes."""

import fcntl
import json
import os
import shutil
import threading
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path


def write_atomically(path: Path, content: str | bytes) -> None:
    """Readers see the old content or the new, never a part. An existing file keeps its mode."""
    data = content.encode(errors="replace") if isinstance(content, str) else content
    draft = path.with_name(f".{os.getpid()}-{threading.get_ident()}.tmp")
    try:
        try:
            draft.write_bytes(data)
        except FileNotFoundError:
            path.parent.mkdir(parents=True, exist_ok=True)
            draft.write_bytes(data)
        with suppress(FileNotFoundError):
            draft.chmod(path.stat().st_mode)
        os.replace(draft, path)  # noqa: PTH105 (parses no path)
    except BaseException:
        draft.unlink(missing_ok=True)
        raise


def write_json(path: Path, document: object) -> None:
    write_atomically(path, json.dumps(document, indent=2, ensure_ascii=False) + "\n")


def remove_tree(path: Path) -> None:
    """Remove whatever is at `path`, never following a link."""
    if path.is_symlink() or not path.is_dir():
        path.unlink(missing_ok=True)
    else:
        shutil.rmtree(path)


@contextmanager
def locked(path: Path, *, wait: bool = True, shared: bool = False) -> Iterator[None]:
    """Hold a lock that the kernel frees if this process dies. Without `wait`, raise BlockingIOError when taken."""
    path.parent.mkdir(parents=True, exist_ok=True)
    with path.open("a") as file:
        fcntl.flock(file, (fcntl.LOCK_SH if shared else fcntl.LOCK_EX) | (0 if wait else fcntl.LOCK_NB))
        yield
