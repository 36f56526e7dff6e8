"""Markdown inside a line: code spans, links and emphasis."""

import re
import unicodedata

_CODE = re.compile(r"``.{1,1000}?``|`[^`]{1,1000}`", re.DOTALL)
_LINK = re.compile(r"\[([^\[\]]{1,300})\]\([^()\s]{0,1000}\)")
_DECORATION = re.compile(r"~~|\*\*(?![/*])(?<!/\*\*)|</?(?:s|del|strike|b|br ?/?)>|<!--.{0,500}?-->")


def mask_code(text: str) -> str:
    """The same length, with nothing in a code span that could be read as a mark."""
    return _CODE.sub(lambda span: "`" + "¤" * (len(span[0]) - 2) + "`", text)


def plain(text: str) -> str:
    """One line, without emphasis and link targets. Code spans stay as they are."""
    text = _LINK.sub(r"\1", text)
    for decoration in reversed(list(_DECORATION.finditer(mask_code(text)))):
        gap = " " if decoration[0].startswith("<br") else ""
        text = text[: decoration.start()] + gap + text[decoration.end() :]
    return unicodedata.normalize("NFC", " ".join(text.split()))
