"""How a plan looks to a person."""

import os
from collections import Counter
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import get_args

from swarm.backlog.task import Hindrance, Omission, Task, mention
from swarm.cli.common import Cell, say, show_table
from swarm.cli.views.estimate import describe_estimate
from swarm.cli.views.words import counted
from swarm.plan.overlap import overlapping_entries
from swarm.plan.plan import Plan
from swarm.plan.scope import Scope
from swarm.plan.shape import shape_of
from swarm.project.timing import Estimate
from swarm_runner.system.output import listed, one_line

_HEADERS = ("Line", "Scope", "Title", "Zone", "Waits for")
_UNENFORCED_SHOWN = 3


def reading(plan: Plan) -> str:
    """How the backlog was read, and what it holds."""
    backlog = plan.backlog
    assert backlog
    statuses = _tally([task.status for task in backlog.tasks], ("open", "done", "parked"))
    holds = [task.hold.kind for task in backlog.tasks if task.hold]
    if holds:
        statuses += f" ({_tally(holds, get_args(Hindrance))})"
    text = f"Read {backlog.source} as {backlog.reading}: {statuses}."
    if backlog.omissions:
        text += f" {counted(len(backlog.omissions), 'other item')} not taken as tasks: see --explain."
    return text


def tasks_as_read(plan: Plan) -> Iterator[str]:
    """What will be done and what is set aside, so that the user can check an agent's reading."""
    rows = [(scope.id, scope.title) for scope in plan.scopes]
    rows += [("(parked)", task.title) for task in _tasks_by_id(plan).values() if _is_parked(task, plan)]
    width = max((len(name) for name, _ in rows), default=0)
    for name, title in rows:
        yield f"  {name:{width}}  {one_line(title, 80)}"


def show_plan(plan: Plan, folder: Path, estimate: Estimate | None, *, runnable: bool, integrate: bool = False) -> None:
    if not plan.scopes:
        say("There is nothing to run: no open task is left to plan.")
        return
    tasks = _tasks_by_id(plan)
    say()
    show_table(_HEADERS, [row for scope in plan.scopes for row in _rows(scope, tasks, integrate)])

    shape = shape_of(plan.scopes, integrate=integrate)
    chain = shape.longest_chain
    if len(chain) > 12:
        chain = [*chain[:8], "…", *chain[-3:]]
    zones = _tally([scope.zone_kind for scope in plan.scopes], ("declared", "inferred", "unknown"))
    say()
    say(f"{counted(len(plan.scopes), 'scope')} in {_short(folder)}. Zones: {zones}.")
    say(f"Longest chain ({len(shape.longest_chain):,}): {' -> '.join(chain)}")
    say(f"Up to {counted(shape.useful_agents, 'agent')} can usefully work at once.")
    when_merging = shape_of(plan.scopes, integrate=True).useful_agents
    if when_merging > shape.useful_agents:
        say(f"With --integrate up to {when_merging:,} agents can, since scopes that share a file need not wait.")
    if estimate:
        say(describe_estimate(estimate))
    for name, reason in list(plan.unenforced.items())[:_UNENFORCED_SHOWN]:
        say(f"The Files of {name} are not enforced: {reason}.")
    if len(plan.unenforced) > _UNENFORCED_SHOWN:
        say(f"Nor are those of {listed(list(plan.unenforced)[_UNENFORCED_SHOWN:])}.")
    if plan.doubt:
        say("Next: have an agent read it with --unit agent, or check these tasks and `swarm run --yes`.")
    elif runnable:
        say("Next: swarm run")


def explanation(plan: Plan) -> Iterator[str]:
    """The lines of --explain."""
    tasks = _tasks_by_id(plan)
    scopes = {scope.id: scope for scope in plan.scopes}
    yield from _explain_left_out(plan, tasks)
    for scope in plan.scopes:
        members = _members(scope, tasks)
        yield f"\n{scope.id}: {', '.join(map(mention, members)) or 'added by hand'}"
        yield from _explain_zone(scope, members, plan)
        needed = {name: reason for task in members for name, reason in task.depends_on.items()}
        for name in scope.depends_on:
            reason = next((needed[task] for task in scopes[name].tasks if task in needed), "in its scope file")
            yield f"  depends on {name}: {reason}"
        for name in scope.after:
            yield f"  after {name}: {_why_after(scope, scopes[name], plan.shared)}"


