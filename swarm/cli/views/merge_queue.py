"""A run's merge queue in a few words, for the live view and `swarm stats`."""

from swarm.cli.views.words import counted, short
from swarm.coordinator.state.queue_facts import QueueFacts


def describe_queue(facts: QueueFacts) -> str:
    parts = [f"{counted(len(facts.landed), 'scope')} landed", f"tip {short(facts.tip)}"]
    if facts.queue:
        parts.append(f"{len(facts.queue)} queued")
    if facts.mending:
        parts.append(f"{len(facts.mending)} being retried")
    parts.append(counted(sum(facts.mends.values()), "retry", "retries"))
    return ", ".join(parts)
