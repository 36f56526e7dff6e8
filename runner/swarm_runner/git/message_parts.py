"""Takes a commit message apart, and makes one message of several, as a squash needs."""

import re
from collections.abc import Collection, Iterable, Sequence
from dataclasses import dataclass, replace

from swarm_runner.git.sanitizing import is_closing_line, sanitize_message

_TRAILER = re.compile(r"[A-Za-z][A-Za-z0-9-]*:[ \t]+\S")
_CREDIT_OR_ID = re.compile(r"([A-Za-z-]+-by|Change-Id): ", re.IGNORECASE)
_BREAKING_CHANGE = re.compile(r"BREAKING CHANGES?:")
_SWARMS_TRAILER = re.compile(r"Swarm-(Task|Scope): ")
_LISTED_SUBJECT = re.compile(r"\* .*")
_AUTOSQUASH = ("fixup! ", "squash! ", "amend! ")


@dataclass(frozen=True)
class Message:
    subject: str = ""
    body: tuple[str, ...] = ()
    """Its paragraphs."""
    footers: tuple[str, ...] = ()
    """`BREAKING CHANGE: ...` and `Fixes #3`. Among the trailers, they would keep git from reading any."""
    trailers: tuple[str, ...] = ()

    def __str__(self) -> str:
        paragraphs = [self.subject, *self.body, *self.footers, "\n".join(self.trailers)]
        return "\n\n".join(filter(None, paragraphs)).replace("\0", "")

    @property
    def has_prose(self) -> bool:
        """Whether the body holds more than the subjects of squashed commits."""
        return not all(map(_LISTED_SUBJECT.fullmatch, self.body))

    @property
    def is_by_swarm(self) -> bool:
        return any(map(_SWARMS_TRAILER.match, self.trailers))

    def with_trailers(self, added: Iterable[str]) -> "Message":
        return replace(self, trailers=_once_each([*self.trailers, *added]))

    def sanitized(self, allowed: Collection[str]) -> "Message":
        """The message with no command in its prose. A footer or a trailer that closes an issue is meant, and stays."""
        footers = [footer if is_closing_line(footer) else sanitize_message(footer, allowed) for footer in self.footers]
        trailers = [line if is_closing_line(line) else sanitize_message(line, allowed) for line in self.trailers]
        return Message(
            subject=sanitize_message(self.subject, allowed),
            body=tuple(sanitize_message(paragraph, allowed) for paragraph in self.body),
            footers=tuple(footers),
            trailers=tuple(filter(_TRAILER.match, trailers)),  # `skip-checks` is no trailer any more
        )


def parse_message(text: str) -> Message:
    heading, *paragraphs = re.split(r"\n(?:[ \t\r]*\n)+", text.strip())
    subject, _, rest = heading.partition("\n")
    if rest:
        paragraphs.insert(0, rest)

    body: list[str] = []
    footers: list[str] = []
    trailers: list[str] = []
    for number, paragraph in enumerate(paragraphs, start=1):
        entries = _entries(paragraph)
        is_trailer_block = number == len(paragraphs) and all(map(_is_footer_or_trailer, entries))
        is_quoted = bool(body) and body[-1].endswith(":")
        may_close = not is_quoted and all(_is_footer_or_trailer(later) for later in paragraphs[number:])
        prose: list[str] = []
        is_in_a_footer = False
        for entry in entries:
            # `git commit -m A -m B` puts each trailer in a paragraph of its own.
            if _CREDIT_OR_ID.match(entry) or (is_trailer_block and _TRAILER.match(entry)):
                trailers.append(entry)
            elif _BREAKING_CHANGE.match(entry) or (may_close and not prose and is_closing_line(entry)):
                footers.append(entry)
                is_in_a_footer = True
            elif is_in_a_footer:
                footers[-1] += f"\n{entry}"
            else:
                prose.append(entry)
        if prose:
            body.append("\n".join(prose))
    return Message(subject.strip(), tuple(body), tuple(footers), tuple(trailers))


def squashed(messages: Sequence[Message]) -> Message:
    """One message under the first one's subject, without swarm's own trailers. Its body lists later subjects."""
    if not messages:
        return Message()
    first, *later = messages
    agent_wrote_a_body = any(message.has_prose and not message.is_by_swarm for message in messages)
    body = list(first.body)
    for message in later:
        # Swarm commits what an agent left under the task's title, with its summary.
        if message.is_by_swarm and agent_wrote_a_body:
            continue
        if not message.is_by_swarm and message.subject != first.subject and not message.subject.startswith(_AUTOSQUASH):
            body.append(f"* {message.subject}")
        body += message.body
    footers = [footer for message in messages for footer in message.footers]
    trailers = [line for message in messages for line in message.trailers if not _SWARMS_TRAILER.match(line)]
    return Message(first.subject, distinct_paragraphs(body), tuple(dict.fromkeys(footers)), _once_each(trailers))


def distinct_paragraphs(paragraphs: Iterable[str]) -> tuple[str, ...]:
    """The paragraphs without repeats, however they are wrapped."""
    kept: dict[str, str] = {}
    for paragraph in paragraphs:
        kept.setdefault(" ".join(paragraph.split()), paragraph)
    return tuple(kept.values())


def _entries(paragraph: str) -> list[str]:
    """Its lines. An indented one continues the line above."""
    return re.split(r"\n(?![ \t])", paragraph)


def _is_footer_or_trailer(text: str) -> bool:
    line = text.partition("\n")[0]
    return bool(_TRAILER.match(line) or _BREAKING_CHANGE.match(line)) or is_closing_line(line)


def _once_each(trailers: Iterable[str]) -> tuple[str, ...]:
    kept: dict[str, str] = {}
    for trailer in trailers:
        identity = " ".join(trailer.casefold().split())
        if identity.startswith("change-id:"):  # Gerrit refuses a commit that has two
            identity = "change-id"
        kept.setdefault(identity, trailer)
    return tuple(kept.values())
