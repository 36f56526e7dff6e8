"""Turns the scheduler's choice into all that an attempt needs."""

from pathlib import Path

from swarm.coordinator.policy.model_choice import role_for
from swarm.coordinator.state.paths import attempt_dir, attempt_log, scope_file
from swarm.coordinator.state.records import Json, ScopeState
from swarm.coordinator.state.run_state import RunState
from swarm.plan.scope import Scope
from swarm.settings.model import Role
from swarm.settings.roles import agent_spec
from swarm.store.database import Store
from swarm_runner.model import Assignment, Briefing, Parent, Provision, Work
from swarm_runner.system.output import excerpt

_MAX_BRIEFINGS = 50


def settings_fields(settings: Json, checkout: Path) -> Json:
    """The fields of an `Assignment` that come from the settings, given as JSON."""
    return {
        "repo": checkout,
        "provision": Provision(**{name: settings[name] for name in Provision.model_fields}),
        "template_overrides": checkout / settings["templates"],
    } | {name: settings[name] for name in ("shared", "recover", "timeout", "stall_timeout", "sandbox")}


def common_fields(store: Store, state: RunState) -> Json:
    """The fields that all of a run's assignments share."""
    checkout = Path(state.config["checkout"])
    run = {"run": state.run, "base": state.config["base"]["commit"], "remote": state.config["remote"]}
    return run | settings_fields(state.settings, checkout if checkout.is_dir() else store.repository.root)


def scope_fields(settings: Json, spec: Scope) -> Json:
    """The fields that come from a scope's file."""
    return {
        "scope": spec.id,
        "tasks": spec.tasks,
        "title": spec.title,
        "zone": spec.zone if spec.zone_kind == "declared" else (),
        "verify": list(dict.fromkeys(filter(None, [spec.verify, settings["verify"]]))),
        "baseline": settings["verify"] if settings["verify"] != spec.verify else None,
        "timeout": settings["timeout"] if spec.timeout is None else spec.timeout,
        "priority": spec.priority,
    }


def build_assignment(store: Store, state: RunState, scope: ScopeState) -> Assignment:
    attempt, role = scope.history[-1], Role.model_validate(role_for(state, scope))
    revision = scope.revision and f"A reviewer asks for this change to your work:\n\n{scope.revision}"
    return Assignment(
        **common_fields(store, state) | scope_fields(state.settings, scope.spec),
        actor=attempt.actor,
        text=scope_file(store, state.run, scope.id).read_text(encoding="utf-8"),
        attempt=scope.attempts,
        number=attempt.number,
        attempt_dir=attempt_dir(store, state.run, scope.id, attempt.number),
        parents=tuple(parents_of(state, scope)),
        branch=state.branch(scope.id),
        replaces=scope.offered,
        push_later=attempt.push_later,
        agent=agent_spec(role, attempt.model),
        tags=tuple(sorted({*scope.spec.tags, *role.tags})),
        briefings=tuple(_briefings(store, state, scope)),
        work=Work(**scope.work) if scope.work else None,
        feedback="\n\n".join(filter(None, [revision, scope.feedback])),
        conversation=scope.result.get("conversation"),
    )


def parents_of(state: RunState, scope: ScopeState) -> list[Parent]:
    required = {usable.id for name in scope.spec.depends_on if (usable := state.frontier.substitute(name))}
    commits = {name: state.scopes[name].last_good_commit for name in scope.parents}
    return [Parent(scope=name, commit=commit, required=name in required) for name, commit in commits.items()]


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
            log=attempt_log(store.run_dir(state.run), other.id, other.number)
            if other.history and context in ("logs", "all")
            else "",
        )
        for other in shown
    ]
