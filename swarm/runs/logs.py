"""A run's files, and its logs as they grow."""

from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path

_LONGEST_LINE = 1 << 20


class LogReader:
    """Remembers how far it has read each file."""

    def __init__(self) -> None:
        self._offsets: dict[Path, int] = {}

    def new_lines(self, path: Path) -> Iterator[str]:
        with suppress(FileNotFoundError), path.open("rb") as file:
            file.seek(self._offsets.get(path, 0))
            while line := file.readline(_LONGEST_LINE):
                self._offsets[path] = file.tell()
                yield line.decode(errors="replace").rstrip("\r\n")


def files_written(folder: Path) -> list[Path]:
    """The files in a run's folder, without its locks and hidden files."""
    found = sorted(folder.rglob("[!.]*"))
    return [path for path in found if path.is_file() and path.suffix != ".lock"]
