"""A run's line in a few words, for the live view and `swarm stats`."""

from swarm.cli.views.words import counted, short
from swarm.coordinator.state.line_facts import LineFacts


def describe_line(line: LineFacts) -> str:
    parts = [f"{len(line.landed)} landed", f"tip {short(line.tip)}"]
    if line.queue:
        parts.append(f"{len(line.queue)} queued")
    if line.mending:
        parts.append(f"{len(line.mending)} mending")
    parts.append(counted(sum(line.mends.values()), "mend"))
    return ", ".join(parts)
