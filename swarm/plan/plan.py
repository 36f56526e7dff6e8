from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from swarm.backlog.task import Backlog
from swarm.plan.options import PlanOptions
from swarm.plan.scope import Scope

Zones = dict[str, dict[str, str]]
"""For each task, the entries of its zone with the reason for each."""


@dataclass(frozen=True)
class Plan:
    scopes: list[Scope]
    """In backlog order."""
    texts: dict[str, str]
    """Each scope's whole file."""
    options: PlanOptions | None = None
    task_titles: dict[str, str] = field(default_factory=dict)
    warnings: list[str] = field(default_factory=list)
    shared: tuple[str, ...] = ()
    files: dict[str, Path] = field(default_factory=dict)
    """Where each scope is, once the plan is on disk."""

    backlog: Backlog | None = None
    """This and the rest are known only when the backlog has just been read."""
    zones: Zones = field(default_factory=dict)
    left_out: dict[str, str] = field(default_factory=dict)
    """For each task that is in no scope, the reason."""

    def to_json(self) -> dict[str, Any]:
        tasks = [
            {
                "id": task.id,
                "title": task.title,
                "status": task.status,
                "line": task.line,
                "depends_on": list(task.depends_on),
                "zone": list(self.zones.get(task.id, task.files)),
            }
            for task in (self.backlog.tasks if self.backlog else ())
        ]
        scopes = [
            {
                "id": scope.id,
                "file": str(self.files[scope.id]) if scope.id in self.files else None,
                "tasks": list(scope.tasks),
                "zone": list(scope.zone),
                "zone_kind": scope.zone_kind,
                "depends_on": list(scope.depends_on),
                "after": list(scope.after),
            }
            for scope in self.scopes
        ]
        return {"tasks": tasks, "scopes": scopes, "warnings": self.warnings}
