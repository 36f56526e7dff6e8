"""Reads the files of a backlog that is kept as a folder."""

import re
from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path

from swarm.backlog.document import Document
from swarm.backlog.limits import check_limit
from swarm.text import SIZE_LIMIT, read_bytes
from swarm_runner.errors import SwarmError


def in_natural_order(paths: Iterable[Path]) -> list[Path]:
    """The files among them, with `task-9` before `task-10`."""
    return sorted(filter(Path.is_file, paths), key=_padded)


def read_documents(folder: Path, paths: Sequence[Path]) -> Iterator[Document]:
    """Together they have the limits of one file."""
    check_limit(str(folder), len(paths), "tasks")
    size = 0
    for path in paths:
        data = read_bytes(path)
        size += len(data)
        if size > SIZE_LIMIT:
            raise SwarmError(f"{folder} is larger than the limit of {SIZE_LIMIT >> 20} MB; split it.")
        yield Document(data, str(path))


def _padded(path: Path) -> str:
    return re.sub(r"\d+", lambda number: number[0].zfill(20), str(path).lower())
