"""Which scope starts next, on which actor, and on top of what."""

from collections.abc import Iterable, Iterator
from itertools import chain

from swarm.coordinator.policy.budgets import next_share, waits_for_budget
from swarm.coordinator.policy.model_choice import choose_model
from swarm.coordinator.policy.overlaps import had_better_wait, has_rival, least_overlapping_first, most_awaited_first
from swarm.coordinator.policy.providers import pause_before_turn
from swarm.coordinator.queue import batches, revisions, rules, selection
from swarm.coordinator.state.events import AttemptAssigned, ChangeLeftOut
from swarm.coordinator.state.records import ScopeState
from swarm.coordinator.state.run_state import RunState, queue_actors
from swarm.store.events import Event
from swarm_runner.model import updated
from swarm_runner.zone import in_zone

_SHARED_PUSHES_FROM = 50
"""With the queue, so many scopes push their own branches first. Until then a push costs little, and lands sooner."""


def next_assignment(state: RunState, now: float) -> list[Event]:
    """Gives one scope to an idle actor. Only one, since each assignment changes what may start beside it."""
    if not state.idle or waits_for_budget(state, now):
        return []
    for scope in _candidates(state):
        route = choose_model(state, scope, now)
        actor = _actor_for(state, scope)
        if route is None or actor is None or scope.not_before > now:
            continue
        if _would_collide(state, scope) or has_rival(state, scope) or _waits_for_queue(state, scope):
            continue
        if state.waits_for_target and scope.placement is None:
            continue
        if state.lands_by_queue(scope) and (skipped := selection.skip_if_orphaned(state, scope)):
            return skipped
        if had_better_wait(state, scope):
            return []
        if pause := pause_before_turn(state, scope, now):
            return [pause]
        assigned = AttemptAssigned(
            scope=scope.id,
            actor=actor,
            number=scope.number + 1,
            parents=_parents(state, scope),
            model=route.model,
            provider=route.provider,
            push_later=_may_push_later(state, scope),
            allowance=next_share(state, now),
            start=state.config.base.commit,  # a standing run's base may move before the attempt ends
        )
        if state.lands_by_queue(scope):
            assigned = updated(assigned, step="work", start=revisions.start_of(state, scope), push_later=False)
        return [assigned]
    return []


def next_landing(state: RunState, now: float) -> list[Event]:
    """Has an idle actor push the next commit whose batch has passed: the queue's own, unless it has more to verify."""
    scope = rules.next_push(state, now)
    if scope is None:
        return []
    actor = idle_queue_actor(state)
    if state.idle and (actor is None or batches.next_trial(state, now)):
        actor = _actor_for(state, scope) or next(iter(state.idle))
    if actor is None:
        return []
    assigned = AttemptAssigned(
        scope=scope.id,
        actor=actor,
        number=scope.number + 1,
        parents=list(scope.parents),
        model=scope.latest.model,
        provider=scope.latest.provider,
        push_later=_may_push_later(state, scope),
        step="land",
        start=state.queue.places[scope.id].onto,
    )
    return [assigned]


def next_trial(state: RunState, actor: str, now: float) -> list[Event]:
    """Has one of the queue's actors verify a batch."""
    place = batches.next_trial(state, now)
    if place is None:
        return []
    scope = state.scopes[place.scope]
    assigned = AttemptAssigned(
        scope=scope.id,
        actor=actor,
        number=scope.number + 1,
        parents=list(scope.parents),
        model=scope.latest.model,
        provider=scope.latest.provider,
        step="verify",
        start=place.onto,
        for_queue=place.is_done,
    )
    return [assigned]


def idle_queue_actor(state: RunState) -> str | None:
    return next((name for name in queue_actors(state.settings.verify_slots) if state.actors.get(name) == "idle"), None)


def next_merge_retry(state: RunState, actor: str, now: float) -> list[Event]:
    """Has an agent fit the change of a scope that is done to the merged branch."""
    if waits_for_budget(state, now):
        return []
    scope = rules.next_merge_retry(state, now)
    if scope is None or scope.not_before > now:
        return []
    pause = pause_before_turn(state, scope, now)
    if pause and state.queue.request:  # a person's command is waiting, and the pause may last for days
        reason = f"{scope.merge_retry_reason} No agent can start on it now: {pause.error}"
        return [ChangeLeftOut(scope=scope.id, reason=reason, cause="needs_agent")]
    route = choose_model(state, scope, now)
    if route is None:
        return []
    if pause:
        return [pause]
    assigned = AttemptAssigned(
        scope=scope.id,
        actor=actor,
        number=scope.number + 1,
        parents=list(scope.parents),
        model=route.model,
        provider=route.provider,
        allowance=next_share(state, now),
        step="work",
        start=state.queue.tip,
        for_queue=True,
    )
    return [assigned]


def awaits_review(state: RunState) -> bool:
    """Whether `max_unreviewed` keeps new scopes from starting."""
    limit = state.settings.max_unreviewed
    return limit is not None and len(state.unreviewed) >= limit


def actor_number(actor: str) -> int:
    return int(actor.rpartition("-")[2])


def _waits_for_queue(state: RunState, scope: ScopeState) -> bool:
    """Work starts from a commit that has passed verify, and that holds all that it has to see."""
    if not state.lands_by_queue(scope):
        return False
    queue = state.queue
    if queue.request:  # the tip may be one that is taken back
        return True
    place = queue.place_of(scope.id)
    if place and place.onto != queue.last_verified and not batches.starts_revision_early(state):
        return True
    parents = selection.awaited_parents(state, scope)
    return any(place is None or parent not in queue.places for parent in parents)


