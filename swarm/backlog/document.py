"""A backlog's text without the notes that swarm left in it, so that a note can never change how it is read."""

import re
from bisect import bisect_left, bisect_right
from functools import cached_property
from itertools import accumulate
from typing import NamedTuple

from swarm.backlog.limits import check_limit
from swarm.text import Edit, decode
from swarm_runner.system.output import one_line

_NOTE = r"\[swarm: failed[^\]\n]{0,1000}\]"
_NOTES = re.compile(rf"\n[ \t]*[-*+#] {_NOTE}(?=\n|\Z)| ?{_NOTE}")
# Whatever would end a note, a string or a table cell.
_HARMLESS = str.maketrans({"[": "(", "]": ")", '"': "'", "\\": "/", "|": "/"})


class Note(NamedTuple):
    at: int
    """Where it would be in `Document.text`."""
    removal: Edit
    text: str


def failure_note(error: str | None, saved_ref: str | None) -> str:
    cause = re.sub(r"<(?=\S)", "< ", one_line(error or "", 200)).rstrip(".")
    saved = f". Saved at {one_line(saved_ref, 300)}" if saved_ref else ""
    return f"[swarm: failed{(f': {cause}' * bool(cause) + saved).translate(_HARMLESS)}]"


class Document:
    def __init__(self, data: bytes, name: str) -> None:
        decoded = decode(data, name)
        check_limit(name, decoded.text.count("\n"), "lines")
        self.data = data
        self.name = name
        self.encoding = decoded.encoding
        self.text = decoded.text.replace("\u00a0", " ")
        self.notes: list[Note] = []
        self._cut = [0]
        if "[swarm: failed" in self.text:
            for match in _NOTES.finditer(self.text):
                self.notes.append(Note(match.start() - self._cut[-1], Edit(*match.span(), ""), match[0]))
                self._cut.append(self._cut[-1] + len(match[0]))
            self.text = _NOTES.sub("", self.text)
        self._places = [note.at for note in self.notes]
        self._cut_lines = [note.at for note in self.notes if note.text[0] == "\n"]

    @cached_property
    def lines(self) -> list[str]:
        return self.text.split("\n")

    @cached_property
    def starts(self) -> list[int]:
        """The offset of each line, and one more."""
        return [0, *accumulate(len(line) + 1 for line in self.lines)]

    def line_at(self, offset: int) -> int:
        """The number that an editor shows."""
        return bisect_right(self.starts, offset) + bisect_left(self._cut_lines, offset)

    def line_number(self, index: int) -> int:
        return self.line_at(self.starts[index])

    def end_of(self, index: int) -> int:
        return self.starts[index + 1] - 1

    def in_file(self, edit: Edit) -> Edit:
        """The same edit, for the text that has its notes."""
        start, end = (at + self._cut[bisect_left(self._places, at)] for at in (edit.start, edit.end))
        return Edit(start, end, edit.text)
