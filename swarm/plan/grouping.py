"""Turns tasks into scopes: one each, or one for a group that shares a branch."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import chain
from typing import Any, Literal, NamedTuple

from swarm.backlog.task import Task, mention
from swarm.plan.fields import read_field
from swarm.plan.graph import edges_among, in_order
from swarm.plan.names import scope_id
from swarm.plan.scope import Scope, ZoneKind
from swarm.plan.zones import TaskZones
from swarm_runner.errors import SwarmError


@dataclass(frozen=True)
class Group:
    id: str
    title: str
    tasks: list[Task]


class _Key(NamedTuple):
    """Tasks with the same key share a scope."""

    kind: Literal["task", "scope", "section"]
    name: str
    outer_sections: tuple[str, ...] = ()


def group_tasks(everything: Sequence[Task], chosen: Sequence[Task], by_section: bool) -> list[Group]:
    """Ids are given out over all tasks, so finishing or selecting some does not rename the others."""
    keys = {task.id: _key(task, by_section) for task in everything}
    ids: dict[_Key, str] = {}
    taken: set[str] = set()
    for key in keys.values():
        if key not in ids:
            ids[key] = scope_id(key.name, taken)
            taken.add(ids[key])

    members: dict[_Key, list[Task]] = {}
    for task in chosen:
        members.setdefault(keys[task.id], []).append(task)
    groups = []
    for key, unordered in members.items():
        tasks = _in_dependency_order(unordered)
        title = tasks[0].title
        if key.kind != "task":
            title = tasks[0].scope or key.name
        groups.append(Group(ids[key], title, tasks))
    return groups


class ScopeMaker:
    """Makes the scope of each group, and collects warnings on the way."""

    def __init__(self, groups: Sequence[Group], everything: Sequence[Task]) -> None:
        self.warnings: list[str] = []
        self._scope_of = {task.id: group.id for group in groups for task in group.tasks}
        self._scope_named = {group.id: group.id for group in groups}
        for task in everything:
            for name in (task.title, task.id):
                # A task that is not planned is known by name, and has no scope.
                self._scope_named[name.casefold()] = self._scope_of.get(task.id, "")

    def fallback_of(self, task: Task) -> str | None:
        """The scope that its `on_failure` names. A name that is unknown stays, for `validate` to refuse."""
        name = task.policy.get("on_failure", "").strip()
        if name in self._scope_of:
            return self._scope_of[name]
        return self._scope_named.get(name.casefold(), name) or None

    def make(self, group: Group, zones: TaskZones, source: str | None) -> Scope:
        """`source` is the scope that this one is the fallback of, if it is one."""
        tasks = group.tasks
        zone = _union(zones.entries[task.id] for task in tasks)
        zone_kind = self._zone_kind(group, zones)
        written_zone = _written_zone(tasks, zones)
        if zone_kind == "declared" and written_zone == zone:
            written_zone = ()  # it would only repeat the zone
        if not zone:
            zone_kind = "unknown"
        verify_commands = _distinct(task.verify for task in tasks)
        return Scope(
            id=group.id,
            title=group.title,
            tasks=tuple(task.id for task in tasks),
            zone=zone,
            zone_kind=zone_kind,
            depends_on=self._dependencies(group, source),
            verify=_all_of(verify_commands),
            tags=_union(task.tags for task in tasks),
            priority=max(task.priority for task in tasks),
            written_zone=written_zone,
            **self._policy(group),
        )

    def _dependencies(self, group: Group, source: str | None) -> tuple[str, ...]:
        needed_tasks = _union(task.depends_on for task in group.tasks)
        needed_scopes = _distinct(self._scope_of.get(name) for name in needed_tasks)
        # A fallback runs when its source has failed, so it cannot depend on that scope's success.
        return tuple(name for name in needed_scopes if name not in (group.id, source))

    def _zone_kind(self, group: Group, zones: TaskZones) -> ZoneKind:
        if all(map(zones.is_enforced, group.tasks)):
            return "declared"
        undeclared = [task for task in group.tasks if not task.files]
        if 0 < len(undeclared) < len(group.tasks):
            self.warnings.append(
                f"The zone of {group.id} is not enforced, because {mention(undeclared[0])} declares no files."
            )
        return "inferred"

    def _policy(self, group: Group) -> dict[str, Any]:
        """The role and policy fields that the tasks state. They have to agree."""
        policy: dict[str, Any] = {}
        stated_by: dict[str, Task] = {}
        for task in group.tasks:
            for name, value in self._stated(task):
                if name not in policy:
                    policy[name] = value
                    stated_by[name] = task
                elif policy[name] != value:
                    raise SwarmError(
                        f"{mention(stated_by[name])} and {mention(task)} share the scope {group.id}, but differ in "
                        f"{name}: make them agree, or give them separate scopes."
                    )
        return policy

    def _stated(self, task: Task) -> Iterator[tuple[str, object]]:
        if task.role:
            yield "role", task.role
        for name, text in task.policy.items():
            try:
                yield name, self._policy_value(task, name)
            except ValueError as error:
                self.warnings.append(f"{mention(task)}: its {name} {text[:60]!r} is ignored: {error}.")

    def _policy_value(self, task: Task, name: str) -> object:
        if name != "on_failure":
            return read_field(name, task.policy[name])
        fallback = self.fallback_of(task)
        if fallback is None:
            raise ValueError("that task is not in this plan")
        return fallback


def _key(task: Task, by_section: bool) -> _Key:
    if task.scope:
        return _Key("scope", task.scope.casefold())
    if by_section and task.section:
        return _Key("section", task.section[-1], task.section[:-1])
    return _Key("task", task.id)


def _in_dependency_order(tasks: Sequence[Task]) -> list[Task]:
    by_id = {task.id: task for task in tasks}
    waits = {task.id: task.depends_on for task in tasks}
    return [by_id[name] for name in in_order(edges_among(waits))]


def _written_zone(tasks: Sequence[Task], zones: TaskZones) -> tuple[str, ...]:
    """The tasks' Files fields as their author wrote them, if every task has one."""
    if not all(task.files for task in tasks):
        return ()
    return _union(zones.declared[task.id].written for task in tasks)


def _union(lists: Iterable[Iterable[str]]) -> tuple[str, ...]:
    return _distinct(chain.from_iterable(lists))


def _distinct(texts: Iterable[str | None]) -> tuple[str, ...]:
    return tuple(dict.fromkeys(text for text in texts if text))


def _all_of(commands: Sequence[str]) -> str | None:
    """One shell line that passes if all the commands do."""
    if not commands:
        return None
    if len(commands) == 1:
        return commands[0]
    return " && ".join(map(_in_subshell, commands))


def _in_subshell(command: str) -> str:
    if "#" in command or "\n" in command:
        return f"( {command}\n)"  # a comment or a here-document would swallow a bracket on its own line
    return f"( {command} )"
