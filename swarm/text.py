"""Private. The one place that turns users' files into text, whatever their encoding and line ends."""

import codecs
from dataclasses import dataclass
from pathlib import Path

from swarm_runner.errors import SwarmError

SIZE_LIMIT = 20 * 1024 * 1024

# UTF-32 comes first because its little-endian mark starts with that of UTF-16.
_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32-le",
    codecs.BOM_UTF32_BE: "utf-32-be",
    codecs.BOM_UTF8: "utf-8",
    codecs.BOM_UTF16_LE: "utf-16-le",
    codecs.BOM_UTF16_BE: "utf-16-be",
}


@dataclass(frozen=True, slots=True)
class Decoded:
    text: str
    """With "\\n" line ends and no byte order mark."""
    encoding: str


def read_text(path: Path, *, limit: int = SIZE_LIMIT) -> Decoded:
    try:
        with path.open("rb") as file:
            data = file.read(limit + 1)
    except FileNotFoundError:
        raise SwarmError(f"{path} does not exist; check the path.") from None
    except OSError as error:
        raise SwarmError(f"Cannot read {path}: {error.strerror}.") from None
    if len(data) > limit:
        raise SwarmError(f"{path} is larger than the limit of {limit} bytes; split it.")
    return decode(data, str(path))


def decode(data: bytes, name: str) -> Decoded:
    mark = next((mark for mark in _MARKS if data.startswith(mark)), b"")
    encoding = _MARKS.get(mark, "utf-8")
    try:
        text = data[len(mark) :].decode(encoding)
    except UnicodeDecodeError:
        from charset_normalizer import from_bytes

        best = from_bytes(data).best()
        text, encoding = (str(best), best.encoding) if best else ("\0", "")
    if "\0" in text:
        raise SwarmError(f"{name} is not a text file; save it as UTF-8 text.")
    return Decoded(text.replace("\r\n", "\n").replace("\r", "\n"), encoding)