def _candidates(state: RunState) -> Iterator[ScopeState]:
    """The scopes that may start, most urgent first."""
    frontier = state.frontier
    stage = frontier.stage
    # A critical scope holds back all that has a lower priority.
    critical = [scope.spec.priority for scope in frontier.critical.values() if scope.spec.stage == stage]
    lowest_priority = max(critical, default=float("-inf"))
    retries = [scope for scope in frontier.retries.values() if scope.spec.stage == stage]

    # A retry goes first while its last actor is free, since the conversation lives in that worktree.
    first = [scope for scope in retries if (scope.pinned_to or _home_actor(state, scope)) in state.idle]
    first = [scope for scope in first if scope.pinned_to or not scope.is_in_merge_retry]  # those come later
    first.sort(key=lambda scope: scope.pinned_to is None)

    rest: Iterable[ScopeState] = frontier.ready(lowest_priority)
    if awaits_review(state):
        rest = [scope for scope in retries if scope.history]
    elif state.config.claim == "ends":
        from_the_back = actor_number(next(iter(state.idle))) % 2 == 0
        rest = sorted(rest, key=lambda scope: scope.index, reverse=from_the_back)
    elif state.config.integrate:
        rest = least_overlapping_first(state, rest)
    # The queue waits for a scope that holds a place, and a merge retry grows harder with all that lands before it.
    holding = [scope for scope in retries if state.queue.place_of(scope.id)]
    merge_retries = most_awaited_first(state, [scope for scope in retries if scope.is_in_merge_retry])
    urgent_enough = (scope for scope in chain(first, merge_retries, rest) if scope.spec.priority >= lowest_priority)
    candidates = chain(holding, urgent_enough)
    return (scope for scope in candidates if scope.id not in state.queue.finished and scope.id not in state.running)


def _actor_for(state: RunState, scope: ScopeState) -> str | None:
    """None while it waits for the actor that it is pinned to, or for the one that has its conversation."""
    if scope.pinned_to in state.idle:
        return scope.pinned_to
    if scope.pinned_to and state.actors.get(scope.pinned_to) == "busy":
        return None
    if scope.revision and scope.conversation and "hired" in state.actors.values():
        return None
    if scope.history and _home_actor(state, scope) in state.idle:
        return _home_actor(state, scope)
    if _merge_retry_waits_for_its_author(state, scope):
        return None
    return next(iter(state.idle))


def _merge_retry_waits_for_its_author(state: RunState, scope: ScopeState) -> bool:
    """In another worktree its conversation would be lost. That is the lesser harm only if the whole queue waits."""
    if not scope.is_in_merge_retry or not scope.conversation or state.queue.place_of(scope.id):
        return False
    return state.actors.get(_home_actor(state, scope)) == "busy"


def _home_actor(state: RunState, scope: ScopeState) -> str:
    """The one whose worktree holds the scope's conversation. After a restart, that may not be its last actor."""
    last = scope.latest_turn.actor
    if scope.conversation is None:
        return last
    return state.holders.get(scope.conversation.directory, last)


def _would_collide(state: RunState, scope: ScopeState) -> bool:
    """Whether a running scope has already changed a file in this one's zone."""
    if not scope.spec.zone or state.config.integrate:
        return False
    for other in state.running.values():
        for path in other.touched:
            if in_zone(scope.spec.zone, path) and not in_zone(state.settings.shared, path):
                return True
    return False


def _parents(state: RunState, scope: ScopeState) -> list[str]:
    """Those of the scopes before it that succeeded. Past one that did not, those before that one."""
    if scope.placement:
        return list(scope.placement.parents)
    found: list[str] = []
    seen: set[str] = set()
    todo = _waits_for(state, scope)
    for name in todo:  # grows as it is read
        if name in seen or name not in state.scopes:
            continue
        seen.add(name)
        earlier = state.scopes[name]
        usable = state.frontier.substitute(name)
        if usable and usable.id not in found and not usable.is_merged:  # the base has merged work
            found.append(usable.id)
        if usable is not earlier:
            todo += _waits_for(state, earlier)
    return found


def _waits_for(state: RunState, scope: ScopeState) -> list[str]:
    after = scope.spec.after
    if state.config.integrate:
        after = tuple(name for name in after if name not in scope.spec.prefers_after)
    return [*scope.spec.depends_on, *after]


def _may_push_later(state: RunState, scope: ScopeState) -> bool:
    """Whether the actor may leave the push to the coordinator, and go on to other work."""
    batch = state.config.push_batch
    if batch == 1 or len(state.unpushed) >= 2 * batch:
        return False
    if state.config.integrate and (state.counts["done"] < _SHARED_PUSHES_FROM or not state.lands_by_queue(scope)):
        return False
    # With no other work for the actor and no push to join, nothing would be gained.
    if state.counts["pending"] <= state.agents and not state.unpushed:
        return False
    # What starts next must not hang on this scope being done.
    is_awaited = state.frontier.has_followers(scope) or scope.spec.critical or scope.spec.final
    if is_awaited or state.settings.max_unreviewed:
        return False
    if state.lands_by_queue(scope):
        return not scope.offered  # a shared push replaces nothing
    return not scope.history  # a retry may have to replace what it pushed before
