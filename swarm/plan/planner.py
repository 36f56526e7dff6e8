"""From a backlog to scopes. Nothing here writes a file."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import replace
from pathlib import Path

from swarm.backlog.reading import read_backlog
from swarm.backlog.task import Backlog, Task, mention
from swarm.plan.grouping import ScopeMaker, group_tasks
from swarm.plan.options import PlanOptions
from swarm.plan.overlap import link_overlaps, unshared
from swarm.plan.plan import Plan
from swarm.plan.scope import Scope
from swarm.plan.scopefile import render_scope
from swarm.plan.selection import chain_in_file_order, select
from swarm.plan.validate import cautions, validate
from swarm.plan.zones import work_out_zones
from swarm.settings.model import Settings
from swarm_runner.errors import SwarmError
from swarm_runner.locations import Repository

__all__ = ["EmptyBacklogError", "Plan", "make_plan"]

_CROWD = 4


class EmptyBacklogError(SwarmError):
    def __init__(self, backlog: Backlog) -> None:
        fix = (
            "add a line such as `- [ ] Fix the login page`"
            if backlog.format == "markdown"
            else "add one, or check --format"
        )
        first = backlog.omissions[0] if backlog.omissions else None
        why = f" ({f'line {first.line}' if first.line else first.text} is left out: {first.reason})" if first else ""
        super().__init__(f"{backlog.source} has no tasks{why}: {fix}.")


def make_plan(repository: Repository | None, settings: Settings, options: PlanOptions) -> Plan:
    """Without a repository, zones are not checked against any files."""
    _check(options, repository)
    backlog = read_backlog(options.source, format=options.format, unit=options.unit, labels=options.labels)
    if not backlog.tasks:
        raise EmptyBacklogError(backlog)
    if options.source != "-" and not options.source.startswith("github:"):
        options = replace(options, source=str(Path(options.source).expanduser().resolve()))
    root = repository.root if repository else None

    chosen = select(backlog.tasks, options)
    tasks = chosen.tasks
    advice = list(_job_titles(tasks, settings))
    if backlog.is_sequence and len(tasks) > 1 and not options.ordered:
        advice.append(
            "Tasks in this format are written to be done in turn: if they build on each other, add --ordered."
        )
    zones, zone_warnings = work_out_zones(tasks, root, options.source)
    if options.scout and repository and (unknown := [task for task in tasks if not zones[task.id]]):
        from swarm.plan.scout import scout_zones

        proposed, scout_warnings = scout_zones(repository, settings, unknown)
        zones |= proposed
        zone_warnings += scout_warnings
    groups = group_tasks(backlog.tasks, tasks, options.group_by == "section")
    maker = ScopeMaker(groups, backlog.tasks)
    sources = {maker.fallback_of(task): group.id for group in groups for task in group.tasks}
    if options.ordered:
        chain_in_file_order([group.tasks for group in groups if group.id not in sources])
    scopes = [maker.make(group, zones, sources.get(group.id)) for group in groups]
    scopes = link_overlaps(scopes, settings.shared)
    validate(scopes, settings)

    overrides = root / settings.templates if root else None
    origins = {source: _origin(source, root) for source in {task.source for task in tasks}}
    texts = {
        scope.id: render_scope(scope, [replace(task, source=origins[task.source]) for task in group.tasks], overrides)
        for scope, group in zip(scopes, groups, strict=True)
    }
    warnings = [*backlog.warnings, *chosen.warnings, *advice, *zone_warnings, *maker.warnings]
    warnings += [*cautions(scopes), *_bottlenecks(scopes, settings.shared)]
    return Plan(
        scopes=scopes,
        texts=texts,
        options=options,
        task_titles={task.id: task.title for task in tasks},
        warnings=warnings,
        shared=settings.shared,
        backlog=backlog,
        zones=zones,
        left_out=chosen.left_out,
    )


def _check(options: PlanOptions, repository: Repository | None) -> None:
    if options.group_by not in (None, "section"):
        raise SwarmError(f"Tasks cannot be grouped by {options.group_by!r}: write --group-by section.")
    if options.limit is not None and options.limit < 1:
        raise SwarmError("--limit must be at least 1.")
    if options.scout and repository is None:
        raise SwarmError("--scout needs a repository for the agent to read: change to one.")


def _job_titles(tasks: Sequence[Task], settings: Settings) -> Iterator[str]:
    """`Role: Designer` may be about people. An unknown name that is spelled like a setting is refused."""
    for task in tasks:
        if task.role and task.role not in settings.roles and not task.role.islower():
            written, task.role = task.role, task.role.lower() if task.role.lower() in settings.roles else None
            if task.role is None:
                yield f"{mention(task)} has the role {written!r}, which the settings do not define, so it is ignored."


def _origin(source: str, root: Path | None) -> str:
    """Scope files can be committed, so they name no folder of this machine."""
    if source == "-" or ":" in source:
        return source
    path = Path(source).resolve()
    return str(path.relative_to(root)) if root and path.is_relative_to(root) else path.name


def _bottlenecks(scopes: Sequence[Scope], shared: Sequence[str]) -> Iterator[str]:
    holders = Counter(entry for scope in scopes for entry in scope.zone)
    delayed = Counter(entry for scope in scopes if scope.after for entry in scope.zone)
    crowded = [entry for entry, count in delayed.most_common() if min(count + 1, holders[entry]) >= _CROWD]
    for entry in unshared(crowded, shared)[:3]:
        yield (
            f"{entry} forces {holders[entry]:,} scopes to run one after another. If their changes to it merge well, "
            f'put shared = ["{entry}"] in swarm.toml.'
        )
