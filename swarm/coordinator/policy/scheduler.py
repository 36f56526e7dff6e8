"""What a run does next: a pure function from its state and the time to events."""

from collections.abc import Iterator
from itertools import chain, count, islice

from swarm.coordinator.policy.model_choice import choose_model
from swarm.coordinator.state.records import Json, ScopeState
from swarm.coordinator.state.run_state import RunState
from swarm.settings.units import Budget
from swarm.store.events import Event
from swarm_runner.zone import in_zone


def decide(state: RunState, now: float) -> list[Event]:
    """Apply these and ask again, until there are none."""
    if state.end:
        return []
    if state.halt:
        if state.unpushed and state.halt["status"] in ("cancelled", "killed"):
            return [Event("scope.retrying", {"scope": name}) for name in state.unpushed]
        return [] if state.counts["running"] else _end(state, state.halt)
    if state.undecided or state.paused:
        return _suspension(state) or ([] if state.undecided else _ending(state))
    return (
        _skips(state)
        or _ending(state)
        or _over_budget(state)
        or _suspension(state)
        or _staffing(state)
        or _assignments(state, now)
    )


def next_wake(state: RunState, now: float) -> float:
    """The earliest time at which waiting alone could let something start."""
    times = chain(state.limited_until.values(), (scope.not_before for scope in state.frontier.retries.values()))
    return min((time for time in times if time > now), default=float("inf"))


def _skips(state: RunState) -> list[Event]:
    frontier = state.frontier
    if state.draining and state.counts["pending"]:
        # What was done once is being revised, and is still wanted.
        unwanted = [
            scope for scope in state.scopes.values() if scope.status == "pending" and not scope.last_good_commit
        ]
        if unwanted:
            error = "Not needed: a final scope is done."
            return [Event("scope.skipped", {"scope": scope.id, "error": error, "needed": False}) for scope in unwanted]
    return [
        Event("scope.skipped", {"scope": name, "error": reason, "needed": not reason.startswith("Not needed")})
        for name, reason in frontier.doomed.items()
    ]


def _ending(state: RunState) -> list[Event]:
    if state.counts["running"] or state.counts["pending"] or state.config["watch"]:
        return []
    flawless = all(scope.status == "done" or not scope.needed for scope in state.scopes.values())
    status = "done" if flawless else "degraded" if state.counts["done"] else "failed"
    return _end(state, {"status": status, "error": None})


def _end(state: RunState, ending: Json) -> list[Event]:
    """A run ends once its last actor has left."""
    if not state.actors:
        return [Event("run.ended", ending)]
    return [Event("actor.dismissed", {"actor": actor}) for actor, now in state.actors.items() if now != "leaving"]


def _over_budget(state: RunState) -> list[Event]:
    budget = state.settings["budget"] and Budget(*state.settings["budget"])
    if not (state.counts["pending"] and state.cost.exhausts(budget)):
        return []
    error = f"The budget of {budget} is spent."
    return [Event("run.halting", {"status": "suspended", "error": error, "cause": "budget"})]


def _suspension(state: RunState) -> list[Event]:
    reason = None
    if state.undecided:
        reason = f"The critical scope {state.undecided[0]} failed: `swarm decide resume|skip|restart|abort`."
    elif state.paused:
        reason = "Paused: `swarm resume` continues."
    elif _awaits_review(state) and not state.running and not state.frontier.retries and state.counts["pending"]:
        reason = "Too much awaits review (max_unreviewed): `swarm review`, then approve or reject."
    if reason == state.suspension:
        return []
    return [Event("run.suspended", {"reason": reason}) if reason else Event("run.continued", {})]


def _awaits_review(state: RunState) -> bool:
    limit = state.settings["max_unreviewed"]
    return bool(limit) and len(state.unreviewed) >= limit


