"""Private. The one place that turns users' files into text, whatever their encoding and line ends."""

import codecs
import re
from bisect import bisect_left
from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import Path
from typing import NamedTuple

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
_PUNCTUATION = "–—‘’“”„«»…•·€£°§©®™×±\u00a0"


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
    try:
        text = data[len(mark) :].decode(encoding, _errors(encoding))
    except UnicodeDecodeError:
        text = "\0"
    if "\0" in text:
        raise SwarmError(f"{name} is not a text file; save it as UTF-8 text.")
    text = _STRAY_BYTE.sub(lambda match: bytes([ord(match[0]) & 0xFF]).decode("cp1252", "replace"), text)
    return Decoded(text.replace("\r\n", "\n").replace("\r", "\n"), encoding)


def apply_edits(data: bytes, encoding: str, edits: Iterable[Edit]) -> bytes:
    """Every byte outside the edits is copied. New lines end like the line that they follow."""
    position = len(_mark(data))
    errors = _errors(encoding)
    written = data[position:].decode(encoding, errors)
    pairs = [match.start() - count for count, match in enumerate(re.finditer("\r\n", written))]
    first_end = _LINE_END.search(written)
    pieces, cursor = [data[:position]], 0
    for edit in sorted(edits):
        start, end = (max(cursor, at + bisect_left(pairs, at)) for at in (edit.start, edit.end))
        line_end = _LINE_END.match(written, end) or first_end
        kept = len(written[cursor:start].encode(encoding, errors))
        pieces.append(data[position : position + kept])
        pieces.append(edit.text.replace("\n", line_end[0] if line_end else "\n").encode(encoding, "replace"))
        position += kept + len(written[start:end].encode(encoding, errors))
        cursor = end
    return b"".join([*pieces, data[position:]])


def _mark(data: bytes) -> bytes:
    return next((mark for mark in _MARKS if data.startswith(mark)), b"")


def _errors(encoding: str) -> str:
    return "strict" if encoding.startswith(("utf-16", "utf-32")) else "surrogateescape"


def _guess_encoding(data: bytes) -> str:
    start = data[:_SAMPLE]
    if b"\0" in start:
        even, odd = start[::2].count(0), start[1::2].count(0)
        wide = abs(even - odd) > len(start) / 16 and b"\0\0\0" not in start
        return "utf-8" if not wide else "utf-16-be" if even > odd else "utf-16-le"
    text = data.decode("utf-8", "surrogateescape")
    # A few stray bytes among sound UTF-8 were pasted in, and do not make it another encoding.
    strays = len(text) - len(_STRAY_BYTE.sub("", text))
    if not strays or 2 * strays <= len(text) - len(text.encode("ascii", "ignore")):
        return "utf-8"
    sample = b"\n".join([line for line in data.splitlines() if not line.isascii()][:500])[:_SAMPLE]
    # Statistics need more text than most backlogs have, so an alphabet that fits is asked first.
    fits = {page: _fit(sample.decode(page, "replace"), alphabets) for page, alphabets in _ALPHABETS.items()}
    best = max(fits, key=fits.__getitem__)
    if fits[best] >= 0.5:
        return best
    for page, pair in _EVERYDAY_PAIRS.items():
        characters = re.findall(b"(" + pair + rb")|[\x80-\xff].?", sample)
        if len(characters) > 3 and characters.count(b"") <= len(characters) / 20:
            return page
    from charset_normalizer import from_bytes

    match = from_bytes(sample, cp_isolation=_OTHER_SCRIPTS).best()
    return match.encoding if match else best


def _fit(text: str, alphabets: Iterable[str]) -> float:
    """The share of the words with unusual characters that could be words of one language."""
    pieces = re.findall(f"[A-Za-z]*[^\0-\x7f][^\0-@[-`{{-\x7f]*", text)  # noqa: F541
    words = [re.sub("(?<=[A-Za-z])[’–—](?=\\w)", "", piece).strip(_PUNCTUATION + "¿¡") for piece in pieces]

    def is_word(word: str, alphabet: str) -> bool:
        unusual = [letter for letter in word if not letter.isascii()]
        shaped = len(unusual) == len(word) if "а" in alphabet else len(unusual) < max(len(word), 2)
        cased = len(word) < 2 or word[1:].islower() or word.isupper()
        return not unusual or (shaped and cased and all({c, c.lower()} & set(alphabet) for c in unusual))

    return max(sum(is_word(word, alphabet) for word in words) for alphabet in alphabets) / max(len(words), 1)