def _explain_left_out(plan: Plan, tasks: dict[str, Task]) -> Iterator[str]:
    assert plan.backlog
    omissions = list(plan.backlog.omissions)
    for name, reason in plan.left_out.items():
        omissions.append(Omission(tasks[name].line, f"{name}: {tasks[name].title}", reason))
    if not omissions:
        yield "\nNothing was left out."
        return
    yield "\nLeft out:"
    for omission in sorted(omissions, key=lambda omission: omission.line or 0):
        where = ""
        if omission.line:
            where = f"line {omission.line}: "
        yield f"  {where}{one_line(omission.text, 70)} ({omission.reason})"


def _explain_zone(scope: Scope, members: Sequence[Task], plan: Plan) -> Iterator[str]:
    reasons = {entry: reason for task in members for entry, reason in plan.zones.get(task.id, {}).items()}
    for entry in scope.zone:
        yield f"  zone {entry}: {reasons.get(entry, 'in its scope file')}"
    for task in members:
        if task.id in plan.unenforced:
            yield f"  the zone only guides: {plan.unenforced[task.id]}"
    if not scope.zone:
        yield "  zone unknown: its text names no file or symbol of this repository, so it takes no turns"


def _why_after(scope: Scope, earlier: Scope, shared: Sequence[str]) -> str:
    new_files = [path for path in scope.creates if path in earlier.creates]
    if new_files:
        return f"both may create {new_files[0]}"
    entries = overlapping_entries(scope.zone, earlier.zone, shared)
    if entries is None:
        return "its scope file says so, or an on_failure scope overlaps"
    own, other = entries
    if own == other:
        return f"both may change {own}"
    return f"{own} overlaps {other}"


def _tasks_by_id(plan: Plan) -> dict[str, Task]:
    if plan.backlog is None:
        return {}
    return {task.id: task for task in plan.backlog.tasks}


def _is_parked(task: Task, plan: Plan) -> bool:
    return task.status == "parked" and task.id in plan.left_out  # --only plans one anyway


def _members(scope: Scope, tasks: dict[str, Task]) -> list[Task]:
    return [tasks[name] for name in scope.tasks if name in tasks]


def _rows(scope: Scope, tasks: dict[str, Task], integrate: bool) -> Iterator[list[Cell]]:
    """One row for the scope, and for a group one more for each of its tasks."""
    members = _members(scope, tasks)
    waits = _waits_cell(scope, integrate)
    cells: list[Cell] = [(scope.id, "cyan"), one_line(scope.title, 60), _zone_cell(scope), waits]
    if len(members) == 1 and members[0].title == scope.title:
        yield [_line_cell(members[0]), *cells]
        return
    yield ["", *cells]
    for task in members:
        yield [_line_cell(task), "", one_line(f"- {task.id}: {task.title}", 60), "", ""]


def _line_cell(task: Task) -> Cell:
    return (str(task.line or ""), "dim")


def _zone_cell(scope: Scope) -> Cell:
    if scope.zone_kind == "declared":
        return _first_few(scope.zone)
    if scope.zone:
        return (f"{_first_few(scope.zone)} (inferred)", "dim")
    return ("unknown", "dim")


def _waits_cell(scope: Scope, integrate: bool) -> Cell:
    after = scope.after
    if integrate:  # with the queue, an overlap makes nobody wait
        after = scope.binding_after
    parts = []
    if scope.depends_on:
        parts.append(_first_few(scope.depends_on))
    if after:
        parts.append(f"after {_first_few(after)}")
    return "; ".join(parts)


def _first_few(names: Sequence[str]) -> str:
    text = ", ".join(names[:3])
    if len(names) > 3:
        text += f" +{len(names) - 3:,}"
    return text


def _tally(values: Sequence[str], kinds: Sequence[str]) -> str:
    """The count of each kind, such as "3 open, 1 done"."""
    counts = Counter(values)
    return ", ".join(f"{counts[kind]:,} {kind}" for kind in kinds if counts[kind])


def _short(folder: Path) -> str:
    return min(str(folder), os.path.relpath(folder), key=len)
