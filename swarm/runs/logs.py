"""Reads a run's log files as they grow."""

from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path

_LONGEST_LINE = 1 << 20


class LogReader:
    def __init__(self) -> None:
        self._read: dict[Path, int] = {}

    def new_lines(self, path: Path) -> Iterator[str]:
        with suppress(FileNotFoundError), path.open("rb") as file:
            file.seek(self._read.get(path, 0))
            while line := file.readline(_LONGEST_LINE):
                self._read[path] = file.tell()
                yield line.decode(errors="replace").rstrip("\r\n")
