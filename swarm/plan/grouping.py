"""Turns tasks into scopes: one each, or one for a group that shares a branch."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Any, Literal

from swarm.backlog.task import Task, mention
from swarm.plan.fields import read_field
from swarm.plan.graph import in_order
from swarm.plan.names import scope_id
from swarm.plan.scope import Scope
from swarm_runner.errors import SwarmError


@dataclass(frozen=True)
class Group:
    id: str
    title: str
    tasks: list[Task]


def group_tasks(everything: Sequence[Task], chosen: Sequence[Task], by_section: bool) -> list[Group]:
    """Ids are given out over all tasks, so finishing or selecting some does not rename the others."""
    keys = {task.id: _key(task, by_section) for task in everything}
    ids: dict[tuple[str, ...], str] = {}
    taken: set[str] = set()
    for key in keys.values():
        if key not in ids:
            ids[key] = scope_id(key[-1], taken)
            taken.add(ids[key])
    members: dict[tuple[str, ...], dict[str, Task]] = {}
    for task in chosen:
        members.setdefault(keys[task.id], {})[task.id] = task
    groups = []
    for key, tasks in members.items():
        waits = {name: [other for other in task.depends_on if other in tasks] for name, task in tasks.items()}
        order = in_order(waits) if len(tasks) > 1 else list(tasks)
        title = tasks[order[0]].title if key[0] == "task" else tasks[order[0]].scope or key[-1]
        groups.append(Group(ids[key], title, [tasks[name] for name in order]))
    return groups


class ScopeMaker:
    def __init__(self, groups: Sequence[Group], everything: Sequence[Task]) -> None:
        self.warnings: list[str] = []
        self._scope_of = {task.id: group.id for group in groups for task in group.tasks}
        # A task that is not planned is known by name, and has no scope.
        self._named = {group.id: group.id for group in groups} | {
            name.casefold(): self._scope_of.get(task.id, "") for task in everything for name in (task.title, task.id)
        }

    def fallback_of(self, task: Task) -> str | None:
        name = task.policy.get("on_failure", "").strip()
        return self._scope_of.get(name) or self._named.get(name.casefold(), name) or None

    def make(self, group: Group, zones: Mapping[str, Mapping[str, str]], source: str | None) -> Scope:
        """`source` is the scope that this one is the fallback of, and so waits for without depending on it."""
        tasks = group.tasks
        zone = tuple(dict.fromkeys(entry for task in tasks for entry in zones[task.id]))
        kind: Literal["declared", "inferred"] = "declared" if all(task.files for task in tasks) else "inferred"
        if kind == "inferred" and any(task.files for task in tasks):
            bare = next(task for task in tasks if not task.files)
            self.warnings.append(f"The zone of {group.id} is not enforced, because {mention(bare)} declares no files.")
        needed = (self._scope_of.get(name) for task in tasks for name in task.depends_on)
        return Scope(
            id=group.id,
            title=group.title,
            tasks=tuple(task.id for task in tasks),
            zone=zone,
            zone_kind=kind if zone else "unknown",
            depends_on=tuple(dict.fromkeys(name for name in needed if name and name not in (group.id, source))),
            verify=_all_of(list(dict.fromkeys(task.verify for task in tasks if task.verify))),
            tags=tuple(dict.fromkeys(tag for task in tasks for tag in task.tags)),
            priority=max(task.priority for task in tasks),
            **self._policy(group),
        )

    def _policy(self, group: Group) -> dict[str, Any]:
        policy: dict[str, Any] = {}
        setters: dict[str, Task] = {}
        for task in group.tasks:
            for name, value in self._stated(task):
                first = setters.setdefault(name, task)
                if policy.setdefault(name, value) != value:
                    raise SwarmError(
                        f"{mention(first)} and {mention(task)} share the scope {group.id}, but differ in {name}: "
                        "make them agree, or give them separate scopes."
                    )
        return policy

    def _stated(self, task: Task) -> Iterator[tuple[str, object]]:
        if task.role:
            yield "role", task.role
        for name, text in task.policy.items():
            try:
                value = self.fallback_of(task) if name == "on_failure" else read_field(name, text)
                if value is None:
                    raise ValueError("that task is not in this plan")
            except ValueError as error:
                self.warnings.append(f"{mention(task)}: its {name} {text[:60]!r} is ignored: {error}.")
            else:
                yield name, value


def _key(task: Task, by_section: bool) -> tuple[str, ...]:
    if task.scope:
        return ("scope", task.scope.casefold())
    return ("section", *task.section) if by_section and task.section else ("task", task.id)


def _all_of(commands: Sequence[str]) -> str | None:
    if len(commands) < 2:
        return commands[0] if commands else None
    # A comment or a here-document would swallow a bracket on its own line.
    return " && ".join(f"( {line}\n)" if "#" in line or "\n" in line else f"( {line} )" for line in commands)
