"""Works out each task's zone: from its `Files` field, or else from its text."""

import os
import posixpath
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from pathlib import Path

from swarm.backlog.task import Task, mention
from swarm.plan.codebase import Codebase
from swarm.plan.declared import DeclaredZone, ZoneResolver
from swarm.plan.inference import infer_zone
from swarm.plan.mentions import find_mentions
from swarm.plan.plan import Zones
from swarm_runner.system.output import listed
from swarm_runner.zone import in_zone


@dataclass
class TaskZones:
    entries: Zones = field(default_factory=dict)
    declared: dict[str, DeclaredZone] = field(default_factory=dict)
    """For the tasks that have a Files field."""
    warnings: list[str] = field(default_factory=list)

    def is_enforced(self, task: Task) -> bool:
        return task.id in self.declared and not self.declared[task.id].doubt


def work_out_zones(tasks: Sequence[Task], codebase: Codebase, source: str, provided: Sequence[str] = ()) -> TaskZones:
    """`provided` is the untracked paths that the settings put into every worktree."""
    backlog = source.removeprefix(f"{codebase.root}/")
    backlog_folder = ""
    if not Path(backlog).is_absolute():  # it is inside the repository
        backlog_folder = posixpath.dirname(backlog)
    resolver = ZoneResolver(codebase, codebase.root, backlog_folder)

    mentions = {task.id: find_mentions(f"{task.title}\n{task.body}") for task in tasks}
    # One search of the repository serves all the tasks.
    symbols: set[str] = set()
    for task in tasks:
        if not task.files:
            symbols.update(mentions[task.id].symbols)
    definitions = codebase.definitions(symbols)

    zones = TaskZones()
    named_by: dict[str, list[str]] = {}  # for each file that agents will not see
    for task in tasks:
        if task.files:
            zones.declared[task.id] = resolver.resolve(task)
            entries = _with_tests(zones.declared[task.id], codebase)
        else:
            entries = infer_zone(mentions[task.id], codebase, definitions)
            entries.pop(backlog, None)
        zones.entries[task.id] = entries

        spec_files = [path.removeprefix(f"{codebase.root}/") for path in task.spec_files]
        for path in _untracked([*entries, *mentions[task.id].paths, *spec_files], codebase):
            if path != backlog and not in_zone(provided, path):
                named_by.setdefault(path, []).append(mention(task))

    for path, task_names in named_by.items():
        zones.warnings.append(
            f"{path} is untracked or ignored, so agents will not see it. It is named by {listed(task_names)}: "
            f'commit it, or put copy = ["{path}"] in swarm.toml.'
        )
    return zones


def _with_tests(zone: DeclaredZone, codebase: Codebase) -> dict[str, str]:
    """A zone that only guides is a guess, and like any guess it takes in the tests of its files."""
    entries = dict(zone.entries)
    if zone.doubt:
        for path in codebase.files.intersection(zone.entries):
            for test in codebase.tests_of(path):
                entries.setdefault(test, f"tests {path}")
    return entries


def _untracked(paths: Iterable[str], codebase: Codebase) -> list[str]:
    """The files that are in the checkout and not in git, so that no worktree has them."""
    if codebase.root is None:
        return []
    found = []
    for path in dict.fromkeys(map(posixpath.normpath, paths)):
        if path in codebase.files or path.startswith(("/", "..", ".git/")):
            continue
        in_a_submodule = any(str(folder) in codebase.files for folder in Path(path).parents)
        if not in_a_submodule and os.path.isfile(codebase.root / path):  # noqa: PTH113 (never raises)
            found.append(path)
    return found
