"""ralphy's YAML: titles with `completed`. Tasks of one `parallel_group` go side by side, and the groups in turn."""

from collections import defaultdict

from swarm.backlog.draft import Reading
from swarm.backlog.order import in_turn
from swarm.backlog.source import Format, Source


def recognizes(source: Source) -> bool:
    if not source.holds_records:
        return False
    return "parallel_group" in source.lists.keys or (source.syntax == "yaml" and "completed" in source.lists.keys)


def read(source: Source) -> Reading:
    reading = Reading("ralphy", "ralphy tasks")
    groups = defaultdict(list)
    for record, draft, _ in source.lists.read(reading):
        group = record.text("parallel_group")
        if group.isdecimal() and len(group) < 10 and int(group) > 0:
            groups[int(group)].append(draft)
            draft.task.section = draft.task.section or (f"Group {group}",)
    if groups:
        steps = [groups[number] for number in sorted(groups)]
        reading.order = lambda drafts: in_turn(steps, "that is in an earlier parallel_group")
    return reading


FORMAT = Format("ralphy", recognizes, read)
