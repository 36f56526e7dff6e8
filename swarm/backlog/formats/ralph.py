"""ralph's `prd.json`: user stories with `passes`, which it works through one by one, by priority."""

from functools import partial

from swarm.backlog.draft import Reading
from swarm.backlog.order import one_by_one_unless_stated
from swarm.backlog.source import Format, Source


def recognizes(source: Source) -> bool:
    return source.holds_records and (source.lists.has_top_key("userStories") or "passes" in source.lists.keys)


def read(source: Source) -> Reading:
    reading = Reading("ralph", "a ralph PRD")
    source.lists.read(reading, done_key="passes")
    reading.drafts.sort(key=lambda draft: -draft.task.priority)
    reading.order = partial(one_by_one_unless_stated, reason="ralph's stories follow each other by priority")
    return reading


FORMAT = Format("ralph", recognizes, read)
