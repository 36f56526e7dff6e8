"""How a plan looks to a person."""

import os
from collections import Counter
from collections.abc import Iterator, Sequence
from pathlib import Path

from swarm.backlog.task import Task, mention
from swarm.cli.common import Cell, say, show_table
from swarm.plan.overlap import overlapping_entries
from swarm.plan.plan import Plan
from swarm.plan.scope import Scope
from swarm.plan.shape import shape_of
from swarm_runner.system.output import one_line

_HEADERS = ("Line", "Scope", "Title", "Zone", "Waits for")


def reading(plan: Plan) -> str:
    assert plan.backlog
    counts = Counter(task.status for task in plan.backlog.tasks)
    statuses = ", ".join(f"{counts[status]:,} {status}" for status in ("open", "done", "parked") if counts[status])
    skipped = len(plan.backlog.omissions)
    rest = f" {_count(skipped, 'other item')} not taken as tasks: see --explain." if skipped else ""
    return f"Read {plan.backlog.source} as {plan.backlog.reading}: {statuses}.{rest}"


def show_plan(plan: Plan, folder: Path, *, runnable: bool) -> None:
    if not plan.scopes:
        say("There is nothing to run: no open task is left to plan.")
        return
    tasks = _tasks(plan)
    rows = [row for scope in plan.scopes for row in _rows(scope, tasks)]
    say()
    show_table(_HEADERS, rows)
    shape = shape_of(plan.scopes)
    chain = shape.longest_chain
    kinds = Counter(scope.zone_kind for scope in plan.scopes)
    zones = ", ".join(f"{kinds[kind]:,} {kind}" for kind in ("declared", "inferred", "unknown") if kinds[kind])
    say()
    say(f"{_count(len(plan.scopes), 'scope')} in {_short(folder)}. Zones: {zones}.")
    say(f"Longest chain ({len(chain):,}): {' -> '.join(chain if len(chain) <= 12 else [*chain[:8], '…', *chain[-3:]])}")
    say(f"Up to {_count(shape.useful_agents, 'agent')} can usefully work at once.")
    if runnable:
        say(f"Next: swarm run --agents {min(shape.useful_agents, 8)}")


def explanation(plan: Plan) -> Iterator[str]:
    assert plan.backlog
    tasks = _tasks(plan)
    left_out = [(item.line, one_line(item.text, 70), item.reason) for item in plan.backlog.omissions]
    left_out += [
        (tasks[name].line, one_line(f"{name}: {tasks[name].title}", 70), reason)
        for name, reason in plan.left_out.items()
    ]
    yield "\nLeft out:" if left_out else "\nNothing was left out."
    for line, text, reason in sorted(left_out, key=lambda item: item[0] or 0):
        yield f"  {f'line {line}: ' if line else ''}{text} ({reason})"
    by_id = {scope.id: scope for scope in plan.scopes}
    for scope in plan.scopes:
        members = [tasks[name] for name in scope.tasks if name in tasks]
        yield f"\n{scope.id}: {', '.join(map(mention, members)) or 'added by hand'}"
        reasons = {entry: reason for task in members for entry, reason in plan.zones.get(task.id, {}).items()}
        for entry in scope.zone:
            yield f"  zone {entry}: {reasons.get(entry, 'in its scope file')}"
        if not scope.zone:
            yield "  zone unknown: its text names no file or symbol of this repository, so it takes no turns"
        needed = {name: reason for task in members for name, reason in task.depends_on.items()}
        for name in scope.depends_on:
            reason = next((needed[task] for task in by_id[name].tasks if task in needed), "in its scope file")
            yield f"  depends on {name}: {reason}"
        for name in scope.after:
            yield f"  after {name}: {_overlap(scope, by_id[name], plan.shared)}"


def _overlap(scope: Scope, earlier: Scope, shared: Sequence[str]) -> str:
    entries = overlapping_entries(scope.zone, earlier.zone, shared)
    if entries is None:
        return "its scope file says so, or an on_failure scope overlaps"
    return f"both may change {entries[0]}" if entries[0] == entries[1] else f"{entries[0]} overlaps {entries[1]}"


def _tasks(plan: Plan) -> dict[str, Task]:
    return {task.id: task for task in plan.backlog.tasks} if plan.backlog else {}


def _rows(scope: Scope, tasks: dict[str, Task]) -> Iterator[list[Cell]]:
    members = [tasks[name] for name in scope.tasks if name in tasks]
    alone = len(members) == 1 and members[0].title == scope.title
    zone: Cell = _some(scope.zone)
    if scope.zone_kind != "declared":
        zone = (f"{zone} (inferred)" if zone else "unknown", "dim")
    waits = [_some(scope.depends_on), scope.after and f"after {_some(scope.after)}"]
    line = members[0].line if alone else None
    yield [
        (str(line or ""), "dim"),
        (scope.id, "cyan"),
        one_line(scope.title, 60),
        zone,
        "; ".join(w for w in waits if w),
    ]
    for task in () if alone else members:
        yield [(str(task.line or ""), "dim"), "", one_line(f"- {task.id}: {task.title}", 60), "", ""]


def _some(names: Sequence[str]) -> str:
    return ", ".join(names[:3]) + (f" +{len(names) - 3:,}" if len(names) > 3 else "")


def _count(number: int, noun: str) -> str:
    return f"{number:,} {noun}{'' if number == 1 else 's'}"


def _short(folder: Path) -> str:
    return min(str(folder), os.path.relpath(folder), key=len)
