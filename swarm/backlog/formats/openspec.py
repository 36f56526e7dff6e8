"""OpenSpec's `tasks.md`: `- [ ] 2.1 Store tags`, under `## 2. Tags`. Each section builds on those before it."""

import re
from itertools import groupby

from swarm.backlog.draft import Draft, Implied, Reading
from swarm.backlog.order import in_turn
from swarm.backlog.source import Format, Source

_NUMBERED = re.compile(r"\d+\. ")


def recognizes(source: Source) -> bool:
    """A TODO.md can look the same and have topics for headings, so the file's place or name has to agree."""
    if not source.markdown.has_numbered_boxes:
        return False
    if "openspec" in source.path.absolute().parts:
        return True
    in_numbered_sections = all(any(map(_NUMBERED.match, entry.context.section)) for entry in source.markdown.candidates)
    return in_numbered_sections and source.path.name == "tasks.md"


def read(source: Source) -> Reading:
    reading = source.markdown.read("openspec", "an OpenSpec task list")
    reading.order = _order
    return reading


def _order(drafts: list[Draft]) -> list[Implied]:
    sections = groupby(drafts, key=lambda draft: draft.task.id.partition(".")[0])
    return in_turn((list(members) for _, members in sections), "that is in an earlier section of the change")


FORMAT = Format("openspec", recognizes, read, takes_unit=True)
