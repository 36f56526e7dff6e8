"""Handles output of any size in constant memory."""

import re
from collections.abc import Callable, Sequence
from pathlib import Path
from typing import Self, TextIO

MAX_LOG_BYTES = 50 << 20
_ESCAPES = re.compile(r"\x1b\[[0-?]*[ -/]*[@-~]|\x1b\][^\x07\x1b\n]*(?:\x07|\x1b\\)?")
_CONTROLS = re.compile("[\x00-\x08\x0b-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069\ud800-\udfff]")


def printable(text: str) -> str:
    """`text` without the escapes and control characters that would steer a terminal."""
    return _CONTROLS.sub("", _ESCAPES.sub("", text))


def listed(names: Sequence[str], most: int = 5) -> str:
    """The first few of `names`, for a sentence."""
    text = ", ".join(one_line(name) for name in names[:most])
    if len(names) > most:
        text += f" and {len(names) - most} more"
    return text


def one_line(text: str, width: int = 200) -> str:
    beginning = text[: width * 20]  # enough to fill the line, even if most of it is spaces and escapes
    line = " ".join(printable(beginning).split())
    if len(line) > width:
        return line[: width - 1] + "…"
    return line


class Lines:
    """A sink that calls `on_line` for each line, without its newline. A line past `limit` bytes arrives in pieces."""

    def __init__(self, on_line: Callable[[str], object], limit: int = 8 << 20) -> None:
        self._on_line = on_line
        self._limit = limit
        self._pending = bytearray()

    def __call__(self, chunk: bytes) -> None:
        *ends, rest = chunk.split(b"\n")
        for end in ends:
            self._pending += end
            self._emit()
        self._pending += rest
        if len(self._pending) > self._limit:
            self._emit()

    def flush(self) -> None:
        if self._pending:
            self._emit()

    def _emit(self) -> None:
        line = self._pending.decode(errors="replace")
        self._pending.clear()
        self._on_line(line)


class Excerpt:
    """The two ends of a text, where the first error and the summary are."""

    def __init__(self, head: int = 4000, tail: int = 12000) -> None:
        self._head_size = head
        self._tail_size = tail
        self._head = ""
        self._tail = ""
        self._size = 0

    def add(self, text: str) -> None:
        self._size += len(text)
        room = self._head_size - len(self._head)
        self._head += text[:room]
        self._tail = (self._tail + text[room:])[-self._tail_size :]

    def __str__(self) -> str:
        cut = self._size - len(self._head) - len(self._tail)
        if cut:
            return f"{self._head}\n[… {cut:,} characters cut …]\n{self._tail}"
        return self._head + self._tail


def excerpt(text: str, head: int = 4000, tail: int = 12000) -> str:
    ends = Excerpt(head, tail)
    ends.add(text)
    return str(ends)


class CappedLog:
    """Appends lines to a file, which is made with the first. Past the cap, only those to `keep` are written."""

    def __init__(self, path: Path) -> None:
        self._path = path
        self._file: TextIO | None = None
        self._size = 0

    def write(self, line: str, *, keep: bool = False) -> None:
        if self._file is None:
            self._path.parent.mkdir(parents=True, exist_ok=True)
            self._file = self._path.open("a", encoding="utf-8", errors="replace", buffering=1)
        if keep or self._size <= MAX_LOG_BYTES:
            self._size += self._file.write(line + "\n")
            if not keep and self._size > MAX_LOG_BYTES:
                self._file.write(f"[output past {MAX_LOG_BYTES >> 20} MB is not logged]\n")

    def close(self) -> None:
        if self._file:
            self._file.close()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()
