"""Turns the scheduler's choice into all that an attempt needs."""

from collections.abc import Iterator
from itertools import takewhile
from pathlib import Path

from swarm.coordinator.policy import scrutiny
from swarm.coordinator.policy.budgets import allowance_of
from swarm.coordinator.policy.model_choice import role_for
from swarm.coordinator.queue import batches
from swarm.coordinator.state.config import RunConfig
from swarm.coordinator.state.events import ScopeRejectedEarlier
from swarm.coordinator.state.merge_queue import QueuePlace
from swarm.coordinator.state.paths import attempt_dir, attempt_log, scope_file
from swarm.coordinator.state.records import ScopeState
from swarm.coordinator.state.run_state import RunState
from swarm.plan.scope import Scope
from swarm.settings.model import Settings
from swarm.settings.provision import provision_of
from swarm.settings.roles import agent_spec
from swarm.settings.shared_files import merge_rules
from swarm.store.database import Store
from swarm_runner.model import (
    AgentSpec,
    Assignment,
    Briefing,
    LandedTask,
    MergeRules,
    Parent,
    Provision,
    Purpose,
    Work,
    updated,
)
from swarm_runner.system.output import excerpt

_MAX_BRIEFINGS = 50
_MAX_REJECTIONS = 3


def plain_assignment(
    settings: Settings,
    spec: Scope,
    *,
    run: str,
    text: str,
    agent: AgentSpec,
    checkout: Path,
    folder: Path,
    base: str,
    branch: str,
) -> Assignment:
    """A first attempt on `base` that stays local, with all that the settings and the scope's file say."""
    baseline = None
    if settings.verify != spec.verify:  # a task's own command may well fail until the task is done
        baseline = settings.verify
    return Assignment(
        run=run,
        scope=spec.id,
        tasks=spec.tasks,
        title=spec.title,
        text=text,
        repo=checkout,
        attempt_dir=folder,
        base=base,
        branch=branch,
        zone=spec.zone if spec.zone_kind == "declared" else (),
        shared=settings.shared,
        merge_rules=MergeRules(by_union=merge_rules(settings).by_union),  # only the merge queue regenerates files
        verify=verify_commands(settings, spec),
        baseline=baseline,
        project_verify=settings.verify,
        check=settings.check,
        known_failures=settings.known_failures,
        agent=agent,
        provision=provision_of(settings),
        recover=settings.recover,
        timeout=settings.timeout if spec.timeout is None else spec.timeout,
        stall_timeout=settings.stall_timeout,
        priority=spec.priority,
        template_overrides=checkout / settings.templates,
        commit_message=settings.commit_message,
    )


def verify_commands(settings: Settings, spec: Scope) -> tuple[str, ...]:
    """The scope's own command, and then the project's."""
    commands = [line for line in (spec.verify, settings.verify) if line]
    return tuple(dict.fromkeys(commands))


def build_assignment(store: Store, state: RunState, scope: ScopeState) -> Assignment:
    """The assignment for the scope's latest attempt."""
    attempt = scope.latest
    role = role_for(state, scope)
    settings = state.settings
    if attempt.for_queue:
        settings = updated(settings, verify=batches.project_verify(state))
    plain = plain_assignment(
        settings,
        scope.spec,
        run=state.run,
        text=scope_file(store, state.run, scope.id).read_text(encoding="utf-8"),
        agent=agent_spec(role, attempt.model),
        checkout=state.config.checkout_in(store.repository),
        folder=attempt_dir(store, state.run, scope.id, attempt),
        base=base_of(state, scope),
        branch=state.branch(scope.id),
    )
    if attempt.step != "whole":
        plain = for_the_queue(plain, state.settings)
    if attempt.step == "verify" and (place := state.queue.place_of(scope.id)):
        plain = updated(plain, landing=batches.landing_of(state, place))
    if purpose_of(scope) != "attempt":
        plain = updated(plain, purpose=purpose_of(scope), branch=state.branch(f"_{scope.id}"))
    return updated(
        plain,
        actor=attempt.actor,
        provision=provision_for(state),
        attempt=scope.attempts,
        number=attempt.number,
        stored_as=attempt.stored_as,
        planned_on=state.config.base.commit,
        parents=tuple(parents_of(state, scope)),
        remote=state.config.remote,
        push_url=state.config.push_url,
        replaces=scope.offered,
        push_later=attempt.push_later,
        tags=tuple(sorted({*scope.spec.tags, *role.tags})),
        briefings=tuple(_briefings(store, state, scope)),
        step=attempt.step,
        backlog=_backlog_path(state.config),
        landed=tuple(_landed(state, scope)),
        landed_count=_landed_count(state, scope),
        withdrawals=_withdrawals(state, scope),
        work=_work(state, scope),
        feedback=_feedback(scope),
        conversation=scope.conversation,
        allowance=allowance_of(state, scope),
        scrutiny=scrutiny.for_attempt(state, scope),
    )


