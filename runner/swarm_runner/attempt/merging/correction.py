"""A merge retry keeps its task's summary, and can say what the merge has made untrue in it."""

import re
from collections.abc import Sequence
from dataclasses import replace

from swarm_runner.git.message_parts import parse_message

_LEAD = "Changed to fit other work:"
_CORRECTION = re.compile(r"^\W*SWARM CORRECTION:\**(?P<text>.*)", re.MULTILINE | re.DOTALL)


def correction_in(reply: str) -> str:
    """A paragraph to put below the summary, or nothing."""
    found = _CORRECTION.search(reply)
    text = found["text"].strip() if found else ""
    return f"{_LEAD} {' '.join(text.split())}" if text else ""


def corrected_summary(summary: str, correction: str) -> str:
    if not correction:
        return summary
    return "\n\n".join([*_uncorrected(summary.split("\n\n")), correction])


def corrected_message(message: str, correction: str) -> str:
    """A message with no prose of its own stays as it is, since the corrected summary becomes its body."""
    parsed = parse_message(message)
    if not correction or not parsed.has_prose:
        return message
    return str(replace(parsed, body=(*_uncorrected(parsed.body), correction)))


def _uncorrected(paragraphs: Sequence[str]) -> list[str]:
    """A new correction replaces the earlier one, which it may contradict."""
    return [paragraph for paragraph in paragraphs if not paragraph.startswith(_LEAD)]
