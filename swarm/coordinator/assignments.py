"""Turns the scheduler's choice into all that an attempt needs."""

from pathlib import Path
from typing import Any

from swarm.coordinator.folder import attempt_dir, scope_file
from swarm.coordinator.records import ScopeState
from swarm.coordinator.routing import role_for
from swarm.coordinator.state import RunState
from swarm.settings.model import Role
from swarm.settings.roles import agent_spec
from swarm.store.database import Store
from swarm_runner.model import Assignment, Briefing, Parent, Provision
from swarm_runner.output import excerpt

_MAX_BRIEFINGS = 50


def common_fields(store: Store, state: RunState) -> dict[str, Any]:
    """The fields of an `Assignment` that come from the run and not from the scope."""
    settings, root = state.settings, Path(state.config["checkout"])
    root = root if root.is_dir() else store.repository.root
    return {
        "run": state.run,
        "repo": root,
        "base": state.config["base"]["commit"],
        "remote": state.config["remote"],
        "provision": Provision(**{name: settings[name] for name in Provision.model_fields}),
        "template_overrides": root / settings["templates"],
    } | {name: settings[name] for name in ("shared", "recover", "timeout", "stall_timeout", "sandbox")}


def build_assignment(store: Store, state: RunState, scope: ScopeState) -> Assignment:
    spec, attempt, settings = scope.spec, scope.history[-1], state.settings
    role = Role.model_validate(role_for(state, scope))
    required = {usable.id for name in spec.depends_on if (usable := state.frontier.substitute(name))}
    revision = scope.revision and f"A reviewer asks for this change to your work:\n\n{scope.revision}"
    fields = common_fields(store, state) | {
        "scope": spec.id,
        "actor": attempt.actor,
        "tasks": spec.tasks,
        "title": spec.title,
        "text": scope_file(store, state.run, spec.id).read_text(encoding="utf-8"),
        "attempt": scope.attempts,
        "number": attempt.number,
        "attempt_dir": attempt_dir(store, state.run, spec.id, attempt.number),
        "parents": [
            Parent(scope=name, commit=state.scopes[name].result["commit"], required=name in required)
            for name in scope.parents
        ],
        "branch": state.branch(spec.id),
        "replaces": scope.offered,
        "zone": spec.zone if spec.zone_kind == "declared" else (),
        "verify": list(dict.fromkeys(filter(None, [spec.verify, settings["verify"]]))),
        "baseline": settings["verify"] if settings["verify"] != spec.verify else None,
        "agent": agent_spec(role, attempt.model),
        "timeout": settings["timeout"] if spec.timeout is None else spec.timeout,
        "tags": sorted({*spec.tags, *role.tags}),
        "priority": spec.priority,
        "briefings": _briefings(store, state, scope),
        "work": scope.work,
        "feedback": "\n\n".join(filter(None, [revision, scope.feedback])),
        "conversation": scope.result.get("conversation"),
    }
    return Assignment(**fields)


def _briefings(store: Store, state: RunState, scope: ScopeState) -> list[Briefing]:
    context = scope.spec.context
    if context == "none":
        return []
    source = state.frontier.stands_in_for.get(scope.id)
    names = [*([source.id] if source else []), *scope.spec.depends_on, *scope.parents]
    if context == "all":
        names += [other.id for other in state.scopes.values() if other.has_ended and other.history]
    shown = [state.scopes[name] for name in dict.fromkeys(names) if name in state.scopes][:_MAX_BRIEFINGS]
    return [
        Briefing(
            scope=other.id,
            title=other.spec.title,
            status=other.status,
            summary="" if context == "logs" else excerpt(other.error or other.result.get("summary", ""), 1500, 500),
            log=str(attempt_dir(store, state.run, other.id, other.number) / "log.txt")
            if other.history and context in ("logs", "all")
            else "",
        )
        for other in shown
    ]