def provision_for(state: RunState) -> Provision:
    return provision_of(state.settings, checks_collide=state.checks_collide)


def purpose_of(scope: ScopeState) -> Purpose:
    """The purpose of the scope's latest assignment. It names the ref that saves its work."""
    if scope.latest.step == "verify":
        return "merge"
    if scope.latest.for_queue:
        return "repair"
    return "attempt"


def base_of(state: RunState, scope: ScopeState) -> str:
    """The commit on which the scope's parents are stacked."""
    if scope.placement and not scope.latest.for_queue:
        return scope.placement.base
    return scope.latest.start or state.config.base.commit


def parents_of(state: RunState, scope: ScopeState) -> list[Parent]:
    if scope.latest.step != "whole":
        return []  # the merged branch holds them
    needed = (state.frontier.substitute(name) for name in scope.spec.depends_on)
    required = {usable.id for usable in needed if usable}
    if scope.placement:
        required.update(scope.placement.parents)
    parents = []
    for name in scope.parents:
        commit = state.scopes[name].last_good_commit
        if commit:
            parents.append(Parent(scope=name, commit=commit, required=name in required))
    return parents


def for_the_queue(assignment: Assignment, settings: Settings) -> Assignment:
    rules = merge_rules(settings)
    return updated(assignment, shared=(*settings.shared, *rules.regenerated), merge_rules=rules)


def _backlog_path(config: RunConfig) -> str | None:
    if config.source is None or not Path(config.source.source).is_relative_to(config.checkout):
        return None
    return str(Path(config.source.source).relative_to(config.checkout))


def _landed(state: RunState, scope: ScopeState) -> Iterator[LandedTask]:
    """The tasks in the commit that the assignment starts from or verifies."""
    if scope.latest.step == "whole":
        return
    queue = state.queue
    commits = queue.landed | {place.scope: place.commit for place in _places_under(state, scope) if place.commit}
    with_verify = set(batches.tasks_to_verify(state, commits))
    for name in with_verify & queue.held:
        yield LandedTask(scope=name, commit=queue.base, verify=state.own_verify[name])

    described = set()
    if scope.before_mend and scope.latest.step == "work":
        described = set(list(commits)[-_MAX_BRIEFINGS:])
    if not described and not with_verify:
        return
    for name, commit in commits.items():
        other = state.scopes[name]
        if name in described or name in with_verify:
            summary = excerpt(_merged_summary(state, other), 1500, 500) if name in described else ""
            yield LandedTask(
                scope=name, title=other.spec.title, summary=summary, commit=commit, verify=other.spec.verify
            )


def _landed_count(state: RunState, scope: ScopeState) -> int:
    if scope.latest.step == "whole":
        return 0
    entry = state.queue.entries.get(scope.id)
    if entry and entry.landed_on == scope.latest.start:
        return entry.landed_after
    return len(state.queue.landed) + len(_places_under(state, scope))


