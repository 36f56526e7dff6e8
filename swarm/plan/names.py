"""Scope ids, which also name files, branches and addresses."""

import hashlib
import re
import unicodedata
from collections.abc import Container

_LONGEST = 60
_VALID = re.compile(r"(?!.*\.\.)[a-z0-9][a-z0-9_.-]{0,99}(?<!\.)(?<!\.lock)")
_UNDECOMPOSED = str.maketrans({"æ": "ae", "œ": "oe", "ø": "o", "ł": "l", "đ": "d", "ð": "d", "þ": "th", "ı": "i"})


def is_scope_id(text: str) -> bool:
    return _VALID.fullmatch(text) is not None


def scope_id(text: str, taken: Container[str]) -> str:
    """A valid id that is not in `taken`. A hash, not a count, tells alike texts apart, so reordering keeps ids."""
    letters = _without_accents(text)
    whole = re.sub(r"[^a-z0-9_.]+|\.{2,}|\.(?=lock)", "-", letters)  # git refuses `..` and `.lock` in a ref
    whole = re.sub(r"-[-.]+|\.-+", "-", whole).strip("-._")
    slug = whole[:_LONGEST].rstrip("-._")
    lost_letters = any(letter.isalnum() and not letter.isascii() for letter in letters)
    if slug and slug == whole and not lost_letters and slug not in taken:
        return slug

    digest = hashlib.sha256(unicodedata.normalize("NFC", text).encode(errors="replace")).hexdigest()[:6]
    stem = f"{slug or 'task'}-{digest}"
    name = stem
    count = 1
    while name in taken:
        count += 1
        name = f"{stem}-{count}"
    return name


def _without_accents(text: str) -> str:
    decomposed = unicodedata.normalize("NFKD", text).casefold().translate(_UNDECOMPOSED)
    return "".join(letter for letter in decomposed if not unicodedata.combining(letter))
