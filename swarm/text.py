"""Private. The one place that turns users' files into text, whatever their encoding and line ends."""

import codecs
import re
from bisect import bisect_left
from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import Path
from typing import NamedTuple

from swarm_runner.errors import SwarmError

_MEGABYTE = 1024 * 1024
SIZE_LIMIT = 20 * _MEGABYTE

# UTF-32 comes first because its little-endian mark starts with that of UTF-16.
_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32-le",
    codecs.BOM_UTF32_BE: "utf-32-be",
    codecs.BOM_UTF8: "utf-8",
    codecs.BOM_UTF16_LE: "utf-16-le",
    codecs.BOM_UTF16_BE: "utf-16-be",
}
CURLY_QUOTES = ("“", "”", "„", "‘")
"""Without ’, which is also an apostrophe."""
_NO_BREAK_SPACE = re.compile("[\u00a0\u202f]")
_QUOTED_OR_NO_BREAK_SPACE = re.compile(rf'(?P<quoted>"(?:[^"\\\n]|\\.)*+"?)|{_NO_BREAK_SPACE.pattern}')
_LINE_END = re.compile(r"\r\n?|\n")
_STRAY_BYTE = re.compile("[\udc80-\udcff]")
"""What the `surrogateescape` error handler makes of a byte that it cannot decode."""


@dataclass(frozen=True, slots=True)
class Decoded:
    text: str
    """With "\\n" line ends and no byte order mark."""
    encoding: str


class Edit(NamedTuple):
    """Puts `text` in place of `Decoded.text[start:end]`."""

    start: int
    end: int
    text: str


def read_text(path: Path, *, limit: int = SIZE_LIMIT) -> Decoded:
    return decode(read_bytes(path, limit=limit), str(path))


def read_bytes(path: Path, *, limit: int = SIZE_LIMIT) -> bytes:
    try:
        with path.open("rb") as file:
            return within_limit(file.read(limit + 1), str(path), limit)
    except FileNotFoundError:
        raise SwarmError(f"{path} does not exist; check the path.") from None
    except OSError as error:
        raise SwarmError(f"Cannot read {path}: {error.strerror}.") from None


def within_limit(data: bytes, name: str, limit: int = SIZE_LIMIT) -> bytes:
    if len(data) > limit:
        size = f"{limit:,} bytes"
        if limit >= _MEGABYTE:
            size = f"{limit // _MEGABYTE} MB"
        raise SwarmError(f"{name} is larger than the limit of {size}; split it.")
    return data


def decode(data: bytes, name: str) -> Decoded:
    mark = _mark(data)
    encoding = _MARKS.get(mark) or _guess_encoding(data)
    not_text = SwarmError(f"{name} is not a text file; save it as UTF-8 text.")
    try:
        text = data[len(mark) :].decode(encoding, _errors(encoding))
    except UnicodeDecodeError:
        raise not_text from None
    if "\0" in text:
        raise not_text
    text = _STRAY_BYTE.sub(_as_windows_character, text)
    return Decoded(text.replace("\r\n", "\n").replace("\r", "\n"), encoding)


def with_plain_spaces(text: str) -> str:
    """Text that is copied from a web page or a chat brings no-break spaces, at which no shell or parser splits."""
    return _NO_BREAK_SPACE.sub(" ", text)


def with_plain_spaces_outside_quotes(source: str) -> str:
    """Makes odd spaces plain in YAML, but for those in double quotes, which may be part of a title or a name."""
    return _QUOTED_OR_NO_BREAK_SPACE.sub(lambda found: found["quoted"] or " ", source)


def fix_for_pasted_text(text: str, line_number: int) -> str | None:
    """Advice for a line that a parser refused, if it shows that it came from a chat or a word processor."""
    lines = text.split("\n")
    if not 1 <= line_number <= len(lines):
        return None
    line = lines[line_number - 1]
    if line.startswith("```"):
        return "remove the lines of backticks around the text"
    if _NO_BREAK_SPACE.search(line):
        return "that line has a no-break space, so type its spaces again"
    if any(quote in line for quote in CURLY_QUOTES):
        return 'that line has curly quotes, so write " in their place'
    return None


def apply_edits(data: bytes, encoding: str, edits: Iterable[Edit]) -> bytes:
    """Every byte outside the edits is copied. New lines end like the line that they follow."""
    errors = _errors(encoding)
    mark = _mark(data)
    written = data[len(mark) :].decode(encoding, errors)
    # Edits count a CRLF as one character. These are the places of the CRLFs, counted in that way.
    crlfs = [match.start() - count for count, match in enumerate(re.finditer("\r\n", written))]
    first_line_end = _LINE_END.search(written)

    pieces = [mark]
    character = 0  # how far `written` has been copied
    byte = len(mark)  # the same place in `data`
    for edit in sorted(edits):
        start = max(character, edit.start + bisect_left(crlfs, edit.start))
        end = max(character, edit.end + bisect_left(crlfs, edit.end))
        kept_bytes = len(written[character:start].encode(encoding, errors))
        replaced_bytes = len(written[start:end].encode(encoding, errors))
        line_end = _LINE_END.match(written, end) or first_line_end
        new_text = edit.text.replace("\n", line_end[0] if line_end else "\n")
        pieces.append(data[byte : byte + kept_bytes])
        pieces.append(new_text.encode(encoding, "replace"))
        byte += kept_bytes + replaced_bytes
        character = end
    pieces.append(data[byte:])
    return b"".join(pieces)


def _as_windows_character(stray: re.Match[str]) -> str:
    """A stray byte is most often a quote or a dash that was pasted in on Windows."""
    byte = stray[0].encode("ascii", "surrogateescape")
    return byte.decode("cp1252", "replace")


def _mark(data: bytes) -> bytes:
    """The byte order mark that the data starts with, if any."""
    for mark in _MARKS:
        if data.startswith(mark):
            return mark
    return b""


def _errors(encoding: str) -> str:
    """The error handler that keeps stray bytes, where the encoding allows that."""
    if encoding.startswith(("utf-16", "utf-32")):
        return "strict"
    return "surrogateescape"


def _guess_encoding(data: bytes) -> str:
    """For a file without a byte order mark."""
    if b"\0" not in data and _is_mostly_utf8(data):
        return "utf-8"
    import chardet  # noqa: PLC0415 (nearly every file is UTF-8, and each command starts sooner without it)

    return codecs.lookup(chardet.detect(data, prefer_superset=True)["encoding"] or "utf-8").name


def _is_mostly_utf8(data: bytes) -> bool:
    """A few stray bytes among sound UTF-8 were pasted in, and do not make it another encoding."""
    text = data.decode("utf-8", "surrogateescape")
    strays = len(text) - len(_STRAY_BYTE.sub("", text))
    beyond_ascii = len(text) - len(text.encode("ascii", "ignore"))
    return 2 * strays <= beyond_ascii
