"""Which scope starts next, on which actor, and on top of what."""

from collections.abc import Iterable, Iterator
from itertools import chain

from swarm.coordinator.policy import line
from swarm.coordinator.policy.budgets import next_share, waits_for_budget
from swarm.coordinator.policy.model_choice import choose_model
from swarm.coordinator.policy.overlaps import has_rival, least_overlapping_first
from swarm.coordinator.state.events import AttemptAssigned
from swarm.coordinator.state.records import ScopeState
from swarm.coordinator.state.run_state import RunState
from swarm.store.events import Event
from swarm_runner.zone import in_zone


def next_assignment(state: RunState, now: float) -> list[Event]:
    """At most one, since each assignment changes what may start beside it."""
    if not state.idle or waits_for_budget(state):
        return []
    for scope in _candidates(state):
        route = choose_model(state, scope, now)
        actor = _actor_for(state, scope)
        if route is None or actor is None or scope.not_before > now:
            continue
        if _would_collide(state, scope) or has_rival(state, scope):
            continue
        assigned = AttemptAssigned(
            scope=scope.id,
            actor=actor,
            number=scope.number + 1,
            parents=_parents(state, scope),
            model=route.model,
            provider=route.provider,
            push_later=_may_push_later(state, scope),
            allowance=next_share(state),
        )
        if state.is_on_line(scope):
            assigned = assigned.model_copy(update={"step": "work", "start": _start_on_line(state, scope)})
        return [assigned]
    return []


def next_landing(state: RunState) -> list[Event]:
    """Has an idle actor verify the first queued commit that nobody is verifying. Its own, if that one is free."""
    if not state.idle or not line.may_land(state):
        return []
    for place in state.line.queue:
        scope = state.scopes[place.scope]
        if place.commit and place.attempt is None and scope.status == "pending":
            assigned = AttemptAssigned(
                scope=scope.id,
                actor=_actor_for(state, scope) or next(iter(state.idle)),
                number=scope.number + 1,
                parents=list(scope.parents),
                model=scope.latest.model,
                provider=scope.latest.provider,
                step="land",
                start=place.onto,
            )
            return [assigned]
    return []


def awaits_review(state: RunState) -> bool:
    """Whether `max_unreviewed` keeps new scopes from starting."""
    limit = state.settings.max_unreviewed
    return limit is not None and len(state.unreviewed) >= limit


def actor_number(actor: str) -> int:
    return int(actor.rpartition("-")[2])


def _start_on_line(state: RunState, scope: ScopeState) -> str:
    """New work starts from what has passed. A mend has to see what it clashed with, which may still be queued."""
    place = state.line.place_of(scope.id)
    if place:
        return place.onto
    if not scope.is_mending:
        return state.line.tip
    return state.line.tail or state.line.queue[-1].onto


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
    first.sort(key=lambda scope: scope.pinned_to is None)

    rest: Iterable[ScopeState] = frontier.ready(lowest_priority)
    if awaits_review(state):
        rest = [scope for scope in retries if scope.history]
    elif state.config.claim == "ends":
        from_the_back = actor_number(next(iter(state.idle))) % 2 == 0
        rest = sorted(rest, key=lambda scope: scope.index, reverse=from_the_back)
    elif state.config.line:
        rest = least_overlapping_first(state, rest)
    # The whole line waits for a scope that holds a place, and a mend grows harder with all that lands before it.
    holding = [scope for scope in retries if state.line.place_of(scope.id)]
    mending = [scope for scope in retries if scope.is_mending]
    urgent_enough = (scope for scope in chain(first, mending, rest) if scope.spec.priority >= lowest_priority)
    return (scope for scope in chain(holding, urgent_enough) if scope.id not in state.line.finished)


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
    if _mend_waits_for_its_author(state, scope):
        return None
    return next(iter(state.idle))


def _mend_waits_for_its_author(state: RunState, scope: ScopeState) -> bool:
    """In another worktree its conversation would be lost. That is the lesser harm only if the whole line waits."""
    if not scope.is_mending or not scope.conversation or state.line.place_of(scope.id):
        return False
    return state.actors.get(_home_actor(state, scope)) == "busy"


def _home_actor(state: RunState, scope: ScopeState) -> str:
    """The one whose worktree holds the scope's conversation. After a restart, that may not be its last actor."""
    if scope.conversation:
        return state.holders.get(scope.conversation.directory, scope.latest.actor)
    return scope.latest.actor


def _would_collide(state: RunState, scope: ScopeState) -> bool:
    """Whether a running scope has already changed a file in this one's zone."""
    if not scope.spec.zone or state.config.line:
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
        if usable and usable.id not in found:
            found.append(usable.id)
        if usable is not earlier:
            todo += _waits_for(state, earlier)
    return found


def _waits_for(state: RunState, scope: ScopeState) -> list[str]:
    after = scope.spec.after
    if state.config.line:
        after = tuple(name for name in after if name not in scope.spec.prefers_after)
    return [*scope.spec.depends_on, *after]


def _may_push_later(state: RunState, scope: ScopeState) -> bool:
    """Whether the actor may leave the push to the coordinator, and go on to other work."""
    batch = state.config.push_batch
    if batch == 1 or state.config.line or len(state.unpushed) >= 2 * batch:
        return False
    # With no other work for the actor and no push to join, nothing would be gained.
    if state.counts["pending"] <= state.agents and not state.unpushed:
        return False
    # What starts next must not hang on this scope being done.
    is_awaited = state.frontier.has_followers(scope) or scope.spec.critical or scope.spec.final
    if is_awaited or state.settings.max_unreviewed:
        return False
    return not scope.history  # a retry may have to replace what it pushed before
