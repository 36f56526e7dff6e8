"""Private. The one place that turns users' files into text, whatever their encoding and line ends."""

import codecs
import re
from bisect import bisect_left
from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import Path
from typing import NamedTuple

import charset_normalizer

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
_SAMPLE = 64 * 1024
"""An encoding is guessed from at most this many bytes."""

# For each code page, the letters beyond ASCII of each language that is written in it.
_WESTERN = ("àâæçéèêëîïôœùûü", "äöüßé", "áéíóúñüªº", "áâãàçéêíóôõúªº", "àèéìòùïç", "åäöé", "æøåé", "éëïèöü")
_CENTRAL = ("ąćęłńóśźż", "áčďéěíňóřšťúůýž", "áäčďéíĺľňóôŕšťúýž", "áéíóöőúüű", "čćđšž", "ăâîşţ")
_ALPHABETS = {
    "cp1252": _WESTERN,
    "cp1250": _CENTRAL,
    "iso8859-2": _CENTRAL,
    "cp1254": ("çğıöşüâİ",),
    "cp1257": ("ąčęėįšųūž", "āčēģīķļņšūž", "äöõüšž"),
    "mac-roman": _WESTERN,
    "cp850": _WESTERN,
    "cp1251": ("абвгдеёжзийклмнопрстуфхцчшщъыьэюяіїєґ",),
    "koi8-r": ("абвгдеёжзийклмнопрстуфхцчшщъыьэюя",),
    "cp866": ("абвгдеёжзийклмнопрстуфхцчшщъыьэюя",),
}
# Each of these code pages keeps its everyday characters together. The narrower ranges come first.
_EVERYDAY_PAIRS = {
    "cp932": rb"[\x81-\x83\x88-\x98][\x40-\xfc]",
    "cp949": rb"[\xa1\xb0-\xc8][\xa1-\xfe]",
    "gb18030": rb"[\xa1\xa3\xb0-\xd7][\xa1-\xfe]",
    "euc_jp": rb"[\xa1\xa4\xa5\xb0-\xcf][\xa1-\xfe]",
    "big5": rb"[\xa1\xa4-\xc6][\x40-\x7e\xa1-\xfe]",
}
_OTHER_SCRIPTS = ["cp1251", "cp1253", "cp1255", "cp1256", "cp874", "cp932", "euc_jp", "gb18030", "big5", "cp949"]
_PUNCTUATION = "–—‘’“”„«»…•·€£°§©®™×±\u00a0¿¡"
_WORD_BEYOND_ASCII = re.compile(r"[A-Za-z]*[^\x00-\x7f](?:[A-Za-z]|[^\x00-\x7f])*")
_INNER_PUNCTUATION = re.compile(r"(?<=[A-Za-z])[’–—](?=\w)")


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
    """For YAML, where one between double quotes may be part of a title or a file's name."""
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
    if b"\0" in data[:_SAMPLE]:
        return _utf16_byte_order(data[:_SAMPLE]) or "utf-8"
    if _is_mostly_utf8(data):
        return "utf-8"
    lines_beyond_ascii = [line for line in data.splitlines() if not line.isascii()]
    sample = b"\n".join(lines_beyond_ascii[:500])
    return _guess_code_page(sample[:_SAMPLE])


def _utf16_byte_order(sample: bytes) -> str | None:
    """In UTF-16, every other byte of Latin text is zero."""
    even_zeros = sample[::2].count(0)
    odd_zeros = sample[1::2].count(0)
    if abs(even_zeros - odd_zeros) <= len(sample) / 16 or b"\0\0\0" in sample:
        return None
    return "utf-16-be" if even_zeros > odd_zeros else "utf-16-le"


def _is_mostly_utf8(data: bytes) -> bool:
    """A few stray bytes among sound UTF-8 were pasted in, and do not make it another encoding."""
    text = data.decode("utf-8", "surrogateescape")
    strays = len(text) - len(_STRAY_BYTE.sub("", text))
    beyond_ascii = len(text) - len(text.encode("ascii", "ignore"))
    return 2 * strays <= beyond_ascii


def _guess_code_page(sample: bytes) -> str:
    # Statistics need more text than most backlogs have, so an alphabet that fits is asked first.
    fits = {page: _fit(sample.decode(page, "replace"), alphabets) for page, alphabets in _ALPHABETS.items()}
    best = max(fits, key=lambda page: fits[page])
    if fits[best] >= 0.5:
        return best
    for page, everyday_pair in _EVERYDAY_PAIRS.items():
        if _is_mostly(everyday_pair, sample):
            return page
    match = charset_normalizer.from_bytes(sample, cp_isolation=_OTHER_SCRIPTS).best()
    return match.encoding if match else best


def _is_mostly(everyday_pair: bytes, sample: bytes) -> bool:
    """Whether 19 in 20 of the two-byte characters match the pattern."""
    # The group is empty for a character that does not match.
    characters = re.findall(b"(" + everyday_pair + rb")|[\x80-\xff].?", sample)
    unusual = characters.count(b"")
    return len(characters) > 3 and unusual <= len(characters) / 20


def _fit(text: str, alphabets: Iterable[str]) -> float:
    """The share of the words with unusual characters that could be words of one language."""
    words = [_INNER_PUNCTUATION.sub("", word).strip(_PUNCTUATION) for word in _WORD_BEYOND_ASCII.findall(text)]
    most = 0
    for alphabet in alphabets:
        fitting = sum(_is_word(word, alphabet) for word in words)
        most = max(most, fitting)
    return most / max(len(words), 1)


def _is_word(word: str, alphabet: str) -> bool:
    unusual = [letter for letter in word if not letter.isascii()]
    if not unusual:
        return True
    is_cyrillic = "а" in alphabet
    if is_cyrillic and len(unusual) < len(word):
        return False
    if not is_cyrillic and len(unusual) >= max(len(word), 2):
        return False  # a Latin word has plain letters too
    if len(word) > 1 and not (word[1:].islower() or word.isupper()):
        return False  # a capital in the middle of a word is a sign of the wrong code page
    return all(letter in alphabet or letter.lower() in alphabet for letter in unusual)
