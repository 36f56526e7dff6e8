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

SIZE_LIMIT = 20 * 1024 * 1024

# UTF-32 comes first because its little-endian mark starts with that of UTF-16.
_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32-le",
    codecs.BOM_UTF32_BE: "utf-32-be",
    codecs.BOM_UTF8: "utf-8",
    codecs.BOM_UTF16_LE: "utf-16-le",
    codecs.BOM_UTF16_BE: "utf-16-be",
}
_LINE_END = re.compile(r"\r\n?|\n")
_STRAY_BYTE = re.compile("[\udc80-\udcff]")
_SAMPLE = 1 << 16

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
        size = f"{limit >> 20} MB" if limit >= 1 << 20 else f"{limit:,} bytes"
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
    return bytes([ord(stray[0]) & 0xFF]).decode("cp1252", "replace")


def _mark(data: bytes) -> bytes:
    return next((mark for mark in _MARKS if data.startswith(mark)), b"")


def _errors(encoding: str) -> str:
    return "strict" if encoding.startswith(("utf-16", "utf-32")) else "surrogateescape"


def _guess_encoding(data: bytes) -> str:
    """For a file without a byte order mark."""
    if b"\0" in data[:_SAMPLE]:
        return _utf16_byte_order(data[:_SAMPLE]) or "utf-8"
    if _is_mostly_utf8(data):
        return "utf-8"
    telling_lines = [line for line in data.splitlines() if not line.isascii()]
    return _guess_code_page(b"\n".join(telling_lines[:500])[:_SAMPLE])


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
    for page, pair in _EVERYDAY_PAIRS.items():
        characters = re.findall(b"(" + pair + rb")|[\x80-\xff].?", sample)
        unusual = characters.count(b"")
        if len(characters) > 3 and unusual <= len(characters) / 20:
            return page
    match = charset_normalizer.from_bytes(sample, cp_isolation=_OTHER_SCRIPTS).best()
    return match.encoding if match else best


def _fit(text: str, alphabets: Iterable[str]) -> float:
    """The share of the words with unusual characters that could be words of one language."""
    words = [_INNER_PUNCTUATION.sub("", word).strip(_PUNCTUATION) for word in _WORD_BEYOND_ASCII.findall(text)]
    most = max(sum(_is_word(word, alphabet) for word in words) for alphabet in alphabets)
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
        return False
    return all(letter in alphabet or letter.lower() in alphabet for letter in unusual)