def _merged_summary(state: RunState, scope: ScopeState) -> str:
    """The summary of the version that the queue uses, which may correct that of the scope's branch."""
    entry = state.queue.entries.get(scope.id)
    if entry and scope.status == "done":
        return entry.in_use.summary
    return scope.summary


def _withdrawals(state: RunState, scope: ScopeState) -> dict[str, str]:
    """What has become of each scope that had landed, and that is off the merged branch now."""
    queue = state.queue
    if scope.latest.step != "work" or scope.work is None:
        return {}
    gone = [state.scopes[name] for name in (*queue.left_out, *sorted(queue.sent_back)) if name != scope.id]
    return {other.id: _why_gone(state, other) for other in gone}


def _why_gone(state: RunState, scope: ScopeState) -> str:
    if scope.verdict == "rejected":
        judge = "the reviewing agents" if scope.verdict_by == "reviewers" else "a person"
        return f"was rejected by {judge}: {excerpt(scope.verdict_note, 500, 100) or 'no reason was given.'}"
    if left_out := state.queue.left_out.get(scope.id):
        return f"is left out by the merge queue. {left_out.reason}"
    if scope.revision:
        return f"was sent back by a person, and has not landed again: {excerpt(scope.revision, 500, 100)}"
    return "has to land again, since work before it has changed."


def _places_under(state: RunState, scope: ScopeState) -> list[QueuePlace]:
    places = state.queue.places.values()
    if scope.latest.step == "work" and scope.id not in state.queue.places:
        return list(takewhile(lambda place: place.is_verified, places))
    return list(takewhile(lambda place: place.scope != scope.id, places))


def _work(state: RunState, scope: ScopeState) -> Work | None:
    place = state.queue.place_of(scope.id)
    if scope.latest.step not in ("land", "verify") or place is None or place.commit is None:
        return scope.work
    return Work(start=place.onto, commit=place.commit, state="finished", summary=scope.summary)


def _feedback(scope: ScopeState) -> str:
    has_answered = scope.before_mend or (scope.work and scope.work.is_finished)
    paragraphs = []
    if not scope.last_good_commit and not scope.is_in_merge_retry:
        paragraphs += [_rejection_note(rejection) for rejection in scope.earlier_rejections[:_MAX_REJECTIONS]]
    if scope.revision and scope.question:
        paragraphs += [f"You said that you were blocked: {scope.question}", "The answer:", scope.revision]
    elif scope.revision and not has_answered:
        paragraphs += ["A reviewer asks for this change to your work:", scope.revision]
    if scope.feedback:
        paragraphs.append(scope.feedback)
    return "\n\n".join(paragraphs)


def _rejection_note(rejection: ScopeRejectedEarlier) -> str:
    start, commit = rejection.change
    reason = "No reason was given."
    if rejection.note:
        reason = f"The reason: {rejection.note}"
    return (
        f"An earlier change for this task was rejected in review, so do not make the same one again. "
        f"`git diff {start[:12]} {commit[:12]}` shows it. {reason}"
    )


def _briefings(store: Store, state: RunState, scope: ScopeState) -> list[Briefing]:
    """What the agent is told of other scopes, as its `context` field asks."""
    context = scope.spec.context
    if context == "none":
        return []
    names = [*scope.spec.depends_on, *scope.parents]
    if scope.id in state.frontier.stands_in_for:
        names.insert(0, state.frontier.stands_in_for[scope.id].id)
    if context == "all":
        names += [other.id for other in state.scopes.values() if other.has_ended and other.history]
    others = [state.scopes[name] for name in dict.fromkeys(names) if name in state.scopes]

    briefings = []
    for other in others[:_MAX_BRIEFINGS]:
        summary = ""
        if context != "logs":
            summary = excerpt(other.error or _merged_summary(state, other), 1500, 500)
        log = ""
        if other.history and context in ("logs", "all"):
            log = str(attempt_log(store, state.run, other.id, other.latest))
        briefings.append(
            Briefing(scope=other.id, title=other.spec.title, status=other.status, summary=summary, log=log)
        )
    return briefings
