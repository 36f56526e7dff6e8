"""An agent's word that it is blocked, that its task was done already, or that a person should look at something."""

import re
from typing import Literal, NamedTuple

from swarm_runner.model import AttemptError
from swarm_runner.system.output import printable

_IN_A_MESSAGE = re.compile(
    r"^[ \t*_`#-]*SWARM (?P<kind>BLOCKED|ALREADY DONE)[*_]*:[*_\s]*(?P<text>\S.*(?:\n.+)*)", re.MULTILINE
)
_NOTE = re.compile(
    r"^[ \t*_`#>\d.-]*SWARM NOTE[*_]*:[*_ \t]*(?P<text>.*(?:\n(?![\W\d]*SWARM |[-*] ).+)*)\n?", re.MULTILINE
)
_LONGEST_TEXT = 2000
LONGEST_NOTE = 600
MOST_NOTES = 10


class Declaration(NamedTuple):
    kind: Literal["blocked", "already_done"]
    text: str

    def as_error(self) -> AttemptError:
        text = " ".join(printable(self.text[:_LONGEST_TEXT]).split())
        if self.kind == "blocked":
            return AttemptError("question", f"Blocked: {text}", text)
        return AttemptError("already_done", f"Already done, its agent says: {text}")


def declared_in(message: str) -> Declaration | None:
    """An agent that cannot run commands says it in its last message, at the start of a line."""
    found = list(_IN_A_MESSAGE.finditer(message))
    if not found:
        return None
    text = found[-1]["text"].strip().removesuffix("**")
    if found[-1]["kind"] == "BLOCKED":
        return Declaration("blocked", text)
    return Declaration("already_done", text)


def split_off_notes(message: str) -> tuple[str, list[str]]:
    """The message without its notes, which are no part of a commit's message, and those. A note may wrap."""
    notes = [found["text"].strip().removesuffix("**") for found in _NOTE.finditer(message)]
    rest = _NOTE.sub("", message).strip() if notes else message
    return rest, [note for note in notes if note.lower().rstrip(".") not in ("", "none", "n/a")]
