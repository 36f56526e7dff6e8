"""What each event in `events/runs.py` does to the state."""

from swarm.coordinator.state import events as ev
from swarm.coordinator.state.config import RunConfig
from swarm.coordinator.state.fold.base import add_usage, apply
from swarm.coordinator.state.merge_queue import MergeQueue
from swarm.coordinator.state.records import ScopeState
from swarm.coordinator.state.run_state import RunState
from swarm.store.lifecycle import MergeEnded, MergeStarted, RunContinued, RunEnded, RunStarted, RunSuspended


@apply.register
def _run_created(event: ev.RunCreated, state: RunState) -> None:
    state.created = state.now
    state.config = event
    state.agents = event.settings.agents
    state.queue = MergeQueue(event.base.commit, tips={event.base.commit})


@apply.register
def _run_configured(event: ev.RunConfigured, state: RunState) -> None:
    given = {name: getattr(event, name) for name in event.model_fields_set if name in RunConfig.model_fields}
    state.config = state.config.model_copy(update=given)
    if event.settings:
        state.agents = event.settings.agents
        # The scheduler repeats those that the new settings still call for.
        state.pauses = {provider: pause for provider, pause in state.pauses.items() if pause.cause == "provider"}


@apply.register
def _run_started(event: RunStarted, state: RunState) -> None:
    _take_charge(state)
    if state.started:
        state.end_trouble("start")
    state.started = state.now
    state.without_evidence = {name: scope for name, scope in state.scopes.items() if scope.wants_evidence}
    state.checks_collide = False  # the settings may have services by now
    state.red_target = None
    state.undecided = []
    state.paused = False
    state.suspension = None
    state.end = None
    state.queue.forget_failures()


@apply.register
def _merge_started(event: MergeStarted, state: RunState) -> None:
    _take_charge(state)
    state.is_only_merging = True


@apply.register
def _merge_ended(event: MergeEnded, state: RunState) -> None:
    state.is_driven = False
    state.is_only_merging = False
    state.halt = None


def _take_charge(state: RunState) -> None:
    state.is_driven = True
    state.is_only_merging = False
    state.actors = {scope.latest.actor: "busy" for scope in state.running.values()}
    state.idle = {}
    state.holders = {}
    state.gathering = {}
    state.pauses = {}
    state.halt = None
    # The settings may have changed, and verify with them.
    state.queue.places = {}
    state.queue.is_outdated = bool(state.queue.entries)


@apply.register
def _run_scaled(event: ev.RunScaled, state: RunState) -> None:
    state.agents = event.agents


@apply.register
def _run_paused(event: ev.RunPaused, state: RunState) -> None:
    state.paused = event.paused


@apply.register
def _run_decided(event: ev.RunDecided, state: RunState) -> None:
    state.undecided.remove(event.scope)
    state.decided.add(event.scope)


@apply.register
def _run_suspended(event: RunSuspended, state: RunState) -> None:
    state.suspension = event.reason


@apply.register
def _run_continued(event: RunContinued, state: RunState) -> None:
    state.suspension = None


@apply.register
def _run_halting(event: ev.RunHalting, state: RunState) -> None:
    state.halt = event


@apply.register
def _run_ended(event: RunEnded, state: RunState) -> None:
    state.is_driven = False
    state.end = event
    state.ended_at = state.now
    state.decided = set()
    state.end_trouble("remote")  # nothing waits for it any more
    if event.status in ("cancelled", "killed") or event.cause == "abort":
        for scope in state.scopes.values():
            if scope.status == "pending":
                state.move(scope, "cancelled")


@apply.register
def _run_warned(event: ev.RunWarned, state: RunState) -> None:
    state.warnings[event.text] = event


@apply.register
def _trouble_ended(event: ev.TroubleEnded, state: RunState) -> None:
    state.end_trouble(event.about)


@apply.register
def _run_synced(event: ev.RunSynced, state: RunState) -> None:
    state.sync = event


@apply.register
def _plan_updated(event: ev.PlanUpdated, state: RunState) -> None:
    for spec in event.scopes:
        if spec.id not in state.scopes:
            state.scopes[spec.id] = ScopeState(spec, index=state.planned, is_followup=bool(event.followups))
            state.planned += 1
            state.counts["pending"] += 1
        state.scopes[spec.id].spec = spec
        state.own_verify.pop(spec.id, None)
        if spec.verify:
            state.own_verify[spec.id] = spec.verify
    for name, fingerprint in event.fingerprints.items():
        if name in state.scopes:  # the first plan also names the scopes that were left out
            state.scopes[name].fingerprint = fingerprint
    for name, wording in event.in_backlog.items():
        state.scopes[name].in_backlog = wording
    state.task_titles |= event.task_titles
    state.followups += event.followups or 0
    state.forget_frontier()


@apply.register
def _usage_added(event: ev.UsageAdded, state: RunState) -> None:
    add_usage(state, event.usage, event.scope)


@apply.register
def _provider_limited(event: ev.ProviderLimited, state: RunState) -> None:
    # Several attempts that meet one limit count once.
    if event.cause == "provider" and not state.is_provider_paused(event.provider, state.now):
        state.limit_streak[event.provider] += 1
    if not state.is_provider_paused(event.provider, event.until):
        state.pauses[event.provider] = event


@apply.register
def _windows_reported(event: ev.WindowsReported, state: RunState) -> None:
    state.windows = event.windows