def _staffing(state: RunState) -> list[Event]:
    useful = state.agents if state.config["watch"] else min(state.agents, state.counts["pending"] + len(state.running))
    if useful <= len(state.actors) <= state.agents:
        return []
    staying = sum(condition != "leaving" for condition in state.actors.values())
    if staying < useful:
        names = (name for number in count(1) if (name := f"agent-{number}") not in state.actors)
        return [Event("actor.hired", {"actors": list(islice(names, useful - staying))})]
    surplus = sorted(state.idle, key=_actor_number, reverse=True)[: max(0, staying - state.agents)]
    return [Event("actor.dismissed", {"actor": actor}) for actor in surplus]


def _assignments(state: RunState, now: float) -> list[Event]:
    """One at a time, since each assignment changes what may start beside it."""
    if not state.idle:
        return []
    for scope in _candidates(state):
        route = choose_model(state, scope, now)
        actor = _actor_for(state, scope)
        if route and actor and scope.not_before <= now and not _would_collide(state, scope):
            parents = _parents(state, scope)
            data = {"scope": scope.id, "actor": actor, "number": scope.number + 1, "parents": parents}
            data |= {"push_later": True} if _may_push_later(state, scope) else {}
            return [Event("attempt.assigned", data | route._asdict())]
    return []


def _may_push_later(state: RunState, scope: ScopeState) -> bool:
    """There is other work for its actor, or a push to join, and the choice of other work does not hang on it."""
    is_alone = state.counts["pending"] <= state.agents and not state.unpushed
    if is_alone or state.push_batch == 1 or len(state.unpushed) >= 2 * state.push_batch:
        return False
    is_awaited = state.frontier.has_followers(scope) or scope.spec.critical or scope.spec.final
    return not (scope.history or is_awaited or state.settings["max_unreviewed"])


def _candidates(state: RunState) -> Iterator[ScopeState]:
    frontier = state.frontier
    stage = frontier.stage
    critical = [scope.spec.priority for scope in frontier.critical.values() if scope.spec.stage == stage]
    floor = max(critical, default=float("-inf"))
    # A retry goes first while its last actor is free, since the conversation lives in that worktree.
    first = [
        s
        for s in frontier.retries.values()
        if (s.pinned_to or s.history[-1].actor) in state.idle and s.spec.stage == stage
    ]
    first.sort(key=lambda scope: scope.pinned_to is None)
    rest: Iterator[ScopeState] = frontier.ready(floor)
    if state.config["claim"] == "ends":
        from_back = _actor_number(next(iter(state.idle))) % 2 == 0
        rest = iter(sorted(rest, key=lambda scope: scope.index, reverse=from_back))
    if _awaits_review(state):
        rest = (scope for scope in frontier.retries.values() if scope.history and scope.spec.stage == stage)
    return (scope for scope in chain(first, rest) if scope.spec.priority >= floor)


def _actor_for(state: RunState, scope: ScopeState) -> str | None:
    if scope.pinned_to and state.actors.get(scope.pinned_to) in ("idle", "busy"):
        return scope.pinned_to if scope.pinned_to in state.idle else None
    if scope.history and scope.history[-1].actor in state.idle:
        return scope.history[-1].actor
    return next(iter(state.idle))


def _actor_number(actor: str) -> int:
    return int(actor.rpartition("-")[2])


def _would_collide(state: RunState, scope: ScopeState) -> bool:
    zone, shared = scope.spec.zone, state.settings["shared"]
    touched = (path for other in state.running.values() for path in other.touched)
    return bool(zone) and any(in_zone(zone, path) and not in_zone(shared, path) for path in touched)


def _parents(state: RunState, scope: ScopeState) -> list[str]:
    """Those of the scopes before it that succeeded. Past one that did not, those before that one."""
    found: dict[str, None] = {}
    seen: set[str] = set()
    todo = [*scope.spec.depends_on, *scope.spec.after]
    for name in todo:
        if name in seen or name not in state.scopes:
            continue
        seen.add(name)
        if usable := state.frontier.substitute(name):
            found[usable.id] = None
        if not usable or usable.id != name:
            todo += [*state.scopes[name].spec.depends_on, *state.scopes[name].spec.after]
    return list(found)
