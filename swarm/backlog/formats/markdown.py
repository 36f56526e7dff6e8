"""Markdown and plain text, as people write them by hand. It takes whatever no other format recognizes."""

from swarm.backlog.draft import Reading
from swarm.backlog.source import Format, Source


def read(source: Source) -> Reading:
    return source.markdown.read("markdown", "Markdown")


FORMAT = Format("markdown", lambda source: True, read, takes_unit=True)
