"""A run's events in words."""

import time
from typing import Any

from swarm.store.events import Entry
from swarm_runner.system.output import one_line


def narrate(event: Entry) -> tuple[str, str] | None:
    """A line and its style, or None for an event that a person need not see."""
    told = _tell(event.type, event.data)
    return told and (f"{clock(event.at)} {one_line(told[0], 400)}", told[1])


def clock(at: float) -> str:
    return time.strftime("%H:%M:%S", time.localtime(at))


def duration(seconds: float) -> str:
    minutes, rest = divmod(int(seconds), 60)
    if seconds < 10:
        return f"{max(seconds, 0):.1f}s"
    return (
        f"{rest}s"
        if not minutes
        else f"{minutes}m{rest:02}s"
        if minutes < 60
        else f"{minutes // 60}h{minutes % 60:02}m"
    )


def _tell(kind: str, data: dict[str, Any]) -> tuple[str, str] | None:
    scope = data.get("scope")
    match kind:
        case "attempt.assigned":
            return f"▸ {scope} started on {data['actor']}" + (" again" if data["number"] > 1 else ""), "dim"
        case "attempt.checkpoint" if "from_run" in data:
            return f"· {scope} was finished by run {data['from_run']}, and needs no agent", "dim"
        case "scope.done":
            return f"✓ {scope} done: {data['branch']}", "green"
        case "scope.retrying" if "feedback" in data:
            return f"↻ {scope} will be retried: {data['feedback'].splitlines()[0]}", "yellow"
        case "scope.failed":
            return f"✗ {scope} failed: {data['error']}", "red"
        case "scope.skipped":
            return f"- {scope} skipped: {data['error']}", "yellow"
        case "scope.cancelled":
            return f"- {scope} cancelled", "yellow"
        case "actor.lost":
            return f"! {data['actor']} died: its work is saved, and it starts again", "yellow"
        case "agent.asked":
            return f"? {scope} asks (`swarm inbox` to answer): {data['text']}", "bold"
        case "provider.limited":
            return f"! {data['provider']} is paused until {clock(data['until'])}: {data['error']}", "yellow"
        case "plan.updated" if data["fingerprints"] and "followups" in data:
            return f"+ planned: {', '.join(data['fingerprints'])}", ""
        case "run.warned":
            return f"! {data['text']}", "yellow"
        case "run.suspended":
            return f"! {data['reason']}", "yellow"
        case "run.halting":
            return f"! Stopping. {data['error']}", "yellow"
        case "run.scaled":
            return f"· now up to {data['agents']} agents", "dim"
        case "fleet.waiting":
            return f"! {scope} waits. {data['reason']}", "yellow"
        case "merge.noted":
            return f"· {data['text']}", "dim"
        case "step.started":
            return f"▸ {data['step']} started", "dim"
        case "step.ended":
            return (f"✓ {data['step']} done", "green") if data["status"] == "done" else (f"✗ {data['error']}", "red")
        case "step.retrying":
            return f"↻ {data['step']} will be retried", "yellow"
        case "child.spawned":
            return f"+ {data['step']} spawned run {data['child']}", ""
    return None
